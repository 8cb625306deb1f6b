// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/transport/KineticTheory.hpp"
#include "foam/thermo/CaseMechanism.hpp"
#include "solvers/thermochemistry/flamelet/Coordinates.hpp"

#include "basicSpecieMixture.H"

namespace Foam::ignisFoam::flamelet {

/// The species that have a field: those that the case writes and, with radiation, those that its
/// model of absorption needs. That model finds them by casting the thermo to this base.
class TabulatedSpecies : public basicSpecieMixture, public HasTabulatedSpecies {
public:
    TabulatedSpecies(const dictionary& thermo, const Coordinates& coordinates);

    /// The index in the mechanism of one of species().
    label indexOf(label i) const { return indices_[i]; }

    scalar W(label i) const override { return gas_.molarMasses()[indices_[i]]; }
    scalar Hc(label i) const override { return gas_.formationEnthalpy(indices_[i]); }
    scalar Cp(label i, scalar, scalar T) const override { return gas_.speciesCp(indices_[i], T); }
    scalar Cv(label i, scalar p, scalar T) const override { return Cp(i, p, T) - R(i); }
    scalar Ha(label i, scalar, scalar T) const override {
        return gas_.speciesEnthalpy(indices_[i], T);
    }
    scalar HE(label i, scalar p, scalar T) const override { return Ha(i, p, T); }
    scalar Hs(label i, scalar p, scalar T) const override { return Ha(i, p, T) - Hc(i); }
    scalar Es(label i, scalar p, scalar T) const override { return Hs(i, p, T) - R(i) * T; }
    scalar S(label i, scalar p, scalar T) const override;
    scalar G(label i, scalar p, scalar T) const override { return Ha(i, p, T) - T * S(i, p, T); }
    scalar A(label i, scalar p, scalar T) const override { return G(i, p, T) - R(i) * T; }
    scalar rho(label i, scalar p, scalar T) const override { return p / (R(i) * T); }
    scalar mu(label i, scalar, scalar T) const override { return transport(i, T).first; }
    scalar kappa(label i, scalar, scalar T) const override { return transport(i, T).second; }
    scalar alphah(label i, scalar p, scalar T) const override {
        return kappa(i, p, T) / Cp(i, p, T);
    }

private:
    scalar R(label i) const;

    /// μ and λ
    std::pair<scalar, scalar> transport(label i, scalar T) const;

    const ignis::Mechanism& mechanism_;
    const ignis::IdealGas gas_;
    mutable std::shared_ptr<const ignis::KineticTheory> theory_;
    labelList indices_;
};

} // namespace Foam::ignisFoam::flamelet
