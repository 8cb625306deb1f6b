// SPDX-License-Identifier: GPL-3.0-or-later
// The fifth-order WENO-Z reconstruction of Borges, Carmona, Costa and Don (2008), along a line of
// six cells. As in Reconstruct-inl.hpp, the lanes of a vector hold variables.

#if defined(IGNIS_WENO_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef IGNIS_WENO_INL
#undef IGNIS_WENO_INL
#else
#define IGNIS_WENO_INL
#endif

#include "core/numerics/fluxes/Reconstruct-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace ignis::flux::HWY_NAMESPACE {

/// The change from the middle one of five cells to its face, given the four differences between
/// them. The face lies at d2.
template <class D, class V>
HWY_INLINE V wenoChange(D d, V d0, V d1, V d2, V d3) {
    // The floor under the roughness is relative, so that the weights do not depend on a variable's
    // unit. Without one, rounding would decide them between two equal steps.
    constexpr double relativeFloor = 1e-7;
    constexpr double absoluteFloor = 1e-40;
    const auto constant = [&](double value) { return hn::Set(d, value); };
    const auto roughness = [&](V curvature, V slope) {
        return hn::MulAdd(constant(13.0 / 3) * curvature, curvature, slope * slope);
    };
    const V before = roughness(d1 - d0, hn::MulSub(constant(3), d1, d0));
    const V after = roughness(d3 - d2, hn::MulSub(constant(3), d2, d3));
    const V floor = hn::MulAdd(constant(relativeFloor), before + after, constant(absoluteFloor));
    const V b0 = before + floor;
    const V b1 = roughness(d2 - d1, d1 + d2) + floor;
    const V b2 = after + floor;
    const V tau = hn::Abs(before - after);
    // The weights (1, 6, 3) (1 + tau/b), over a common denominator.
    const V w0 = (b0 + tau) * (b1 * b2);
    const V w1 = constant(6) * (b1 + tau) * (b0 * b2);
    const V w2 = constant(3) * (b2 + tau) * (b0 * b1);
    const V sum = w0 * hn::MulSub(constant(5), d1, d0 + d0) + w1 * hn::MulAdd(constant(2), d2, d1) +
                  w2 * hn::MulSub(constant(4), d2, d3);
    return sum / (constant(6) * (w0 + w1 + w2));
}

/// Fills the two sides of a face that a line crosses, from primitive variables.
class LineReconstructor {
public:
    HWY_INLINE LineReconstructor(const Rows& values, const Face& face,
                                 const std::array<std::uint32_t, 4>& line, double* left,
                                 double* right)
        : rows_{values[line[0]],        values[line[1]], values[face.owner],
                values[face.neighbour], values[line[2]], values[line[3]]},
          normal_(face.normal), width_(values.width()), left_(left), right_(right) {}

    HWY_INLINE void weno() const {
        flow();
        std::size_t i = slot::species;
        for (; i + slot::species <= width_; i += wideLanes) {
            species(WideTag(), i);
        }
        for (; i < width_; i += lanes) {
            species(GroupTag(), i);
        }
    }

    /// What the limiter would give on a uniform mesh.
    HWY_INLINE void limited(Limiter limiter) const {
        const GroupTag d;
        const auto half = hn::Set(d, 0.5);
        for (std::size_t i = 0; i < width_; i += lanes) {
            const auto jump = difference(d, 2, i);
            const auto scale = half * inverseOrZero(d, jump);
            const auto ofLeft = limit(d, limiter, (difference(d, 1, i) + jump) * scale);
            const auto ofRight = limit(d, limiter, (difference(d, 3, i) + jump) * scale);
            hn::Store(hn::MulAdd(ofLeft, half * jump, hn::Load(d, rows_[2] + i)), d, left_ + i);
            hn::Store(hn::NegMulAdd(ofRight, half * jump, hn::Load(d, rows_[3] + i)), d,
                      right_ + i);
        }
    }

private:
    using WideTag = hn::CappedTag<double, slot::species>;
    static constexpr std::size_t wideLanes = hn::MaxLanes(WideTag());
    static constexpr std::size_t spare = slot::momentum + 3;

    template <class D>
    HWY_INLINE hn::Vec<D> difference(D d, std::size_t k, std::size_t i) const {
        return hn::LoadU(d, rows_[k + 1] + i) - hn::LoadU(d, rows_[k] + i);
    }

    /// 1 in one of the places of the flow.
    template <class D>
    static HWY_INLINE hn::Vec<D> unit(D d, std::size_t place, std::size_t i) {
        static constexpr std::array<double, 2 * slot::species> one{0, 0, 0, 0, 0, 0, 0, 0, 1};
        return hn::LoadU(d, one.data() + slot::species - place + i);
    }

    /// Waves are reconstructed in place of ρ, p and the normal velocity, so that a shock does not
    /// ring: ρ - p/c² in the place of ρ, p + ρc u in that of p, and p - ρc u in the spare one.
    HWY_INLINE void flow() const {
        const auto mean = [&](std::size_t place) {
            return 0.5 * (rows_[2][place] + rows_[3][place]);
        };
        const double stiffness = mean(slot::sound) * mean(slot::pressure);
        const double impedance = std::sqrt(stiffness * mean(slot::density));
        const double admittance = 1 / impedance;
        const double slownessSquared =
            mean(slot::density) * admittance * mean(slot::density) * admittance;

        std::array<double, 6> speed;
#pragma GCC unroll 6
        for (std::size_t k = 0; k < speed.size(); ++k) {
            const double* u = rows_[k] + slot::momentum;
            speed[k] = u[0] * normal_[0] + u[1] * normal_[1] + u[2] * normal_[2];
        }
        const WideTag d;
        for (std::size_t i = 0; i < slot::species; i += wideLanes) {
            const auto times = [&](std::size_t place, double factor) {
                return unit(d, place, i) * hn::Set(d, factor);
            };
            const auto perPressure = unit(d, spare, i) - times(slot::density, slownessSquared);
            const auto perSpeed = times(slot::pressure, impedance) - times(spare, impedance) -
                                  times(slot::momentum, normal_[0]) -
                                  times(slot::momentum + 1, normal_[1]) -
                                  times(slot::momentum + 2, normal_[2]);
            const auto wave = [&](std::size_t k) {
                const double rise = rows_[k + 1][slot::pressure] - rows_[k][slot::pressure];
                return hn::MulAdd(perSpeed, hn::Set(d, speed[k + 1] - speed[k]),
                                  hn::MulAdd(perPressure, hn::Set(d, rise), difference(d, k, i)));
            };
            const auto d1 = wave(1);
            const auto d2 = wave(2);
            const auto d3 = wave(3);
            hn::StoreU(wenoChange(d, wave(0), d1, d2, d3), d, left_ + i);
            hn::StoreU(hn::Neg(wenoChange(d, wave(4), d3, d2, d1)), d, right_ + i);
        }
        addWaves(rows_[2], slownessSquared, admittance, left_);
        addWaves(rows_[3], slownessSquared, admittance, right_);
    }

    /// Turns the changes of the waves into the values on one side.
    HWY_INLINE void addWaves(const double* cell, double slownessSquared, double admittance,
                             double* side) const {
        const double rise = 0.5 * (side[slot::pressure] + side[spare]);
        const double speed = 0.5 * admittance * (side[slot::pressure] - side[spare]);
        side[slot::density] += cell[slot::density] + slownessSquared * rise;
        side[slot::energy] += cell[slot::energy];
        side[slot::pressure] = cell[slot::pressure] + rise;
        side[slot::sound] += cell[slot::sound];
#pragma GCC unroll 3
        for (std::size_t i = 0; i < 3; ++i) {
            side[slot::momentum + i] += cell[slot::momentum + i] + speed * normal_[i];
        }
    }

    /// A face holds between none and twice its cell's share of a species, as under a limiter. So no
    /// more can leave a cell than it has.
    template <class D>
    HWY_INLINE void species(D d, std::size_t i) const {
        const auto store = [&](const double* cell, auto change, double* side) {
            const auto value = hn::LoadU(d, cell + i);
            const auto bound = hn::Abs(value);
            hn::StoreU(value + hn::Min(hn::Max(change, hn::Neg(bound)), bound), d, side + i);
        };
        const auto d1 = difference(d, 1, i);
        const auto d2 = difference(d, 2, i);
        const auto d3 = difference(d, 3, i);
        store(rows_[2], wenoChange(d, difference(d, 0, i), d1, d2, d3), left_);
        store(rows_[3], hn::Neg(wenoChange(d, difference(d, 4, i), d3, d2, d1)), right_);
    }

    const std::array<const double*, 6> rows_;
    const std::array<double, 3>& normal_;
    const std::size_t width_;
    double* const left_;
    double* const right_;
};

} // namespace ignis::flux::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
