// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/thermo/GasBatch.hpp"
#include "foam/thermo/InertSpecies.hpp"
#include "foam/thermo/ViscosityModel.hpp"

#include "basicSpecieMixture.H"
#include "basicThermo.H"

#include <memory>
#include <vector>

namespace Foam::ignisFoam {

/// Marks a thermo that has an ExactGas.
class HasExactGas {
public:
    virtual ~HasExactGas() = default;

    /// cp in the cells, as the latest correct() found it.
    virtual const scalarField& latestCp() const = 0;
};

/// The work of the exact thermo: properties of the case's gas on cells and patches, summed over
/// each species' own fit. Energies are sensible.
class ExactGas {
public:
    enum class Property { he, hc, Cp, Cv, Cpv, gamma, CpByCpv, W };

    /// The fields of a thermo at one time level. A psi thermo has no rho.
    struct Fields {
        const volScalarField& p;
        volScalarField& T;
        volScalarField& he;
        volScalarField& psi;
        volScalarField& mu;
        volScalarField& alpha;
        volScalarField* rho;
    };

    struct Setup {
        bool inOwnSolver; ///< which closes the sum of the mass fractions itself as it runs
        ViscosityFactory makeViscosity;
    };

    /// `energy` tells whether he is enthalpy (pressure) or internal energy (volume).
    ExactGas(basicThermo& thermo, ignis::Constraint energy, const Setup& setup);

    /// Sets he from T, and the other fields to match, at every time level that he has.
    void initialise(const Fields& fields);

    /// Sets T from he, unless it is fixed, and the other fields to match.
    void correct(const Fields& fields, bool updateT);

    const scalarField& latestCp() const { return cp_; }

    tmp<volScalarField> field(Property property, const volScalarField& T) const;
    tmp<scalarField> values(Property property, const scalarField& T, label patch) const;
    tmp<scalarField> values(Property property, const scalarField& T, const labelList& cells) const;

    tmp<scalarField> temperature(const scalarField& he, const scalarField& guess,
                                 label patch) const;
    tmp<scalarField> temperature(const scalarField& he, const scalarField& guess,
                                 const labelList& cells) const;

    /// Of one species, per kg.
    scalar cp(label k, scalar T) const { return species_.speciesCp(k, T); }
    scalar hs(label k, scalar T) const { return species_.speciesEnthalpy(k, T) - hc(k); }
    scalar hc(label k) const { return formationEnthalpies_[k]; }
    scalar R(label k) const;

    /// Nothing where Sutherland's law holds, whose model asks this while it is being made.
    std::optional<ViscosityModel::PureSpecies> transport(label k, scalar T) const {
        return viscosity_ ? viscosity_->species(k, T) : std::nullopt;
    }

private:
    using MassFractions = std::vector<const double*>;

    void evaluate(Property property, const MassFractions& Y, const scalarField& T,
                  scalarField& result) const;
    void invert(const MassFractions& Y, const scalarField& he, scalarField& T, label patch) const;
    void stopIfNotFinite(const scalarField& T, label index, label patch) const;
    void warnIfHeld(const std::vector<std::size_t>& unresolved, label patch) const;
    void correctPart(const Fields& fields, label patch, bool setsEnergy, bool setsT);
    MassFractions select(const labelList& cells, scalarField& storage) const;

    const basicThermo& thermo_;
    const basicSpecieMixture& composition_;
    const InertSpecies inert_;
    const bool closesPatches_;
    const ignis::Constraint energy_;
    const std::vector<double> formationEnthalpies_;
    const ignis::GasBatch gas_;
    const ignis::IdealGas species_;
    std::unique_ptr<ViscosityModel> viscosity_;
    scalarField cp_;
};

} // namespace Foam::ignisFoam
