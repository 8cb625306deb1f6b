// SPDX-License-Identifier: GPL-3.0-or-later
#if defined(IGNIS_KINETICS_KERNEL_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef IGNIS_KINETICS_KERNEL_INL
#undef IGNIS_KINETICS_KERNEL_INL
#else
#define IGNIS_KINETICS_KERNEL_INL
#endif

#include "core/kinetics/KineticsTable.hpp"
#include "core/kinetics/RateConstants-inl.hpp"

#include <algorithm>
#include <vector>

HWY_BEFORE_NAMESPACE();
namespace ignis::HWY_NAMESPACE {

/// Production rates and their analytic derivatives, for one state in each lane of Real.
///
/// The total concentration counts as a variable of its own. That keeps third bodies and pressure
/// dependence from filling the Jacobian.
template <class Real>
class KineticsKernel {
public:
    /// Below the mole fraction `trace`, a fractional or negative order gives way to a first order,
    /// which keeps the rate and its slope finite. The table must outlive this object.
    KineticsKernel(const KineticsTable& table, double trace)
        : concentration(table.speciesCount), production(table.speciesCount),
          productionByT(table.speciesCount), productionByTotal(table.speciesCount),
          standardState(table.standardState), table_(table), trace_(trace), constants_(table.rates),
          factor_(table.speciesCount), inverseFactor_(table.speciesCount),
          weighted_(table.speciesCount), perConstant_(table.stepCount),
          powerValues_(table.maxPowers), powerSlopes_(2 * table.maxPowers),
          needsFactors_(std::any_of(table.shapes.begin(), table.shapes.end(),
                                    [](const Shape& shape) { return shape.reversible; })) {}

    /// Fills `production`. `multipliers` is null, or has one for each reaction.
    void rates(const Real& T, const Real& total, const Real* multipliers) {
        evaluate<Output::rates>(T, total, multipliers);
    }

    /// Also fills the two dense derivatives, and adds the sparse ones to `jacobian`.
    void derivatives(const Real& T, const Real& total, const Real* multipliers, Real* jacobian) {
        jacobian_ = jacobian;
        std::fill(productionByT.begin(), productionByT.end(), Real(0.0));
        std::fill(productionByTotal.begin(), productionByTotal.end(), Real(0.0));
        evaluate<Output::derivatives>(T, total, multipliers);
        addCollisions();
    }

    /// Adds each reaction's rates of progress to `forward` and `reverse`.
    void progress(const Real& T, const Real& total, Real* forward, Real* reverse) {
        progress_ = {forward, reverse};
        evaluate<Output::progress>(T, total, nullptr);
    }

    std::vector<Real> concentration; ///< the input, kmol/m³
    std::vector<Real> production;    ///< kmol/(m³ s)
    std::vector<Real> productionByT;
    std::vector<Real> productionByTotal;
    StandardState<Real> standardState;

private:
    enum class Output { rates, derivatives, progress };
    using Index = KineticsTable::Index;
    using Shape = KineticsTable::Shape;

    template <Output output>
    void evaluate(const Real& temperature, const Real& total, const Real* multipliers) {
        constexpr bool withSlopes = output == Output::derivatives;
        const Real bounded = max(temperature, KineticsTable::coldest);
        const Temperature<Real> T{bounded, 1.0 / bounded, log(bounded)};
        standardState.template update<withSlopes>(T);
        constants_.template update<withSlopes>(T, concentration.data(), total);

        const std::size_t n = table_.speciesCount;
        const Real* const c = concentration.data();
        Real* const factor = factor_.data();
        Real* const inverseFactor = inverseFactor_.data();
        Real* const weighted = weighted_.data();
        Real* const omega = production.data();
        if (needsFactors_) {
            expAll(standardState.potential.data(), factor, n);
        }
        for (std::size_t k = 0; k < n; ++k) {
            if (needsFactors_) {
                inverseFactor[k] = 1.0 / factor[k];
            }
            weighted[k] =
                withSlopes ? (1.0 - standardState.enthalpy[k]) * T.inverse : c[k] * factor[k];
            omega[k] = 0.0;
        }

        for (const Shape& shape : table_.shapes) {
            dispatch<output, 1, 1>(shape, multipliers);
        }
        const Real floor = total * trace_;
        for (const auto& step : table_.generals) {
            addGeneral<output>(step, floor, multipliers);
        }
    }

    template <Output output, int reactants, int products>
    HWY_INLINE void dispatch(const Shape& shape, const Real* multipliers) {
        constexpr int most = KineticsTable::maxMolecules;
        if (shape.reactants == reactants && shape.products == products) {
            if (shape.reversible) {
                addShape<output, reactants, products, true>(shape, multipliers);
            } else {
                addShape<output, reactants, products, false>(shape, multipliers);
            }
        } else if constexpr (products < most) { // NOLINT(bugprone-branch-clone): other templates
            dispatch<output, reactants, products + 1>(shape, multipliers);
        } else if constexpr (reactants < most) {
            dispatch<output, reactants + 1, 1>(shape, multipliers);
        }
    }

    /// first × Π values[species[i]] for i < count, except for i = skipped.
    template <int count>
    static HWY_INLINE Real product(Real first, const Real* values, const Index* species,
                                   int skipped = -1) {
#pragma GCC unroll 3
        for (int i = 0; i < count; ++i) {
            if (i != skipped) {
                first *= values[species[i]];
            }
        }
        return first;
    }

    /// x, or 0 if two of the values are negative. An integrator may undershoot by its tolerance,
    /// and two negative concentrations would consume each other ever faster.
    template <int count>
    static HWY_INLINE Real unlessTwoNegative(const Real x, const Real* values,
                                             const Index* species) {
        if constexpr (count == 1) {
            return x;
        } else if constexpr (count == 2) {
            return unlessBothNegative(x, values[species[0]], values[species[1]]);
        } else {
            const Real a = values[species[0]];
            const Real b = values[species[1]];
            return unlessBothNegative(x, min(a, b), min(max(a, b), values[species[2]]));
        }
    }

    /// Π above[products] × Π below[reactants], a pair at a time so that large factors cancel.
    template <int reactants, int products>
    static HWY_INLINE Real quotient(const Real* above, const Real* below, const Index* species) {
        Real result = above[species[reactants]] * below[species[0]];
#pragma GCC unroll 2
        for (int i = 1; i < KineticsTable::maxMolecules; ++i) {
            if (i < std::min(reactants, products)) {
                result *= above[species[reactants + i]] * below[species[i]];
            } else if (i < products) {
                result *= above[species[reactants + i]];
            } else if (i < reactants) {
                result *= below[species[i]];
            }
        }
        return result;
    }

    /// Takes x from the reactants' places and gives it to the products'.
    template <int reactants, int products>
    static HWY_INLINE void transfer(const Real x, Real* to, const Index* places) {
#pragma GCC unroll 6
        for (int i = 0; i < reactants + products; ++i) {
            Real& place = to[places[i]];
            place = i < reactants ? place - x : place + x;
        }
    }

    template <Output output, int reactants, int products, bool reversible>
    HWY_NOINLINE void addShape(const Shape& shape, const Real* multipliers) {
        constexpr int molecules = reactants + products;
        // Vector stores may alias anything, so whatever the loop reads often is a local.
        const Real* const c = concentration.data();
        const Real* const slots = constants_.value.data();
        const Real* const slotSlopes = constants_.temperatureSlope.data();
        const Real* const factor = factor_.data();
        const Real* const inverseFactor = inverseFactor_.data();
        const Real* const weighted = weighted_.data();
        Real* const omega = production.data();
        Real* const omegaByT = productionByT.data();
        Real* const jacobian = jacobian_;
        Real* perConstant = perConstant_.data() + shape.firstStep;
        const Index* targets = shape.targets.data();

        for (const KineticsTable::Elementary& step : shape.steps) {
            Index species[molecules];
#pragma GCC unroll 6
            for (int i = 0; i < molecules; ++i) {
                species[i] = step.species[i];
            }
            const Real scale = multipliers ? multipliers[step.reaction] * step.factor : step.factor;
            const Real k = slots[step.slot] * scale;
            const Real forward = unlessTwoNegative<reactants>(
                product<reactants - 1>(c[species[0]], c, species + 1), c, species);

            if constexpr (output != Output::derivatives) {
                Real reverse = 0.0;
                if constexpr (reversible) {
                    reverse = unlessTwoNegative<products>(
                        quotient<reactants, products>(weighted, inverseFactor, species), weighted,
                        species + reactants);
                }
                if constexpr (output == Output::rates) {
                    transfer<reactants, products>(k * (forward - reverse), omega, species);
                } else {
                    record(step.reaction, shape.backward, k * forward, k * reverse);
                }
                continue;
            }

            Real net = forward;
            Real byT = 0.0;
            const Real forwardK = unlessTwoNegative<reactants>(k, c, species);
#pragma GCC unroll 3
            for (int i = 0; i < reactants; ++i, targets += molecules) {
                transfer<reactants, products>(product<reactants>(forwardK, c, species, i), jacobian,
                                              targets);
            }
            if constexpr (reversible) {
                const Real inverseKc = unlessTwoNegative<products>(
                    quotient<reactants, products>(factor, inverseFactor, species), c,
                    species + reactants);
                const Real reverse = product<products>(inverseKc, c, species + reactants);
                Real logSlope = weighted[species[0]]; // of Kc
#pragma GCC unroll 5
                for (int i = 1; i < molecules; ++i) {
                    const Real& part = weighted[species[i]];
                    logSlope = i < reactants ? logSlope + part : logSlope - part;
                }
                net -= reverse;
                byT = k * reverse * logSlope;
                const Real minusReverseK = -(k * inverseKc);
#pragma GCC unroll 3
                for (int i = 0; i < products; ++i, targets += molecules) {
                    transfer<reactants, products>(
                        product<products>(minusReverseK, c, species + reactants, i), jacobian,
                        targets);
                }
            }
            const Real scaledNet = net * scale;
            *perConstant++ = scaledNet;
            transfer<reactants, products>(k * net, omega, species);
            transfer<reactants, products>(slotSlopes[step.slot] * scaledNet + byT, omegaByT,
                                          species);
        }
    }

    /// The product of the powers. With slopes, its derivative by each power's concentration too.
    template <bool withSlopes>
    HWY_INLINE Real multiplyPowers(const std::vector<KineticsTable::Power>& powers,
                                   const Real& floor, Real* slopes) {
        Real result = 1.0;
        Real lowest = 0.0;
        Real secondLowest = 0.0;
        for (std::size_t i = 0; i < powers.size(); ++i) {
            const auto& [species, order, clipped, levelled] = powers[i];
            const Real c = concentration[species];
            Real value = c;
            Real slope = 1.0;
            if (levelled) {
                const Real bounded = max(c, floor);
                value = exp(log(bounded) * order);
                slope = select(c > floor, value * order / bounded, Real(0.0));
            } else if (order != 1) {
                const Real bounded = max(c, floor);
                Real ratio = order == 0.5 ? 1.0 / sqrt(bounded) : exp(log(bounded) * (order - 1));
                if (clipped) {
                    ratio = select(c > 0.0, ratio, Real(0.0));
                }
                value = c * ratio;
                slope = select(c > floor, ratio * order, ratio);
            }
            if constexpr (withSlopes) {
                powerValues_[i] = value;
                slopes[i] = slope * result;
            }
            result *= value;
            secondLowest = min(secondLowest, max(lowest, value));
            lowest = min(lowest, value);
        }
        const Real live = select(secondLowest < 0.0, Real(0.0), Real(1.0)); // see unlessTwoNegative
        if constexpr (withSlopes) {
            Real later = live;
            for (std::size_t i = powers.size(); i-- > 0;) {
                slopes[i] *= later;
                later *= powerValues_[i];
            }
        }
        return result * live;
    }

    template <Output output>
    void addGeneral(const KineticsTable::General& step, const Real& floor,
                    const Real* multipliers) {
        constexpr bool withSlopes = output == Output::derivatives;
        const auto [factor, slot] = step.constant;
        const Real scale = multipliers ? multipliers[step.reaction] * factor : factor;
        const Real k = constants_.value[slot] * scale;
        Real* const slopes = powerSlopes_.data();
        const std::size_t forwardCount = step.forward.size();

        const Real forward = multiplyPowers<withSlopes>(step.forward, floor, slopes);
        Real reverse = 0.0;
        Real inverseKc = 0.0;
        if (step.reversible) {
            Real exponent = step.logReverseFactor;
            for (const auto& [species, coefficient] : step.change) {
                exponent += standardState.potential[species] * coefficient;
            }
            inverseKc = exp(min(exponent, maxExponent - 50));
            reverse =
                inverseKc * multiplyPowers<withSlopes>(step.reverse, floor, slopes + forwardCount);
        }
        if constexpr (output == Output::progress) {
            record(step.reaction, step.backward, k * forward, k * reverse);
            return;
        }
        spread(k * (forward - reverse), step.change, production.data());

        if constexpr (withSlopes) {
            perConstant_[step.step] = (forward - reverse) * scale;
            Real byT = constants_.temperatureSlope[slot] * perConstant_[step.step];
            if (step.reversible) {
                for (const auto& [species, coefficient] : step.change) {
                    byT -= k * reverse * weighted_[species] * coefficient;
                }
            }
            spread(byT, step.change, productionByT.data());
            const Index* targets = step.targets.data();
            for (std::size_t i = 0; i < forwardCount + step.reverse.size(); ++i) {
                const Real constant = i < forwardCount ? k : -(k * inverseKc);
                addColumn(constant * slopes[i], step.change, targets);
            }
        }
    }

    void addCollisions() {
        for (const auto& collision : table_.collisions) {
            const auto& collider = table_.rates.colliders[collision.dependence.collider];
            const Real byCollider =
                perConstant_[collision.step] * constants_.colliderSlope[collision.dependence.slope];
            spread(byCollider * collider.defaultEfficiency, collision.change,
                   productionByTotal.data());
            const Index* targets = collision.targets.data();
            for (const auto& excess : collider.excess) {
                addColumn(byCollider * excess.second, collision.change, targets);
            }
        }
    }

    static HWY_INLINE void spread(const Real x, const KineticsTable::Stoichiometry& change,
                                  Real* to) {
        for (const auto& [species, coefficient] : change) {
            to[species] += x * coefficient;
        }
    }

    HWY_INLINE void addColumn(const Real x, const KineticsTable::Stoichiometry& change,
                              const Index*& targets) {
        Real* const jacobian = jacobian_;
        for (const auto& entry : change) {
            jacobian[*targets++] += x * entry.second;
        }
    }

    HWY_INLINE void record(Index reaction, bool backward, const Real& along, const Real& against) {
        progress_[backward ? 1 : 0][reaction] += along;
        progress_[backward ? 0 : 1][reaction] += against;
    }

    const KineticsTable& table_;
    double trace_;
    RateConstants<Real> constants_;
    std::vector<Real> factor_; ///< exp(potential), a species' factor in 1/Kc
    std::vector<Real> inverseFactor_;
    /// For rates, c × factor. For derivatives, the slope of the potential in T.
    std::vector<Real> weighted_;
    std::vector<Real> perConstant_; ///< each step's rate of progress over the value of its slot
    std::vector<Real> powerValues_;
    std::vector<Real> powerSlopes_;
    bool needsFactors_; ///< a global scheme seldom does
    Real* jacobian_ = nullptr;
    std::array<Real*, 2> progress_{};
};

} // namespace ignis::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
