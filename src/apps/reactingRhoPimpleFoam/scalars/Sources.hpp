// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "apps/reactingRhoPimpleFoam/Fields.hpp"

#include "fvOptions.H"
#include "radiationModel.H"

namespace Foam::ignisFoam {

/// What fvOptions and radiation do to species and energy. The model of radiationProperties applies
/// by itself, unless an fvOption applies it.
class Sources {
public:
    explicit Sources(Fields& fields);

    bool hasOptions() const { return !options_.optionList::empty(); }

    /// Solves for the radiation field.
    void correctRadiation();

    /// Adds each cell's gain from the sources of q. Sets `sink` to the fall of that
    /// gain with q, or empties it if q has no source.
    void add(const volScalarField& q, scalarField& gain, scalarField& sink);

    /// Applies the constraints on q, and returns the cells that they fix.
    labelList constrain(volScalarField& q);

    /// Applies corrections, such as limitTemperature, and returns the cells that they change.
    labelList correct(volScalarField& q);

private:
    Fields& fields_;
    fv::options& options_;
    autoPtr<radiation::radiationModel> radiation_;
};

} // namespace Foam::ignisFoam
