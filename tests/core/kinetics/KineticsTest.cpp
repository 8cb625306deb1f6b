// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/integrators/SampleMechanism.hpp"
#include "core/kinetics/Kinetics.hpp"
#include "core/support/Constants.hpp"
#include "core/thermo/Nasa.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>

using namespace ignis;

namespace {

/// The textbook formulas, one reaction at a time, with none of the kernel's tables.
struct Textbook {
    double T;
    double p;
    double M;

    double operator()(const Arrhenius& r) const {
        return r.A * std::pow(T, r.b) * std::exp(-r.Ta / T);
    }
    double operator()(const LandauTeller& r) const {
        return (*this)(r.arrhenius) * std::exp(r.B / std::cbrt(T) + r.C / std::cbrt(T * T));
    }
    double operator()(const Falloff& r) const {
        const double Pr = (*this)(r.low) * M / (*this)(r.high);
        double F = 1;
        if (const auto* t = std::get_if<Troe>(&r.blending)) {
            const double L =
                std::log10((1 - t->a) * std::exp(-T / t->T3) + t->a * std::exp(-T / t->T1) +
                           (t->T2 != 0 ? std::exp(-t->T2 / T) : 0));
            const double x = std::log10(Pr) - 0.4 - 0.67 * L;
            F = std::pow(10, L / (1 + std::pow(x / (0.75 - 1.27 * L - 0.14 * x), 2)));
        } else if (const auto* s = std::get_if<Sri>(&r.blending)) {
            F = s->d * std::pow(T, s->e) *
                std::pow(s->a * std::exp(-s->b / T) + std::exp(-T / s->c),
                         1 / (1 + std::pow(std::log10(Pr), 2)));
        }
        return (r.chemicallyActivated ? (*this)(r.low) : (*this)(r.high) * Pr) * F / (1 + Pr);
    }
    double operator()(const Plog& r) const {
        const auto at = [this](const Plog::Level& level) {
            double k = 0;
            for (const Arrhenius& term : level.terms) {
                k += (*this)(term);
            }
            return k;
        };
        std::size_t i = 1;
        while (i + 1 < r.levels.size() && p > r.levels[i].pressure) {
            ++i;
        }
        const double below = r.levels[i - 1].pressure;
        const double x =
            std::clamp(std::log(p / below) / std::log(r.levels[i].pressure / below), 0.0, 1.0);
        return at(r.levels[i - 1]) * std::pow(at(r.levels[i]) / at(r.levels[i - 1]), x);
    }
    double operator()(const Chebyshev& r) const {
        const double x = (2 / T - 1 / r.Tmin - 1 / r.Tmax) / (1 / r.Tmax - 1 / r.Tmin);
        const double y = std::log(p * p / (r.pMin * r.pMax)) / std::log(r.pMax / r.pMin);
        double sum = 0;
        for (std::size_t i = 0; i < r.coefficients.size(); ++i) {
            for (std::size_t j = 0; j < r.coefficients[i].size(); ++j) {
                sum +=
                    r.coefficients[i][j] * std::cos(i * std::acos(x)) * std::cos(j * std::acos(y));
            }
        }
        return std::pow(10, sum);
    }
};

/// The sum over every species that Reaction.hpp states.
double textbookMixture(const Reaction& r, const Textbook& state, const std::vector<double>& c) {
    const double total = std::accumulate(c.begin(), c.end(), 0.0);
    std::vector<double> epsilon(c.size(), 1);
    std::vector<std::optional<Rate>> own(c.size());
    const MixtureRule rule = r.mixtureRule.value_or(MixtureRule{});
    for (const MixtureRule::Bath& bath : rule.baths) {
        epsilon[bath.species] = state(bath.efficiency);
        own[bath.species] = bath.rate;
    }
    const double mean = std::inner_product(c.begin(), c.end(), epsilon.begin(), 0.0) / total;
    double k = 0;
    for (std::size_t i = 0; i < c.size(); ++i) {
        if (epsilon[i] == 0) {
            continue;
        }
        Textbook at = state;
        if (rule.kind == MixtureRule::Kind::reducedPressure) {
            at.p *= own[i] ? mean / epsilon[i] : mean;
            at.M = at.p / (constants::gasConstant * at.T);
        }
        k += epsilon[i] * c[i] / (total * mean) * std::visit(at, own[i].value_or(r.rate));
    }
    return k;
}

std::pair<double, double> textbookProgress(const Mechanism& m, double T,
                                           const std::vector<double>& c) {
    const Reaction& r = m.reactions[0];
    const double total = std::accumulate(c.begin(), c.end(), 0.0);
    Textbook constant{T, total * constants::gasConstant * T, 1};
    if (r.thirdBody) {
        constant.M = r.thirdBody->defaultEfficiency * total;
        for (const auto& [k, efficiency] : r.thirdBody->efficiencies) {
            constant.M += (efficiency - r.thirdBody->defaultEfficiency) * c[k];
        }
    }
    const double factor = std::holds_alternative<Falloff>(r.rate) ? 1 : constant.M;
    double Kc = 1;
    const auto side = [&](const std::vector<Participant>& participants, double sign) {
        double product = factor;
        for (const auto& [k, coefficient, order] : participants) {
            const NasaCoefficients& a = m.species[k].thermo.at(T);
            Kc *= std::pow(std::exp(nasa::entropy(a, T) - nasa::enthalpy(a, T)) * 101325 /
                               (constants::gasConstant * T),
                           sign * coefficient);
            product *= std::pow(c[k], order);
        }
        return product;
    };
    const double forward = side(r.reactants, -1);
    const double reverse = side(r.products, 1);
    const double kf =
        r.mixtureRule ? textbookMixture(r, constant, c) : std::visit(constant, r.rate);
    const double kr =
        r.reverseRate ? std::visit(constant, *r.reverseRate) : r.reverseFactor * kf / Kc;
    return {kf * forward, r.reversible ? kr * reverse : 0};
}

/// The sample gas with one of its reactions.
class RateForm : public testing::TestWithParam<std::size_t> {
protected:
    RateForm() { mechanism.reactions = {mechanism.reactions[GetParam()]}; }

    std::vector<double> concentrations(const Problem& state) const {
        const double rho = IdealGas(mechanism).density(state.T, state.p, state.Y.data());
        std::vector<double> c(n);
        for (std::size_t k = 0; k < n; ++k) {
            c[k] = rho * state.Y[k] / mechanism.species[k].molarMass;
        }
        return c;
    }

    Mechanism mechanism = sample::mechanism();
    std::size_t n = mechanism.species.size();
    std::mt19937 random{1};
};

} // namespace

TEST_P(RateForm, MatchesTheTextbookFormula) {
    Kinetics kinetics(mechanism);
    for (int trial = 0; trial < 50; ++trial) {
        const Problem state = sample::randomProblem(random);
        const auto [forward, reverse] = textbookProgress(mechanism, state.T, concentrations(state));
        double ours[2];
        kinetics.progressRates(state.T, state.p, state.Y.data(), &ours[0], &ours[1]);
        EXPECT_NEAR(ours[0], forward, 1e-11 * std::abs(forward));
        EXPECT_NEAR(ours[1], reverse, 1e-11 * std::abs(reverse));

        std::vector<double> omega(n);
        kinetics.productionRates(state.T, state.p, state.Y.data(), omega.data());
        for (const Participant& reactant : mechanism.reactions[0].reactants) {
            omega[reactant.species] += reactant.coefficient * (forward - reverse);
        }
        for (const Participant& product : mechanism.reactions[0].products) {
            omega[product.species] -= product.coefficient * (forward - reverse);
        }
        for (const double left : omega) {
            EXPECT_NEAR(left, 0, 1e-10 * std::abs(forward + reverse));
        }
    }
}

TEST_P(RateForm, JacobianMatchesFiniteDifferences) {
    Kinetics kinetics(mechanism);
    for (int trial = 0; trial < 20; ++trial) {
        const Problem state = sample::randomProblem(random);
        std::vector<double> x = concentrations(state);
        const auto [forward, reverse] = textbookProgress(mechanism, state.T, x);
        x.push_back(state.T);
        std::vector<double> omega(n), analytic(n * (n + 1)), unused(n * (n + 1));
        kinetics.jacobian(x[n], x.data(), omega.data(), analytic.data(), &analytic[n * n]);

        for (std::size_t j = 0; j <= n; ++j) {
            constexpr double step = 1e-6;
            std::vector<double> sides[2] = {omega, omega};
            for (int side = 0; side < 2; ++side) {
                std::vector<double> moved = x;
                moved[j] *= 1 + (side ? step : -step);
                kinetics.jacobian(moved[n], moved.data(), sides[side].data(), unused.data(),
                                  &unused[n * n]);
            }
            for (std::size_t i = 0; i < n; ++i) {
                EXPECT_NEAR(analytic[i + n * j] * x[j], (sides[1][i] - sides[0][i]) / (2 * step),
                            1e-6 * std::abs(forward + reverse))
                    << "row " << i << ", column " << j;
            }
        }
    }
}

INSTANTIATE_TEST_SUITE_P(Every, RateForm,
                         testing::Range<std::size_t>(0, sample::mechanism().reactions.size()),
                         [](const auto& form) {
                             return sample::mechanism().reactions[form.param].equation;
                         });

TEST(Kinetics, MixtureRulesStayFiniteInAPureGas) {
    const Mechanism gas = sample::mechanism();
    const std::size_t n = gas.species.size();
    Kinetics kinetics(gas);
    for (std::size_t k = 0; k < n; ++k) { // OH has an efficiency of 0
        std::vector<double> c(n), results(n * (n + 2));
        c[k] = 0.01;
        kinetics.jacobian(1000, c.data(), results.data(), &results[2 * n], &results[n]);
        EXPECT_TRUE(std::isfinite(std::accumulate(results.begin(), results.end(), 0.0))) << k;
    }
}

TEST(Kinetics, TwoNegativeConcentrationsDoNotReact) {
    using namespace sample;
    Mechanism gas = mechanism();
    const Arrhenius fast{1e12, 0, 0};
    gas.reactions = {reaction("", {{H}, {OH}}, {{H2O}}, fast),
                     reaction("", {{H2O}}, {{H}, {OH}}, fast),
                     reaction("", {{O2}, {H, 2, 2}}, {{H2O2}}, fast),
                     reaction("", {{H, 1, 0.5}, {OH, 1, 1.5}}, {{H2O}}, fast)};
    const double c[9] = {-1e-9, 0, 0, 1e-3, -1e-9, 0, 0, 0, 1e-2};
    const double Y[9] = {-1e-9, 0, 0, 0.2, -1e-9, 0, 0, 0, 0.8};
    std::vector<double> omega(9), byC(81), byT(9);
    Kinetics kinetics(gas);
    kinetics.productionRates(1000, 1e5, Y, omega.data());
    EXPECT_EQ(omega, std::vector<double>(9, 0.0));
    kinetics.jacobian(1000, c, omega.data(), byC.data(), byT.data());
    EXPECT_EQ(omega, std::vector<double>(9, 0.0));
    EXPECT_EQ(byC[H + 9 * OH], 0);
}
