// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "solvers/pimple/fused/Schemes.hpp"

#include <cstdint>
#include <memory>

namespace Foam::ignisFoam::pimple::fused {

/// The gradient of a field, in memory that is kept: ∇q = Σ S q_f / V over the faces of a cell.
///
/// While the field's cells keep their values, the sum over the inner faces is kept too, so that
/// several terms share it. The result does not depend on whether it was. Schemes that
/// GradientScheme does not know are OpenFOAM's.
template <class Type>
class Gradient {
public:
    using Result = typename outerProduct<vector, Type>::type;

    /// From now on the result lasts only as long as a loan, and each call of of() needs a new one.
    void borrow(const fvMesh& mesh, FieldLoan& loan);

    /// By the entry `name` of gradSchemes. It is valid until the next call. Of its cyclic patches,
    /// only the neighbours' values are.
    const CellField<Result>& of(const CellField<Type>& field, const word& name);

private:
    void sumInnerFaces(const Sides<Type>& values);
    void restoreInnerSums(const CellField<Type>& field, const Sides<Type>& values);
    void addPatches(const Sides<Type>& values);
    void limit(const Sides<Type>& values, scalar coefficient);
    void setPatches(const CellField<Type>& field);

    std::unique_ptr<WorkField<Result>> result_;
    bool borrows_ = false;
    std::optional<std::uint64_t> fingerprint_; ///< of the cells that the inner sum is of
    std::vector<Result> innerSums_;            ///< of the cell of each boundary face

    // Of cellLimited: how far the faces of a cell may lie above and below it, and the limiter.
    Field<Type> rise_;
    Field<Type> fall_;
    Field<Type> limiter_;
};

extern template class Gradient<scalar>;
extern template class Gradient<vector>;

} // namespace Foam::ignisFoam::pimple::fused
