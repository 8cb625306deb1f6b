// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/numerics/fluxes/Flux.hpp"

#include <gtest/gtest.h>

#include <array>
#include <random>

namespace {

using namespace ignis::flux;
using Function = Weights (*)(const Side&, const Side&);
using Triple = std::array<double, 3>;

constexpr double heatRatio = 1.4;
constexpr std::array<Function, 4> everyFlux{kurganov, tadmor, hllc, ausmPlusUp};

Side gas(double rho, double u, double p) {
    return {rho, u, p, std::sqrt(heatRatio * p / rho)};
}

Side randomGas(std::mt19937& random) {
    std::uniform_real_distribution<double> unit(-1, 1);
    const double rho = std::exp(3 * unit(random));
    const double p = std::exp(3 * unit(random));
    return gas(rho, 2 * unit(random) * std::sqrt(p / rho), p);
}

Triple conserved(const Side& s) {
    return {s.rho, s.rho * s.u, s.p / (heatRatio - 1) + 0.5 * s.rho * s.u * s.u};
}

Triple exactFlux(const Side& s) {
    const Triple q = conserved(s);
    return {q[0] * s.u, q[1] * s.u + s.p, (q[2] + s.p) * s.u};
}

Triple numericalFlux(Function function, const Side& L, const Side& R) {
    const Weights w = function(L, R);
    Triple flux{0, w.pressure, w.work};
    for (std::size_t i = 0; i < 3; ++i) {
        flux[i] += w.left * conserved(L)[i] + w.right * conserved(R)[i];
    }
    return flux;
}

void expectSame(const Triple& a, const Triple& b) {
    for (std::size_t i = 0; i < 3; ++i) {
        EXPECT_NEAR(a[i], b[i], 1e-11 * (1 + std::abs(b[i]))) << "component " << i;
    }
}

TEST(Flux, IsExactForEqualStates) {
    std::mt19937 random(1);
    for (int i = 0; i < 200; ++i) {
        const Side s = randomGas(random);
        for (const Function function : everyFlux) {
            expectSame(numericalFlux(function, s, s), exactFlux(s));
        }
    }
}

TEST(Flux, DoesNotDependOnWhichSideOwnsTheFace) {
    std::mt19937 random(2);
    for (int i = 0; i < 200; ++i) {
        const Side L = randomGas(random);
        const Side R = randomGas(random);
        for (const Function function : everyFlux) {
            const Triple mirrored =
                numericalFlux(function, gas(R.rho, -R.u, R.p), gas(L.rho, -L.u, L.p));
            expectSame(numericalFlux(function, L, R), {-mirrored[0], mirrored[1], -mirrored[2]});
        }
    }
}

TEST(Flux, IsUpwindInSupersonicFlow) {
    const Side L = gas(1, 4, 1);
    const Side R = gas(0.5, 5, 2);
    for (const Function function : {kurganov, hllc, ausmPlusUp}) {
        expectSame(numericalFlux(function, L, R), exactFlux(L));
    }
}

TEST(Flux, SharpSchemesKeepAContact) {
    for (const double u : {0.0, 0.3}) {
        for (const Function function : {hllc, ausmPlusUp}) {
            expectSame(numericalFlux(function, gas(1, u, 1), gas(0.1, u, 1)),
                       exactFlux(gas(1, u, 1)));
        }
    }
}

TEST(Flux, HllcMeetsTheJumpConditionOfItsOuterWave) {
    std::mt19937 random(3);
    int checked = 0;
    for (int i = 0; i < 400; ++i) {
        const Side L = randomGas(random);
        const Side R = randomGas(random);
        const double S = std::min(L.u - L.c, R.u - R.c);
        if (S >= 0 || hllc(L, R).left <= 0) {
            continue;
        }
        // The state behind the wave follows from F* = F + S (q* - q), and must move as one.
        const Triple flux = numericalFlux(hllc, L, R);
        Triple star{};
        for (std::size_t j = 0; j < 3; ++j) {
            star[j] = conserved(L)[j] + (flux[j] - exactFlux(L)[j]) / S;
        }
        const double u = star[1] / star[0];
        const double p = flux[1] - star[1] * u;
        expectSame(flux, {star[0] * u, flux[1], (star[2] + p) * u});
        ++checked;
    }
    EXPECT_GT(checked, 100);
}

} // namespace
