// SPDX-License-Identifier: GPL-3.0-or-later
#include "apps/reactingRhoPimpleFoam/scalars/Convection.hpp"
#include "foam/compat.hpp"
#include "foam/thermo/InertSpecies.hpp"

#include "multivariateSurfaceInterpolationScheme.H"

namespace Foam::ignisFoam {

namespace {

using MultivariateScheme = multivariateSurfaceInterpolationScheme<scalar>;

/// A species that varies by less than this has no say in the limiter. Its noise would turn the
/// scheme of all the others to upwind.
constexpr scalar leastLimitedRange = 1e-8;

MultivariateScheme::fieldTable limitedFields(const Fields& fields) {
    const PtrList<volScalarField>& Y = fields.composition.Y();
    List<scalar> extremes(2 * Y.size(), -GREAT);
    forAll(Y, k) {
        scalar highest = -GREAT;
        scalar lowest = GREAT;
        const auto include = [&](const scalarField& values) {
            for (const scalar value : values) {
                highest = max(highest, value);
                lowest = min(lowest, value);
            }
        };
        include(Y[k]);
        for (const fvPatchScalarField& patch : Y[k].boundaryField()) {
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
    table.add(fields.thermo.he());
    forAll(Y, k) {
        if (extremes[2 * k] + extremes[2 * k + 1] > leastLimitedRange) {
            table.add(Y[k]);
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

Convection::Convection(const Fields& fields, const surfaceScalarField& flux)
    : fields_(fields), flux_(flux), weights_("scalarWeights", fields.mesh.weights()) {}

void Convection::updateWeights() {
    const fvMesh& mesh = fields_.mesh;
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

    const MultivariateScheme::fieldTable table = limitedFields(fields_);
    const tmp<MultivariateScheme> scheme = MultivariateScheme::New(mesh, table, flux_, entry);
    const auto weightsOf = [&](const volScalarField& q) {
        return tmp<surfaceScalarField>::New("weights", scheme()(q)().weights(q)());
    };
    weights_ == weightsOf(fields_.thermo.he());
    if (selects("multivariateIndependent")) {
        // Of the fields' own weights, the nearest to upwind serve all.
        const volScalarField& inert = fields_.composition.Y(inertIndex(fields_.thermo));
        for (const volScalarField* q : table) {
            if (q == &inert) {
                continue; // OpenFOAM's solvers need no scheme for it
            }
            const surfaceScalarField own(weightsOf(*q));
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
            // Half upwind where the correction is half the flux.
            const scalar upwind = sqr(change[f]) / (sqr(change[f]) + sqr(0.5 * flux[f]) + VSMALL);
            weights[f] += upwind * (pos0(change[f]) - weights[f]);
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

} // namespace Foam::ignisFoam
