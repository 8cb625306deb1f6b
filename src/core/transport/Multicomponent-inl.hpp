// SPDX-License-Identifier: GPL-3.0-or-later
// The multicomponent transport systems of Dixon-Lewis (Proc. R. Soc. A 307 (1968) 111), in the
// symmetric, positive definite form of Ern and Giovangigli (1994).

#if defined(IGNIS_MULTICOMPONENT_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef IGNIS_MULTICOMPONENT_INL
#undef IGNIS_MULTICOMPONENT_INL
#else
#define IGNIS_MULTICOMPONENT_INL
#endif

#include "core/thermo/Nasa.hpp"
#include "core/transport/Collision.hpp"
#include "core/transport/MixtureAveraged-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace ignis::HWY_NAMESPACE::transport {

HWY_INLINE Pack dot(const Pack* a, const Pack* b, std::size_t n) {
    Pack even = 0;
    Pack odd = 0;
    std::size_t k = 0;
    for (; k + 1 < n; k += 2) {
        even += a[k] * b[k];
        odd += a[k + 1] * b[k + 1];
    }
    return k < n ? even + odd + a[k] * b[k] : even + odd;
}

/// A symmetric, positive definite matrix, of which the lower triangle is stored.
struct Triangle {
    Pack* values;
    std::size_t size;

    static std::size_t packs(std::size_t size) { return TransportFits::pair(size, 0); }

    HWY_INLINE Pack* row(std::size_t i) const { return values + packs(i); }

    /// Overwrites x with the solution, and the matrix with Cholesky's factor.
    void solve(Pack* x) const {
        for (std::size_t i = 0; i < size; ++i) {
            Pack* own = row(i);
            for (std::size_t j = 0; j < i; ++j) {
                own[j] = (own[j] - dot(own, row(j), j)) * row(j)[j];
            }
            own[i] = 1.0 / sqrt(own[i] - dot(own, own, i));
            x[i] = (x[i] - dot(own, x, i)) * own[i];
        }
        for (std::size_t i = size; i-- > 0;) {
            const Pack* own = row(i);
            const Pack found = x[i] = x[i] * own[i];
            for (std::size_t j = 0; j < i; ++j) {
                x[j] -= own[j] * found;
            }
        }
    }
};

/// Fills the first n rows with the Stefan-Maxwell matrix, whose entries are -X_i X_j/D_ij and whose
/// rows sum to zero. A multiple of Y Yᵀ makes it regular, and sets the net mass flux to zero.
inline void fillStefanMaxwell(const PackState& state, const Triangle& matrix) {
    const TransportFits& fits = state.fits;
    const Pack constraint = state.basis(fits.friction[0]) / (state.W * state.W);
    for (std::size_t i = 0; i < state.n; ++i) {
        Pack* row = matrix.row(i);
        const Pack mass = constraint * state.X[i] * fits.pure[i].molarMass;
        Pack diagonal = mass * state.X[i] * fits.pure[i].molarMass;
        for (std::size_t j = 0; j < i; ++j) {
            const Pack drag =
                state.X[i] * state.X[j] * state.basis(fits.friction[TransportFits::pair(i, j)]);
            row[j] = mass * state.X[j] * fits.pure[j].molarMass - drag;
            matrix.row(j)[j] += drag;
            diagonal += drag;
        }
        row[i] = diagonal;
    }
}

/// Turns the gradients of mole fraction in the first n spare packs into mass fluxes.
inline void solveStefanMaxwell(const PackState& state) {
    Pack* x = state.spare;
    const Triangle matrix{x + state.n, state.n};
    fillStefanMaxwell(state, matrix);
    matrix.solve(x);
    const Pack scale = -state.diffusionScale() / state.W;
    for (std::size_t k = 0; k < state.n; ++k) {
        x[k] *= scale * state.X[k] * state.fits.pure[k].molarMass;
    }
}

/// The response to a temperature gradient. Each species has three unknowns: for diffusion, and for
/// the fluxes of translational and of internal energy. The last are not coupled among themselves,
/// and are eliminated first. All entries are divided by that of Stefan-Maxwell's, 16/25.
class ThermalSystem {
public:
    static std::size_t packs(std::size_t n) { return 5 * n + n * n + Triangle::packs(2 * n); }

    explicit ThermalSystem(const PackState& state)
        : state_(state), n_(state.n), x_(state.spare), internal_(x_ + 2 * n_),
          inelastic_(internal_ + n_), internalDiagonal_(inelastic_ + n_),
          exchange_(internalDiagonal_ + n_), matrix_{exchange_ + n_ * n_, 2 * n_},
          logT_(log(state.T)) {
        fillStefanMaxwell(state, matrix_);
        for (std::size_t i = 0; i < n_; ++i) {
            addSpecies(i);
            for (std::size_t j = 0; j < i; ++j) {
                addPair(i, j);
            }
        }
        const Pack fromInternal = eliminateInternal();
        Pack* right = inelastic_;
        std::copy_n(x_ + n_, n_, right);
        matrix_.solve(x_);
        conductivity_ = (fromInternal + dot(right, x_ + n_, n_)) * state.rootT * 6.25;
    }

    Pack conductivity() const { return conductivity_; }

    Pack thermalDiffusion(std::size_t k) const {
        return x_[k] * state_.X[k] * state_.rootT *
               (-2.5 * state_.fits.pure[k].molarMass / constants::gasConstant);
    }

private:
    static constexpr double pi = constants::pi;

    using Ratios = TransportFits::Ratios;

    HWY_INLINE Pack ratio(std::size_t pair, Ratios::Octic Ratios::*which) const {
        const TransportFits& fits = state_.fits;
        const Ratios::Octic& c = fits.ratios[fits.pairRatios[pair].index].*which;
        const Pack z =
            min(max((logT_ - fits.pairRatios[pair].centre) * fits.ratioScale, -1.0), 1.0);
        const Pack z2 = z * z;
        return (((z2 * c[8] + c[6]) * z2 + c[4]) * z2 + c[2]) * z2 + c[0] +
               (((z2 * c[7] + c[5]) * z2 + c[3]) * z2 + c[1]) * z;
    }

    Pack* energyRow(std::size_t i) const { return matrix_.row(n_ + i); }
    Pack& exchange(std::size_t i, std::size_t j) const { return exchange_[i * n_ + j]; }

    /// The collisions of a species with itself.
    void addSpecies(std::size_t i) {
        constexpr double leastInternalCapacity = 1e-8;
        const Species& species = state_.fits.species[i];
        const TransportData& data = *species.transport;
        const double at298 = rotationalCapacity(data) / std::max(data.rotationalRelaxation, 1.0);
        for (std::size_t l = 0; l < Pack::lanes; ++l) {
            const double T = lane(state_.T, l);
            lane(internal_[i], l) =
                std::max(nasa::heatCapacity(species.thermo.at(T), T) - 2.5, leastInternalCapacity);
            lane(inelastic_[i], l) = at298 / (pi * relaxationRatio(data, T));
        }
        const std::size_t pair = TransportFits::pair(i, i);
        const Pack drag = state_.X[i] * state_.X[i] * state_.basis(state_.fits.friction[pair]);
        const Pack A = drag * ratio(pair, &Ratios::A);
        energyRow(i)[i] = 0;
        energyRow(i)[n_ + i] = A * (inelastic_[i] * (20.0 / 3) + 2.0);
        exchange(i, i) = A * inelastic_[i] * -10.0;
        internalDiagonal_[i] = A * inelastic_[i] * 15.0 + drag * internal_[i] * 6.25;
    }

    void addPair(std::size_t i, std::size_t j) {
        const TransportFits& fits = state_.fits;
        const std::size_t pair = TransportFits::pair(i, j);
        const Pack drag = state_.X[i] * state_.X[j] * state_.basis(fits.friction[pair]);
        const Pack A = drag * ratio(pair, &Ratios::A);
        const Pack B = drag * (6.25 - ratio(pair, &Ratios::B) * 3.0);
        const Pack C = drag * (ratio(pair, &Ratios::C) * 3.0 - 2.5);
        const double wi =
            fits.pure[i].molarMass / (fits.pure[i].molarMass + fits.pure[j].molarMass);
        const double wj = 1 - wi;
        const Pack viscous = A * ((inelastic_[i] + inelastic_[j]) * (20.0 / 3) + 4.0) * (wi * wj);
        energyRow(i)[n_ + j] = viscous - (drag * 7.5 + B) * (wi * wj);

        const auto addSide = [&](std::size_t own, std::size_t other, double w, double wOther) {
            energyRow(own)[other] = C * wOther;
            energyRow(own)[own] -= C * wOther;
            energyRow(own)[n_ + own] += drag * (7.5 * w * w) + B * (wOther * wOther) + viscous;
            const Pack relaxation = A * inelastic_[own];
            exchange(other, own) = relaxation * (-10 * w);
            exchange(own, own) += relaxation * (-10 * w);
            internalDiagonal_[own] += relaxation * (15 * w / wOther) + drag * internal_[own] * 6.25;
        };
        addSide(i, j, wi, wj);
        addSide(j, i, wj, wi);
    }

    /// Leaves the reduced system, with its right side in x_, and returns the part of the
    /// conductivity that goes with the eliminated unknowns.
    Pack eliminateInternal() {
        Pack* scale = internalDiagonal_;
        Pack* right = internal_;
        for (std::size_t k = 0; k < n_; ++k) {
            scale[k] = 1.0 / sqrt(internalDiagonal_[k]);
            right[k] = internal_[k] * state_.X[k] * scale[k];
        }
        for (std::size_t i = 0; i < n_; ++i) {
            for (std::size_t k = 0; k < n_; ++k) {
                exchange(i, k) *= scale[k];
            }
            for (std::size_t j = 0; j <= i; ++j) {
                energyRow(i)[n_ + j] -= dot(&exchange(i, 0), &exchange(j, 0), n_);
            }
            x_[i] = 0;
            x_[n_ + i] = state_.X[i] - dot(&exchange(i, 0), right, n_);
        }
        return dot(right, right, n_);
    }

    const PackState& state_;
    std::size_t n_;
    Pack* x_;
    Pack* internal_;  ///< the internal part of cv/R
    Pack* inelastic_; ///< the rotational part, over π times the collisions that relax it
    Pack* internalDiagonal_;
    Pack* exchange_; ///< between translational (row) and internal (column) energy
    Triangle matrix_;
    Pack logT_;
    Pack conductivity_;
};

} // namespace ignis::HWY_NAMESPACE::transport
HWY_AFTER_NAMESPACE();

#endif
