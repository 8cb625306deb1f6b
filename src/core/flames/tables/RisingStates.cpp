// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/flames/tables/RisingStates.hpp"

#include <algorithm>

namespace ignis {

RisingStates::RisingStates(Eigen::VectorXd Yc) : Yc_(std::move(Yc)) {
    constexpr double noise = 1e-10;
    for (Eigen::Index i = std::max_element(Yc_.begin(), Yc_.end()) - Yc_.begin(); i > 0; --i) {
        if (Yc_[i] > noise && (kept_.empty() || Yc_[i] < Yc_[kept_.back()])) {
            kept_.push_back(i);
        }
    }
    std::reverse(kept_.begin(), kept_.end());
}

RisingStates::Bracket RisingStates::bracket(double Yc) const {
    if (kept_.empty()) {
        return {};
    }
    const auto to = std::partition_point(kept_.begin(), kept_.end() - 1,
                                         [&](Eigen::Index i) { return Yc_[i] < Yc; });
    const Eigen::Index from = to == kept_.begin() ? 0 : to[-1];
    const double start = from == 0 ? 0 : Yc_[from];
    return {from, *to, std::clamp((Yc - start) / (Yc_[*to] - start), 0.0, 1.0)};
}

} // namespace ignis
