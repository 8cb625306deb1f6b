// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/flames/premixed/Flame.hpp"

#include "core/flames/premixed/Search.hpp"
#include "core/support/Error.hpp"
#include "core/support/FloatingPointScope.hpp"

#include <numeric>

namespace ignis {

struct FlameSolver::Implementation {
    Implementation(const Mechanism& mechanism, const FlameTransport& transport,
                   const std::vector<double>& enthalpyOffsets)
        : equations(mechanism, transport, enthalpyOffsets),
          conservation(flame::withEnthalpyOffsets(mechanism, enthalpyOffsets)) {}

    flame::Equations equations;
    flame::Conservation conservation;
};

FlameSolver::FlameSolver(const Mechanism& mechanism, const FlameTransport& transport,
                         const std::vector<double>& enthalpyOffsets)
    : implementation_(std::make_unique<Implementation>(mechanism, transport, enthalpyOffsets)) {}
FlameSolver::FlameSolver(FlameSolver&&) noexcept = default;
FlameSolver& FlameSolver::operator=(FlameSolver&&) noexcept = default;
FlameSolver::~FlameSolver() = default;

Flame FlameSolver::solve(const State& fresh) {
    const FloatingPointScope scope;
    flame::Equations& equations = implementation_->equations;
    equations.fresh = fresh;
    const double total = std::accumulate(fresh.Y.begin(), fresh.Y.end(), 0.0);
    if (!(total > 0 && fresh.T > 0 && fresh.p > 0 && equations.heatDiffusivity(fresh) > 0)) {
        throw InputError("A flame needs a fresh gas with a positive temperature, pressure, "
                         "conductivity and sum of mass fractions.");
    }
    for (double& Y : equations.fresh.Y) {
        Y /= total;
    }

    const flame::FirstGuess guess(equations, implementation_->conservation, slowest);
    if (guess.massFlux > 0) {
        if (std::optional<Flame> found = flame::Search(equations, guess, *this).run()) {
            implementation_->conservation.check(equations.fresh, found->states.back());
            return std::move(*found);
        }
    }
    Flame none;
    none.burntTemperature = guess.burnt.T;
    return none;
}

} // namespace ignis
