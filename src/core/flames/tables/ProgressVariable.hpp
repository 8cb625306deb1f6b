// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/flames/tables/Tracks.hpp"

namespace ignis {

/// The progress variable is Yc = Σ w_k (Y_k - Y_k of the unburnt mixture). A track can be looked up
/// by it only where it rises from state to state.
class RisingTrack {
public:
    /// Leaves out the states after the largest Yc, and those before it that a later one undercuts.
    RisingTrack(const Track& track, const Eigen::VectorXd& fresh, const Eigen::VectorXd& weights);

    /// The largest Yc; 0 if no state is left.
    double range() const { return kept_.empty() ? 0 : progress_[kept_.back()]; }

    /// Two neighbouring states, and the share of the way from the first to the second. Before the
    /// first state of all, `from` is `unburnt`.
    struct Bracket {
        static constexpr Eigen::Index unburnt = -1;
        Eigen::Index from;
        Eigen::Index to;
        double share;
    };

    /// range() must be positive.
    Bracket bracket(double Yc) const;

    /// The largest error in T, K, with which any state of the track is looked up.
    double largestError(const Track& track, double freshT) const;

private:
    Eigen::VectorXd progress_;
    std::vector<Eigen::Index> kept_;
};

struct ProgressVariable {
    Eigen::VectorXd weights;

    /// The largest error in T that comes from a fall of Yc along a track, K, and its Z.
    double error = 0;
    double worstZ = 0;

    /// Such as "CO2 1, H2O 1".
    std::string text(const Mechanism& mechanism) const;
};

/// Checks the weights of the spec against the flames or, if it has none, chooses them. Throws
/// InputError if they do not tell the states apart.
ProgressVariable findProgressVariable(const Mechanism& mechanism, const TableSpec& spec,
                                      const Eigen::VectorXd& Z, const Family& family);

} // namespace ignis
