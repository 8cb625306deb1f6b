// SPDX-License-Identifier: GPL-3.0-or-later
// Multicomponent conductivity and thermal diffusion, after Dixon-Lewis (1968).

#if defined(IGNIS_THERMAL_SYSTEM_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef IGNIS_THERMAL_SYSTEM_INL
#undef IGNIS_THERMAL_SYSTEM_INL
#else
#define IGNIS_THERMAL_SYSTEM_INL
#endif

#include "core/transport/PackState-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace ignis::HWY_NAMESPACE::transport {

/// The response of a gas to a temperature gradient. Each species has three unknowns: for diffusion,
/// and for the fluxes of translational and of internal energy. The matrix is Dixon-Lewis's L, made
/// symmetric and divided by -16/(25 √T). It is dominated by the species' own blocks, so a few
/// sweeps of block Gauss-Seidel solve it, at a cost of n² and not n³.
class ThermalSystem {
public:
    static std::size_t packs(std::size_t n) {
        return (n * sizeof(Member) + n * (n - 1) / 2 * sizeof(Link)) / sizeof(Pack);
    }

    explicit ThermalSystem(const PackState& state)
        : state_(state), n_(state.n), members_(reinterpret_cast<Member*>(state.spare)),
          links_(reinterpret_cast<Link*>(members_ + n_)), logT_(log(state.T)),
          perRootT_(1.0 / state.rootT), drift_(0) {
        Link* link = links_;
        for (std::size_t i = 0; i < n_; ++i) {
            addSpecies(i);
            for (std::size_t j = 0; j < i; ++j) {
                addPair(i, j, *link++);
            }
        }
        for (std::size_t i = 0; i < n_; ++i) {
            Member& own = members_[i];
            own.diffusion = 1.0 / own.diffusion;
            own.internal = 1.0 / own.internal;
            own.translation = 1.0 / (own.translation - own.thermal * own.thermal * own.diffusion -
                                     own.exchange * own.exchange * own.internal);
        }
        // Each gains about a digit. A fixed number keeps the result smooth in the state.
        constexpr int sweeps = 4;
        for (int i = 0; i < sweeps; ++i) {
            sweep();
        }
        // The unknowns of diffusion are free up to a constant, which is set by the net mass flux.
        for (std::size_t k = 0; k < n_; ++k) {
            drift_ += members_[k].massDiffusion * state.X[k];
        }
        drift_ = drift_ / state.W;
    }

    Pack conductivity() const {
        Pack sum = 0;
        for (std::size_t k = 0; k < n_; ++k) {
            const Member& own = members_[k];
            sum += state_.X[k] * (own.xTranslation + own.capacity * own.xInternal);
        }
        return sum * state_.rootT * 6.25;
    }

    Pack thermalDiffusion(std::size_t k) const {
        return (members_[k].xDiffusion - drift_) * state_.X[k] * state_.rootT *
               (-2.5 * state_.fits.pure[k].molarMass / constants::gasConstant);
    }

private:
    using Ratios = TransportFits::Ratios;

    /// The entries that couple two species. Those that are not symmetric in them leave out a
    /// factor that belongs to one of the two.
    struct Link {
        Pack drag, thermal, translation, exchange;
    };

    /// The links of a species times the unknowns of the others.
    struct Sums {
        Pack drag, thermal, translation, exchange;
    };

    struct Member {
        Pack xDiffusion, xTranslation;
        Pack massDiffusion, relaxedInternal; ///< unknowns times their factors in a Link
        Sums later;                          ///< over the species after this one
        Pack xInternal;
        Pack diffusion, translation, internal; ///< the diagonal of its own block, then the pivots
        Pack thermal, exchange;                ///< the rest of that block
        Pack capacity;                         ///< the internal part of cv/R
        Pack inelastic; ///< the rotational part, over π times the collisions that relax it
    };

    HWY_INLINE static void accumulate(Sums& sums, const Link& link, const Member& other) {
        sums.drag += link.drag * other.xDiffusion;
        sums.thermal += link.thermal * other.xTranslation;
        sums.translation += link.thermal * other.massDiffusion +
                            link.translation * other.xTranslation +
                            link.exchange * other.relaxedInternal;
        sums.exchange += link.exchange * other.xTranslation;
    }

    HWY_INLINE Pack ratio(std::size_t pair, Ratios::Octic Ratios::*which) const {
        const TransportFits& fits = state_.fits;
        const Ratios::Octic& c = fits.ratios[fits.pairRatios[pair].index].*which;
        const Pack z =
            min(max((logT_ - fits.pairRatios[pair].centre) * fits.ratioScale, -1.0), 1.0);
        const Pack z2 = z * z;
        return (((z2 * c[8] + c[6]) * z2 + c[4]) * z2 + c[2]) * z2 + c[0] +
               (((z2 * c[7] + c[5]) * z2 + c[3]) * z2 + c[1]) * z;
    }

    /// cp/R
    HWY_INLINE Pack heatCapacity(const ThermoFit& fit) const {
        const Pack T = state_.T;
        const Pack perT = perRootT_ * perRootT_;
        Pack cp = 0;
        for (std::size_t i = 0; i < fit.ranges.size(); ++i) {
            const NasaCoefficients& a = fit.ranges[i];
            const Pack inRange = (perT * a[0] + a[1]) * perT + a[2] +
                                 T * (((T * a[6] + a[5]) * T + a[4]) * T + a[3]);
            cp = i == 0 ? inRange : select(T > fit.bounds[i], inRange, cp);
        }
        return cp;
    }

    /// The collisions of a species with itself.
    void addSpecies(std::size_t i) {
        constexpr double leastDrag = 1e-100; // for a gas of one species
        Member& own = members_[i];
        own.later = {0.0, 0.0, 0.0, 0.0};
        own.capacity =
            max(heatCapacity(state_.fits.species[i].thermo) - 2.5, PackState::leastCapacity);
        own.inelastic = PackState::inelastic(state_.fits.pure[i], perRootT_);
        const std::size_t pair = TransportFits::pair(i, i);
        const Pack drag = state_.X[i] * state_.X[i] * state_.basis(state_.fits.friction[pair]);
        const Pack A = drag * ratio(pair, &Ratios::A);
        own.diffusion = leastDrag;
        own.thermal = 0;
        own.translation = A * (own.inelastic * (20.0 / 3) + 2.0);
        own.exchange = A * own.inelastic * -10.0;
        own.internal = A * own.inelastic * 15.0 + drag * own.capacity * 6.25;
    }

    HWY_INLINE void addPair(std::size_t i, std::size_t j, Link& link) {
        const TransportFits& fits = state_.fits;
        const std::size_t pair = TransportFits::pair(i, j);
        const Pack drag = state_.X[i] * state_.X[j] * state_.basis(fits.friction[pair]);
        const Pack A = drag * ratio(pair, &Ratios::A);
        const Pack B = drag * (6.25 - ratio(pair, &Ratios::B) * 3.0);
        const Pack C = drag * (ratio(pair, &Ratios::C) * 3.0 - 2.5);
        const double perMass = 1 / (fits.pure[i].molarMass + fits.pure[j].molarMass);
        const double wi = fits.pure[i].molarMass * perMass;
        const double wj = fits.pure[j].molarMass * perMass;
        const Pack viscous =
            A * ((members_[i].inelastic + members_[j].inelastic) * (20.0 / 3) + 4.0) * (wi * wj);
        link = {drag, C * perMass, viscous - (drag * 7.5 + B) * (wi * wj), A * (-10 * perMass)};

        const auto addSide = [&](Member& own, double w, double wOther) {
            const Pack relaxation = A * own.inelastic;
            own.diffusion += drag;
            own.thermal -= C * wOther;
            own.translation += drag * (7.5 * w * w) + B * (wOther * wOther) + viscous;
            own.exchange += relaxation * (-10 * w);
            own.internal += relaxation * (15 * w / wOther) + drag * own.capacity * 6.25;
        };
        addSide(members_[i], wi, wj);
        addSide(members_[j], wj, wi);
    }

    void sweep() {
        const Link* row = links_;
        for (std::size_t i = 0; i < n_; row += i++) {
            Member& own = members_[i];
            Sums sums = own.later;
            for (std::size_t j = 0; j < i; ++j) {
                accumulate(sums, row[j], members_[j]);
            }
            const double W = state_.fits.pure[i].molarMass;
            const Pack first = (sums.drag - sums.thermal * W) * own.diffusion;
            const Pack last =
                (state_.X[i] * own.capacity - sums.exchange * own.inelastic * W) * own.internal;
            own.xTranslation =
                (state_.X[i] - sums.translation - own.thermal * first - own.exchange * last) *
                own.translation;
            own.xDiffusion = first - own.thermal * own.diffusion * own.xTranslation;
            own.xInternal = last - own.exchange * own.internal * own.xTranslation;
            own.massDiffusion = own.xDiffusion * W;
            own.relaxedInternal = own.xInternal * own.inelastic * W;
            own.later = {0.0, 0.0, 0.0, 0.0};
            const Member found = own;
            for (std::size_t j = 0; j < i; ++j) {
                accumulate(members_[j].later, row[j], found);
            }
        }
    }

    const PackState& state_;
    std::size_t n_;
    Member* members_;
    Link* links_; ///< row by row, of the pairs with j < i
    Pack logT_;
    Pack perRootT_;
    Pack drift_;
};

} // namespace ignis::HWY_NAMESPACE::transport
HWY_AFTER_NAMESPACE();

#endif
