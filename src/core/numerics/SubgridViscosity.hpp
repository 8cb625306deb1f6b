// SPDX-License-Identifier: GPL-3.0-or-later
// The eddy viscosity of the algebraic models of large-eddy simulation, ν = Ck Δ √k, in one cell.
#pragma once

#include <array>
#include <cmath>

namespace ignis::subgrid {

/// The gradient of the velocity, row after row. Its transpose gives the same results.
using VelocityGradient = std::array<double, 9>;

/// Of the symmetric part of a tensor: its trace, and the sum of the squares of what remains
/// without that.
struct Invariants {
    explicit Invariants(const VelocityGradient& t) : trace(t[0] + t[4] + t[8]) {
        const auto squared = [](double x) { return x * x; };
        const double mean = trace * (1.0 / 3);
        deviatorSquared =
            squared(t[0] - mean) + squared(t[4] - mean) + squared(t[8] - mean) +
            0.5 * (squared(t[1] + t[3]) + squared(t[2] + t[6]) + squared(t[5] + t[7]));
    }

    double trace;
    double deviatorSquared;
};

/// Nicoud and Ducros, Flow Turbul. Combust. 62, 1999. With S the strain rate, and G the symmetric,
/// traceless part of the gradient's square:
///
///     ν = (Cw Δ)² (G:G)^(3/2) / ((S:S)^(5/2) + (G:G)^(5/4))
inline double wale(const VelocityGradient& g, double delta, double Cw) {
    constexpr double floor = 1e-15; // of the squared denominator in 1/s¹⁰, as in OpenFOAM
    const auto entry = [&](int i, int j) {
        return g[3 * i] * g[j] + g[3 * i + 1] * g[3 + j] + g[3 * i + 2] * g[6 + j];
    };
    const double GG = Invariants({entry(0, 0), entry(0, 1), entry(0, 2), entry(1, 0), entry(1, 1),
                                  entry(1, 2), entry(2, 0), entry(2, 1), entry(2, 2)})
                          .deviatorSquared;
    const Invariants strain(g);
    const double SS = strain.deviatorSquared + strain.trace * strain.trace * (1.0 / 3);
    const double denominator = SS * SS * std::sqrt(SS) + GG * std::sqrt(std::sqrt(GG));
    return Cw * Cw * delta * delta * GG * std::sqrt(GG / (denominator * denominator + floor));
}

/// Smagorinsky, Mon. Weather Rev. 91, 1963, with k from the balance of its production and
/// dissipation, which keeps the dilatation:
///
///     Ce k/Δ + ⅔ tr(S) √k = 2 Ck Δ dev(S):S
inline double smagorinsky(const VelocityGradient& g, double delta, double Ck, double Ce) {
    const Invariants strain(g);
    const double b = 2.0 / 3 * strain.trace;
    const double root = std::sqrt(b * b + 8 * Ce * Ck * strain.deviatorSquared);
    return Ck / (2 * Ce) * delta * delta * std::abs(root - b);
}

} // namespace ignis::subgrid
