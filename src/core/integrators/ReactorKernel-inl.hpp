// SPDX-License-Identifier: GPL-3.0-or-later
#if defined(IGNIS_REACTOR_KERNEL_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef IGNIS_REACTOR_KERNEL_INL
#undef IGNIS_REACTOR_KERNEL_INL
#else
#define IGNIS_REACTOR_KERNEL_INL
#endif

#include "core/integrators/ReactorTable.hpp"
#include "core/kinetics/KineticsKernel-inl.hpp"

#include <algorithm>
#include <limits>
#include <vector>

HWY_BEFORE_NAMESPACE();
namespace ignis::HWY_NAMESPACE {

/// The equations of an adiabatic reactor, one in each lane of Real, in ReactorTable's unknowns:
///
///     dn_k/dt = ω_k/ρ + s_k        Σ n_k c_k dT/dt = q - Σ e_k dn_k/dt
///
/// At constant pressure e_k and c_k are the molar enthalpy and cp, and ρ = p/(R T Σn). At constant
/// volume they are the internal energy and cv, and ρ is fixed. s and q are the problem's source.
template <class Real>
class ReactorKernel {
public:
    /// The table must outlive this object. For `trace`, see KineticsKernel.
    ReactorKernel(const ReactorTable& table, double trace)
        : table_(table), undershoot_(undershootOverTrace * trace), kinetics_(table.kinetics, trace),
          source_(table.speciesCount() + 1), multipliers_(table.kinetics.reactionCount, Real(1.0)),
          ofSum_(table.size()), ofEnergy_(table.size()) {}

    /// Starts a problem in a lane, and writes its unknowns to that lane of y.
    void load(std::size_t i, const Problem& problem, Real* y) {
        const std::size_t n = table_.speciesCount();
        table_.start(problem, &lane(y[0], i), laneCount<Real>);
        const bool closed = problem.constraint == Constraint::volume;
        const double moles = problem.p / constants::gasConstant;
        lane(closed_, i) = closed ? 1 : 0;
        lane(invariant_, i) = closed ? moles / (problem.T * lane(y[n], i)) : moles;

        lane(least_, i) = problem.source.empty() ? -HUGE_VAL : -undershoot_;
        const unsigned bit = 1U << i;
        if (!problem.source.empty()) {
            sourced_ |= bit;
            for (std::size_t k = 0; k < n; ++k) {
                lane(source_[k], i) = problem.source[k] * table_.inverseMolarMasses[k];
            }
            lane(source_[n], i) = problem.source[n] / constants::gasConstant;
        } else if (sourced_ & bit) {
            sourced_ &= ~bit;
            for (Real& source : source_) {
                lane(source, i) = 0;
            }
        }
        const bool multiplied = !problem.multipliers.empty();
        if (multiplied || (multiplied_ & bit)) {
            multiplied_ = multiplied ? multiplied_ | bit : multiplied_ & ~bit;
            for (std::size_t j = 0; j < multipliers_.size(); ++j) {
                lane(multipliers_[j], i) = multiplied ? problem.multipliers[j] : 1;
            }
        }
    }

    /// s_k, or q/R for k = the number of species
    const Real& source(std::size_t k) const { return source_[k]; }

    /// How far a step of h takes a species below anything that its equation allows. Reactions stop
    /// at zero, so only the source goes on. Under a source a reaction may also run backwards and
    /// drain its products, so a species that is already negative has no bound.
    HWY_INLINE Real overshoot(std::size_t k, const Real& from, const Real& to,
                              const Real& h) const {
        const Real start = select(least_ > -HUGE_VAL, Real(-HUGE_VAL), from);
        const Real bound = select(from < 0.0, start, h * min(source_[k], Real(0.0)));
        return max(bound - to, Real(0.0));
    }

    struct Heat {
        Real energy;   ///< Σ n_k e_k/R
        Real capacity; ///< Σ n_k c_k/R
    };

    /// Of the species in y at T, which must be that of the last call of rates() or jacobian().
    Heat heat(const Real* y, const Real& T) const {
        const std::size_t n = table_.speciesCount();
        Heat sums{0.0, 0.0};
        for (std::size_t k = 0; k < n; ++k) {
            sums.energy += y[k] * (kinetics_.standardState.enthalpy[k] - closed_);
            sums.capacity += y[k] * (kinetics_.standardState.heatCapacity[k] - closed_);
        }
        sums.energy *= T;
        return sums;
    }

    /// f = dy/dt
    void rates(const Real* y, Real* f) {
        const std::size_t n = table_.speciesCount();
        const Real rho = setConcentrations(y);
        kinetics_.rates(y[n + 1], rho * y[n], multipliers());
        assembleRates(y, 1.0 / rho, f);
    }

    /// f, and ∂f/∂y in the storage of the table's pattern.
    void jacobian(const Real* y, Real* f, Real* jacobian) {
        const std::size_t n = table_.speciesCount();
        const Real sum = y[n];
        const Real T = y[n + 1];
        const Real rho = setConcentrations(y);
        const Real volume = 1.0 / rho;
        for (std::size_t i = 0, count = table_.pattern.valueCount; i < count; ++i) {
            jacobian[i] = 0.0;
        }
        kinetics_.derivatives(T, rho * sum, multipliers(), jacobian);
        if (sourced_) {
            for (const auto [column, place] : table_.entries) {
                jacobian[place] = select(y[column] < least_, Real(0.0), jacobian[place]);
            }
        }
        const Real inverseCapacity = assembleRates(y, volume, f);

        const auto& thermo = kinetics_.standardState;
        const Real* const c = kinetics_.concentration.data();
        const ReactorTable::Entry* entry = table_.entries.data();
        Real* const ofSum = ofSum_.data();
        Real* const ofEnergy = ofEnergy_.data();
        for (std::size_t k = 0; k < n + 2; ++k) {
            ofSum[k] = 0.0;
            ofEnergy[k] = 0.0;
        }
        // The slopes of -ln ρ
        const Real expansionBySum = (1.0 - closed_) / sum;
        const Real expansionByT = (1.0 - closed_) / T;

        for (std::size_t i = 0; i < n; ++i) {
            const std::size_t k = table_.pattern.rows[i].unknown;
            const Real energy = (thermo.enthalpy[k] - closed_) * T;
            const Real byTotal = kinetics_.productionByTotal[k];
            Real byLogRho = byTotal * rho * sum - kinetics_.production[k];
            for (const auto* end = table_.entries.data() + table_.rowEnds[i]; entry < end;
                 ++entry) {
                const auto [column, place] = *entry;
                const Real value = jacobian[place];
                byLogRho += value * c[column];
                ofSum[column] += value;
                ofEnergy[column] += value * energy;
            }
            byLogRho *= volume;
            const Real bySum = byTotal - byLogRho * expansionBySum;
            const Real byT = kinetics_.productionByT[k] * volume - byLogRho * expansionByT;
            jacobian[table_.borders[k].bySum] = bySum;
            jacobian[table_.borders[k].byT] = byT;

            const Real capacity = thermo.heatCapacity[k] - closed_;
            ofSum[n] += bySum;
            ofSum[n + 1] += byT;
            ofEnergy[k] += f[n + 1] * capacity;
            ofEnergy[n] += bySum * energy;
            ofEnergy[n + 1] +=
                byT * energy + f[k] * capacity + f[n + 1] * y[k] * thermo.heatCapacitySlope[k];
        }
        for (std::size_t k = 0; k < n + 2; ++k) {
            jacobian[table_.borders[k].ofSum] = ofSum[k];
            jacobian[table_.borders[k].ofT] = -(ofEnergy[k] * inverseCapacity);
        }
        if (table_.steep) {
            for (const auto place : table_.diagonals) {
                jacobian[place] *= Real(1 + pivotMargin);
            }
        }
    }

private:
    /// A source can drain a species far below zero, where negative radicals would branch and run
    /// away. So under a source a species reacts as no less than this many kmol/kg for each unit of
    /// `trace`. Down to there its reactions pull it back, which keeps the Jacobian of a stiff one.
    static constexpr double undershootOverTrace = 4;

    /// Two scarce species of low order can exchange at 1e20/s. Then 1/h is lost in the round-off of
    /// their entries, and a pivot cancels to zero or to either sign. Enlarging the diagonal by this
    /// share, a few times that round-off, keeps the pivot on its proper side.
    static constexpr double pivotMargin = 16 * std::numeric_limits<double>::epsilon();

    const Real* multipliers() const { return multiplied_ ? multipliers_.data() : nullptr; }

    /// Returns the density.
    HWY_INLINE Real setConcentrations(const Real* y) {
        const std::size_t n = table_.speciesCount();
        const Real rho = select(closed_ > 0.0, invariant_, invariant_ / (y[n] * y[n + 1]));
        Real* const c = kinetics_.concentration.data();
        const Real least = least_;
        for (std::size_t k = 0; k < n; ++k) {
            c[k] = rho * select(y[k] < least, least, y[k]);
        }
        return rho;
    }

    /// Returns R over the mixture's heat capacity.
    HWY_INLINE Real assembleRates(const Real* y, const Real volume, Real* f) {
        const std::size_t n = table_.speciesCount();
        const Real* const omega = kinetics_.production.data();
        const Real* const source = source_.data();
        const Real* const h = kinetics_.standardState.enthalpy.data();
        const Real* const cp = kinetics_.standardState.heatCapacity.data();
        const Real closed = closed_;
        Real sum = 0.0;
        Real enthalpy = 0.0;
        Real capacity = 0.0;
        for (std::size_t k = 0; k < n; ++k) {
            const Real rate = omega[k] * volume + source[k];
            sum += rate;
            enthalpy += rate * h[k];
            capacity += y[k] * (cp[k] - closed);
            f[k] = rate;
        }
        const Real inverseCapacity = 1.0 / capacity;
        f[n] = sum;
        f[n + 1] = (source[n] - (enthalpy - sum * closed) * y[n + 1]) * inverseCapacity;
        return inverseCapacity;
    }

    Real closed_{};    ///< 1 at constant volume, else 0
    Real invariant_{}; ///< ρ at constant volume, else p/R
    Real least_{};     ///< the least amount that reacts
    const ReactorTable& table_;
    double undershoot_;
    KineticsKernel<Real> kinetics_;
    std::vector<Real> source_; ///< s_k, then q/R
    std::vector<Real> multipliers_;
    std::vector<Real> ofSum_; ///< the two full rows, while they are summed
    std::vector<Real> ofEnergy_;
    unsigned sourced_ = 0; ///< a bit for each lane that has a source
    unsigned multiplied_ = 0;
};

} // namespace ignis::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
