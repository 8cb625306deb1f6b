// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/integrators/Problem.hpp"
#include "core/mechanism/Mechanism.hpp"
#include "core/simd/Rows.hpp"

#include <cstdint>
#include <optional>
#include <tuple>
#include <utility>
#include <vector>

namespace ignis {

/// Equal intervals of a coordinate, without end.
struct Bins {
    double width = 0; ///< 0 leaves the coordinate out
    double origin = 0;
};

/// What sets the zones of chemistry coordinate mapping apart.
struct ZoneSettings {
    Bins temperature{10};   ///< K
    Bins composition{0.02}; ///< the square root of every mass fraction
    Bins radicals{0.7};     ///< ln of the mass fraction of H, O, OH and HO2 together
    Bins reactants{1.4};    ///< ln of that of O2, and ln of that of all that can still burn
    Bins pressure{0.02};    ///< ln p
    Bins timeStep{0.05};    ///< ln dt
    Bins multipliers{0.05}; ///< the mean of ln Problem::multipliers

    /// φ = (2C + H/2 - zC)/(O - zC), with atoms counted outside CO2 and H2O.
    Bins equivalenceRatio;
    double fuelOxygenToCarbon = 0; ///< z

    Bins dissipation;                                  ///< exp(-χ × 1 s)
    std::vector<std::pair<std::size_t, Bins>> species; ///< mass fractions

    double frozenBelow = 0;                             ///< K; colder problems do not react
    std::optional<std::pair<double, double>> flammable; ///< nor do those with φ outside this range
};

/// Stands for the bins of all coordinates. It is a hash, too long for two zones ever to share one.
struct ZoneKey {
    static constexpr int bits = 52; ///< of each half, so that a double holds it
    std::uint64_t high = 0;
    std::uint64_t low = 0;

    bool operator==(const ZoneKey& other) const { return high == other.high && low == other.low; }
    bool operator<(const ZoneKey& other) const {
        return std::tie(high, low) < std::tie(other.high, other.low);
    }
};

/// Finds the zone of a problem from that problem alone, so all ranks agree without a message.
class ZoneCoordinates {
public:
    /// Throws InputError if the settings need φ and the species have no compositions.
    ZoneCoordinates(const Mechanism& mechanism, ZoneSettings settings);

    /// Whether the settings keep some problems from reacting, and whether they keep this one.
    bool freezesAny() const { return settings_.frozenBelow > 0 || settings_.flammable; }
    bool freezes(const Problem& problem) const;

    // Call these inside a FloatingPointScope.

    /// For the coordinates that the states of a cell share.
    ZoneKey cellKey(const Problem& problem, double scalarDissipation);

    /// The zone of one of those states.
    ZoneKey key(const ZoneKey& cellKey, const Problem& problem) const;

    /// The progress equivalence ratio: 0 without fuel, and otherwise infinite without oxygen.
    double equivalenceRatio(const double* Y) const;

private:
    class Hash;
    void addComposition(const Problem& problem, Hash& hash);
    void addSource(const Problem& problem, Hash& hash) const;

    ZoneSettings settings_;
    Rows groups_;                ///< 1 for each species that is a radical, unburnt, or oxygen
    Rows scramblers_;            ///< whole numbers, whose products with the bins stand for those
    std::vector<double> padded_; ///< scratch space
    std::vector<double> oxygenDemand_; ///< the numerator of φ for a kg of each species
    std::vector<double> oxygenSupply_;
    std::vector<double> formationEnthalpies_;
};

/// The mass fraction of carbon and hydrogen in each species. For a hydrocarbon or hydrogen in dry
/// air, its mean is the mixture fraction. Throws InputError if the species have no compositions.
std::vector<double> fuelElementFractions(const Mechanism& mechanism);

} // namespace ignis
