// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/closures/Efficiency.hpp"

#include "core/support/Constants.hpp"

#include <algorithm>
#include <cmath>

namespace ignis::efficiency {

namespace {

/// Below this v or F - 1, E - 1 is negligible, and the formulas would divide by zero.
constexpr double negligible = 1e-12;

} // namespace

double colin(double F, double v, double alpha) {
    if (v < negligible || F - 1 < negligible) {
        return 1;
    }
    const double wrinkling = alpha * v * 0.75 * std::exp(-1.2 * std::pow(v, -0.3));
    return (1 + wrinkling * std::cbrt(F * F)) / (1 + wrinkling);
}

double colinAlpha(double Reynolds) {
    constexpr double strainConstant = 0.28;
    return 2 * std::log(2.0) / (3 * strainConstant * (std::sqrt(Reynolds) - 1));
}

double powerLaw(double F, double v) {
    constexpr double C = 1.5; // Kolmogorov's constant
    constexpr double b = 1.4;
    // Viscosity leaves less than 1e-20 of the wrinkling at this Reynolds number.
    constexpr double leastReynolds = 0.1;
    const double Re = 4 * F * v;
    if (v < negligible || F - 1 < negligible || Re < leastReynolds) {
        return 1;
    }
    const double spectrum = C * constants::pi * std::cbrt(constants::pi);
    const double a = 0.6 + 0.2 * std::exp(-0.1 * v) - 0.2 * std::exp(-0.01 * F);
    const double fu = 4 * std::sqrt(27 * C / 110) * (18 * C / 55) * v * v;
    const double fDelta = std::sqrt(27 * spectrum * (F * std::cbrt(F) - 1) / 110);
    const double fRe = std::sqrt(9.0 / 55 * std::exp(-1.5 * spectrum / Re) * Re);
    const double inviscid = std::pow(std::pow(fu, -a) + std::pow(fDelta, -a), b / a);
    const double Gamma = std::pow(inviscid + std::pow(fRe, -b), -1 / b);
    return std::sqrt(1 + std::min(F - 1, Gamma * v));
}

} // namespace ignis::efficiency
