// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "volFields.H"

#include <memory>
#include <optional>

namespace Foam::ignisFoam {

/// The length of the time step, by OpenFOAM's keywords. It is the same in all cells or, with the
/// ddt scheme localEuler, each cell's own, whose reciprocal is the field rDeltaT.
class TimeStep {
public:
    explicit TimeStep(const fvMesh& mesh);

    bool local() const { return reciprocal_ != nullptr; }

    /// Whether local steps have been set, or read from the start time.
    bool hasLocalSteps() const { return hasLocalSteps_; }

    /// With adjustTimeStep, steers the common step towards maxCo, from its present Courant number.
    void adjust(Time& time, scalar courant) const;

    /// Sets the local steps to the longest that the reciprocals allow, and no longer than the
    /// maxDeltaT of the controls. Neighbours then differ by no more than a factor 1 + `smoothing`,
    /// and no reciprocal falls by more than the share `damping`.
    void setLocal(const scalarField& leastReciprocals, const dictionary& controls,
                  std::optional<scalar> smoothing, scalar damping = 1);

    /// Of each cell of the present mesh.
    tmp<scalarField> ofCells() const;
    tmp<scalarField> reciprocals() const;
    void copyReciprocals(scalarField& to) const;

private:
    const fvMesh& mesh_;
    std::unique_ptr<volScalarField> reciprocal_;
    bool hasLocalSteps_ = false;
};

} // namespace Foam::ignisFoam
