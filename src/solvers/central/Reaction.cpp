// SPDX-License-Identifier: GPL-3.0-or-later
#include "solvers/central/Reaction.hpp"

namespace Foam::ignisFoam::central {

namespace {

/// The constant rates of the fractions and of e that take each cell from one row to another.
class RowDifference final : public FrozenTransport {
public:
    RowDifference(const FlowState& state, const Rows& transported, const scalarField& deltaT)
        : from_(state.conserved()), to_(transported), deltaT_(deltaT),
          fractions_(state.gas.fractions().size()) {}

    void rates(label cell, double* rates) const override {
        const double* from = from_[cell];
        const double* to = to_[cell];
        const double before = 1 / (from[slot::density] * deltaT_[cell]);
        const double after = 1 / (to[slot::density] * deltaT_[cell]);
        for (std::size_t k = 0; k < fractions_; ++k) {
            rates[k] = to[slot::species + k] * after - from[slot::species + k] * before;
        }
        rates[fractions_] = (to[slot::energy] - ignis::flux::kineticEnergy(to)) * after -
                            (from[slot::energy] - ignis::flux::kineticEnergy(from)) * before;
    }

private:
    const Rows& from_;
    const Rows& to_;
    const scalarField& deltaT_;
    const std::size_t fractions_;
};

} // namespace

Reaction::Reaction(const FlowState& state, Thermochemistry& model)
    : state_(state), model_(model),
      constraint_(model.takesConstantVolume() ? ignis::Constraint::volume
                                              : ignis::Constraint::pressure) {
    if (!active()) {
        model.heatRelease().writeOpt() = IOobject::NO_WRITE;
    }
}

void Reaction::measure(const scalarField& deltaT) {
    compression_.clear();
    model_.react({deltaT, constraint_});
}

void Reaction::measure(const scalarField& deltaT, const Rows& transported) {
    // A reactor keeps its density; that of mid-step makes it second order.
    compression_.resize(deltaT.size());
    forAll(compression_, cell) {
        compression_[cell] =
            0.5 * (1 + transported[cell][slot::density] / state_.conserved()[cell][slot::density]);
    }
    const scalarField pressure(state_.gas.thermo().p().primitiveField() * compression_);
    const RowDifference frozen(state_, transported, deltaT);
    model_.react({deltaT, constraint_, &pressure, &frozen});
    model_.heatRelease().primitiveFieldRef() *= compression_;
}

tmp<scalarField> Reaction::durations(const scalarField& deltaT, scalar fraction) const {
    return compression_.empty() ? fraction * deltaT : fraction * deltaT * compression_;
}

} // namespace Foam::ignisFoam::central
