// SPDX-License-Identifier: GPL-3.0-or-later
// A second thermochemical model, which test_thermochemistry.py loads into the unchanged solver.
#include "foam/support/CaseDictionary.hpp"
#include "foam/support/Input.hpp"
#include "solvers/thermochemistry/Thermochemistry.hpp"

#include "psiThermo.H"

#include <cmath>

namespace Foam::ignisFoam {

namespace {

/// A mixture fraction Z with infinitely fast chemistry (Burke and Schumann 1928): T is linear in Z
/// on either side of the flame. ρ²D is constant. A tracer decays at a finite rate.
///
///     combustionModel fastChemistry;
///     fastChemistryCoeffs { R 287; Tcold 300; Tflame 2100; Zst 0.3; rhoSqrD 2e-5; decay 10; }
class FastChemistry final : public Thermochemistry {
public:
    explicit FastChemistry(const fvMesh& mesh)
        : Thermochemistry(std::unique_ptr<fluidThermo>(psiThermo::New(mesh).ptr())),
          coeffs_(constantDictionary(mesh, "combustionProperties").subDict("fastChemistryCoeffs")),
          Z_(header(mesh, "Z"), mesh), tracer_(header(mesh, "tracer"), mesh),
          production_(2, scalarField(mesh.nCells(), 0.0)) {
        scalars_.push_back({&Z_, Scalar::Role::carried, 0, 1});
        scalars_.push_back({&tracer_, Scalar::Role::carried, 0, 1});
        updateState();
    }

    void updateState() override {
        setState([&](const StateBatch& batch) {
            for (label i = 0; i < batch.count; ++i) {
                const scalar Z = batch.scalars[0][i];
                const scalar burnt = min(Z / Zst_, (1 - Z) / (1 - Zst_));
                batch.T[i] = Tcold_ + (Tflame_ - Tcold_) * burnt;
                batch.psi[i] = 1 / (R_ * batch.T[i]);
                batch.mu[i] = batch.alpha[i] = rhoSqrD_ / (batch.psi[i] * batch.p[i]);
            }
        });
    }

    bool reacts() const override { return true; }
    bool takesFrozenTransport() const override { return true; }

    /// dq/dt = c - decay q has an exact solution over the step.
    void react(const ReactionStep& step) override {
        const scalarField rho(thermo_->rho()().primitiveField());
        forAll(rho, cell) {
            double frozen[2] = {0, 0};
            if (step.frozen != nullptr) {
                step.frozen->rates(cell, frozen);
            }
            const scalar c = frozen[1];
            const scalar dt = step.deltaT[cell];
            const scalar change = (tracer_[cell] - c / decay_) * std::expm1(-decay_ * dt);
            production_[1][cell] = rho[cell] * (change / dt - c);
        }
    }

    const scalarField& production(label k) const override { return production_[k]; }

private:
    static IOobject header(const fvMesh& mesh, const word& name) {
        return {name, mesh.time().timeName(), mesh, IOobject::MUST_READ, IOobject::AUTO_WRITE};
    }

    scalar positive(const word& keyword) const {
        return readNumber(coeffs_, keyword, Range::positive());
    }

    const dictionary coeffs_;
    const scalar R_ = positive("R");
    const scalar Tcold_ = positive("Tcold");
    const scalar Tflame_ = positive("Tflame");
    const scalar Zst_ = positive("Zst");
    const scalar rhoSqrD_ = positive("rhoSqrD");
    const scalar decay_ = positive("decay");
    volScalarField Z_;
    volScalarField tracer_;
    std::vector<scalarField> production_;
};

const ThermochemistryEntry<FastChemistry> entry("fastChemistry");

} // namespace

} // namespace Foam::ignisFoam
