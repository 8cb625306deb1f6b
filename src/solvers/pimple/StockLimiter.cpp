// SPDX-License-Identifier: GPL-3.0-or-later
#include "solvers/pimple/StockLimiter.hpp"

#include "foam/compat.hpp"

#include "multivariateSurfaceInterpolationScheme.H"

namespace Foam::ignisFoam::pimple {

namespace {

using MultivariateScheme = multivariateSurfaceInterpolationScheme<scalar>;

/// A scalar that varies by less than this share of its typical size has no say in the limiter. Its
/// noise would turn the scheme of all the others to upwind.
constexpr scalar leastLimitedRange = 1e-8;

/// The last scalar is always among them.
MultivariateScheme::fieldTable limitedFields(const Thermochemistry& gas) {
    const label last = gas.size() - 1;
    List<scalar> extremes(2 * last, -GREAT);
    for (label k = 0; k < last; ++k) {
        scalar highest = -GREAT;
        scalar lowest = GREAT;
        const auto include = [&](const scalarField& values) {
            for (const scalar value : values) {
                highest = max(highest, value);
                lowest = min(lowest, value);
            }
        };
        include(gas.field(k));
        for (const fvPatchScalarField& patch : gas.field(k).boundaryField()) {
            if (patch.fixesValue()) {
                include(patch);
            }
        }
        extremes[2 * k] = highest;
        extremes[2 * k + 1] = -lowest;
    }
    Pstream::listCombineGather(extremes, maxEqOp<scalar>());
    compat::broadcast(extremes);

    MultivariateScheme::fieldTable table;
    table.add(gas.field(last));
    for (label k = 0; k < last; ++k) {
        if (extremes[2 * k] + extremes[2 * k + 1] >
            leastLimitedRange * gas.scalars()[k].typicalSize) {
            table.add(gas.field(k));
        }
    }
    return table;
}

void moveUpwind(scalarField& weights, const scalarField& others, const scalarField& flux) {
    forAll(weights, f) {
        weights[f] = flux[f] >= 0 ? max(weights[f], others[f]) : min(weights[f], others[f]);
    }
}

} // namespace

void findStockWeights(const Thermochemistry& gas, const surfaceScalarField& flux, ITstream& entry,
                      surfaceScalarField& weights) {
    const fvMesh& mesh = flux.mesh();
    const word name = entry[1].isWord() ? entry[1].wordToken() : word::null;
    if (name == "linear") {
        weights == mesh.weights();
        return;
    }
    const MultivariateScheme::fieldTable table = limitedFields(gas);
    const tmp<MultivariateScheme> scheme = MultivariateScheme::New(mesh, table, flux, entry);
    const auto weightsOf = [&](const volScalarField& q) {
        return tmp<surfaceScalarField>::New("weights", scheme()(q)().weights(q)());
    };
    weights == weightsOf(gas.field(gas.size() - 1));
    if (name != "multivariateIndependent") {
        return;
    }
    // Of the fields' own weights, the nearest to upwind serve all.
    for (const Thermochemistry::Scalar& q : gas.scalars()) {
        // OpenFOAM's solvers need no scheme for a derived one.
        if (q.role == Thermochemistry::Scalar::Role::derived || !table.found(q.field->name())) {
            continue;
        }
        const surfaceScalarField own(weightsOf(*q.field));
        moveUpwind(weights.primitiveFieldRef(), own, flux);
        forAll(mesh.boundary(), patch) {
            moveUpwind(weights.boundaryFieldRef()[patch], own.boundaryField()[patch],
                       flux.boundaryField()[patch]);
        }
    }
}

} // namespace Foam::ignisFoam::pimple
