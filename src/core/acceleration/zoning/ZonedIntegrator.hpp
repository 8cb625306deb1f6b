// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/acceleration/balancing/Communicator.hpp"
#include "core/acceleration/balancing/Workload.hpp"
#include "core/acceleration/zoning/Coordinates.hpp"
#include "core/acceleration/zoning/MappingError.hpp"
#include "core/mechanism/Invariants.hpp"

#include <functional>

namespace ignis {

class ZoneTable;

/// Chemistry coordinate mapping: problems of nearly the same state form a zone, whose mean is
/// integrated once. Zones span the ranks, all of which integrate together.
///
/// Each outcome has its problem's own dY (see ChangeMap); all else in it, dT too, is the zone's.
class ZonedIntegrator : public WorkloadIntegrator {
public:
    /// Of the latest integration, over all ranks.
    struct Report {
        double problems = 0;
        double frozen = 0;
        double zones = 0;
        MappingError error;
    };

    /// The integrator and the communicator are kept by reference.
    ZonedIntegrator(Integrator& inner, Communicator& ranks, const Mechanism& mechanism,
                    const ZoneSettings& settings);

    /// Has a fraction of the problems, others each time, integrated directly too, for the report.
    void sampleWith(Integrator& direct, double fraction) {
        direct_ = &direct;
        sampleFraction_ = fraction;
    }

    /// Gives the scalar dissipation of a problem (1/s), for settings that use it.
    void setDissipation(std::function<double(std::size_t)> dissipation) {
        dissipation_ = std::move(dissipation);
    }

    std::string description() const override;
    const Report& report() const { return report_; }

    /// The zone of each problem of the latest integration, or -1 if it was frozen. Zones are
    /// numbered from 0, alike on any number of ranks.
    const std::vector<std::ptrdiff_t>& zones() const { return zones_; }

private:
    void run(Workload& problems) override;
    void group(const Workload& problems, ZoneTable& table);
    void mapBack(Workload& problems, const ZoneTable& table);
    bool samplesNext();

    Integrator& inner_;
    Communicator& ranks_;
    ZoneCoordinates coordinates_;
    Invariants invariants_;
    IdealGas gas_;
    Integrator* direct_ = nullptr;
    double sampleFraction_ = 0;
    double samplePhase_ = 0;
    std::function<double(std::size_t)> dissipation_;
    std::vector<std::ptrdiff_t> zones_; ///< until mapBack(), indices into the table
    Report report_;
};

} // namespace ignis
