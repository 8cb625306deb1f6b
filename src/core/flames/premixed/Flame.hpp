// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/readers/states/States.hpp"
#include "core/transport/KineticTheory.hpp"

#include <functional>
#include <memory>

namespace ignis {

struct FlameTransport {
    /// Fills μ (Pa s) and λ (W/(m K)) for `count` states; Y[k] points to the values of species k.
    using Properties = std::function<void(std::size_t count, const double* const* Y,
                                          const double* T, double* mu, double* lambda)>;

    TransportModel model;

    /// Made for that model. May be null if the model needs none and `properties` is set.
    std::shared_ptr<const KineticTheory> theory{};

    /// If empty, those of the theory.
    Properties properties{};
};

/// A steady, planar, adiabatic premixed flame. The fresh gas comes from negative x.
struct Flame {
    /// Without heat loss a flame slows down for ever as it is diluted. Any real one is out long
    /// before this speed, m/s.
    static constexpr double slowest = 0.002;

    bool burns = false;    ///< if not, only burntTemperature is set
    double speed = 0;      ///< m/s, relative to the fresh gas, extrapolated to a grid of no spacing
    double speedError = 0; ///< relative, of the last grid; that of `speed` is smaller
    double thickness = 0;  ///< (T_burnt - T_fresh)/max dT/dx, m
    double burntTemperature = 0; ///< K

    std::vector<double> x; ///< m
    std::vector<State> states;
};

/// Finds flames by Newton's method on an adaptive grid, and needs no guess.
class FlameSolver {
public:
    /// The offsets give the flames a heat loss; see flame::FlameChemistry.
    FlameSolver(const Mechanism& mechanism, const FlameTransport& transport,
                const std::vector<double>& enthalpyOffsets = {});
    FlameSolver(FlameSolver&&) noexcept;
    FlameSolver& operator=(FlameSolver&&) noexcept;
    ~FlameSolver();

    /// The grid is refined until Flame::speedError is below this.
    static constexpr double defaultTolerance = 0.005;
    double tolerance = defaultTolerance;

    /// A mixture whose flame is slower than this, m/s, counts as not burning.
    double slowest = Flame::slowest;

    /// If set, receives a line of text after each stage.
    std::function<void(const std::string&)> progress;

    /// Throws SolverError, after a bounded effort, if it can neither find the flame nor show that
    /// the mixture does not burn.
    Flame solve(const State& fresh);

private:
    struct Implementation;
    std::unique_ptr<Implementation> implementation_;
};

} // namespace ignis
