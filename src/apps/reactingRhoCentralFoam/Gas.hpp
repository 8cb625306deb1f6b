// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/thermo/GasBatch.hpp"
#include "foam/thermo/InertSpecies.hpp"

#include "fluidThermo.H"

#include <memory>
#include <optional>
#include <vector>

namespace Foam::ignisFoam::central {

/// The case's thermo, of psi or rho type and for h or e, together with the vectorised ideal gas
/// that the solver evaluates in its place. It is a mixture of species or a pureMixture.
class Gas {
public:
    explicit Gas(const fvMesh& mesh);

    fluidThermo& thermo() const { return *thermo_; }
    const ignis::GasBatch& batch() const { return batch_; }

    bool pure() const { return pure_; }

    /// The mass fractions that have to be transported: none if there is only one.
    const std::vector<volScalarField*>& species() const { return species_; }

    /// The index in species() of the one that makes up the sum, or -1.
    label inert() const { return inert_ ? inert_->index() : -1; }

    /// Makes the mass fractions on the boundaries sum to one.
    void closePatches() const {
        if (inert_) {
            inert_->closePatches();
        }
    }

    /// Of each species, J/kg; none for a pureMixture.
    const std::vector<double>& formation() const { return formation_; }

    /// Whether thermo().he() is the enthalpy.
    bool usesEnthalpy() const { return usesEnthalpy_; }

    /// e, cp and R of `count` states. Y has an array for each of species().
    void evaluate(std::size_t count, const std::vector<const double*>& Y, const double* T,
                  const ignis::GasBatch::Properties& result) const;

    /// Y as batch() takes it, which wants an array even for a single species.
    const double* const* composition(std::size_t count, const std::vector<const double*>& Y) const;

private:
    const bool pure_;
    std::unique_ptr<fluidThermo> thermo_;
    const ignis::GasBatch batch_;
    const bool usesEnthalpy_;
    std::vector<volScalarField*> species_;
    std::optional<InertSpecies> inert_;
    std::vector<double> formation_;
    mutable std::vector<double> ones_;
    mutable const double* onlySpecies_ = nullptr;
};

} // namespace Foam::ignisFoam::central
