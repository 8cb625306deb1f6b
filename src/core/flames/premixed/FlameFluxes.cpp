// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/flames/premixed/FlameFluxes.hpp"

#include <algorithm>

namespace ignis::flame {
namespace {

std::vector<double> heatsOfFormation(const IdealGas& gas) {
    std::vector<double> heats(gas.size());
    for (std::size_t k = 0; k < gas.size(); ++k) {
        heats[k] = gas.formationEnthalpy(k);
    }
    return heats;
}

/// From 0 for central to 1 for upwind differences. It is above the 1 - 2/Pe that prevents wiggles,
/// and yet of second order in the cell Peclet number.
double upwindShare(double peclet) {
    return peclet * peclet / (peclet * (peclet + 2) + 4);
}

} // namespace

FlameFluxes::FlameFluxes(const Mechanism& mechanism, FlameTransport transport)
    : transport_(std::move(transport)), formationEnthalpies_(heatsOfFormation(IdealGas(mechanism))),
      gas_(mechanism, formationEnthalpies_),
      diffusion_(mechanism, gas_, transport_.model, transport_.theory), block_(gas_.size()) {}

void FlameFluxes::findProperties(std::size_t count, const double* const* Y, const double* T,
                                 double* mu, double* lambda) const {
    if (transport_.properties) {
        transport_.properties(count, Y, T, mu, lambda);
        return;
    }
    transport_.theory->conductivity(count, Y, T, lambda);
    if (transport_.model.diffusion == DiffusionModel::unitySchmidt) {
        transport_.theory->viscosity(count, Y, T, mu);
    }
}

double FlameFluxes::conductivity(const std::vector<double>& Y, double T) const {
    double mu = 0;
    double lambda = 0;
    findProperties(1, pointersToEach(Y).data(), &T, &mu, &lambda);
    return lambda;
}

void FlameFluxes::evaluate(const Profile& profile, Eigen::MatrixXd& fluxes) {
    constexpr Eigen::Index capacity = FaceBlock::capacity;
    for (Eigen::Index first = 1; first < profile.nodes(); first += capacity) {
        block_.count = std::min(capacity, profile.nodes() - first);
        evaluateBlock(profile, first, fluxes);
    }
}

void FlameFluxes::evaluateBlock(const Profile& profile, Eigen::Index first,
                                Eigen::MatrixXd& fluxes) {
    const Eigen::Index n = profile.species();
    FaceBlock& b = block_;
    FaceBlock::Values width{};
    for (std::size_t i = 0; i < b.count; ++i) {
        const Eigen::Index face = first + i;
        const double* left = &profile.values(0, face - 1);
        const double* right = &profile.values(0, face);
        width[i] = profile.x[face] - profile.x[face - 1];
        const double perWidth = 1 / width[i];
        for (Eigen::Index k = 0; k < n; ++k) {
            b.Y[k][i] = (left[k] + right[k]) / 2;
            b.gradY[k][i] = (right[k] - left[k]) * perWidth;
        }
        b.T[i] = (left[n] + right[n]) / 2;
        b.gradT[i] = (right[n] - left[n]) * perWidth;
    }
    findProperties(b.count, b.Y.rows(), b.T.data(), b.mu.data(), b.alpha.data());
    gas_.evaluate(Constraint::pressure, b.count, b.Y.rows(), b.T.data(), {nullptr, b.cp.data()});
    for (std::size_t i = 0; i < b.count; ++i) {
        b.alpha[i] /= b.cp[i];
    }
    diffusion_.evaluate(b);

    // All unknowns are convected alike, which keeps the sum of the mass fractions. The Lewis number
    // below is that of a heavy fuel.
    constexpr double largestLewisNumber = 2;
    for (std::size_t i = 0; i < b.count; ++i) {
        const double m = profile.values(profile.rowFlux(), first + i - 1);
        const double back =
            upwindShare(largestLewisNumber * m * width[i] / b.alpha[i]) * width[i] / 2;
        double* flux = &fluxes(0, first + i);
        double enthalpy = b.heatFlux[i];
        b.T[i] -= back * b.gradT[i];
        for (Eigen::Index k = 0; k < n; ++k) {
            b.Y[k][i] -= back * b.gradY[k][i];
            flux[k] = m * b.Y[k][i] + b.flux[k][i];
            enthalpy += formationEnthalpies_[k] * flux[k];
        }
        flux[n] = enthalpy;
    }
    FaceBlock::Values h{};
    gas_.evaluate(Constraint::pressure, b.count, b.Y.rows(), b.T.data(), {h.data()});
    for (std::size_t i = 0; i < b.count; ++i) {
        fluxes(n, first + i) += profile.values(profile.rowFlux(), first + i - 1) * h[i];
    }
}

} // namespace ignis::flame
