// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/flames/premixed/FirstGuess.hpp"
#include "core/flames/premixed/Newton.hpp"

#include <optional>

namespace ignis::flame {

/// The way from a first guess to one flame.
class Search {
public:
    Search(Equations& equations, const FirstGuess& guess, const FlameSolver& settings);

    /// Nothing if the flame proves too slow to count. Throws SolverError if it is not found.
    std::optional<Flame> run();

private:
    void converge(bool rough);
    void settleGrid();
    void removeBoost();
    void sharpenOrders(LowOrderReactions& lowOrders);
    bool solveSteady();
    bool march(double dt);
    void regrid(double coarseness);
    bool gridSuits(const Profile& profile) const;
    Eigen::MatrixXd sharpRates();
    bool isTooSlow() const;
    Flame describe(double remainder) const;

    double density(const State& state) const;
    double speed() const { return profile_.massFlux() / freshDensity_; }
    double flameTime() const;
    void report(const char* stage) const;
    void checkEffort() const;
    [[noreturn]] void fail(const char* cause) const;

    Equations& equations_;
    const FlameSolver& settings_;
    Newton newton_;
    Profile profile_;
    double diffusivity_;
    double freshDensity_;
    double burntDensity_;
    double heating_; ///< K, from the fresh to the hottest gas
    int patience_;   ///< a factor on every limit of Jacobians
};

} // namespace ignis::flame
