// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/transport/KineticTheory.hpp"
#include "foam/thermo/ViscosityModel.hpp"

#include "basicThermo.H"

#include <memory>
#include <optional>

namespace Foam::ignisFoam {

/// The molecular transport that a case asks for, read once.
///
///     // constant/thermophysicalProperties
///     transportFile "<case>/tran.dat";     // optional; a built-in table has the common species
///     molecularTransport
///     {
///         model  mixtureAveraged;          // unityLewis | constantLewis | multicomponent
///         Soret  on;                       // default off
///         Le     { H2 0.3; default 1; }    // for constantLewis
///         Sct    0.7;                      // default: that of the turbulence model's Coeffs, or 1
///         Prt    0.85;                     // default: the turbulence model's alphat
///     }
///
/// A case without the block gets the model unitySchmidt, ρD = μ, as in OpenFOAM's solvers.
class CaseTransport : public regIOobject {
public:
    static const CaseTransport& of(const basicThermo& thermo);

    /// Built at the first call. A fatal error names the species that have no data.
    std::shared_ptr<const ignis::KineticTheory> theory() const;

    bool writeData(Ostream&) const override { return true; }

    ignis::TransportModel model{ignis::DiffusionModel::unitySchmidt};
    std::optional<scalar> Sct;
    std::optional<scalar> Prt;

    /// Whether the thermo takes its viscosity and conductivity from theory().
    mutable bool servesThermo = false;

    /// Warns, once, if the case asks for molecular transport of a thermo that knows nothing of it.
    static void warnIfUnused(const basicThermo& thermo);

private:
    CaseTransport(const basicThermo& thermo, const word& name);
    void readLewisNumbers(const dictionary& numbers);

    const basicThermo& thermo_;
    mutable std::shared_ptr<const ignis::KineticTheory> theory_;
    mutable bool warned_ = false;
};

/// Gives the species the data of the case's transportFile, or else built-in ones, and logs that.
void addTransportData(const basicThermo& thermo, ignis::Mechanism& mechanism);

/// The ViscosityFactory of kinetic theory.
std::unique_ptr<ViscosityModel> makeViscosityModel(const basicThermo& thermo);

/// Constraint::volume for a thermo in internal energy, and pressure for one in enthalpy.
inline ignis::Constraint conservedEnergy(const basicThermo& thermo) {
    return thermo.he().name()[0] == 'e' ? ignis::Constraint::volume : ignis::Constraint::pressure;
}

/// The model by which the running solver diffuses species and heat: the case's in our solvers, and
/// OpenFOAM's own in a stock solver.
ignis::TransportModel appliedTransportModel(const basicThermo& thermo);

} // namespace Foam::ignisFoam
