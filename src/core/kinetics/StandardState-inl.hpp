// SPDX-License-Identifier: GPL-3.0-or-later
#if defined(IGNIS_STANDARD_STATE_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef IGNIS_STANDARD_STATE_INL
#undef IGNIS_STANDARD_STATE_INL
#else
#define IGNIS_STANDARD_STATE_INL
#endif

#include "core/kinetics/StandardStateTable.hpp"
#include "core/simd/Pack-inl.hpp"
#include "core/support/Constants.hpp"

#include <vector>

HWY_BEFORE_NAMESPACE();
namespace ignis::HWY_NAMESPACE {

template <class Real>
struct Temperature {
    Real value;
    Real inverse;
    Real logarithm;
};

/// The properties of every species at one temperature for each lane.
template <class Real>
class StandardState {
public:
    /// The table must outlive this object.
    explicit StandardState(const StandardStateTable& table)
        : heatCapacity(table.speciesCount), heatCapacitySlope(table.speciesCount),
          enthalpy(table.speciesCount), potential(table.speciesCount), table_(table) {}

    template <bool withSlope>
    void update(const Temperature<Real>& T) {
        for (const auto& group : table_.groups) {
            bool first = true;
            for (const auto& range : group.ranges) {
                if (all(T.value <= range.above) || all(T.value > range.upTo)) {
                    continue;
                }
                evaluate<withSlope>(group, range, T, first);
                first = false;
            }
        }
    }

    std::vector<Real> heatCapacity;      ///< cp/R
    std::vector<Real> heatCapacitySlope; ///< d(cp/R)/dT
    std::vector<Real> enthalpy;          ///< h/(R T)
    std::vector<Real> potential; ///< g/(R T) - ln(p°/(R T)), so that ln Kc = -Σ ν potential

private:
    /// The first range fills every lane, and each later one overwrites the lanes that are hotter.
    template <bool withSlope>
    void evaluate(const StandardStateTable::Group& group, const StandardStateTable::Range& range,
                  const Temperature<Real>& temperature, bool first) {
        const Real T = temperature.value;
        const Real r = temperature.inverse;
        const Real lnT = temperature.logarithm;
        const double shift = std::log(constants::gasConstant / constants::atmosphere);
        const auto inRange = T > range.above;
        const bool inverseTerms = group.inverseTerms;
        Real* const cpOut = heatCapacity.data();
        Real* const hOut = enthalpy.data();
        Real* const gOut = potential.data();

        const StandardStateTable::Fit* fit = range.fits.data();
        for (const std::uint32_t k : group.species) {
            const auto& [a, ah, ag] = *fit++;
            const Real formation = r * a[7];
            Real cp = (((T * a[6] + a[5]) * T + a[4]) * T + a[3]) * T + a[2];
            Real h = (((T * ah[3] + ah[2]) * T + ah[1]) * T + ah[0]) * T + a[2] + formation;
            Real g = (((T * ag[4] + ag[3]) * T + ag[2]) * T + ag[1]) * T + (ag[0] + shift);
            g += lnT * (1 - a[2]) + formation;
            if (inverseTerms) {
                cp += (r * a[0] + a[1]) * r;
                h += (lnT * a[1] - r * a[0]) * r;
                g += ((lnT + 1.0) * a[1] - r * (0.5 * a[0])) * r;
            }
            if (!first) {
                cp = select(inRange, cp, cpOut[k]);
                h = select(inRange, h, hOut[k]);
                g = select(inRange, g, gOut[k]);
            }
            if constexpr (withSlope) {
                Real slope = ((T * (4 * a[6]) + 3 * a[5]) * T + 2 * a[4]) * T + a[3];
                if (inverseTerms) {
                    slope -= (r * (2 * a[0]) + a[1]) * r * r;
                }
                heatCapacitySlope[k] = first ? slope : select(inRange, slope, heatCapacitySlope[k]);
            }
            cpOut[k] = cp;
            hOut[k] = h;
            gOut[k] = g;
        }
    }

    const StandardStateTable& table_;
};

} // namespace ignis::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
