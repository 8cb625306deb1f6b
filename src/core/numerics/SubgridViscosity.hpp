// SPDX-License-Identifier: GPL-3.0-or-later
// The eddy viscosity of the algebraic models of large-eddy simulation, ν = Ck Δ √k, in one cell.
// `Real` is double, or Pair for two cells.
#pragma once

#include <array>
#include <cmath>

namespace ignis::subgrid {

using std::abs;
using std::sqrt;

/// The gradient of the velocity, row after row. Its transpose gives the same results.
template <class Real>
using VelocityGradient = std::array<Real, 9>;

/// Of the symmetric part of a tensor: its trace, and the sum of the squares of what remains
/// without that.
template <class Real>
struct Invariants {
    explicit Invariants(const VelocityGradient<Real>& t) : trace(t[0] + t[4] + t[8]) {
        const auto squared = [](Real x) { return x * x; };
        const Real mean = trace * (1.0 / 3);
        deviatorSquared =
            squared(t[0] - mean) + squared(t[4] - mean) + squared(t[8] - mean) +
            0.5 * (squared(t[1] + t[3]) + squared(t[2] + t[6]) + squared(t[5] + t[7]));
    }

    Real trace;
    Real deviatorSquared;
};

/// Nicoud and Ducros, Flow Turbul. Combust. 62, 1999. With S the strain rate, and G the symmetric,
/// traceless part of the gradient's square:
///
///     ν = (Cw Δ)² (G:G)^(3/2) / ((S:S)^(5/2) + (G:G)^(5/4))
template <class Real>
Real wale(const VelocityGradient<Real>& g, Real delta, double Cw) {
    constexpr double floor = 1e-15; // of the squared denominator in 1/s¹⁰, as in OpenFOAM
    const auto entry = [&](int i, int j) {
        return g[3 * i] * g[j] + g[3 * i + 1] * g[3 + j] + g[3 * i + 2] * g[6 + j];
    };
    const Real GG =
        Invariants<Real>({entry(0, 0), entry(0, 1), entry(0, 2), entry(1, 0), entry(1, 1),
                          entry(1, 2), entry(2, 0), entry(2, 1), entry(2, 2)})
            .deviatorSquared;
    const Invariants<Real> strain(g);
    const Real SS = strain.deviatorSquared + strain.trace * strain.trace * (1.0 / 3);
    const Real denominator = SS * SS * sqrt(SS) + GG * sqrt(sqrt(GG));
    return Cw * Cw * delta * delta * GG * sqrt(GG / (denominator * denominator + floor));
}

/// Smagorinsky, Mon. Weather Rev. 91, 1963, with k from the balance of its production and
/// dissipation, which keeps the dilatation:
///
///     Ce k/Δ + ⅔ tr(S) √k = 2 Ck Δ dev(S):S
template <class Real>
Real smagorinsky(const VelocityGradient<Real>& g, Real delta, double Ck, double Ce) {
    const Invariants<Real> strain(g);
    const Real b = 2.0 / 3 * strain.trace;
    const Real root = sqrt(b * b + 8 * Ce * Ck * strain.deviatorSquared);
    return Ck / (2 * Ce) * delta * delta * abs(root - b);
}

} // namespace ignis::subgrid
