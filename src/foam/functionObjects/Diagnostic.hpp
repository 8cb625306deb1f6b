// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/mechanism/SpeciesIndex.hpp"
#include "core/readers/states/States.hpp"

#include "fluidThermo.H"
#include "fvMeshFunctionObject.H"

#include <functional>
#include <memory>

namespace Foam::ignisFoam {

/// A function object that derives fields from the state of each cell. Unlike OpenFOAM's own, it
/// works only at the times that the case writes, unless its dictionary has executeControl or
/// writeControl. `cellZone` confines it to a zone, outside which its fields are zero.
///
/// The dictionary is applied at the first step, because under -postProcess there is no thermo
/// before that, and because OpenFOAM would turn an error in the constructor into a warning.
class Diagnostic : public functionObjects::fvMeshFunctionObject {
public:
    Diagnostic(const word& name, const Time& time, const dictionary& dict);

    bool read(const dictionary& dict) override;
    bool execute() override;
    bool write() override;

protected:
    /// Whether the analysis needs the mechanism's reactions, which must then be supported.
    virtual bool needsReactions() const { return true; }
    virtual wordList keywords() const = 0;
    virtual void configure(const dictionary& dict) = 0;

    /// Sets the fields. All ranks call it together. It may throw the core's exceptions.
    virtual void evaluate() = 0;
    virtual void writeFiles() {}

    const fluidThermo& thermo() const;
    const ignis::Mechanism& mechanism() const { return *mechanism_; }
    void requireElements(const dictionary& dict) const;

    /// By the name of the species or of its field. The first is fatal if there is none.
    std::size_t species(const dictionary& dict, const std::string& name) const;
    std::optional<std::size_t> findSpecies(const std::string& name) const;
    std::vector<std::size_t> speciesList(const dictionary& dict, const word& keyword) const;

    /// The mass fractions of a sub-dictionary of amounts, by mole or as `fractionBasis` says.
    std::vector<double> mixture(const dictionary& dict, const word& keyword) const;

    /// The cells of a registered field, set to zero, which will be written. Its name is that of the
    /// function object, and then _suffix.
    scalarField& output(const std::string& suffix, const dimensionSet& dimensions);

    /// Visits the chosen cells of at least this temperature, and reports progress if that is slow.
    /// Returns their number on all ranks.
    label forEachCell(scalar leastT,
                      const std::function<void(label, const ignis::State&)>& visit) const;

private:
    void applySettings();
    void update();
    void refreshTemperature() const;
    labelList chosenCells() const;

    dictionary settings_;
    bool configured_ = false;
    label evaluatedIndex_ = -1;
    std::shared_ptr<const ignis::Mechanism> mechanism_;
    ignis::SpeciesIndex index_;
    wordList outputs_;
};

} // namespace Foam::ignisFoam
