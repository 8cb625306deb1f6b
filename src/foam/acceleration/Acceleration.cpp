// SPDX-License-Identifier: GPL-3.0-or-later
#include "foam/acceleration/Acceleration.hpp"

#include "error.H"

namespace Foam::ignisFoam {

struct Acceleration::Implementation {
    std::unique_ptr<ignis::Integrator> integrator;
};

Acceleration::Acceleration(const basicThermo&, const dictionary&, bool zoned,
                           std::shared_ptr<const ignis::Mechanism>,
                           std::unique_ptr<ignis::Integrator> integrator)
    : implementation_(new Implementation{std::move(integrator)}) {
    if (zoned) {
        FatalErrorInFunction << "'method CCM' is not available" << exit(FatalError);
    }
}

Acceleration::~Acceleration() = default;

void Acceleration::read(const dictionary&) {}

void Acceleration::integrate(CellProblems& problems) {
    implementation_->integrator->integrate(problems);
}

std::string Acceleration::description() const {
    return implementation_->integrator->description();
}

} // namespace Foam::ignisFoam
