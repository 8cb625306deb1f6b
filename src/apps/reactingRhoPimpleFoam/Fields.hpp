// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "basicSpecieMixture.H"
#include "combustionModel.H"
#include "fluidThermo.H"
#include "surfaceFields.H"
#include "turbulentFluidThermoModel.H"
#include "volFields.H"

#include <memory>

namespace Foam::ignisFoam {

/// The fields and models of a case, on which the solver's stages work.
class Fields {
    std::unique_ptr<fluidThermo> thermo_;

public:
    explicit Fields(fvMesh& caseMesh);

    /// A field that is written, and read back if it is there.
    IOobject restartable(const word& name) const;

    /// p/ρ, which travels with the internal energy.
    tmp<volScalarField> flowWork() const;

    fvMesh& mesh;
    fluidThermo& thermo;
    basicSpecieMixture& composition;
    const bool solvesEnthalpy;
    const bool localTimeStepping;

    /// Whether compression heats the gas. It does not with `dpdt no` in the enthalpy's equation,
    /// nor in an incompressible gas, whose thermodynamic pressure is constant.
    const bool heatedByCompression;

    /// The reciprocal of each cell's time step; only with local time stepping.
    std::unique_ptr<volScalarField> rDeltaT;

    volScalarField rho;
    volVectorField U;
    surfaceScalarField phi;
    volScalarField Qdot;

    /// Means over the latest step, which predict those over the next: the rate of change of
    /// pressure, and what the energy equation gains from it, from gravity and from kinetic energy.
    volScalarField dpdt;
    volScalarField mechanicalPower;

    autoPtr<compressible::turbulenceModel> turbulence;
    std::unique_ptr<combustionModel> combustion;
};

} // namespace Foam::ignisFoam
