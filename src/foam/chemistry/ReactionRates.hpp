// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "foam/chemistry/ReactionStep.hpp"

#include "basicSpecieMixture.H"
#include "basicThermo.H"

#include <vector>

namespace Foam {
class basicChemistryModel;
class combustionModel;
} // namespace Foam

namespace Foam::ignisFoam {

/// The rates of any combustion model as plain fields, for our solvers. Those of our own models and
/// of `laminar` are not copied; any other's are taken from its R(Y) at the present Y.
class ReactionRates {
public:
    ReactionRates(combustionModel& model, basicThermo& thermo);

    /// Corrects the model, and takes its rates. They hold until the next call or change of mesh.
    void correct(const ReactionStep& step);

    /// Production of a species, kg/(m³ s). The heat release is the model's Qdot().
    const scalarField& operator[](label species) const { return *rates_[species]; }

    /// False if the model is `none` or inactive, or chemistry is off, so that every rate is zero.
    bool active() const;

    /// Whether the rates allow for ReactionStep::frozen: they do if they are integrated on our
    /// chemistry path and nothing scales them afterwards, or if they are zero.
    bool takesFrozenTransport() const;

    /// Whether the model's reactors are fine structures with a lifetime of their own, as EDC's are.
    /// They keep the pressure of their cell, whatever the solver holds constant.
    bool hasOwnReactors() const;

private:
    basicChemistryModel* chemistry() const;

    combustionModel& model_;
    basicThermo& thermo_;
    std::vector<scalarField> storage_;
    std::vector<const scalarField*> rates_;
};

} // namespace Foam::ignisFoam
