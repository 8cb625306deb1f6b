// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/kinetics/Kinetics.hpp"

#include "core/kinetics/KineticsTable.hpp"
#include "core/support/FloatingPointScope.hpp"
#include "core/thermo/IdealGas.hpp"

#include <algorithm>
#include <numeric>
#include <optional>

#ifndef IGNIS_KINETICS_IMPLEMENTATION
#define IGNIS_KINETICS_IMPLEMENTATION
namespace ignis {

class Kinetics::Implementation {
public:
    explicit Implementation(const Mechanism& mechanism) : table(mechanism), gas(mechanism) {}
    virtual ~Implementation() = default;
    virtual void productionRates(double T, double p, const double* Y, double* omega) = 0;
    virtual void progressRates(double T, double p, const double* Y, double* forward,
                               double* reverse) = 0;
    virtual void jacobian(double T, const double* c, double* omega, double* byC, double* byT) = 0;
    virtual void productionRates(const States& states, const double* const* multipliers,
                                 double* const* omega) = 0;
    virtual void progressRates(const States& states, Direction direction, double* const* rates) = 0;

    const KineticsTable table;
    const IdealGas gas;
};

} // namespace ignis
#endif

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/kinetics/Kinetics.simd.cpp"
#include <hwy/foreach_target.h>

#include "core/kinetics/KineticsKernel-inl.hpp"
#include "core/simd/Window-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace ignis::HWY_NAMESPACE {

/// The rates of many states, a pack at a time.
class PackKinetics {
public:
    /// The table must outlive this object.
    PackKinetics(const KineticsTable& table, const IdealGas& gas, double trace)
        : kernel_(table, trace), forward_(table.reactionCount, Pack(0.0)), reverse_(forward_),
          multipliers_(table.reactionCount) {
        for (const double molarMass : gas.molarMasses()) {
            molesPerKilogram_.push_back(1 / molarMass);
        }
    }

    void productionRates(const Kinetics::States& states, const double* const* multipliers,
                         double* const* omega) {
        for (std::size_t first = 0; first < states.count; first += Pack::lanes) {
            const Window window(first, states.count);
            for (std::size_t j = 0; multipliers != nullptr && j < multipliers_.size(); ++j) {
                multipliers_[j] = window.load(multipliers[j]);
            }
            kernel_.rates(window.load(states.T), setConcentrations(states, window),
                          multipliers != nullptr ? multipliers_.data() : nullptr);
            for (std::size_t k = 0; k < molesPerKilogram_.size(); ++k) {
                window.store(kernel_.production[k], omega[k]);
            }
        }
    }

    void progressRates(const Kinetics::States& states, Kinetics::Direction direction,
                       double* const* rates) {
        using Direction = Kinetics::Direction;
        Pack* const along = forward_.data();
        Pack* const against = reverse_.data();
        const std::size_t reactions = forward_.size();
        for (std::size_t first = 0; first < states.count; first += Pack::lanes) {
            const Window window(first, states.count);
            kernel_.progress(window.load(states.T), setConcentrations(states, window), along,
                             against);
            for (std::size_t j = 0; j < reactions; ++j) {
                const Pack rate = direction == Direction::net       ? along[j] - against[j]
                                  : direction == Direction::forward ? along[j]
                                                                    : against[j];
                window.store(rate, rates[j]);
                along[j] = against[j] = 0.0;
            }
        }
    }

private:
    /// Returns their total.
    HWY_INLINE Pack setConcentrations(const Kinetics::States& states, const Window window) {
        Pack* const c = kernel_.concentration.data();
        const std::size_t n = molesPerKilogram_.size();
        Pack moles = 0;
        for (std::size_t k = 0; k < n; ++k) {
            c[k] = window.load(states.Y[k]) * molesPerKilogram_[k];
            moles += c[k];
        }
        const Pack total = window.load(states.p) / (window.load(states.T) * constants::gasConstant);
        const Pack rho = total / moles;
        for (std::size_t k = 0; k < n; ++k) {
            c[k] *= rho;
        }
        return total;
    }

    KineticsKernel<Pack> kernel_;
    std::vector<double> molesPerKilogram_;
    std::vector<Pack> forward_; ///< the kernel adds to these two, which are zero between packs
    std::vector<Pack> reverse_;
    std::vector<Pack> multipliers_;
};

class OneStateKinetics final : public Kinetics::Implementation {
public:
    OneStateKinetics(const Mechanism& mechanism, double trace)
        : Implementation(mechanism), kernel_(table, trace), sparse_(table.entries.size()),
          trace_(trace) {}

    void productionRates(double T, double p, const double* Y, double* omega) override {
        kernel_.rates(T, setConcentrations(T, p, Y), nullptr);
        std::copy(kernel_.production.begin(), kernel_.production.end(), omega);
    }

    void progressRates(double T, double p, const double* Y, double* forward,
                       double* reverse) override {
        std::fill_n(forward, table.reactionCount, 0.0);
        std::fill_n(reverse, table.reactionCount, 0.0);
        kernel_.progress(T, setConcentrations(T, p, Y), forward, reverse);
    }

    void jacobian(double T, const double* c, double* omega, double* byC, double* byT) override {
        const std::size_t n = table.speciesCount;
        std::copy_n(c, n, kernel_.concentration.begin());
        std::fill(sparse_.begin(), sparse_.end(), 0.0);
        kernel_.derivatives(T, std::accumulate(c, c + n, 0.0), nullptr, sparse_.data());
        std::copy_n(kernel_.production.begin(), n, omega);
        std::copy_n(kernel_.productionByT.begin(), n, byT);
        for (std::size_t j = 0; j < n; ++j) {
            std::copy_n(kernel_.productionByTotal.begin(), n, byC + n * j);
        }
        for (std::size_t i = 0; i < sparse_.size(); ++i) {
            byC[table.entries[i].row + n * table.entries[i].column] += sparse_[i];
        }
    }

    void productionRates(const Kinetics::States& states, const double* const* multipliers,
                         double* const* omega) override {
        packs().productionRates(states, multipliers, omega);
    }

    void progressRates(const Kinetics::States& states, Kinetics::Direction direction,
                       double* const* rates) override {
        packs().progressRates(states, direction, rates);
    }

private:
    PackKinetics& packs() { return packs_ ? *packs_ : packs_.emplace(table, gas, trace_); }

    /// Returns their total.
    double setConcentrations(double T, double p, const double* Y) {
        const double rho = gas.density(T, p, Y);
        for (std::size_t k = 0; k < gas.size(); ++k) {
            kernel_.concentration[k] = rho * Y[k] / gas.molarMasses()[k];
        }
        return p / (constants::gasConstant * T);
    }

    KineticsKernel<double> kernel_;
    std::vector<double> sparse_;
    double trace_;
    std::optional<PackKinetics> packs_; ///< made for the first batch
};

Kinetics::Implementation* newKinetics(const Mechanism& mechanism, double trace) {
    return new OneStateKinetics(mechanism, trace);
}

} // namespace ignis::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace ignis {

HWY_EXPORT(newKinetics);

Kinetics::Kinetics(const Mechanism& mechanism, double trace)
    : implementation_(HWY_DYNAMIC_DISPATCH(newKinetics)(mechanism, trace)) {}
Kinetics::Kinetics(Kinetics&&) noexcept = default;
Kinetics& Kinetics::operator=(Kinetics&&) noexcept = default;
Kinetics::~Kinetics() = default;

std::size_t Kinetics::speciesCount() const {
    return implementation_->table.speciesCount;
}

std::size_t Kinetics::reactionCount() const {
    return implementation_->table.reactionCount;
}

void Kinetics::productionRates(double T, double p, const double* Y, double* omega) {
    const FloatingPointScope scope;
    implementation_->productionRates(T, p, Y, omega);
}

void Kinetics::progressRates(double T, double p, const double* Y, double* forward,
                             double* reverse) {
    const FloatingPointScope scope;
    implementation_->progressRates(T, p, Y, forward, reverse);
}

void Kinetics::productionRates(const States& states, const double* const* multipliers,
                               double* const* omega) {
    const FloatingPointScope scope;
    implementation_->productionRates(states, multipliers, omega);
}

void Kinetics::progressRates(const States& states, Direction direction, double* const* rates) {
    const FloatingPointScope scope;
    implementation_->progressRates(states, direction, rates);
}

void Kinetics::jacobian(double T, const double* c, double* omega, double* dOmegaDc,
                        double* dOmegaDT) {
    const FloatingPointScope scope;
    implementation_->jacobian(T, c, omega, dOmegaDc, dOmegaDT);
}

} // namespace ignis
#endif
