// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/flames/flamelets/FlameletEquations.hpp"

#include "core/flames/premixed/Conservation.hpp"
#include "core/flames/premixed/RoughReactor.hpp"
#include "core/support/Error.hpp"

namespace ignis {

using Eigen::Index;
using Eigen::MatrixXd;
using Eigen::VectorXd;

FlameletEquations::FlameletEquations(const Mechanism& mechanism, const Setup& setup)
    : mechanism_(mechanism), streams_(setup.streams), chemistry_(mechanism, setup.enthalpyOffsets),
      stoichiometric_(streams_.stoichiometric(mechanism)),
      Z_(mixtureFractionGrid(stoichiometric_, setup.points)), profile_(Z_.size()),
      enthalpy_(Z_.size()), formationEnthalpies_(mechanism.species.size()),
      mixed_(mechanism.species.size(), Z_.size()) {
    chemistry_.roundOffLowOrders();
    for (Index i = 0; i < Z_.size(); ++i) {
        profile_[i] = setup.profile(Z_[i]) / setup.profile(stoichiometric_);
        enthalpy_[i] = streams_.enthalpy(chemistry_.gas(), Z_[i]);
        mixed_.col(i) = streams_.mixed(Z_[i]);
    }
    for (Index k = 0; k < formationEnthalpies_.size(); ++k) {
        formationEnthalpies_[k] = chemistry_.gas().formationEnthalpy(k);
    }
}

Flamelet FlameletEquations::inert() const {
    Flamelet result{0, mixed_, VectorXd::Constant(Z_.size(), streams_.oxidiser.T)};
    findTemperatures(result);
    return result;
}

Flamelet FlameletEquations::flameSheet() {
    constexpr double seedShare = 1e-3; // some schemes cannot start without products or radicals
    constexpr double lighting = 2000;  // K
    constexpr double duration = 1;     // s
    State start = streams_.fresh(chemistry_.gas(), stoichiometric_);
    const VectorXd fresh = streams_.mixed(stoichiometric_);
    VectorXd::Map(start.Y.data(), fresh.size()) +=
        seedShare * (flame::Conservation(mechanism_).evenComposition(start.Y) - fresh);
    flame::RoughReactor reactor(chemistry_, start,
                                streams_.enthalpy(chemistry_.gas(), stoichiometric_));
    for (reactor.lightAt(lighting); reactor.time() < duration;) {
        reactor.step();
    }
    const VectorXd change = VectorXd::Map(reactor.state().Y.data(), fresh.size()) - fresh;

    Flamelet result = inert();
    for (Index i = 0; i < Z_.size(); ++i) {
        result.Y.col(i) +=
            std::min(Z_[i] / stoichiometric_, (1 - Z_[i]) / (1 - stoichiometric_)) * change;
    }
    findTemperatures(result);
    return result;
}

double FlameletEquations::heatOf(const MatrixXd& changeOfY) const {
    return -formationEnthalpies_.dot(changeOfY.rowwise().sum()) / Z_.size();
}

double FlameletEquations::heat(const Flamelet& flamelet) const {
    return heatOf(flamelet.Y - mixed_);
}

bool FlameletEquations::findTemperatures(Flamelet& flamelet) const {
    try {
        for (Index i = 0; i < Z_.size(); ++i) {
            flamelet.T[i] = chemistry_.gas().temperature(Constraint::pressure, enthalpy_[i],
                                                         flamelet.Y.col(i).data(), flamelet.T[i]);
        }
    } catch (const SolverError&) {
        return false;
    }
    return true;
}

/// The weights of three neighbouring points in (χ/2) ∂²/∂Z².
Eigen::Vector3d FlameletEquations::stencil(const Flamelet& flamelet, Index point) const {
    const double before = Z_[point] - Z_[point - 1];
    const double after = Z_[point + 1] - Z_[point];
    return flamelet.dissipation() * profile_[point] / (before + after) *
           Eigen::Vector3d(1 / before, -1 / before - 1 / after, 1 / after);
}

MatrixXd FlameletEquations::diffusion(const Flamelet& flamelet) const {
    MatrixXd result(flamelet.Y.rows(), Z_.size() - 2);
    for (Index i = 1; i + 1 < Z_.size(); ++i) {
        result.col(i - 1) = flamelet.Y.middleCols<3>(i - 1) * stencil(flamelet, i);
    }
    return result;
}

MatrixXd FlameletEquations::rateOfChange(const Flamelet& flamelet) {
    const double p = streams_.oxidiser.p;
    MatrixXd result = diffusion(flamelet);
    for (Index i = 1; i + 1 < Z_.size(); ++i) {
        const double* const Y = flamelet.Y.col(i).data();
        result.col(i - 1) +=
            chemistry_.rates(flamelet.T[i], p, Y) / chemistry_.gas().density(flamelet.T[i], p, Y);
    }
    return result;
}

void FlameletEquations::linearise(const Flamelet& flamelet, double perTime) {
    const Index n = flamelet.Y.rows();
    jacobian_.setZero(n, Z_.size() - 2);
    for (Index i = 1; i + 1 < Z_.size(); ++i) {
        const Eigen::Vector3d weights = stencil(flamelet, i);
        flame::BlockTridiagonal::Row& row = jacobian_.rows[i - 1];
        row.own = chemistry_.adiabaticSlopes(flamelet.T[i], streams_.oxidiser.p,
                                             flamelet.Y.col(i).data());
        row.before.diagonal().setConstant(weights[0]);
        row.own.diagonal().array() += weights[1] - perTime;
        row.after.diagonal().setConstant(weights[2]);
    }
    jacobian_.factorise();
    byLog_ = -diffusion(flamelet);
    jacobian_.solve(byLog_);
}

/// The change of χ is eliminated by a second right side (Keller's bordering).
bool FlameletEquations::solve(Flamelet& flamelet, const Condition& condition, double timeStep) {
    constexpr int maxIterations = 25;
    constexpr int maxJacobians = 6;
    constexpr double slowContraction = 0.4; // a Jacobian under which steps shrink less is renewed
    constexpr double negligible = 1e-7;     // steps are judged against a species' peak plus this
    constexpr double largestChangeOfY = 0.2;
    constexpr double largestChangeOfLog = 1;
    const double tolerance = timeStep > 0 ? 1e-3 : 1e-6;
    const double perTime = timeStep > 0 ? 1 / timeStep : 0;
    const Index inner = Z_.size() - 2;

    Flamelet current = flamelet;
    int jacobians = 0;
    bool renew = true;
    double previous = HUGE_VAL;
    for (int iteration = 0; iteration < maxIterations && findTemperatures(current); ++iteration) {
        if (renew) {
            if (++jacobians > maxJacobians) {
                return false;
            }
            linearise(current, perTime);
        }
        MatrixXd step =
            perTime * (current.Y - flamelet.Y).middleCols(1, inner) - rateOfChange(current);
        jacobian_.solve(step);
        const double stepOfLog =
            (condition.value - condition.ofHeat * (heat(current) + heatOf(step)) -
             condition.ofLog * current.logDissipation) /
            (condition.ofLog + condition.ofHeat * heatOf(byLog_));
        step += stepOfLog * byLog_;
        if (!step.allFinite() || step.cwiseAbs().maxCoeff() > largestChangeOfY ||
            std::abs(stepOfLog) > largestChangeOfLog) {
            return false;
        }
        const VectorXd scales = (current.Y.rowwise().maxCoeff().array() + negligible).inverse();
        const double size = (scales.asDiagonal() * step).norm() / std::sqrt(step.size());
        // Products of negative mass fractions would run away, or lead to false roots.
        current.Y.middleCols(1, inner) = (current.Y.middleCols(1, inner) + step).cwiseMax(0);
        current.logDissipation += stepOfLog;
        if (size < tolerance && findTemperatures(current)) {
            flamelet = std::move(current);
            return true;
        }
        renew = size > slowContraction * previous;
        previous = renew ? HUGE_VAL : size;
    }
    return false;
}

} // namespace ignis
