// SPDX-License-Identifier: GPL-3.0-or-later
#include "solvers/pimple/Convection.hpp"

#include "core/numerics/LowMach.hpp"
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

Convection::Convection(const Thermochemistry& gas, const surfaceScalarField& flux)
    : gas_(gas), flux_(flux), weights_("scalarWeights", flux.mesh().weights()) {}

void Convection::updateWeights() {
    const fvMesh& mesh = flux_.mesh();
    ITstream& entry = mesh.divScheme("div(phi,Yi_h)");
    if (entry.size() < 2 || word(entry) != "Gauss") {
        FatalIOErrorInFunction(entry) << "div(phi,Yi_h) must be Gauss and a scheme, such as "
                                      << "'Gauss limitedLinear 1'." << exit(FatalIOError);
    }
    const auto selects = [&](const char* name) {
        return entry[1].isWord() && entry[1].wordToken() == name;
    };
    if (selects("linear")) {
        weights_ == mesh.weights();
        return;
    }

    const MultivariateScheme::fieldTable table = limitedFields(gas_);
    const tmp<MultivariateScheme> scheme = MultivariateScheme::New(mesh, table, flux_, entry);
    const auto weightsOf = [&](const volScalarField& q) {
        return tmp<surfaceScalarField>::New("weights", scheme()(q)().weights(q)());
    };
    weights_ == weightsOf(gas_.field(gas_.size() - 1));
    if (selects("multivariateIndependent")) {
        // Of the fields' own weights, the nearest to upwind serve all.
        for (const Thermochemistry::Scalar& q : gas_.scalars()) {
            // OpenFOAM's solvers need no scheme for a derived one.
            if (q.role == Thermochemistry::Scalar::Role::derived || !table.found(q.field->name())) {
                continue;
            }
            const surfaceScalarField own(weightsOf(*q.field));
            moveUpwind(weights_.primitiveFieldRef(), own, flux_);
            forAll(mesh.boundary(), patch) {
                moveUpwind(weights_.boundaryFieldRef()[patch], own.boundaryField()[patch],
                           flux_.boundaryField()[patch]);
            }
        }
    }
}

void Convection::addInflow(const volScalarField& q, const surfaceScalarField& flux,
                           const surfaceScalarField& weights, scalarField& inflow) {
    const fvMesh& mesh = q.mesh();
    const labelUList& owner = mesh.owner();
    const labelUList& neighbour = mesh.neighbour();
    forAll(neighbour, f) {
        const scalar beyond = q[neighbour[f]];
        const scalar carried = flux[f] * (beyond + weights[f] * (q[owner[f]] - beyond));
        inflow[owner[f]] -= carried;
        inflow[neighbour[f]] += carried;
    }
    forAll(mesh.boundary(), patch) {
        const fvPatchScalarField& values = q.boundaryField()[patch];
        const scalarField& outflow = flux.boundaryField()[patch];
        const labelUList& cells = values.patch().faceCells();
        if (values.coupled()) {
            const tmp<scalarField> beyond = values.patchNeighbourField();
            const scalarField& w = weights.boundaryField()[patch];
            forAll(values, f) {
                inflow[cells[f]] -= outflow[f] * (beyond()[f] + w[f] * (q[cells[f]] - beyond()[f]));
            }
        } else {
            forAll(values, f) {
                inflow[cells[f]] -= outflow[f] * values[f];
            }
        }
    }
}

tmp<surfaceScalarField> Convection::correctionWeights(const surfaceScalarField& correction) const {
    const auto blend = [](scalarField& weights, const scalarField& change,
                          const scalarField& flux) {
        forAll(weights, f) {
            weights[f] = ignis::lowMach::correctionWeight(weights[f], change[f], flux[f]);
        }
    };
    auto result = tmp<surfaceScalarField>::New("correctionWeights", weights_);
    blend(result.ref().primitiveFieldRef(), correction, flux_);
    forAll(flux_.boundaryField(), patch) {
        if (flux_.boundaryField()[patch].coupled()) {
            blend(result.ref().boundaryFieldRef()[patch], correction.boundaryField()[patch],
                  flux_.boundaryField()[patch]);
        }
    }
    return result;
}

} // namespace Foam::ignisFoam::pimple
