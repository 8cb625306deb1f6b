// SPDX-License-Identifier: GPL-3.0-or-later
#include "solvers/pimple/Convection.hpp"

#include "core/numerics/LowMach.hpp"
#include "core/support/InGroups.hpp"
#include "foam/support/GradientScheme.hpp"
#include "solvers/pimple/ScalarScheme.hpp"
#include "solvers/pimple/StockLimiter.hpp"
#include "solvers/thermochemistry/IdealMixture.hpp"

#include "fvcGrad.H"

namespace Foam::ignisFoam::pimple {

namespace {

ignis::ScalarConvection::Scalars describeScalars(const Thermochemistry& gas) {
    ignis::ScalarConvection::Scalars result;
    for (const Thermochemistry::Scalar& q : gas.scalars()) {
        result.typicalSizes.push_back(q.typicalSize);
    }
    if (const IdealMixture* mixture = gas.idealMixture()) {
        result.gas = &mixture->gas();
    }
    return result;
}

struct CarriedField {
    const volScalarField* values;
    scalar* inflow;
};

template <std::size_t count>
void addWeightedInflows(const CarriedField* fields, const surfaceScalarField& flux,
                        const surfaceScalarField& weights) {
    const fvMesh& mesh = flux.mesh();
    const labelUList& owner = mesh.owner();
    const labelUList& neighbour = mesh.neighbour();
    std::array<const scalar*, count> q{};
    for (std::size_t k = 0; k < count; ++k) {
        q[k] = fields[k].values->cdata();
    }
    forAll(neighbour, f) {
        const label from = owner[f];
        const label to = neighbour[f];
        const scalar ofOwner = flux[f] * weights[f];
        const scalar ofNeighbour = flux[f] - ofOwner;
#pragma GCC unroll 4
        for (std::size_t k = 0; k < count; ++k) {
            const scalar carried = ofOwner * q[k][from] + ofNeighbour * q[k][to];
            fields[k].inflow[from] -= carried;
            fields[k].inflow[to] += carried;
        }
    }
    for (std::size_t k = 0; k < count; ++k) {
        for (const fvPatchScalarField& values : fields[k].values->boundaryField()) {
            const scalarField& outflow = flux.boundaryField()[values.patch().index()];
            const scalarField& w = weights.boundaryField()[values.patch().index()];
            const labelUList& cells = values.patch().faceCells();
            const bool coupled = values.coupled();
            const tmp<scalarField> held = valuesBeyond(values);
            const scalarField& beyond = held();
            forAll(beyond, f) {
                const scalar inside = coupled ? w[f] * (q[k][cells[f]] - beyond[f]) : 0;
                fields[k].inflow[cells[f]] -= outflow[f] * (beyond[f] + inside);
            }
        }
    }
}

} // namespace

Convection::Convection(const Thermochemistry& gas, ScalarMesh& mesh, const surfaceScalarField& flux)
    : gas_(gas), mesh_(mesh), flux_(flux), weights_("scalarWeights", flux.mesh().weights()),
      kernel_(mesh.graph, mesh, mesh.scratch, mesh.geometry(), describeScalars(gas)) {
    for (const Thermochemistry::Scalar& q : gas.scalars()) {
        columns_.push_back(q.field);
    }
    if (gas.idealMixture() != nullptr) {
        columns_.push_back(&gas.thermo().T());
    }
}

/// The user may edit fvSchemes during a run.
void Convection::followScheme() {
    const ITstream& entry = scalarSchemeEntry(mesh_.mesh);
    limiter_ = findScalarLimiter(entry, gas_);
    takesStockGradients_ = false;
    std::string fallback;
    if (!limiter_) {
        fallback = "OpenFOAM's operators, with the least limiter of all: the fused step does not "
                   "cover this div(phi,Yi_h)";
    } else if (!mesh_.coupled.paired()) {
        limiter_.reset();
        fallback = "OpenFOAM's operators, with the least limiter of all: the fused step covers "
                   "no coupled patches but processor and cyclic ones";
    }
    for (label k = 0; limiter_ && limiter_->needsGradients() && k < gas_.size(); ++k) {
        if (!takesStockGradients_ && !hasGaussLinearGradient(mesh_.mesh, gas_.field(k).name())) {
            takesStockGradients_ = true;
            fallback =
                "OpenFOAM's gradients: that of " + gas_.field(k).name() + " is not Gauss linear";
        }
    }
    if (fallback != fallback_ && !fallback.empty()) {
        Info << "The scalars are convected with " << fallback.c_str() << endl;
    }
    fallback_ = fallback;
}

void Convection::fillValues() {
    ignis::Rows& rows = kernel_.values();
    const std::size_t width = rows.width();
    mesh_.forEachBlock([&](label first, label last) {
        std::fill(rows[first], rows[last], 0.0);
        for (std::size_t k = 0; k < columns_.size(); ++k) {
            const scalar* from = columns_[k]->cdata();
            double* to = rows[0] + k;
#pragma GCC unroll 4
            for (label cell = first; cell < last; ++cell) {
                to[cell * width] = from[cell];
            }
        }
    });
    std::fill(rows[mesh_.graph.cells()], rows[rows.size()], 0.0);
    mesh_.forEachPatch([&](label patch, label first) {
        for (std::size_t k = 0; k < columns_.size(); ++k) {
            const fvPatchScalarField& values = columns_[k]->boundaryField()[patch];
            const tmp<scalarField> beyond = valuesBeyond(values);
            const scalar* from = beyond().cdata();
            double* to = rows[mesh_.graph.rowBeyond(first)] + k;
            forAll(values, f) {
                to[f * width] = from[f];
            }
        }
    });
}

void Convection::carry(std::vector<scalarField>& inflows) {
    using Point = ignis::ScalarConvection::Point;
    static_assert(sizeof(Point) == sizeof(vector));
    PtrList<volVectorField> stock(takesStockGradients_ ? gas_.size() : 0);
    std::vector<const Point*> gradients;
    forAll(stock, k) {
        stock.set(k, fvc::grad(gas_.field(k)).ptr());
        gradients.push_back(reinterpret_cast<const Point*>(stock[k].cdata()));
    }

    fillValues();
    const ignis::Rows& rows = kernel_.carry({*limiter_, faceFluxes_.data(), faceWeights_.data(),
                                             stock.empty() ? nullptr : gradients.data()});
    const std::size_t width = rows.width();
    mesh_.forEachBlock([&](label first, label last) {
        for (label k = 0; k < gas_.size(); ++k) {
            const double* from = rows[0] + k;
            scalar* to = inflows[k].data();
#pragma GCC unroll 4
            for (label cell = first; cell < last; ++cell) {
                to[cell] += from[cell * width];
            }
        }
    });
}

void Convection::addInflows(std::vector<scalarField>& inflows) {
    followScheme();
    if (!limiter_) {
        findStockWeights(gas_, flux_, scalarSchemeEntry(mesh_.mesh), weights_);
        addWeighted(flux_, weights_, inflows);
        return;
    }
    mesh_.gather(flux_, faceFluxes_);
    faceWeights_.resize(faceFluxes_.size());
    carry(inflows);

    std::copy_n(faceWeights_.begin(), weights_.size(), weights_.primitiveFieldRef().begin());
    mesh_.forEachPatch([&](label patch, label first) {
        if (fvsPatchScalarField& part = weights_.boundaryFieldRef()[patch]; part.coupled()) {
            std::copy_n(faceWeights_.begin() + first, part.size(), part.begin());
        }
    });
}

void Convection::findInflows(const surfaceScalarField& correction,
                             const surfaceScalarField& weights,
                             std::vector<scalarField>& inflows) const {
    for (scalarField& inflow : inflows) {
        inflow = 0;
    }
    addWeighted(correction, weights, inflows);
}

void Convection::addWeighted(const surfaceScalarField& flux, const surfaceScalarField& weights,
                             std::vector<scalarField>& inflows) const {
    std::vector<CarriedField> fields;
    for (label k = 0; k < gas_.size(); ++k) {
        if (gas_.scalars()[k].role != Thermochemistry::Scalar::Role::derived) {
            fields.push_back({&gas_.field(k), inflows[k].data()});
        }
    }
    ignis::inGroups(fields.size(), [&](std::size_t first, auto count) {
        addWeightedInflows<decltype(count)::value>(&fields[first], flux, weights);
    });
}

void Convection::addInflow(const volScalarField& q, const surfaceScalarField& flux,
                           const surfaceScalarField& weights, scalarField& inflow) {
    const CarriedField field{&q, inflow.data()};
    addWeightedInflows<1>(&field, flux, weights);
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
