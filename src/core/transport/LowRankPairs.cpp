// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/transport/LowRankPairs.hpp"

#include "core/transport/TransportFits.hpp"

#include <algorithm>
#include <cmath>

namespace ignis {
namespace {

/// With fewer species than these, the sums over pairs are as quick.
constexpr std::size_t fewestForMixtureAverages = 26;
constexpr std::size_t fewestForSoret = 16;

/// The errors allowed in any one pair. The quartics themselves miss a friction by 2e-3.
constexpr double wilkeTolerance = 1e-6;
constexpr double frictionTolerance = 1e-3;

/// Thermal diffusion among molecules of like mass is a small difference of the losses, and goes
/// with 3 C* - 5/2, which is small in steam. The other matrices give corrections, or a scale.
constexpr double lossTolerance = 4e-3;
constexpr double thermalTolerance = 1e-2;
constexpr double dragTolerance = 2e-2;
constexpr double transferTolerance = 5e-2;
constexpr double exchangeTolerance = 5e-2;
constexpr double internalTolerance = 3e-1;

/// 3 C* - 5/2 in a hot gas. It passes through zero in a cold one.
constexpr double typicalThermalFactor = 0.3;

template <std::size_t terms>
double polynomialAt(const std::array<double, terms>& coefficients, double x) {
    double sum = 0;
    for (std::size_t power = terms; power-- > 0;) {
        sum = sum * x + coefficients[power];
    }
    return sum;
}

std::size_t placeOfPair(std::size_t i, std::size_t j) {
    return TransportFits::pair(std::max(i, j), std::min(i, j));
}

/// The quantities of LowRankPairs::Soret, for one pair at one temperature.
struct PairTerms {
    PairTerms(const TransportFits& fits, std::size_t i, std::size_t j, double z)
        : f(polynomialAt(fits.friction[placeOfPair(i, j)], z)),
          M(fits.pure[i].molarMass + fits.pure[j].molarMass), wi(fits.pure[i].molarMass / M),
          wj(fits.pure[j].molarMass / M) {
        const double logT = fits.centre + z / fits.scale;
        const auto [index, centre] = fits.pairRatios[placeOfPair(i, j)];
        const double reduced = std::clamp((logT - centre) * fits.ratioScale, -1.0, 1.0);
        A = polynomialAt(fits.ratios[index].A, reduced);
        C = polynomialAt(fits.ratios[index].C, reduced);
        const double B = polynomialAt(fits.ratios[index].B, reduced);
        const double perRootT = std::exp(-logT / 2);
        const double inelastic = polynomialAt(fits.pure[i].inelastic, perRootT) +
                                 polynomialAt(fits.pure[j].inelastic, perRootT);
        const double v = A * wi * wj * (4 + 20.0 / 3 * inelastic);
        transfer = f * (v - (13.75 - 3 * B) * wi * wj);
        outflow = f * (v + 7.5 * wi * wi + (6.25 - 3 * B) * wj * wj);
    }

    double f, M, wi, wj;
    double A, C;
    double transfer, outflow;
};

LowRankPairs::Soret compressSoret(const TransportFits& fits) {
    using Entry = LowRankMatrix::Entry;
    const auto compress = [&](double tolerance, Entry (*entry)(const PairTerms&)) {
        return LowRankMatrix(fits.size(), LowRankMatrix::Dependence::quartic, tolerance,
                             [&](std::size_t i, std::size_t j, double z) {
                                 return entry(PairTerms(fits, i, j, z));
                             });
    };
    return {
        compress(dragTolerance,
                 [](const PairTerms& p) {
                     return Entry{p.f, p.f};
                 }),
        compress(thermalTolerance,
                 [](const PairTerms& p) {
                     return Entry{p.f * (3 * p.C - 2.5) / p.M, p.f * typicalThermalFactor / p.M};
                 }),
        // Beside the outflows of the two species, whose geometric mean is about this size.
        compress(transferTolerance,
                 [](const PairTerms& p) {
                     return Entry{p.transfer, 8 * p.f * std::sqrt(p.wi * p.wj)};
                 }),
        compress(lossTolerance,
                 [](const PairTerms& p) {
                     return Entry{p.transfer + p.outflow, p.outflow};
                 }),
        compress(exchangeTolerance,
                 [](const PairTerms& p) {
                     const double size = 10 * p.f * p.A / p.M;
                     return Entry{-size, size};
                 }),
        compress(internalTolerance, [](const PairTerms& p) {
            const double size = 15 * p.f * p.A / (p.wj * p.M);
            return Entry{size, size};
        })};
}

} // namespace

LowRankPairs::LowRankPairs(const TransportFits& fits) {
    using Dependence = LowRankMatrix::Dependence;
    const std::size_t n = fits.size();
    if (n >= fewestForSoret && !fits.ratios.empty()) {
        soret = compressSoret(fits);
    }
    if (n < fewestForMixtureAverages) {
        return;
    }
    wilke = LowRankMatrix(n, Dependence::constant, wilkeTolerance,
                          [&](std::size_t i, std::size_t j, double) {
                              const double value = fits.wilke[placeOfPair(i, j)];
                              return LowRankMatrix::Entry{value, value};
                          });
    friction = LowRankMatrix(n, Dependence::quartic, frictionTolerance,
                             [&](std::size_t i, std::size_t j, double z) {
                                 const double f = polynomialAt(fits.friction[placeOfPair(i, j)], z);
                                 return LowRankMatrix::Entry{f, f};
                             });
    ownFriction.resize(n);
    for (std::size_t k = 0; k < n; ++k) {
        for (std::size_t power = 0; power < ownFriction[k].size(); ++power) {
            ownFriction[k][power] = friction.coefficient(k, k, power);
        }
    }
}

} // namespace ignis
