// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "solvers/common/FieldLoan.hpp"
#include "solvers/common/TimeStep.hpp"
#include "solvers/thermochemistry/Thermochemistry.hpp"

#include "IOMRFZoneList.H"

namespace Foam::ignisFoam::pimple {

/// The fields and models of a case, on which the solver's stages work.
class Fields {
    std::unique_ptr<Thermochemistry> gas_;

public:
    explicit Fields(fvMesh& caseMesh);

    /// p/ρ, which travels with the internal energy.
    tmp<volScalarField> flowWork() const;

    /// It vanishes in the limit of low Mach numbers. Kept there, it makes short steps unstable.
    bool hasMechanicalPower() const { return carriesEnergy && !thermo.incompressible(); }

    /// Copies the density of the equation of state, with that on the patches.
    void copyStateDensity(volScalarField& to) const;

    fvMesh& mesh;
    Thermochemistry& gas;
    fluidThermo& thermo;
    labelList solved; ///< the scalars that have an equation
    const bool carriesEnergy;
    const bool carriesInternalEnergy; ///< e, and not h

    /// Whether compression heats the gas. It does not with `dpdt no` in the enthalpy's equation,
    /// nor in an incompressible gas, whose thermodynamic pressure is constant, nor without an
    /// energy.
    const bool heatedByCompression;

    TimeStep timeStep;

    volScalarField rho;
    volVectorField U;
    surfaceScalarField phi;

    /// Means over the latest step, which predict those over the next: the rate of change of
    /// pressure, and what the energy equation gains from it, from gravity and from kinetic energy.
    volScalarField dpdt;
    volScalarField mechanicalPower;

    autoPtr<compressible::turbulenceModel> turbulence;
    IOMRFZoneList rotatingFrames;

    /// Holds whatever lasts no longer than a stage of the step.
    mutable ignis::Arena arena;
};

} // namespace Foam::ignisFoam::pimple
