// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "foam/chemistry/ChemistryPath.hpp"

#include "BasicChemistryModel.H"

namespace Foam::ignisFoam {

/// A chemistry model that runs on the chemistry path, whatever its thermo.
class PathChemistry {
public:
    virtual ~PathChemistry() = default;
    virtual ChemistryPath& path() = 0;
};

/// The chemistry path behind OpenFOAM's interface, for every thermo of psi or of rho type.
///
///     // constant/chemistryProperties
///     chemistryType { solver rosenbrock; }   // or cvode
template <class ReactionThermo>
class ChemistryModel final : public BasicChemistryModel<ReactionThermo>, public PathChemistry {
public:
    explicit ChemistryModel(ReactionThermo& thermo)
        : BasicChemistryModel<ReactionThermo>(thermo), path_(thermo, *this, this->deltaTChem_) {}

    ChemistryPath& path() override { return path_; }
    const ChemistryPath& path() const { return path_; }

    label nSpecie() const override { return path_.mechanism().species.size(); }
    label nReaction() const override { return path_.mechanism().reactions.size(); }
    const volScalarField::Internal& RR(label species) const override { return path_.RR(species); }
    volScalarField::Internal& RR(label species) override { return path_.RR(species); }
    tmp<volScalarField::Internal> calculateRR(label reaction, label species) const override {
        return path_.reactionRate(reaction, species);
    }
    tmp<volScalarField> tc() const override { return path_.tc(); }
    tmp<volScalarField> Qdot() const override { return path_.Qdot(); }

    void calculate() override { path_.evaluate(); }
    scalar solve(const scalarField& deltaT) override { return path_.integrate(deltaT); }

    /// chemFoam takes the result as its next time step, which may at most double.
    scalar solve(scalar deltaT) override {
        return min(path_.integrate(scalarField(this->mesh().nCells(), deltaT)), 2 * deltaT);
    }

    bool read() override {
        if (!regIOobject::read()) {
            return false;
        }
        path_.read();
        this->chemistry_ = path_.active();
        return true;
    }

private:
    ChemistryPath path_;
};

} // namespace Foam::ignisFoam
