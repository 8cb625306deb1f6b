// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "foam/chemistry/ChemistryModel.hpp"
#include "foam/chemistry/PathCombustion.hpp"
#include "foam/support/Input.hpp"

#include "CombustionModel.H"
#include "fvMatrices.H"
#include "localEulerDdtScheme.H"

namespace Foam::ignisFoam {

/// A model's own block or else, as in OpenFOAM, the file's top level, less other models' blocks.
inline dictionary modelCoefficients(const dictionary& properties, const word& model) {
    const std::string suffix = "Coeffs";
    if (properties.found(model + suffix)) {
        return properties.subDict(model + suffix);
    }
    dictionary coeffs(properties);
    for (const word& key : properties.toc()) {
        const bool block = key.size() > suffix.size() &&
                           key.compare(key.size() - suffix.size(), suffix.size(), suffix) == 0;
        if (block || key == "combustionModel" || key == "active") {
            coeffs.remove(key);
        }
    }
    return coeffs;
}

/// Presents a CombustionClosure to OpenFOAM as a combustion model.
template <class Thermo>
class ClosureCombustion final : public CombustionModel<Thermo>, public PathCombustion {
public:
    ClosureCombustion(const word& model, Thermo& thermo,
                      const compressibleTurbulenceModel& turbulence, const word& properties,
                      ClosureFactory factory)
        : CombustionModel<Thermo>(model, thermo, turbulence, properties), chemistry_(thermo),
          closure_(factory({chemistry_.path(), turbulence})) {
        readCoefficients();
    }

    Thermo& thermo() override { return chemistry_.thermo(); }
    const Thermo& thermo() const override { return chemistry_.thermo(); }
    const CombustionClosure& closure() const override { return *closure_; }

    void correct() override {
        if (!this->active()) {
            chemistry_.path().clearRates();
            closure_->idle();
            return;
        }
        const fvMesh& mesh = this->mesh();
        scalarField deltaT(mesh.nCells(), mesh.time().deltaTValue());
        if (fv::localEulerDdt::enabled(mesh)) {
            const scalarField& reciprocal = fv::localEulerDdt::localRDeltaT(mesh);
            forAll(deltaT, cell) {
                deltaT[cell] = min(1 / reciprocal[cell], maxIntegrationTime_);
            }
        }
        closure_->correct(deltaT);
    }

    tmp<fvScalarMatrix> R(volScalarField& Y) const override {
        auto source = tmp<fvScalarMatrix>::New(Y, dimMass / dimTime);
        source.ref() += chemistry_.RR(thermo().composition().species()[Y.member()]);
        if (this->active()) {
            closure_->addToSource(source.ref());
        }
        return source;
    }

    tmp<volScalarField> Qdot() const override { return chemistry_.Qdot(); }

    bool read() override {
        // NOLINTNEXTLINE(bugprone-parent-virtual-call): the parent would require <model>Coeffs
        if (!regIOobject::read()) {
            return false;
        }
        readCoefficients();
        return true;
    }

private:
    void readCoefficients() {
        const dictionary& properties = *this;
        this->active_ = properties.lookupOrDefault<Switch>("active", true);
        this->coeffs_ = modelCoefficients(properties, this->modelType_);
        dictionary coeffs = modelCoefficients(properties, this->modelType_);
        maxIntegrationTime_ = readNumber(coeffs, "maxIntegrationTime", Range::positive(), GREAT);
        coeffs.remove("maxIntegrationTime");
        closure_->read(coeffs);
    }

    ChemistryModel<Thermo> chemistry_;
    std::unique_ptr<CombustionClosure> closure_;
    scalar maxIntegrationTime_ = GREAT;
};

} // namespace Foam::ignisFoam
