// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <Eigen/Core>

#include <vector>

namespace ignis {

/// Looks states up by their progress variable Yc, which is possible only where it rises from each
/// to the next. It leaves out the states after the largest Yc, and those that a later one
/// undercuts.
class RisingStates {
public:
    explicit RisingStates(Eigen::VectorXd Yc);

    /// The largest Yc; 0 if no state is left.
    double range() const { return kept_.empty() ? 0 : Yc_[kept_.back()]; }

    /// Two neighbouring states, and the share of the way from the first to the second.
    struct Bracket {
        Eigen::Index from = 0;
        Eigen::Index to = 0;
        double share = 0;

        template <class Values>
        double interpolate(const Values& values) const {
            return values[from] + share * (values[to] - values[from]);
        }
    };

    /// The state 0 must be the unburnt one.
    Bracket bracket(double Yc) const;

private:
    Eigen::VectorXd Yc_;
    std::vector<Eigen::Index> kept_;
};

} // namespace ignis
