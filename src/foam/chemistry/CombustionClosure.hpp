// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "foam/chemistry/CellClosure.hpp"
#include "foam/chemistry/ChemistryPath.hpp"

#include "fvMatricesFwd.H"

#include <memory>

namespace Foam {
class compressibleTurbulenceModel;
} // namespace Foam

namespace Foam::ignisFoam {

/// The base of our combustion models. They run on the chemistry path whichever solver
/// chemistryProperties names, for psi and rho thermo, and with local time steps. To add one:
///
///     class Mine : public CombustionClosure {
///     public:
///         using CombustionClosure::CombustionClosure;
///         void read(const dictionary& coeffs) override;
///         void correct(const scalarField& dt) override { chemistry_.integrate(dt, *this); }
///     };
///     const CombustionEntry<Mine> mineEntry("Mine");   // from foam/stock/CombustionTable.hpp
class CombustionClosure : public CellClosure {
public:
    struct Context {
        ChemistryPath& chemistry;
        const compressibleTurbulenceModel& turbulence;
    };

    explicit CombustionClosure(const Context& context)
        : chemistry_(context.chemistry), thermo_(context.chemistry.thermo()),
          mesh_(thermo_.T().mesh()), turbulence_(context.turbulence) {}

    /// Takes <name>Coeffs, which may be empty: after construction, and when the file changes.
    /// `maxIntegrationTime`, which limits local time steps, has been taken out.
    virtual void read(const dictionary& coeffs) = 0;

    /// Updates the model and then the rates of the chemistry path, for each cell's time step.
    virtual void correct(const scalarField& deltaT) = 0;

    /// Called in place of correct() while the model is not `active`.
    virtual void idle() {}

    /// False if correct() takes instantaneous rates.
    virtual bool integrates() const { return true; }

    /// Adds terms other than the rate to the source of a species. Only stock solvers ask.
    virtual void addToSource(fvScalarMatrix& /*source*/) const {}

protected:
    ChemistryPath& chemistry_;
    const fluidThermo& thermo_;
    const fvMesh& mesh_;
    const compressibleTurbulenceModel& turbulence_;
};

using ClosureFactory = std::unique_ptr<CombustionClosure> (*)(const CombustionClosure::Context&);

} // namespace Foam::ignisFoam
