// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/flames/premixed/Equations.hpp"

#include <algorithm>
#include <cmath>

namespace ignis::flame {
namespace {

using Eigen::Index;

/// kg/J. It keeps the rows of enthalpy below those of species when pivots are chosen.
constexpr double enthalpyScale = 1e-8;

double widthAround(const Profile& profile, Index node) {
    return (profile.x[std::min(node + 1, profile.nodes() - 1)] -
            profile.x[std::max<Index>(node - 1, 0)]) /
           2;
}

} // namespace

Equations::Equations(const Mechanism& mechanism, const FlameTransport& transport,
                     const std::vector<double>& enthalpyOffsets)
    : chemistry(mechanism, enthalpyOffsets),
      full_(withEnthalpyOffsets(mechanism, enthalpyOffsets), transport) {
    FlameTransport simple = transport;
    simple.model.soret = false;
    if (transport.model.diffusion == DiffusionModel::multicomponent) {
        simple.model.diffusion = DiffusionModel::mixtureAveraged;
        simple.theory = std::make_shared<KineticTheory>(transport.theory->mixtureAveraged());
    } else if (!transport.model.soret) {
        return;
    }
    simple_ =
        std::make_unique<FlameFluxes>(withEnthalpyOffsets(mechanism, enthalpyOffsets), simple);
}

double Equations::heatDiffusivity(const State& state) const {
    return full_.conductivity(state.Y, state.T) / gas().cp(state.T, state.Y.data());
}

double Equations::reactingTemperature(double T) const {
    return T + (boost - 1) * std::max(T - fresh.T, 0.0);
}

Eigen::VectorXd Equations::conserved(const Profile& profile, Index node) const {
    const Index n = profile.species();
    Eigen::VectorXd result = profile.values.col(node).head(n + 1);
    result[n] = enthalpyScale * gas().enthalpy(result[n], result.data());
    return result;
}

void Equations::startStep(const Profile& from, double dt, double massFlux) {
    restingFlux_ = massFlux;
    inertia_.resize(from.nodes());
    before_.resize(from.species() + 1, from.nodes());
    for (Index i = 0; i < from.nodes(); ++i) {
        const double rho = gas().density(from.values(from.rowT(), i), fresh.p, &from.values(0, i));
        inertia_[i] = rho * widthAround(from, i) / dt;
        before_.col(i) = conserved(from, i);
    }
}

/// The change in T at x = 0 that goes with a factor of e in the mass flux.
double Equations::compliance() const {
    constexpr double shareOfAnchorRise = 0.15;
    return inertia_.size() > 0 ? shareOfAnchorRise * (anchorTemperature - fresh.T) : 0;
}

void Equations::findFluxes(FlameFluxes& model, const Profile& profile,
                           Eigen::MatrixXd& fluxes) const {
    const Index n = profile.species();
    const Index last = profile.nodes() - 1;
    fluxes.resize(n + 1, last + 2);
    fluxes.col(0) << Eigen::VectorXd::Map(fresh.Y.data(), n),
        gas().enthalpy(fresh.T, fresh.Y.data());
    fluxes.col(0) *= profile.massFlux();
    model.evaluate(profile, fluxes);
    fluxes.row(n).head(last + 1) *= enthalpyScale;
    fluxes.col(last + 1) = profile.values(profile.rowFlux(), last) * conserved(profile, last);
}

Eigen::MatrixXd Equations::residual(const Profile& profile) {
    const Index n = profile.species();
    const Index nodes = profile.nodes();
    const Eigen::MatrixXd& u = profile.values;
    Eigen::MatrixXd fluxes;
    findFluxes(fluxesFor(simplified), profile, fluxes);
    Eigen::MatrixXd result(n + 2, nodes);
    result.topRows(n + 1) = fluxes.rightCols(nodes) - fluxes.leftCols(nodes);
    for (Index i = 0; i < nodes; ++i) {
        result.col(i).head(n) -= widthAround(profile, i) *
                                 chemistry.rates(reactingTemperature(u(n, i)), fresh.p, &u(0, i));
        if (inertia_.size() > 0) {
            result.col(i).head(n + 1) += inertia_[i] * (conserved(profile, i) - before_.col(i));
        }
        const double x = profile.x[i];
        result(n + 1, i) = x == 0 ? u(n, i) - anchorTemperature -
                                        compliance() * std::log(u(n + 1, i) / restingFlux_)
                                  : u(n + 1, i) - u(n + 1, x < 0 ? i + 1 : i - 1);
    }
    return result;
}

void Equations::linearise(const Profile& profile, BlockTridiagonal& jacobian) {
    const Index m = profile.rowFlux();
    jacobian.setZero(m + 1, profile.nodes());
    lineariseFluxes(profile, jacobian);
    for (Index i = 0; i < profile.nodes(); ++i) {
        BlockTridiagonal::Row& row = jacobian.rows[i];
        lineariseNode(profile, i, row.own);
        if (profile.x[i] == 0) {
            row.own(m, profile.rowT()) = 1;
            row.own(m, m) = -compliance() / profile.massFlux();
        } else {
            row.own(m, m) = 1;
            (profile.x[i] < 0 ? row.after : row.before)(m, m) = -1;
        }
    }
}

/// By finite differences. A face lies between an even and an odd node, so two evaluations of all
/// faces give the derivatives by one unknown of all nodes.
void Equations::lineariseFluxes(const Profile& profile, BlockTridiagonal& jacobian) {
    constexpr double relativeStep = 1e-7;
    const Index n = profile.species();
    Profile moved = profile;
    Eigen::MatrixXd base;
    Eigen::MatrixXd slopes;
    for (Index j = 0; j < n + 2; ++j) {
        FlameFluxes& model = fluxesFor(simplified || j != profile.rowT());
        if (j == 0 || j >= n) {
            findFluxes(model, profile, base);
        }
        const double step = relativeStep * (j < n ? 1 : profile.values.row(j).maxCoeff());
        for (Index parity = 0; parity < 2; ++parity) {
            for (Index i = parity; i < profile.nodes(); i += 2) {
                moved.values(j, i) += step;
            }
            findFluxes(model, moved, slopes);
            slopes = (slopes - base) / step;
            moved.values.row(j) = profile.values.row(j);
            for (Index i = parity; i < profile.nodes(); i += 2) {
                jacobian.rows[i].own.col(j).head(n + 1) = slopes.col(i + 1) - slopes.col(i);
                if (i > 0) {
                    jacobian.rows[i - 1].after.col(j).head(n + 1) = slopes.col(i);
                }
                if (i + 1 < profile.nodes()) {
                    jacobian.rows[i + 1].before.col(j).head(n + 1) = -slopes.col(i + 1);
                }
            }
        }
    }
}

/// Adds the derivatives of the reaction and time terms.
void Equations::lineariseNode(const Profile& profile, Index node, Eigen::MatrixXd& block) {
    const Index n = profile.species();
    const double* Y = &profile.values(0, node);
    const double T = Y[n];
    const Eigen::MatrixXd& derivatives = chemistry.derivatives(reactingTemperature(T), fresh.p, Y);
    const double width = widthAround(profile, node);
    block.topLeftCorner(n, n) -= width * derivatives.leftCols(n);
    block.col(n).head(n) -= width * (T > fresh.T ? boost : 1) * derivatives.col(n);

    if (inertia_.size() > 0) {
        for (Index j = 0; j < n; ++j) {
            block(j, j) += inertia_[node];
            block(n, j) += inertia_[node] * enthalpyScale * gas().speciesEnthalpy(j, T);
        }
        block(n, n) += inertia_[node] * enthalpyScale * gas().cp(T, Y);
    }
}

} // namespace ignis::flame
