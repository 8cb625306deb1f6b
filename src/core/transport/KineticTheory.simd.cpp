// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/transport/KineticTheory.hpp"

#include "core/support/FloatingPointScope.hpp"

#include <stdexcept>
#include <utility>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/transport/KineticTheory.simd.cpp"
#include <hwy/foreach_target.h>

#include "core/transport/LowRankSoret-inl.hpp"
#include "core/transport/MixtureAveraged-inl.hpp"
#include "core/transport/StefanMaxwell-inl.hpp"
#include "core/transport/ThermalSystem-inl.hpp"

#ifndef IGNIS_KINETIC_THEORY_BATCH
#define IGNIS_KINETIC_THEORY_BATCH
namespace ignis {
struct TransportBatch {
    const TransportFits& fits;
    std::vector<double>& workspace;
    std::size_t count;
    const double* const* Y;
    const double* T;
};
} // namespace ignis
#endif

HWY_BEFORE_NAMESPACE();
namespace ignis::HWY_NAMESPACE {
namespace {

using namespace transport;

template <class Action>
HWY_INLINE void forEachPack(const TransportBatch& batch, std::size_t spare, const Action& action) {
    const FloatingPointScope scope;
    Pack* workspace = packsIn(batch.workspace, PackState::packs(batch.fits) + spare);
    for (std::size_t first = 0; first < batch.count; first += Pack::lanes) {
        const Window window(first, batch.count);
        action(window, PackState(batch.fits, window, batch.Y, batch.T, workspace));
    }
}

void storeSpare(const Window window, const PackState& state, double* const* results) {
    const Pack* const values = state.spare;
    for (std::size_t k = 0, n = state.n; k < n; ++k) {
        window.store(values[k], results[k]);
    }
}

/// Null pointers are skipped.
void mixtureKernel(const TransportBatch& batch, double* mu, double* lambda) {
    forEachPack(batch, 4 * batch.fits.size(), [&](const Window& window, const PackState& state) {
        if (mu != nullptr) {
            window.store(wilkeViscosity(state), mu);
        }
        if (lambda != nullptr) {
            window.store(averageConductivity(state), lambda);
        }
    });
}

void diffusivityKernel(const TransportBatch& batch, double* const* rhoD, double* fastest) {
    forEachPack(batch, 3 * batch.fits.size(), [&](const Window& window, const PackState& state) {
        const Pack largest = averageDiffusivities(state);
        storeSpare(window, state, rhoD);
        if (fastest != nullptr) {
            window.store(largest, fastest);
        }
    });
}

void fluxKernel(const TransportBatch& batch, const double* const* gradX, double* const* flux) {
    const std::size_t n = batch.fits.size();
    forEachPack(batch, n + Triangle::packs(n), [&](const Window& window, const PackState& state) {
        for (std::size_t k = 0; k < n; ++k) {
            state.spare[k] = window.load(gradX[k]);
        }
        solveStefanMaxwell(state);
        storeSpare(window, state, flux);
    });
}

void thermalKernel(const TransportBatch& batch, double* lambda, double* const* DT) {
    const std::size_t n = batch.fits.size();
    forEachPack(batch, ThermalSystem::packs(n), [&](const Window& window, const PackState& state) {
        const ThermalSystem system(state);
        if (lambda != nullptr) {
            window.store(system.conductivity(), lambda);
        }
        for (std::size_t k = 0; DT != nullptr && k < n; ++k) {
            window.store(system.thermalDiffusion(k), DT[k]);
        }
    });
}

void lowRankSoretKernel(const TransportBatch& batch, double* const* DT) {
    const std::size_t n = batch.fits.size();
    forEachPack(batch, LowRankSoret::packs(n), [&](const Window& window, const PackState& state) {
        LowRankSoret(state).solve();
        storeSpare(window, state, DT);
    });
}

} // namespace
} // namespace ignis::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace ignis {

HWY_EXPORT(mixtureKernel);
HWY_EXPORT(diffusivityKernel);
HWY_EXPORT(fluxKernel);
HWY_EXPORT(thermalKernel);
HWY_EXPORT(lowRankSoretKernel);

KineticTheory::KineticTheory(const Mechanism& mechanism, const TransportModel& model)
    : multicomponent_(model.diffusion == DiffusionModel::multicomponent),
      fits_(mechanism, multicomponent_ || model.soret) {}

void KineticTheory::viscosity(std::size_t count, const double* const* Y, const double* T,
                              double* mu) const {
    viscosityAndConductivity(count, Y, T, mu, nullptr);
}

void KineticTheory::conductivity(std::size_t count, const double* const* Y, const double* T,
                                 double* lambda) const {
    viscosityAndConductivity(count, Y, T, nullptr, lambda);
}

void KineticTheory::viscosityAndConductivity(std::size_t count, const double* const* Y,
                                             const double* T, double* mu, double* lambda) const {
    const TransportBatch batch{fits_, workspace_, count, Y, T};
    if (multicomponent_ && lambda != nullptr) {
        HWY_DYNAMIC_DISPATCH(thermalKernel)(batch, std::exchange(lambda, nullptr), nullptr);
    }
    if (mu != nullptr || lambda != nullptr) {
        HWY_DYNAMIC_DISPATCH(mixtureKernel)(batch, mu, lambda);
    }
}

void KineticTheory::pureSpecies(double T, double* mu, double* lambda) const {
    using namespace HWY_NAMESPACE::transport;
    T = std::max(T, PackState::coldest);
    const FitBasisOf<double> basis(fits_, T);
    const double rootT = std::sqrt(T);
    for (std::size_t k = 0; k < size(); ++k) {
        const TransportFits::Pure& pure = fits_.pure[k];
        const double root = basis(pure.rootViscosity);
        mu[k] = root * root * rootT * pure.rootMass;
        lambda[k] = basis(pure.conductivity) * rootT;
    }
}

void KineticTheory::diffusivities(std::size_t count, const double* const* Y, const double* T,
                                  double* const* rhoD, double* fastest) const {
    HWY_DYNAMIC_DISPATCH(diffusivityKernel)({fits_, workspace_, count, Y, T}, rhoD, fastest);
}

void KineticTheory::multicomponentFluxes(std::size_t count, const double* const* Y, const double* T,
                                         const double* const* gradX, double* const* flux) const {
    HWY_DYNAMIC_DISPATCH(fluxKernel)({fits_, workspace_, count, Y, T}, gradX, flux);
}

void KineticTheory::thermalDiffusion(std::size_t count, const double* const* Y, const double* T,
                                     double* const* DT) const {
    if (fits_.ratios.empty()) {
        throw std::logic_error(
            "Thermal diffusion needs a model that is multicomponent or has Soret");
    }
    if (fits_.lowRank.soret) {
        HWY_DYNAMIC_DISPATCH(lowRankSoretKernel)({fits_, workspace_, count, Y, T}, DT);
    } else {
        HWY_DYNAMIC_DISPATCH(thermalKernel)({fits_, workspace_, count, Y, T}, nullptr, DT);
    }
}

std::vector<double> lewisNumbers(const KineticTheory& theory, const std::vector<double>& Y,
                                 double T, double cp) {
    double lambda = 0;
    theory.conductivity(1, pointersToEach(Y).data(), &T, &lambda);
    std::vector<double> values(theory.size());
    theory.diffusivities(1, pointersToEach(Y).data(), &T, pointersToEach(values).data());
    for (double& value : values) {
        value = lambda / (cp * value);
    }
    return values;
}

} // namespace ignis
#endif
