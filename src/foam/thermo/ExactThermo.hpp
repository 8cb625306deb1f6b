// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "foam/thermo/ExactGas.hpp"

#include "rhoThermo.H"

#include <type_traits>

namespace Foam::ignisFoam {

/// One of OpenFOAM's reacting thermos, with every property that depends on the heat capacity taken
/// from ExactGas. It keeps the name and the bases of that thermo, to which solvers cast it.
///
///     // constant/thermophysicalProperties, optional
///     exactThermo on;
template <class Stock>
class ExactThermo final : public Stock, public HasExactGas {
    using Property = ExactGas::Property;

public:
    /// `ownsT` says that the caller has read T only to keep the base from limiting it to its range.
    ExactThermo(const fvMesh& mesh, const word& phase, bool ownsT, const ExactGas::Setup& setup)
        : Stock(mesh, phase),
          gas_(*this, isEnthalpy() ? ignis::Constraint::pressure : ignis::Constraint::volume,
               setup) {
        const dictionary& properties = *this;
        this->TOwner_ = properties.lookupOrDefault<Switch>("updateT", ownsT);
        gas_.initialise(fields());
        this->heBoundaryCorrection(this->he_);
    }

    void correct() override { gas_.correct(fields(), this->updateT()); }
    const scalarField& latestCp() const override { return gas_.latestCp(); }

    using Stock::he;
    tmp<volScalarField> he(const volScalarField&, const volScalarField& T) const override {
        return gas_.field(Property::he, T);
    }
    tmp<scalarField> he(const scalarField&, const scalarField& T, label patch) const override {
        return gas_.values(Property::he, T, patch);
    }
    tmp<scalarField> he(const scalarField&, const scalarField& T,
                        const labelList& cells) const override {
        return gas_.values(Property::he, T, cells);
    }
    tmp<scalarField> THE(const scalarField& energy, const scalarField&, const scalarField& guess,
                         label patch) const override {
        return gas_.temperature(energy, guess, patch);
    }
    tmp<scalarField> THE(const scalarField& energy, const scalarField&, const scalarField& guess,
                         const labelList& cells) const override {
        return gas_.temperature(energy, guess, cells);
    }

    tmp<volScalarField> hc() const override { return gas_.field(Property::hc, this->T_); }
    tmp<volScalarField> W() const override { return gas_.field(Property::W, this->T_); }
    tmp<volScalarField> Cp() const override { return gas_.field(Property::Cp, this->T_); }
    tmp<scalarField> Cp(const scalarField&, const scalarField& T, label patch) const override {
        return gas_.values(Property::Cp, T, patch);
    }
    tmp<volScalarField> Cv() const override { return gas_.field(Property::Cv, this->T_); }
    tmp<scalarField> Cv(const scalarField&, const scalarField& T, label patch) const override {
        return gas_.values(Property::Cv, T, patch);
    }
    tmp<volScalarField> Cpv() const override { return gas_.field(Property::Cpv, this->T_); }
    tmp<scalarField> Cpv(const scalarField&, const scalarField& T, label patch) const override {
        return gas_.values(Property::Cpv, T, patch);
    }
    tmp<volScalarField> gamma() const override { return gas_.field(Property::gamma, this->T_); }
    tmp<scalarField> gamma(const scalarField&, const scalarField& T, label patch) const override {
        return gas_.values(Property::gamma, T, patch);
    }
    tmp<volScalarField> CpByCpv() const override { return gas_.field(Property::CpByCpv, this->T_); }
    tmp<scalarField> CpByCpv(const scalarField&, const scalarField& T, label patch) const override {
        return gas_.values(Property::CpByCpv, T, patch);
    }
    /// Overrides a member of newer versions of OpenFOAM.
    tmp<scalarField> Cp(const scalarField&, const scalarField& T, const labelList& cells) const {
        return gas_.values(Property::Cp, T, cells);
    }

    // The properties of one species.
    scalar Hc(label k) const override { return gas_.hc(k); }
    scalar Cp(label k, scalar, scalar T) const override { return gas_.cp(k, T); }
    scalar Cv(label k, scalar, scalar T) const override { return gas_.cp(k, T) - gas_.R(k); }
    scalar Hs(label k, scalar, scalar T) const override { return gas_.hs(k, T); }
    scalar Ha(label k, scalar, scalar T) const override { return gas_.hs(k, T) + gas_.hc(k); }
    scalar Es(label k, scalar, scalar T) const override { return gas_.hs(k, T) - gas_.R(k) * T; }
    scalar HE(label k, scalar p, scalar T) const override {
        return isEnthalpy() ? Hs(k, p, T) : Es(k, p, T);
    }

// The fields of these names lie in another base, so no 'using' could name both.
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Woverloaded-virtual"
    scalar mu(label k, scalar p, scalar T) const override {
        const auto pure = gas_.transport(k, T);
        return pure ? pure->mu : this->getLocalThermo(k).mu(p, T);
    }
    scalar kappa(label k, scalar p, scalar T) const override {
        const auto pure = gas_.transport(k, T);
        return pure ? pure->lambda : this->getLocalThermo(k).kappa(p, T);
    }
#pragma GCC diagnostic pop
    scalar alphah(label k, scalar p, scalar T) const override {
        return kappa(k, p, T) / Cp(k, p, T);
    }

private:
    static bool isEnthalpy() {
        static const bool enthalpy = Stock::thermoType::heName() == "h";
        return enthalpy;
    }

    ExactGas::Fields fields() {
        volScalarField* density = nullptr;
        if constexpr (std::is_base_of_v<rhoThermo, Stock>) {
            density = &this->rho_;
        }
        return {this->p_, this->T_, this->he_, this->psi_, this->mu_, this->alpha_, density};
    }

    ExactGas gas_;
};

} // namespace Foam::ignisFoam
