// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/acceleration/balancing/Communicator.hpp"
#include "core/acceleration/balancing/Workload.hpp"
#include "core/acceleration/zoning/ChangeMap.hpp"
#include "core/acceleration/zoning/MappingError.hpp"
#include "core/acceleration/zoning/ZoningCost.hpp"

#include <functional>

namespace ignis {

class ZoneTable;

/// Chemistry coordinate mapping: problems of nearly the same state form a zone, whose mean is
/// integrated once. Zones span the ranks, all of which integrate together.
///
/// Each outcome has its cell's own dY (see CellChange); all else in it, dT too, is the zones'.
class ZonedIntegrator : public WorkloadIntegrator {
public:
    /// Of the latest integration, over all ranks.
    struct Report {
        double cells = 0;
        double problems = 0;
        double frozen = 0;
        double zones = 0; ///< one for each problem that reacts, if it stepped aside
        MappingError error;

        bool steppedAside = false;

        /// The foretold cost with zones over that without, if it was worth foretelling.
        std::optional<double> relativeCost;
    };

    // What zones() gives for a problem that has none.
    static constexpr std::ptrdiff_t frozen = -1;
    static constexpr std::ptrdiff_t unzoned = -2;

    /// The integrator and the communicator are kept by reference.
    ZonedIntegrator(Integrator& inner, Communicator& ranks, const Mechanism& mechanism,
                    const ZoneSettings& settings);

    /// Has every problem integrated by itself whenever zones would save too little.
    void allowSteppingAside(bool allowed) { mayStepAside_ = allowed; }

    /// Has a fraction of the cells, others each time, integrated directly too, for the report.
    void sampleWith(Integrator& direct, double fraction) {
        direct_ = &direct;
        sampleFraction_ = fraction;
    }

    /// Gives the scalar dissipation of each problem (1/s), for settings that use it. All ranks call
    /// it together, or none does.
    void setDissipation(std::function<std::vector<double>()> dissipation) {
        dissipation_ = std::move(dissipation);
    }

    std::string description() const override;
    const Report& report() const { return report_; }

    /// The zone of each problem of the latest integration. Zones are numbered from 0, alike on any
    /// number of ranks.
    const std::vector<std::ptrdiff_t>& zones() const { return zones_; }

private:
    void run(Workload& problems) override;
    ZoneKeys findKeys(const Workload& problems);
    void integrateEach(Workload& problems);
    void integrateZones(Workload& problems, const ZoneKeys& keys);
    void mapBack(Workload& problems, const ZoneTable& table);
    bool samplesNext();

    Integrator& inner_;
    Communicator& ranks_;
    ZoneCoordinates coordinates_;
    ZoningCost cost_;
    CellChange change_;
    IdealGas gas_;
    bool mayStepAside_ = false;
    Integrator* direct_ = nullptr;
    double sampleFraction_ = 0;
    double samplePhase_ = 0;
    std::function<std::vector<double>()> dissipation_;
    std::vector<std::ptrdiff_t> zones_; ///< until mapBack(), indices into the table
    Report report_;
};

} // namespace ignis
