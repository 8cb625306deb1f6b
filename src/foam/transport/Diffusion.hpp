// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "fluidThermo.H"
#include "regIOobject.H"
#include "surfaceFieldsFwd.H"

#include <memory>

namespace ignis {
struct ScalarTables;
}

namespace Foam {
class compressibleTurbulenceModel;
}

namespace Foam::ignisFoam {

/// A combustion model scales diffusion by registering volScalarFields under these names. The first
/// multiplies the molecular diffusion of species and heat, the second the turbulent.
inline constexpr const char* molecularDiffusionFactorName = "DTF:diffusionFactor";
inline constexpr const char* turbulentDiffusionFactorName = "DTF:turbulentFactor";

/// Molecular and turbulent diffusion of species and heat, as both of our solvers apply it:
///
///     j_k = (molecular flux) - (μ_t/Sct) ∇Y_k - Y_k Σ_j j_j
///     q   = -(λ + cp α_t) ∇T + Σ h_k j_k
///
/// h_k is sensible, with the datum of thermo.he(). The mesh may move or change between calls.
/// The keywords are in CaseTransport.hpp, and the heat
/// through boundaries in WallHeat.hpp.
///
/// To take steps beyond the explicit limit, solve for the change of each Y_k and of he with one
/// matrix, (ρ/Δt - ∇·Γ∇) δφ = inflow/V, where Γ is the diffusivity that addInflow() returns. That
/// is stable and conservative, and keeps steady states, ΣY = 1 and a uniform temperature.
class Diffusion : public regIOobject {
public:
    TypeName("ignisDiffusion");

    Diffusion(fluidThermo& thermo, const compressibleTurbulenceModel& turbulence);
    ~Diffusion() override;

    /// Null in a stock solver.
    static const Diffusion* find(const objectRegistry& mesh) {
        return mesh.findObject<Diffusion>(typeName);
    }

    /// False, on all ranks alike, for a gas without viscosity, in which nothing diffuses.
    bool active() const;

    /// Adds what flows into each cell: -∮ j_k·dS (kg/s) to species[k][cell], for every species, and
    /// -∮ q·dS (W) to energy[cell]. Reads the thermo's Y, T, alpha and mu, whose boundary values
    /// must be up to date. Every rank must call it.
    ///
    /// If given, `diffusivity` receives Γ on every face, in kg/(m s): the largest of all ρD_k and
    /// the diffusivity of he, turbulence included.
    ///
    /// A caller that has the species, the energy and T as `tables` gets the result sooner, and most
    /// of it in their inflow. Γ is then zero on patches that nothing diffuses through.
    void addInflow(double* const* species, double* energy,
                   surfaceScalarField* diffusivity = nullptr,
                   ignis::ScalarTables* tables = nullptr) const;

    /// The factors that turn differences across faces into gradients, for an implicit Γ.
    tmp<surfaceScalarField> deltaCoeffs() const;

    bool writeData(Ostream&) const override { return true; }

private:
    struct Implementation;
    std::unique_ptr<Implementation> implementation_;
};

/// As Diffusion::addInflow, by whichever solver is running or post-processing: Diffusion's terms in
/// ours, and ∇·(muEff ∇Y_k) and ∇·(alphaEff ∇he) in a stock solver, scaled by the same factors.
void addAppliedDiffusion(const fluidThermo& thermo, double* const* species, double* energy);

} // namespace Foam::ignisFoam
