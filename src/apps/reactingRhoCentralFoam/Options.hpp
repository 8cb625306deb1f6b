// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "apps/reactingRhoCentralFoam/FlowState.hpp"

#include "fvOptions.H"

namespace Foam::ignisFoam::central {

/// The case's fvOptions on rho, U, the energy and the species, as a step of their own that follows
/// transport and reaction. A source may be explicit or implicit, but acts within a cell.
///
/// As in OpenFOAM's solvers, a source of momentum leaves the total energy as it is.
class Options {
public:
    explicit Options(FlowState& state);

    void apply(const scalarField& deltaT);

private:
    bool anyApply() const;
    void addSources(const scalarField& deltaT);
    void constrain(const scalarField& deltaT);

    /// What a field's sources add to a unit volume. `inertia` is the quantity per unit of field.
    template <class Type>
    Field<Type> gain(const fvMatrix<Type>& source, const scalarField& inertia,
                     const scalarField& deltaT) const;

    /// Applies the constraints and corrections of a field. Returns the cells that changed.
    template <class Type>
    std::vector<label> constrain(GeometricField<Type, fvPatchField, volMesh>& field,
                                 const scalarField& deltaT);

    /// Makes the partial densities of a row sum to its density.
    void closeComposition(double* row) const;

    FlowState& state_;
    fv::options& options_;
    Rows rows_;
};

} // namespace Foam::ignisFoam::central
