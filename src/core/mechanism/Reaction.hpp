// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace ignis {

// Rate constants are in m, kmol and s.

/// k = A T^b exp(-Ta/T). A may be negative or zero.
struct Arrhenius {
    double A = 0;
    double b = 0;
    double Ta = 0; ///< activation temperature, K
};

/// k = A T^b exp(-Ta/T + B/T^(1/3) + C/T^(2/3))
struct LandauTeller {
    Arrhenius arrhenius;
    double B = 0;
    double C = 0;
};

/// F = 1
struct Lindemann {};

/// F_cent = (1 - a) exp(-T/T3) + a exp(-T/T1) + exp(-T2/T). A term whose temperature is 0 is
/// absent.
struct Troe {
    double a = 0;
    double T3 = 0;
    double T1 = 0;
    double T2 = 0;
};

/// F = d (a exp(-b/T) + exp(-T/c))^X T^e, with X = 1/(1 + log10(Pr)²)
struct Sri {
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 1;
    double e = 0;
};

/// With Pr = k_low [M]/k_high: k = k_high F Pr/(1 + Pr), or k_low F/(1 + Pr) if chemically
/// activated.
struct Falloff {
    Arrhenius low;
    Arrhenius high;
    std::variant<Lindemann, Troe, Sri> blending;
    bool chemicallyActivated = false;
};

/// ln k is linear in ln p between the levels, and constant beyond them.
struct Plog {
    struct Level {
        double pressure = 0;          ///< Pa
        std::vector<Arrhenius> terms; ///< summed
    };
    std::vector<Level> levels; ///< by strictly ascending pressure
};

/// log10 k = Σ coefficients[i][j] T_i(reduced 1/T) T_j(reduced ln p)
struct Chebyshev {
    double Tmin = 0;
    double Tmax = 0;
    double pMin = 0; ///< Pa
    double pMax = 0;
    std::vector<std::vector<double>> coefficients;
};

using Rate = std::variant<Arrhenius, LandauTeller, Falloff, Plog, Chebyshev>;

/// [M] = Σ efficiency_k c_k. A single collider, as in (+H2O), has a default efficiency of 0.
struct ThirdBody {
    struct Efficiency {
        std::size_t species = 0;
        double value = 1;
    };
    double defaultEfficiency = 1;
    std::vector<Efficiency> efficiencies; ///< each species at most once
};

/// A rate constant that differs from one bath gas to another. With the mole fractions X and the
/// efficiencies ε, and ε_mix = Σ ε_i X_i over all species,
///
///     linear:             k = Σ X_i k_i(T, p)
///     reduced pressure:   k = Σ (ε_i X_i/ε_mix) k_i(T, p ε_mix/ε_i)
///
/// The first is CHEMKIN's rule for LOWSP (Ansys Chemkin Theory Manual, 2024 R2, section 3.6.4); all
/// its k_i share the reaction's third body. The second is LMR-R (Cantera 3.2, linear-Burke). There
/// a Falloff takes [M] = p/(R T) from the pressure that it is given, and not from the third body.
///
/// A species without a rate of its own has k_i(T, p) = k_M(T, ε_i p), where k_M is Reaction::rate.
/// One that is not listed also has ε = 1.
struct MixtureRule {
    enum class Kind { linear, reducedPressure };
    struct Bath {
        std::size_t species = 0;
        std::optional<Rate> rate{};
        Arrhenius efficiency{1, 0, 0}; ///< ε, of the reduced-pressure rule; not negative
    };
    Kind kind = Kind::linear;
    std::vector<Bath> baths{}; ///< each species at most once
};

/// A species on one side of a reaction. One that only has an order has a coefficient of 0.
struct Participant {
    std::size_t species = 0;
    double coefficient = 1;
    double order = 1; ///< the power of its concentration in the rate of this side
};

struct Reaction {
    std::vector<Participant> reactants; ///< each species at most once on a side
    std::vector<Participant> products;
    Rate rate;
    /// Enters Pr of a Falloff rate, which must have one; multiplies any other rate.
    std::optional<ThirdBody> thirdBody;
    bool reversible = true;
    /// Of a reversible reaction: used in place of the equilibrium constant, with the same third
    /// body.
    std::optional<Rate> reverseRate;
    bool duplicate = false; ///< declared as one
    std::string equation;   ///< as written
    std::size_t line = 0;   ///< in the mechanism's file; 0 if unknown
    /// Blends `rate` with the rates in other bath gases.
    std::optional<MixtureRule> mixtureRule{};
    /// Without a reverseRate, k_reverse = reverseFactor k/K_c. It is positive, and differs from 1
    /// where orders give k/K_c other dimensions than k_reverse, so that the source's units matter.
    double reverseFactor = 1;
};

} // namespace ignis
