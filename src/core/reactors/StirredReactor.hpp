// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/splitting/Splitting.hpp"
#include "core/reactors/StiffOde.hpp"

#include <optional>
#include <vector>

namespace ignis {

/// The reaction term R of a stirred reactor.
class ReactorChemistry {
public:
    virtual ~ReactorChemistry() = default;

    virtual void rates(const double* state, double* rates) = 0;

    /// Advances the state over h under R and a constant source.
    virtual void advance(std::vector<double>& state, const std::vector<double>& source,
                         double h) = 0;

    /// Brings a state that a split step has left out of bounds back within them.
    virtual void bound(std::vector<double>& /*state*/) {}
};

/// A perfectly stirred reactor, dφ/dt = (φ_in - φ)/τ + R(φ). Under `sequential` the mixing takes an
/// implicit Euler step, as in OpenFOAM. Under the others it is exact, so that what remains is the
/// error of the splitting.
class StirredReactor : private SplitSystem {
public:
    /// Without a splitting, the whole equation is integrated at once.
    StirredReactor(ReactorChemistry& chemistry, std::vector<double> inflow, double residenceTime,
                   std::vector<double> start, std::optional<Splitting> splitting);

    void step(double h);
    const std::vector<double>& state() const { return state_; }

private:
    void freezeTransport() override;
    void measureReaction(double h) override;
    void react(double h, bool withFrozenTransport) override;
    void transport(const TransportStage& stage) override;

    ReactorChemistry& chemistry_;
    std::vector<double> inflow_;
    double residenceTime_;
    std::vector<double> state_;
    std::optional<Splitting> splitting_;
    std::optional<StiffOde> unsplit_;

    std::vector<double> noSource_;
    std::vector<double> frozenTransport_;
    std::vector<double> meanReaction_;
};

} // namespace ignis
