// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/acceleration/balancing/Workload.hpp"

#include "label.H"

#include <memory>

namespace Foam {
class basicThermo;
class dictionary;
} // namespace Foam

namespace Foam::ignisFoam {

/// Problems that come from the cells of a mesh. A cell may have none, or several.
class CellProblems : public ignis::Workload {
public:
    virtual label cell(std::size_t index) const = 0;
};

/// An integrator inside the zoning and the load balancing that the case asks for. It reads
/// `loadBalancing`, `loadBalancingCoeffs` and `CCMCoeffs` of constant/chemistryProperties, and
/// constant/CCMProperties, and writes its own lines to the log. Every member is collective.
class Acceleration {
public:
    /// `zoned` is true for `method CCM`. The thermo must outlive the object.
    Acceleration(const basicThermo& thermo, const dictionary& chemistryProperties, bool zoned,
                 std::shared_ptr<const ignis::Mechanism> mechanism,
                 std::unique_ptr<ignis::Integrator> integrator);
    ~Acceleration();

    /// Takes up an edited chemistryProperties.
    void read(const dictionary& chemistryProperties);

    /// As ignis::Integrator::integrate. Every rank must call it, with or without problems.
    void integrate(CellProblems& problems);

    std::string description() const;

private:
    struct Implementation;
    std::unique_ptr<Implementation> implementation_;
};

} // namespace Foam::ignisFoam
