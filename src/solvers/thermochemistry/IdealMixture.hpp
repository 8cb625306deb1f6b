// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/numerics/CompositionRepair.hpp"
#include "core/thermo/GasBatch.hpp"
#include "foam/thermo/InertSpecies.hpp"

#include "fluidThermo.H"

#include <optional>
#include <vector>

namespace Foam::ignisFoam {

/// Ideal gases in terms of conserved variables, evaluated in batches in the thermo's place:
///
///     p = ρ R(Y) T,   e = Σ Y_k e_k(T)
///
/// Energies are sensible. Y has an array for each of fractions().
class IdealMixture {
public:
    using Arrays = std::vector<const double*>;
    using Properties = ignis::GasBatch::Properties;

    /// The species of a reacting thermo.
    explicit IdealMixture(fluidThermo& thermo);

    /// The one gas of a pureMixture.
    IdealMixture(fluidThermo& thermo, ignis::GasBatch gas);

    fluidThermo& thermo() const { return thermo_; }
    bool pure() const { return !inert_; }

    /// Whether thermo().he() is the enthalpy.
    bool usesEnthalpy() const { return usesEnthalpy_; }

    /// The fractions of the mass, which sum to one. A single gas has none.
    const std::vector<volScalarField*>& fractions() const { return fractions_; }

    /// Their values in the cells, or on a patch.
    Arrays arrays(label patch = -1) const;

    /// The index in fractions() of the one that makes up the sum in the cells, or -1.
    label closing() const { return fractions_.empty() ? -1 : inert_->index(); }

    /// Likewise, of the one whose boundary conditions do not count.
    label unconditioned() const;

    /// Makes the fractions on the boundaries sum to one.
    void closePatches() const;

    /// e, cp and R of `count` states.
    void evaluate(std::size_t count, const Arrays& Y, const double* T,
                  const Properties& result) const;

    /// As GasBatch::temperature().
    std::vector<std::size_t> findTemperature(ignis::Constraint constraint, std::size_t count,
                                             const Arrays& Y, const double* energy, double* T,
                                             const Properties& result) const;
    scalar minTemperature() const { return gas_.minTemperature(); }
    scalar maxTemperature() const { return gas_.maxTemperature(); }

    const ignis::GasBatch& gas() const { return gas_; }

    /// Not for a pureMixture.
    const ignis::CompositionRepair& repair() const { return *repair_; }

private:
    /// A GasBatch wants an array even for a single species.
    const double* const* composition(std::size_t count, const Arrays& Y) const;

    fluidThermo& thermo_;
    const ignis::GasBatch gas_;
    const bool usesEnthalpy_;
    std::vector<volScalarField*> fractions_;
    std::optional<InertSpecies> inert_;
    std::optional<ignis::CompositionRepair> repair_;
    mutable std::vector<double> ones_;
    mutable const double* onlySpecies_ = nullptr;
};

/// The case's thermoType. Stops unless it is a gas that IdealMixture can stand for.
dictionary checkedIdealGasType(const fvMesh& mesh);

} // namespace Foam::ignisFoam
