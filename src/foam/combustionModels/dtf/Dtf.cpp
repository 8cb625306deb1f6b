// SPDX-License-Identifier: GPL-3.0-or-later
#include "foam/combustionModels/dtf/Dtf.hpp"

#include "core/closures/Efficiency.hpp"
#include "foam/stock/CombustionTable.hpp"
#include "foam/support/Input.hpp"
#include "foam/support/OutputField.hpp"
#include "foam/support/RestartField.hpp"
#include "foam/transport/Diffusion.hpp"
#include "foam/transport/WallHeat.hpp"

#include <algorithm>

namespace Foam::ignisFoam {

namespace {

const CombustionEntry<Dtf> dtfEntry("DTF");

std::unique_ptr<volScalarField> factorField(const fvMesh& mesh, const word& name) {
    auto field = outputField(mesh, name, dimless);
    *field == dimensionedScalar("one", dimless, 1);
    field->writeOpt() = IOobject::NO_WRITE;
    return field;
}

} // namespace

Dtf::Dtf(const Context& context)
    : CombustionClosure(context), F_(factorField(mesh_, "DTF:F")), E_(factorField(mesh_, "DTF:E")),
      sensor_(outputField(mesh_, "DTF:sensor", dimless)),
      heatRelease_(outputField(mesh_, "DTF:heatRelease", dimPower / dimVolume)),
      knowsHeatRelease_(keepAcrossRestarts(*heatRelease_)),
      molecularFactor_(factorField(mesh_, molecularDiffusionFactorName)) {
    // A solver may diffuse before it first corrects the model.
    keepAcrossRestarts(*F_);
    keepAcrossRestarts(*E_);
    keepAcrossRestarts(*sensor_);
}

void Dtf::read(const dictionary& coeffs) {
    checkKeywords(coeffs, {"Fmax", "N", "FlameSpeed", "SL", "deltaL", "lowerLimit", "upperLimit",
                           "computedCoeffs", "flameSensor", "tanhCoeffs", "efficiencyFunction",
                           "colinCoeffs", "constantCoeffs", "filters", "dampTurbulentDiffusion",
                           "flameIndex", "powerLawCoeffs"});
    maxFactor_ = readNumber(coeffs, "Fmax", Range::atLeast(1), 100.0);
    cellsInFlame_ = readNumber(coeffs, "N", Range::positive(), 5.0);
    velocityPasses_ =
        readNumber(coeffs, "filters", Range::between(0, CellStencil::maxPasses), label(2));

    detector_ = std::make_unique<FlameSensor>(thermo_, coeffs, cellsInFlame_, maxFactor_);
    readEfficiency(coeffs);
    scales_ = std::make_unique<FlameScales>(thermo_, coeffs);

    turbulentFactor_.reset();
    if (coeffs.lookupOrDefault("dampTurbulentDiffusion", false)) {
        if (detector_->isEverywhere()) {
            FatalIOErrorInFunction(coeffs)
                << "Without a sensor, dampTurbulentDiffusion would remove turbulent diffusion "
                << "everywhere. Set 'flameSensor tanh'." << exit(FatalIOError);
        }
        turbulentFactor_ = factorField(mesh_, turbulentDiffusionFactorName);
    }
    setDiffusionFactors();
}

void Dtf::readEfficiency(const dictionary& coeffs) {
    const word name =
        readChoice(coeffs, "efficiencyFunction", {"none", "colin", "powerLaw", "constant"}, "none");
    efficiency_ = nullptr;
    constantEfficiency_ = 1;
    if (name == "powerLaw") {
        const dictionary law = coeffs.subOrEmptyDict("powerLawCoeffs");
        checkKeywords(law, {"beta"});
        const scalar beta = readNumber(law, "beta", Range::between(0, 1), 0.5);
        efficiency_ = [beta](double F, double v) {
            return std::pow(ignis::efficiency::powerLaw(F, v), 2 * beta);
        };
    } else if (name == "constant") {
        const dictionary& constant = coeffs.subDict("constantCoeffs");
        checkKeywords(constant, {"E"});
        constantEfficiency_ = readNumber(constant, "E", Range::atLeast(1));
    } else if (name == "colin") {
        const dictionary colin = coeffs.subOrEmptyDict("colinCoeffs");
        checkKeywords(colin, {"alpha", "Ret"});
        if (colin.size() != 1) {
            FatalIOErrorInFunction(coeffs)
                << "Give either alpha or Ret in colinCoeffs." << exit(FatalIOError);
        }
        const scalar alpha =
            colin.found("alpha")
                ? readNumber(colin, "alpha", Range::atLeast(0))
                : ignis::efficiency::colinAlpha(readNumber(colin, "Ret", Range::above(1)));
        efficiency_ = [alpha](double F, double v) { return ignis::efficiency::colin(F, v, alpha); };
    }
    Info << "DTF: " << cellsInFlame_ << " cells across the flame, F at most " << maxFactor_
         << ", sensor " << detector_->description().c_str() << ", efficiency function " << name
         << endl;
}

void Dtf::thicken() {
    LaminarFlames flames = scales_->given();
    scalarField& sensor = sensor_->primitiveFieldRef();
    if (!detector_->isEverywhere() || scales_->estimates()) {
        sensor = detector_->nearHeatRelease(*stencil_, *heatRelease_, flames);
    }
    if (scales_->estimates()) {
        scales_->estimate(sensor, *heatRelease_, flames);
    }
    detector_->narrow(*stencil_, *heatRelease_, flames, sensor);

    const scalarField velocity =
        efficiency_ ? stencil_->subgridVelocity(turbulence_.U(), velocityPasses_) : scalarField();
    scalarField& F = F_->primitiveFieldRef();
    scalarField& E = E_->primitiveFieldRef();
    F = 1;
    E = 1;
    forAll(F, cell) {
        if (flames.speed[cell] > 0) {
            const scalar wanted = cellsInFlame_ * stencil_->size()[cell] / flames.thickness[cell];
            F[cell] += (std::clamp(wanted, 1.0, maxFactor_) - 1) * sensor[cell];
            E[cell] = efficiency_ ? efficiency_(F[cell], velocity[cell] / flames.speed[cell])
                                  : constantEfficiency_;
        }
    }
    warnOfWidth(flames);
}

void Dtf::warnOfWidth(const LaminarFlames& flames) {
    // Two fronts of this share of the channel leave it little fresh or burnt gas between them.
    constexpr scalar largestShare = 0.15;
    constexpr label stepsBetweenChecks = 20;
    if (warnedOfWidth_ || mesh_.time().timeIndex() % stepsBetweenChecks != 1) {
        return;
    }
    const scalarField heat(mesh_.V().field() * heatRelease_->primitiveField() *
                           pos(F_->primitiveField() - 1));
    const scalar width =
        gSum(heat * F_->primitiveField() * flames.thickness) / max(gSum(heat), VSMALL);
    const scalar extent = stencil_->narrowestExtent();
    warnedOfWidth_ = width > largestShare * extent;
    if (warnedOfWidth_) {
        WarningInFunction << "The thickened flame is " << width << " m wide, in a mesh that is "
                          << extent << " m across. So wide a flame no longer has the shape of the "
                          << "real one, and blows off easily. Refine the mesh where it burns, or "
                          << "lower N in DTFCoeffs." << endl;
    }
}

void Dtf::setDiffusionFactors() {
    for (volScalarField* field : {F_.get(), E_.get(), sensor_.get()}) {
        field->correctBoundaryConditions();
    }
    multiply(molecularFactor_->primitiveFieldRef(), E_->primitiveField(), F_->primitiveField());
    molecularFactor_->correctBoundaryConditions();
    if (turbulentFactor_) {
        turbulentFactor_->primitiveFieldRef() = 1.0 - sensor_->primitiveField();
        turbulentFactor_->correctBoundaryConditions();
    }
    forAll(mesh_.boundary(), patch) {
        for (volScalarField* factor : {molecularFactor_.get(), turbulentFactor_.get()}) {
            if (factor != nullptr && isSolidBoundary(thermo_, patch)) {
                factor->boundaryFieldRef()[patch] == 1;
            }
        }
    }
    if (added_) {
        added_->update(*molecularFactor_, turbulentFactor_.get());
    }
}

void Dtf::react(const scalarField& deltaT) {
    chemistry_.integrate(deltaT, *this);
    const tmp<volScalarField> scaled = chemistry_.Qdot();
    scalarField& heat = heatRelease_->primitiveFieldRef();
    forAll(heat, cell) {
        heat[cell] = mag(scaled()[cell]) * (*F_)[cell] / (*E_)[cell];
    }
    heatRelease_->correctBoundaryConditions();
    knowsHeatRelease_ = true;
}

void Dtf::correct(const scalarField& deltaT) {
    if (!stencil_ || mesh_.changing()) {
        stencil_ = std::make_unique<CellStencil>(mesh_);
    }
    if (!added_ && Diffusion::find(mesh_) == nullptr) {
        added_ = std::make_unique<AddedDiffusion>(thermo_, turbulence_);
    }
    if (!knowsHeatRelease_) {
        react(deltaT);
    }
    thicken();
    setDiffusionFactors();
    react(deltaT);
    Info << "DTF: max F " << max(gMax(F_->primitiveField()), 1.0) << ", max E "
         << max(gMax(E_->primitiveField()), 1.0) << endl;
}

void Dtf::idle() {
    added_.reset();
    stencil_.reset();
    F_->primitiveFieldRef() = 1;
    E_->primitiveFieldRef() = 1;
    sensor_->primitiveFieldRef() = 0;
    heatRelease_->primitiveFieldRef() = 0;
    setDiffusionFactors();
}

void Dtf::addToSource(fvScalarMatrix& source) const {
    if (added_) {
        added_->addToSpecies(source);
    }
}

void Dtf::shape(label cell, label, ignis::Problem& problem) const {
    problem.dt *= (*E_)[cell] / (*F_)[cell];
}

} // namespace Foam::ignisFoam
