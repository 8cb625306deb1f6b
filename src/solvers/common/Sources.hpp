// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "solvers/common/Source.hpp"

#include <memory>
#include <vector>

namespace Foam::ignisFoam {

/// The list of all that acts on the flow besides transport and reaction. It starts with the case's
/// fvOptions, and a solver adds what else it supports.
class Sources {
public:
    template <class Type>
    using VolField = GeometricField<Type, fvPatchField, volMesh>;

    /// The terms of a field, as a linear function about its present values.
    template <class Type>
    struct Linear {
        Field<Type> rate;  ///< in a unit volume
        scalarField sink;  ///< the fall of a cell's rate times its volume with the field, or 0
        bool couplesCells; ///< the rate depends on neighbouring cells, which `sink` leaves out
    };

    explicit Sources(volScalarField& rho);

    void add(std::shared_ptr<Source> source) { list_.push_back(std::move(source)); }

    bool hasTerms(const regIOobject& field) const;
    bool constrains(const regIOobject& field) const;

    void beginStep();

    /// The terms of momentum, for an implicit equation.
    tmp<fvVectorMatrix> terms(volVectorField& U);

    /// For rho, U or a scalar that has terms. Its boundary conditions are not updated.
    template <class Type>
    Linear<Type> linearised(const VolField<Type>& field);

    /// Empty if no source has one.
    tmp<surfaceScalarField> faceForce() const;
    tmp<scalarField> power() const;

    template <class Type>
    void constrain(fvMatrix<Type>& equation) {
        for (const auto& source : list_) {
            source->constrain(equation);
        }
    }

    /// Sets the cells of q that constraints fix, and returns them.
    labelList fix(volScalarField& q);

    /// Applies the constraints to a field as they would act in an implicit step without transport.
    /// `storage` is each cell's mass over its time step. Returns the cells that changed.
    template <class Type>
    labelList constrain(VolField<Type>& field, const scalarField& storage);

    /// Applies corrections, such as limitTemperature, and returns the cells that they change.
    template <class Type>
    labelList correct(VolField<Type>& field);

    /// Has OpenFOAM warn of options on fields that do not exist, which it does only when it is
    /// asked for terms. For a solver that may never ask.
    void warnOfUnusedOptions();

private:
    template <class Result, class Ask>
    tmp<Result> sum(Ask ask) const;

    volScalarField& rho_;
    std::vector<std::shared_ptr<Source>> list_;
};

} // namespace Foam::ignisFoam
