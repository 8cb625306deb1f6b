// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "solvers/thermochemistry/flamelet/TabulatedSpecies.hpp"

#include "psiThermo.H"

namespace Foam::ignisFoam::flamelet {

/// The gas of a flamelet table as OpenFOAM's turbulence models, boundary conditions and radiation
/// expect it. Its h is the total enthalpy, heats of formation included, which reaction does not
/// change. Without a heat loss no equation carries h, and T comes from the table alone.
class TableThermo final : public psiThermo, public Coordinates, public TabulatedSpecies {
public:
    explicit TableThermo(const fvMesh& mesh);

    /// Sets T from h, unless a patch fixes it, and the other fields to match.
    void correct() override;

    /// The cells that the latest correct() found beyond the table, on this rank.
    struct Strays {
        label inProgress = 0;
        label inEnthalpy = 0;
        label inPressure = 0;
    };
    const Strays& strays() const { return strays_; }

    Values valuesOf(Part part) const { return {*this, part, settings.losesHeat() ? &h_ : nullptr}; }
    const scalarField& latestCp() const { return cp_; }

    word thermoName() const override { return "flamelet"; }
    bool incompressible() const override { return false; }
    bool isochoric() const override { return false; }

    volScalarField& he() override { return h_; }
    const volScalarField& he() const override { return h_; }
    tmp<volScalarField> he(const volScalarField& p, const volScalarField& T) const override;
    tmp<scalarField> he(const scalarField&, const scalarField& T, label patch) const override {
        return map(Selection{{patch}}, T, &TableThermo::enthalpyAt);
    }
    tmp<scalarField> he(const scalarField&, const scalarField& T,
                        const labelList& cells) const override {
        return map({{}, &cells}, T, &TableThermo::enthalpyAt);
    }
    tmp<scalarField> THE(const scalarField& h, const scalarField&, const scalarField&,
                         label patch) const override {
        return map(Selection{{patch}}, h, &TableThermo::temperatureAt);
    }
    tmp<scalarField> THE(const scalarField& h, const scalarField&, const scalarField&,
                         const labelList& cells) const override {
        return map({{}, &cells}, h, &TableThermo::temperatureAt);
    }
    tmp<volScalarField> hc() const override;

    tmp<volScalarField> W() const override;
    tmp<volScalarField> Cp() const override { return tmp<volScalarField>::New("Cp", cp_); }
    tmp<volScalarField> Cv() const override { return cp_ - 1 / (psi_ * T_); }
    tmp<volScalarField> gamma() const override { return cp_ / Cv(); }
    tmp<volScalarField> Cpv() const override { return Cp(); }
    tmp<volScalarField> CpByCpv() const override { return cp_ / cp_; }
    tmp<volScalarField> kappa() const override { return cp_ * alpha_; }
    tmp<volScalarField> alphahe() const override {
        return tmp<volScalarField>::New("alphahe", alpha_);
    }
    tmp<volScalarField> kappaEff(const volScalarField& alphat) const override {
        return cp_ * (alpha_ + alphat);
    }
    tmp<volScalarField> alphaEff(const volScalarField& alphat) const override {
        return alpha_ + alphat;
    }

    tmp<scalarField> Cp(const scalarField&, const scalarField& T, label patch) const override {
        return map(Selection{{patch}}, T, &TableThermo::heatCapacityAt);
    }
    tmp<scalarField> Cv(const scalarField& p, const scalarField& T, label patch) const override {
        return Cp(p, T, patch) - 1 / (psi_.boundaryField()[patch] * T_.boundaryField()[patch]);
    }
    tmp<scalarField> gamma(const scalarField& p, const scalarField& T, label patch) const override {
        return Cp(p, T, patch) / Cv(p, T, patch);
    }
    tmp<scalarField> Cpv(const scalarField& p, const scalarField& T, label patch) const override {
        return Cp(p, T, patch);
    }
    tmp<scalarField> CpByCpv(const scalarField&, const scalarField& T, label) const override {
        return tmp<scalarField>::New(T.size(), 1.0);
    }
    tmp<scalarField> kappa(label patch) const override {
        return cp_.boundaryField()[patch] * alpha(patch);
    }
    tmp<scalarField> alphahe(label patch) const override {
        return tmp<scalarField>::New(alpha(patch));
    }
    tmp<scalarField> kappaEff(const scalarField& alphat, label patch) const override {
        return cp_.boundaryField()[patch] * alphaEff(alphat, patch);
    }
    tmp<scalarField> alphaEff(const scalarField& alphat, label patch) const override {
        return alpha(patch) + alphat;
    }

    // These two override members of newer versions of OpenFOAM.
    tmp<scalarField> Cp(const scalarField&, const scalarField& T, const labelList& cells) const {
        return map({{}, &cells}, T, &TableThermo::heatCapacityAt);
    }
    tmp<scalarField> rhoEoS(const scalarField& p, const scalarField& T,
                            const labelList& cells) const {
        return p * scalarField(psi_, cells) * scalarField(T_, cells) / T;
    }

    using psiThermo::mu;
    using psiThermo::rho;
    using TabulatedSpecies::Cp;
    using TabulatedSpecies::Cv;
    using TabulatedSpecies::kappa;
    using TabulatedSpecies::mu;
    using TabulatedSpecies::rho;
    using TabulatedSpecies::W;

private:
    using Scalars = ignis::FlameletTable::Scalars;

    /// A whole part, or some of its cells.
    struct Selection {
        Part part;
        const labelList* cells = nullptr;
    };

    /// A property of gas with the scalars of each place, and one given value.
    using Property = scalar (TableThermo::*)(Scalars, scalar) const;
    tmp<scalarField> map(const Selection& where, const scalarField& given, Property property) const;

    scalar enthalpyAt(Scalars scalars, scalar T) const;
    scalar heatCapacityAt(Scalars scalars, scalar T) const;
    scalar temperatureAt(Scalars scalars, scalar h) const;

    wordList enthalpyConditions();
    void startEnthalpy();
    bool fixesTemperature(label patch) const;
    void correctPart(Part part);
    void warnOfUnmetTemperatures() const;
    void checkPressure() const;

    volScalarField h_;
    volScalarField cp_;
    Strays strays_;
};

} // namespace Foam::ignisFoam::flamelet
