// SPDX-License-Identifier: GPL-3.0-or-later
#include "solvers/pimple/Convection.hpp"

#include "foam/support/Arrays.hpp"
#include "foam/support/GradientScheme.hpp"
#include "solvers/pimple/ScalarScheme.hpp"
#include "solvers/pimple/StockLimiter.hpp"
#include "solvers/pimple/fused/FaceLoops.hpp"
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

} // namespace

Convection::Convection(const Thermochemistry& gas, ScalarMesh& mesh, const surfaceScalarField& flux)
    : gas_(gas), mesh_(mesh), flux_(flux), weights_("scalarWeights", flux.mesh().weights()),
      kernel_(mesh.graph, mesh, describeScalars(gas)) {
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

void Convection::addInflows(ignis::ScalarTables& tables) {
    followScheme();
    if (!limiter_) {
        findStockWeights(gas_, flux_, scalarSchemeEntry(mesh_.mesh), weights_);
        addWeighted(flux_, weights_, tables);
        return;
    }
    PtrList<volVectorField> stock(takesStockGradients_ ? gas_.size() : 0);
    std::vector<const ignis::Point*> gradients;
    forAll(stock, k) {
        stock.set(k, fvc::grad(gas_.field(k)).ptr());
        gradients.push_back(reinterpret_cast<const ignis::Point*>(stock[k].cdata()));
    }

    outerWeights_.resize(mesh_.graph.coupledFaces());
    kernel_.carry(tables, {*limiter_,
                           mesh_.onFaces(flux_, outerFluxes_),
                           {weights_.primitiveFieldRef().data(), outerWeights_.data()},
                           stock.empty() ? nullptr : gradients.data()});
    for (const label patch : mesh_.coupled.patches()) {
        fvsPatchScalarField& part = weights_.boundaryFieldRef()[patch];
        std::copy_n(outerWeights_.begin() + mesh_.coupled.first(patch), part.size(), part.begin());
    }
}

void Convection::findInflows(const surfaceScalarField& correction,
                             const surfaceScalarField& weights, std::vector<scalarField>& inflows) {
    ScalarMesh::Tables present = tables();
    addWeighted(correction, weights, present);
    ignis::rows::copyToColumns(present.inflow, mesh_.graph.cells(), arraysOf(inflows));
}

void Convection::addWeighted(const surfaceScalarField& flux, const surfaceScalarField& weights,
                             ignis::ScalarTables& tables) {
    ignis::ScalarConvection::carry(tables, mesh_.onFaces(flux, outerFluxes_),
                                   mesh_.onFaces(weights, outerWeights_));
}

void Convection::addInflow(const volScalarField& q, const surfaceScalarField& flux,
                           const surfaceScalarField& weights, scalarField& inflow) {
    const fused::Sides<scalar> values(q);
    fused::forEachFace(q.mesh(), [&](const auto& face) {
        face.addOutflow(inflow, -face(flux) * fused::interpolated(face, face(weights), values));
    });
}

} // namespace Foam::ignisFoam::pimple
