// SPDX-License-Identifier: GPL-3.0-or-later
#include "foam/chemistry/acceleration/Acceleration.hpp"

#include "core/acceleration/balancing/BalancedIntegrator.hpp"
#include "foam/chemistry/acceleration/CellZoning.hpp"
#include "foam/chemistry/acceleration/LogFormat.hpp"
#include "foam/chemistry/acceleration/PstreamCommunicator.hpp"
#include "foam/support/Guarded.hpp"
#include "foam/support/Input.hpp"

#include <cmath>

namespace Foam::ignisFoam {

namespace {

double readBalancingTolerance(const dictionary& chemistryProperties) {
    constexpr double byDefault = 0.03;
    if (!chemistryProperties.found("loadBalancingCoeffs")) {
        return byDefault;
    }
    const dictionary& coeffs = chemistryProperties.subDict("loadBalancingCoeffs");
    checkKeywords(coeffs, {"tolerance"});
    return readNumber(coeffs, "tolerance", Range::atLeast(0.001), byDefault);
}

void logBalancing(const ignis::BalancedIntegrator::Report& report, const char* problems) {
    const auto percent = [](double part) { return fourDigits(std::round(1000 * part) / 10); };
    Info << "Load balancing: imbalance " << percent(report.imbalanceBefore) << "% before, "
         << percent(report.imbalanceAfter) << "% after; moved " << wholeNumber(report.moved)
         << " of " << wholeNumber(report.problems) << ' ' << problems << endl;
}

} // namespace

/// Each layer, if it is there, wraps the one before.
struct Acceleration::Implementation {
    const basicThermo& thermo;
    bool zoned;
    std::shared_ptr<const ignis::Mechanism> mechanism;
    std::unique_ptr<ignis::Integrator> direct;
    std::unique_ptr<ignis::BalancedIntegrator> balanced{};
    std::unique_ptr<CellZoning> zoning{};
    PstreamCommunicator ranks{};

    ignis::Integrator& unzoned() const { return balanced ? *balanced : *direct; }
};

Acceleration::Acceleration(const basicThermo& thermo, const dictionary& chemistryProperties,
                           bool zoned, std::shared_ptr<const ignis::Mechanism> mechanism,
                           std::unique_ptr<ignis::Integrator> integrator)
    : implementation_(
          new Implementation{thermo, zoned, std::move(mechanism), std::move(integrator)}) {
    read(chemistryProperties);
}

Acceleration::~Acceleration() = default;

void Acceleration::read(const dictionary& chemistryProperties) {
    Implementation& self = *implementation_;
    self.zoning.reset();
    self.balanced.reset();

    const double tolerance = readBalancingTolerance(chemistryProperties);
    if (chemistryProperties.lookupOrDefault("loadBalancing", true) && self.ranks.size() > 1) {
        self.balanced =
            std::make_unique<ignis::BalancedIntegrator>(*self.direct, self.ranks, tolerance);
    }
    if (!self.zoned) {
        if (chemistryProperties.found("CCMCoeffs")) {
            Info << "CCMCoeffs is not used without 'method CCM'" << endl;
        }
    } else if (const CCMSettings settings(self.thermo, chemistryProperties); settings.active) {
        guarded(chemistryProperties, [&] {
            self.zoning = std::make_unique<CellZoning>(self.thermo, settings, *self.mechanism,
                                                       self.unzoned(), *self.direct, self.ranks);
        });
    }
}

void Acceleration::integrate(CellProblems& problems) {
    Implementation& self = *implementation_;
    if (self.zoning) {
        self.zoning->integrate(problems);
    } else {
        self.unzoned().integrate(problems);
    }
    if (self.balanced) {
        logBalancing(self.balanced->report(), self.zoning ? "zones" : "states");
    }
}

std::string Acceleration::description() const {
    const Implementation& self = *implementation_;
    return self.zoning ? self.zoning->description() : self.unzoned().description();
}

} // namespace Foam::ignisFoam
