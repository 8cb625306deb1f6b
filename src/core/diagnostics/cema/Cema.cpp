// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/diagnostics/cema/Cema.hpp"

#include "core/diagnostics/cema/LeadingMode.hpp"
#include "core/support/Constants.hpp"
#include "core/support/FloatingPointScope.hpp"

#include <cmath>
#include <numeric>

namespace ignis {
namespace {

/// Gauss-Jordan elimination with full pivoting. Keeps the independent rows, and returns the column
/// of each one's pivot, which becomes 1.
std::vector<std::size_t> reduceRows(Eigen::MatrixXd& rows) {
    const double zero = 1e-10 * std::max(1.0, rows.size() > 0 ? rows.cwiseAbs().maxCoeff() : 0);
    std::vector<std::size_t> pivots;
    for (Eigen::Index done = 0; done < rows.rows(); ++done) {
        Eigen::Index row = 0;
        Eigen::Index column = 0;
        if (rows.bottomRows(rows.rows() - done).cwiseAbs().maxCoeff(&row, &column) <= zero) {
            break;
        }
        rows.row(done).swap(rows.row(done + row));
        const Eigen::RowVectorXd unit = rows.row(done) / rows(done, column);
        const Eigen::VectorXd multiples = rows.col(column);
        rows.noalias() -= multiples * unit;
        rows.row(done) = unit;
        pivots.push_back(column);
    }
    rows.conservativeResize(static_cast<Eigen::Index>(pivots.size()), Eigen::NoChange);
    return pivots;
}

std::vector<std::size_t> others(const std::vector<std::size_t>& taken, std::size_t count) {
    std::vector<std::size_t> rest;
    for (std::size_t k = 0; k < count; ++k) {
        if (std::find(taken.begin(), taken.end(), k) == taken.end()) {
            rest.push_back(k);
        }
    }
    return rest;
}

void normalise(std::vector<double>& values) {
    const double sum = std::accumulate(values.begin(), values.end(), 0.0);
    for (double& value : values) {
        value = sum > 0 ? value / sum : 0;
    }
}

} // namespace

Cema::Cema(const Mechanism& mechanism) : gas_(mechanism), kinetics_(mechanism) {
    for (const Reaction& reaction : mechanism.reactions) {
        reactions_.push_back(netCoefficients(reaction));
    }
    findConservedSpecies(mechanism);
}

void Cema::findConservedSpecies(const Mechanism& mechanism) {
    // The elements come first, as rounded coefficients would hide them from the stoichiometry.
    const std::size_t n = gas_.size();
    Eigen::MatrixXd laws(mechanism.elements.size(), n);
    for (std::size_t k = 0; k < n; ++k) {
        for (std::size_t e = 0; e < mechanism.elements.size(); ++e) {
            laws(e, k) = mechanism.species[k].atoms[e];
        }
    }
    const std::vector<std::size_t> byElements = reduceRows(laws);

    // The other species may obey further laws, as in a mechanism of few steps. Those are the null
    // space of the Gram matrix of their coefficients.
    Eigen::MatrixXd gram = Eigen::MatrixXd::Zero(n, n);
    for (const auto& reaction : reactions_) {
        for (const NetCoefficient& a : reaction) {
            for (const NetCoefficient& b : reaction) {
                gram(a.species, b.species) += a.value * b.value;
            }
        }
    }
    for (const std::size_t k : byElements) {
        gram.row(k).setZero();
        gram.col(k).setZero();
    }
    free_ = reduceRows(gram);
    bound_ = others(free_, n);

    // Each row of the reduced matrix is a change that moves one free species alone.
    for (std::size_t e = 0; e < byElements.size(); ++e) {
        const Eigen::VectorXd change = -(gram * laws.row(e).transpose());
        gram.col(byElements[e]) = change;
    }
    for (std::size_t j = 0; j < free_.size(); ++j) {
        for (const std::size_t k : bound_) {
            dependence_.push_back(gram(j, k));
        }
    }
}

ExplosiveMode Cema::none() const {
    ExplosiveMode mode;
    mode.explosiveIndex.resize(gas_.size());
    mode.participationIndex.resize(reactions_.size());
    mode.speciesWeights.resize(gas_.size());
    return mode;
}

ExplosiveMode Cema::analyse(double T, double p, const double* massFractions) {
    using Complex = std::complex<double>;
    // A mode that takes weeks, in 1/s, is none. Every mixture that is not burnt has such modes.
    constexpr double slowest = 1e-6;
    const FloatingPointScope scope;
    const std::size_t n = gas_.size();
    const std::vector<double>& W = gas_.molarMasses();
    std::vector<double> Y(n);
    std::transform(massFractions, massFractions + n, Y.begin(),
                   [](double y) { return std::max(y, 0.0); });

    // At a fixed ρe, adding a species changes T by -(its molar energy)/(ρ cv).
    const double rho = gas_.density(T, p, Y.data());
    const double heatCapacity = rho * (gas_.cp(T, Y.data()) - gas_.gasConstant(Y.data()));
    Eigen::VectorXd c(n), energy(n), omega(n), byT(n);
    for (std::size_t k = 0; k < n; ++k) {
        c[k] = rho * Y[k] / W[k];
        energy[k] = gas_.speciesEnthalpy(k, T) * W[k] - constants::gasConstant * T;
    }
    Eigen::MatrixXd J(n, n);
    kinetics_.jacobian(T, c.data(), omega.data(), J.data(), byT.data());
    const Eigen::VectorXd byEnergy = byT / heatCapacity;
    J.noalias() -= byEnergy * energy.transpose();

    Eigen::MatrixXd reduced(free_.size(), free_.size());
    for (std::size_t j = 0; j < free_.size(); ++j) {
        Eigen::VectorXd column = J.col(free_[j]);
        for (std::size_t i = 0; i < bound_.size(); ++i) {
            column += dependence_[i + bound_.size() * j] * J.col(bound_[i]);
        }
        for (std::size_t i = 0; i < free_.size(); ++i) {
            reduced(i, j) = column[free_[i]];
        }
    }
    const LeadingMode leading = leadingMode(reduced);
    if (!(std::abs(leading.value.real()) > slowest)) {
        return none();
    }

    // Back to all species. Where the reduced problem does not give b, b J = λ b does.
    const auto leftTimes = [&](const double* column) {
        Complex sum = 0;
        for (std::size_t i = 0; i < free_.size(); ++i) {
            sum += leading.left[i] * column[free_[i]];
        }
        return sum / leading.value;
    };
    std::vector<Complex> a(n), b(n);
    for (const std::size_t k : bound_) {
        b[k] = leftTimes(&J(0, k));
    }
    for (std::size_t j = 0; j < free_.size(); ++j) {
        a[free_[j]] = leading.right[j];
        b[free_[j]] = leading.left[j];
        for (std::size_t i = 0; i < bound_.size(); ++i) {
            a[bound_[i]] += dependence_[i + bound_.size() * j] * leading.right[j];
            b[free_[j]] -= dependence_[i + bound_.size() * j] * b[bound_[i]];
        }
    }

    ExplosiveMode mode = none();
    mode.eigenvalue = leading.value.real();
    Complex chemistry = 0;
    double length = 0;
    for (std::size_t k = 0; k < n; ++k) {
        mode.explosiveIndex[k] = std::abs(a[k] * b[k]);
        chemistry += b[k] * omega[k];
        length += std::norm(b[k] / W[k]);
    }
    const Complex scale = std::polar(1 / std::sqrt(length), -std::arg(chemistry));
    mode.chemistry = std::abs(scale * chemistry);
    mode.energyWeight = (scale * leftTimes(byEnergy.data())).real();
    for (std::size_t k = 0; k < n; ++k) {
        mode.speciesWeights[k] = (scale * b[k]).real() / W[k];
        mode.content += c[k] * (mode.speciesWeights[k] * W[k] + mode.energyWeight * energy[k]);
    }

    std::vector<double> forward(reactions_.size()), reverse(reactions_.size());
    kinetics_.progressRates(T, p, Y.data(), forward.data(), reverse.data());
    for (std::size_t r = 0; r < reactions_.size(); ++r) {
        Complex push = 0;
        for (const NetCoefficient& entry : reactions_[r]) {
            push += b[entry.species] * entry.value;
        }
        mode.participationIndex[r] =
            std::sqrt(std::norm(scale * push)) * std::abs(forward[r] - reverse[r]);
    }
    normalise(mode.explosiveIndex);
    normalise(mode.participationIndex);
    return std::isfinite(mode.content + mode.chemistry) ? mode : none();
}

double ExplosiveMode::signedLogarithm() const {
    return std::copysign(std::log10(1 + std::abs(eigenvalue)), eigenvalue);
}

ModeBalance::ModeBalance(const ExplosiveMode& mode, const FlowTerms& flow)
    : diffusion(std::inner_product(mode.speciesWeights.begin(), mode.speciesWeights.end(),
                                   flow.speciesDiffusion.begin(),
                                   mode.energyWeight * flow.energyDiffusion)),
      compression(-mode.content * flow.divergence),
      pressureWork(-mode.energyWeight * flow.p * flow.divergence) {
    constexpr double largestAlpha = 1e12; // where nothing reacts yet
    const double divisor = std::max(mode.chemistry, std::abs(diffusion) / largestAlpha);
    alpha = divisor > 0 ? diffusion / divisor : 0;
    if (mode.eigenvalue > 0) {
        regime = alpha > 1    ? Regime::diffusionAssisted
                 : alpha < -1 ? Regime::inhibited
                              : Regime::autoIgnition;
    }
}

} // namespace ignis
