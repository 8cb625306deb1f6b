// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "foam/chemistry/ReactionRates.hpp"
#include "foam/transport/Diffusion.hpp"
#include "solvers/thermochemistry/MassFractions.hpp"
#include "solvers/thermochemistry/Thermochemistry.hpp"

#include "combustionModel.H"

#include <optional>

namespace Foam::ignisFoam {

/// Finite-rate chemistry. The scalars are the mass fractions and the sensible energy (Poinsot and
/// Veynante, Theoretical and Numerical Combustion, chapter 1):
///
///     ω of species k:    the rate of the case's combustion model
///     ω of the energy:   -Σ h_k ω_k, with the enthalpies of formation h_k
///     j:                 see Diffusion
///     state:             that of the case's thermo, of the psi or the rho family
class FiniteRate final : public Thermochemistry {
public:
    FiniteRate(const fvMesh& mesh, SolverKind solver);

    void connect(const compressible::turbulenceModel& turbulence, bool diffuses) override;

    void addDiffusion(double* const* inflows, surfaceScalarField& diffusivity,
                      ignis::ScalarTables* tables) const override {
        diffusion_->addInflow(inflows, inflows[energy()], &diffusivity, tables);
    }
    tmp<surfaceScalarField> deltaCoeffs() const override { return diffusion_->deltaCoeffs(); }
    void close() override { massFractions_.updateInert(); }
    void restoreBounds(const scalarField& mass, bool conserves) override {
        massFractions_.removeNegatives(mass, reacts(), conserves);
    }

    void updateState() override { thermo_->correct(); }
    void refineState() override;
    const IdealMixture* idealMixture() const override { return &mixture_; }

    bool reacts() const override { return rates_->active(); }
    bool takesFrozenTransport() const override { return rates_->takesFrozenTransport(); }
    bool takesConstantVolume() const override { return !rates_->hasOwnReactors(); }
    void react(const ReactionStep& step) override;
    const scalarField& production(label k) const override {
        return k == energy() ? heatRelease_.primitiveField() : (*rates_)[k];
    }

private:
    const IdealMixture mixture_;
    MassFractions massFractions_;
    std::unique_ptr<combustionModel> combustion_;
    std::optional<ReactionRates> rates_;
    std::optional<Diffusion> diffusion_;
};

} // namespace Foam::ignisFoam
