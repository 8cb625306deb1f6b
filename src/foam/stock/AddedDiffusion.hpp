// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "compressibleTurbulenceModel.H"
#include "fluidThermo.H"
#include "fvMatrices.H"
#include "surfaceFields.H"

#include <memory>

namespace Foam::ignisFoam {

/// Scales the diffusion of one of OpenFOAM's own solvers, by implicit terms that add the difference
/// to its equations: through the combustion model for species, and an fv::option for energy.
class AddedDiffusion {
public:
    /// The solver's fvOptions must exist, so construct this within the time loop.
    AddedDiffusion(const fluidThermo& thermo, const compressibleTurbulenceModel& turbulence);
    ~AddedDiffusion();

    /// Sets the factors on molecular diffusion and, unless null, on turbulent diffusion.
    void update(const volScalarField& molecular, const volScalarField* turbulent);

    /// Adds to the right-hand side of a species' equation.
    void addToSpecies(fvScalarMatrix& source) const;

private:
    class Term;
    class EnergyOption;
    class OptionKeeper;

    const fluidThermo& thermo_;
    const compressibleTurbulenceModel& turbulence_;
    std::unique_ptr<Term> species_;
    std::unique_ptr<Term> energy_;
    std::unique_ptr<OptionKeeper> keeper_;
};

} // namespace Foam::ignisFoam
