// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/mechanism/Reaction.hpp"

#include <array>
#include <cstdint>
#include <map>
#include <vector>

namespace ignis {

/// The rate constants of a mechanism, by form. Every value that depends on the state has a slot in
/// one array, and rates that differ only in A share a slot, and so an exponential.
class RateTable {
public:
    using Index = std::uint32_t;

    /// The slot whose value is 1.
    static constexpr Index unity = 0;
    /// The collider whose concentration is the total.
    static constexpr Index mixture = 0;

    /// Colder gas reacts at the rates of this temperature (K). Fits do not reach lower, and it
    /// bounds the exponents.
    static constexpr double coldest = 200;
    /// ln T of 1.2 million K, which only a step that has gone astray exceeds.
    static constexpr double logHottest = 14;

    /// factor × the value in a slot
    struct Term {
        double factor = 0;
        Index slot = unity;
    };

    /// [M] = defaultEfficiency × total + Σ excess × c
    struct Collider {
        double defaultEfficiency = 1;
        std::vector<std::pair<Index, double>> excess; ///< by species
    };

    /// A rate constant that changes with a collider's concentration, and the entry of
    /// RateConstants::colliderSlope that holds the derivative of its slot.
    struct Dependence {
        Index collider = mixture;
        Index slope = 0;
    };

    struct Constant {
        Term term;
        std::vector<Dependence> dependences;
    };

    /// exp(b ln T - Ta/T + linear T)
    struct Exponential {
        double b = 0;
        double Ta = 0;
        double linear = 0;
    };

    struct LandauTellerRate {
        Index slot = 0;
        LandauTeller parameters;
    };

    struct FalloffRate {
        enum class Form { lindemann, troe, sri };
        Index slot = 0;
        Dependence dependence;
        Term low;
        Term high;
        Exponential lowExponents;
        Exponential highExponents;
        bool activated = false;
        Form form = Form::lindemann;
        std::array<Term, 3> centre; ///< the terms of Troe's F_cent, or of the base of SRI's power
        double sriLogD = 0;
        double sriE = 0;
    };

    struct PlogRate {
        /// A level's weight rises from the level below and falls to the level above.
        struct Level {
            double logBelow = 0; ///< ln p of the neighbours; infinite where there is none
            double logPressure = 0;
            double logAbove = 0;
            double rise = 0; ///< the slopes of the weight
            double fall = 0;
            std::vector<Arrhenius> terms;
            bool single = false; ///< one positive term, whose logarithm needs no exponential
            double logA = 0;
        };
        Index slot = 0;
        Dependence dependence; ///< the pressure is R T [M]
        std::vector<Level> levels;
    };

    struct ChebyshevRate {
        Index slot = 0;
        Dependence dependence; ///< the pressure is R T [M]
        Chebyshev parameters;
    };

    /// [M] × the value in another slot
    struct ThirdBodyRate {
        Index slot = 0;
        Index inner = 0;
        Dependence dependence;
        std::vector<Dependence> innerDependences;
    };

    /// A MixtureRule. The linear one is that whose efficiencies are all 1.
    struct MixedRate {
        struct Bath {
            Index species = 0;
            Term efficiency{1, unity};
            Index slope = 0;               ///< holds the derivative by its concentration
            std::optional<Constant> own{}; ///< its rate constant, unless that is `rest`
            Index collider = mixture;      ///< of `own`; see below
        };
        Index slot = 0;
        Index slope = 0; ///< holds the derivative by the total concentration
        Constant rest;
        std::vector<Bath> baths;
        /// If so, `rest` and each `own` depend on a collider of their own, whose concentration
        /// changes with temperature. RateConstants sets it, and passes its derivatives on.
        bool reducedPressure = false;
        Index collider = mixture; ///< of `rest`
    };

    /// The exponentials take the first slots, so that one loop evaluates them all. Their number
    /// must therefore be known first: add() accepts only the rates of these reactions.
    explicit RateTable(const std::vector<Reaction>& reactions);

    Constant add(const Rate& rate, const std::optional<ThirdBody>& thirdBody);

    /// The forward rate of a reaction, with its mixture rule.
    Constant addForward(const Reaction& reaction);

    Index slotCount = 0;
    Index slopeCount = 0;
    /// So many exponentials come first that have no linear term, and that cannot overflow between
    /// the coldest and the hottest gas.
    Index moderateCount = 0;
    std::vector<Collider> colliders{Collider{}};
    std::vector<Exponential> exponentials{Exponential{}}; ///< the i-th has slot i
    std::vector<LandauTellerRate> landauTellers;
    std::vector<FalloffRate> falloffs;
    std::vector<PlogRate> plogs;
    std::vector<ChebyshevRate> chebyshevs;
    std::vector<ThirdBodyRate> thirdBodies;
    std::vector<MixedRate> mixedRates;

private:
    Term exponential(double factor, const Exponential& exponents);
    Term exponential(const Arrhenius& rate) { return exponential(rate.A, {rate.b, rate.Ta, 0}); }
    Term decay(double factor, double temperature);
    Index collider(const ThirdBody& thirdBody);
    FalloffRate describe(const Falloff& rate);
    Constant addAt(const Rate& rate, Index collider);
    Constant addPlog(const Plog& rate, Index collider);

    std::map<std::array<double, 3>, Index> exponentialSlots_{{{0, 0, 0}, unity}};
    std::map<std::pair<double, std::vector<std::pair<Index, double>>>, Index> colliderIndices_{
        {{1, {}}, mixture}};
};

} // namespace ignis
