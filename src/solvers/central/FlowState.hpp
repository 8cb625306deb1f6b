// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/numerics/fluxes/Rows.hpp"
#include "solvers/thermochemistry/IdealMixture.hpp"

#include "surfaceFields.H"
#include "volFields.H"

namespace Foam::ignisFoam::central {

using ignis::flux::Rows;
namespace slot = ignis::flux::slot;

/// The thermodynamic state of a list of cells or faces.
struct Thermal {
    scalarField T;
    scalarField e; ///< sensible
    scalarField cp;
    scalarField R;

    void resize(label size);

    /// Pointers to the results, from an index on.
    ignis::GasBatch::Properties results(label first = 0);
};

/// The conserved variables, which are what the solver advances, and OpenFOAM's fields, which are
/// derived from them.
///
/// A new state is proposed as a table of rows. resolve() finds its temperatures and touches no
/// field, so a proposal that is not physical can be taken back; commit() accepts it.
class FlowState {
public:
    FlowState(const fvMesh& mesh, const IdealMixture& gas);

    const fvMesh& mesh;
    const IdealMixture& gas;
    volVectorField U;
    volScalarField rho;
    surfaceScalarField phi;

    const Rows& conserved() const { return conserved_; }
    std::size_t width() const { return slot::count(gas.fractions().size()); }

    /// A cell's volume at a fraction of the time step, on a moving mesh.
    scalar volume(label cell, scalar time) const {
        const scalar before = mesh.V0()[cell];
        return before + time * (mesh.V()[cell] - before);
    }

    /// Of the rows that were resolved last.
    const Thermal& thermal() const { return thermal_; }

    /// To be called once the time has advanced.
    void beginStep();

    /// Returns the cells whose rows are not physical.
    std::vector<label> resolve(const Rows& rows);

    /// Swaps the rows that were resolved last for the present ones, and updates every field.
    void commit(Rows& rows);

    /// resolve() and commit(), or else stop().
    void commitOrStop(Rows& rows, const char* cause, const char* advice);

    /// Ends the run with a message about a cell whose proposed row is not physical.
    void stop(label cell, const Rows& rows, const char* cause, const char* advice) const;

    /// Sets the energy of each row so that its pressure is p.
    void imposePressure(Rows& rows, const scalarField& p) const;

    /// Makes the partial densities of a row sum to its density.
    void closeFractions(double* row) const {
        ignis::closePartialDensities(row + slot::species, gas.fractions().size(),
                                     row[slot::density], gas.closing());
    }

    /// Evaluates the boundary conditions for the present cell values.
    void correctBoundaries();

    /// From now on, keeps the thermo's viscosity and conductivity up to date.
    void trackTransportProperties() { viscous_ = true; }

    /// From now on, lets boundary values lag as rhoCentralFoam's do: there, momentum is formed with
    /// the last step's density, and a mixed condition on T sees the last step's temperature.
    void lagBoundaries();

    /// The factor on the momentum at the boundary; null without lagBoundaries().
    const volScalarField* momentumLag() const { return lag_.get(); }

private:
    /// Calls action(first, size, Y) for consecutive blocks of cells, with their mass fractions.
    template <class Action>
    void forBlocks(const Rows& rows, Action action) const;

    void loadConserved();
    void setCells();
    void setTemperature();
    void setPatchProperties();

    Rows conserved_;
    Thermal thermal_;
    bool viscous_ = false;
    std::unique_ptr<volScalarField> lag_;
};

} // namespace Foam::ignisFoam::central
