// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/acceleration/zoning/ZonedIntegrator.hpp"
#include "foam/chemistry/acceleration/Acceleration.hpp"
#include "foam/chemistry/acceleration/CCMSettings.hpp"

#include "primitiveFields.H"
#include "volFieldsFwd.H"

namespace Foam::ignisFoam {

/// CCM on a mesh: gives the zoning its scalar dissipation, and the user its log and zone field.
class CellZoning {
public:
    /// `inner` solves the zones, and `direct` the samples. All references are kept but the settings
    /// and the mechanism.
    CellZoning(const basicThermo& thermo, const CCMSettings& settings,
               const ignis::Mechanism& mechanism, ignis::Integrator& inner,
               ignis::Integrator& direct, ignis::Communicator& ranks);
    ~CellZoning();

    void integrate(CellProblems& problems);
    std::string description() const { return integrator_.description(); }

private:
    scalarField scalarDissipation() const;
    void updateZoneField(const CellProblems& problems);
    void log(double seconds) const;

    const basicThermo& thermo_;
    ignis::ZonedIntegrator integrator_;
    std::vector<double> fuelElements_; ///< empty unless dissipation is a coordinate
    std::unique_ptr<volScalarField> zoneField_;
};

} // namespace Foam::ignisFoam
