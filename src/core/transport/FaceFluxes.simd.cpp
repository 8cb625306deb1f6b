// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/transport/FaceFluxes.hpp"

#include "core/support/Constants.hpp"
#include "core/support/FloatingPointScope.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/transport/FaceFluxes.simd.cpp"
#include <hwy/foreach_target.h>

#include "core/simd/Pack-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace ignis::HWY_NAMESPACE {
namespace {

static_assert(FaceBlock::capacity % Pack::lanes == 0);

using FluxData = FaceFluxes::Data;

/// Below this sum of mass fractions a face has no composition.
constexpr double noGas = 1e-15;

/// The faces of one pack. Lanes beyond the block's count hold leftovers, which harm nothing.
struct Lanes {
    std::size_t first;

    HWY_INLINE Pack operator()(const double* values) const { return Pack::load(values + first); }
    HWY_INLINE Pack operator()(const FaceBlock::Values& values) const {
        return (*this)(values.data());
    }
    HWY_INLINE void set(double* values, const Pack& x) const { x.store(values + first); }
};

void findDiffusivities(const FluxData& data, FaceBlock& block) {
    const DiffusionModel model = data.model.diffusion;
    if (model == DiffusionModel::mixtureAveraged || model == DiffusionModel::multicomponent) {
        data.theory->diffusivities(block.count, block.Y.rows(), block.T.data(), block.rhoD.rows(),
                                   block.fastest.data());
        return;
    }
    for (Lanes at{0}; at.first < block.count; at.first += Pack::lanes) {
        const Pack common = at(model == DiffusionModel::unitySchmidt ? block.mu : block.alpha);
        Pack fastest = 0;
        for (std::size_t k = 0; k < data.gas.size(); ++k) {
            const Pack rhoD = model == DiffusionModel::constantLewis
                                  ? common * (1 / data.model.lewisNumbers[k])
                                  : common;
            at.set(block.rhoD[k], rhoD);
            fastest = max(fastest, rhoD);
        }
        at.set(block.fastest.data(), fastest);
    }
}

/// (W_k/W) ∇X_k is ∇Y_k + Y_k ∇W/W, so the gradients of mass fraction are all that is needed.
void findOrdinaryFluxes(const FluxData& data, FaceBlock& block) {
    const std::size_t n = data.gas.size();
    const bool multicomponent = data.model.diffusion == DiffusionModel::multicomponent;
    for (Lanes at{0}; at.first < block.count; at.first += Pack::lanes) {
        Pack moles = 0;
        Pack gradMoles = 0;
        for (std::size_t k = 0; k < n; ++k) {
            moles += at(block.Y[k]) * data.molesPerKilogram[k];
            gradMoles += at(block.gradY[k]) * data.molesPerKilogram[k];
        }
        const Pack W = select(moles > noGas, 1.0 / moles, 0.0);
        const Pack dilution = gradMoles * W;
        for (std::size_t k = 0; k < n; ++k) {
            const Pack drive = at(block.gradY[k]) - at(block.Y[k]) * dilution;
            at.set(block.flux[k],
                   drive * (multicomponent ? W * data.molesPerKilogram[k] : -at(block.rhoD[k])));
        }
    }
    if (multicomponent) {
        data.theory->multicomponentFluxes(block.count, block.Y.rows(), block.T.data(),
                                          block.flux.rows(), block.flux.rows());
    }
}

void completeSpeciesFluxes(const FluxData& data, FaceBlock& block) {
    const std::size_t n = data.gas.size();
    const bool soret = data.model.soret && !block.impermeable;
    if (soret) {
        data.theory->thermalDiffusion(block.count, block.Y.rows(), block.T.data(),
                                      block.thermal.rows());
    }
    for (Lanes at{0}; at.first < block.count; at.first += Pack::lanes) {
        const Pack factor = at(block.molecularFactor);
        const Pack turbulent = at(block.turbulentSpecies);
        const Pack gradLogT = at(block.gradT) / at(block.T);
        Pack net = 0;
        Pack total = 0;
        for (std::size_t k = 0; k < n; ++k) {
            Pack flux = at(block.flux[k]);
            if (soret) {
                flux -= at(block.thermal[k]) * gradLogT;
            }
            flux = flux * factor - at(block.gradY[k]) * turbulent;
            at.set(block.flux[k], flux);
            net += flux;
            total += at(block.Y[k]);
        }
        const Pack drift = select(total > noGas, net / total, 0.0);
        for (std::size_t k = 0; k < n; ++k) {
            at.set(block.flux[k], at(block.flux[k]) - at(block.Y[k]) * drift);
        }
        at.set(block.fastest.data(), at(block.fastest) * factor + turbulent);
    }
}

void findHeatFlux(const FluxData& data, FaceBlock& block) {
    data.gas.evaluate(Constraint::pressure, block.count, block.Y.rows(), block.T.data(),
                      {nullptr, block.cp.data(), block.R.data()});
    const auto& stock = data.model.stockHeatFlux;
    const double work = stock == Constraint::volume ? 1 : 0;
    FaceBlock::Values energyDiffusivity{};
    for (Lanes at{0}; at.first < block.count; at.first += Pack::lanes) {
        const Pack lambda =
            (at(block.alpha) * at(block.molecularFactor) + at(block.turbulentHeat)) * at(block.cp);
        at.set(block.heatFlux.data(), -lambda * at(block.gradT));
        at.set(energyDiffusivity.data(), lambda / (at(block.cp) - at(block.R) * work));
    }
    FaceBlock::Values h{};
    for (std::size_t k = 0; k < data.gas.size(); ++k) {
        data.gas.speciesEnthalpy(k, block.count, block.T.data(), h.data());
        const double R = work * constants::gasConstant * data.molesPerKilogram[k];
        for (Lanes at{0}; at.first < block.count; at.first += Pack::lanes) {
            const Pack carried =
                stock ? (at(block.T) * R - at(h)) * at(energyDiffusivity) * at(block.gradY[k])
                      : at(h) * at(block.flux[k]);
            at.set(block.heatFlux.data(), at(block.heatFlux) + carried);
        }
    }
}

void faceKernel(const FluxData& data, FaceBlock& block) {
    findDiffusivities(data, block);
    findOrdinaryFluxes(data, block);
    completeSpeciesFluxes(data, block);
    findHeatFlux(data, block);
}

} // namespace
} // namespace ignis::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace ignis {

HWY_EXPORT(faceKernel);

FaceFluxes::FaceFluxes(const Mechanism& mechanism, GasBatch gas, TransportModel model,
                       std::shared_ptr<const KineticTheory> theory)
    : data_{{}, std::move(gas), std::move(model), std::move(theory)} {
    for (const Species& species : mechanism.species) {
        data_.molesPerKilogram.push_back(1 / species.molarMass);
    }
}

void FaceFluxes::evaluate(FaceBlock& block) const {
    const FloatingPointScope scope;
    HWY_DYNAMIC_DISPATCH(faceKernel)(data_, block);
}

} // namespace ignis
#endif
