// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/reactors/StirredReactor.hpp"

#include <cmath>

namespace ignis {

StirredReactor::StirredReactor(ReactorChemistry& chemistry, std::vector<double> inflow,
                               double residenceTime, std::vector<double> start,
                               std::optional<Splitting> splitting)
    : chemistry_(chemistry), inflow_(std::move(inflow)), residenceTime_(residenceTime),
      state_(std::move(start)), splitting_(splitting), noSource_(state_.size()),
      frozenTransport_(state_.size()) {
    if (!splitting_) {
        unsplit_.emplace(state_, [this](const double* state, double* rates) {
            chemistry_.rates(state, rates);
            for (std::size_t i = 0; i < inflow_.size(); ++i) {
                rates[i] += (inflow_[i] - state[i]) / residenceTime_;
            }
        });
    }
}

void StirredReactor::step(double h) {
    if (splitting_) {
        advance(*this, *splitting_, h);
        chemistry_.bound(state_);
    } else if (unsplit_) {
        state_ = unsplit_->advance(h);
    }
}

void StirredReactor::freezeTransport() {
    for (std::size_t i = 0; i < state_.size(); ++i) {
        frozenTransport_[i] = (inflow_[i] - state_[i]) / residenceTime_;
    }
}

void StirredReactor::measureReaction(double h) {
    meanReaction_ = state_;
    chemistry_.advance(meanReaction_, noSource_, h);
    for (std::size_t i = 0; i < state_.size(); ++i) {
        meanReaction_[i] = (meanReaction_[i] - state_[i]) / h;
    }
}

void StirredReactor::react(double h, bool withFrozenTransport) {
    chemistry_.advance(state_, withFrozenTransport ? frozenTransport_ : noSource_, h);
}

void StirredReactor::transport(const TransportStage& stage) {
    using Source = TransportStage::Source;
    const double turnover = stage.duration / residenceTime_;
    const double approach =
        stage.source == Source::meanReaction ? turnover / (1 + turnover) : -std::expm1(-turnover);
    for (std::size_t i = 0; i < state_.size(); ++i) {
        const double source = stage.source == Source::none           ? 0
                              : stage.source == Source::meanReaction ? meanReaction_[i]
                                                                     : -frozenTransport_[i];
        state_[i] += approach * (inflow_[i] - state_[i] + residenceTime_ * source);
    }
}

} // namespace ignis
