// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/transport/FaceFluxes.hpp"

#include "core/support/Constants.hpp"
#include "core/support/FloatingPointScope.hpp"

#include <algorithm>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/transport/FaceFluxes.simd.cpp"
#include <hwy/foreach_target.h>

#include "core/thermo/FitRange-inl.hpp"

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

/// The tables of a block, as locals: a vector store may alias anything else.
struct FaceTables {
    HWY_INLINE FaceTables(const FluxData& data, const FaceBlock& block)
        : n(data.gas.size()), molesPerKilogram(data.molesPerKilogram.data()), Y(block.Y.rows()),
          gradY(block.gradY.rows()), flux(block.flux.rows()), rhoD(block.rhoD.rows()),
          thermal(block.thermal.rows()) {}

    std::size_t n;
    const double* molesPerKilogram;
    double* const* Y;
    double* const* gradY;
    double* const* flux;
    double* const* rhoD;
    double* const* thermal;
};

/// (W_k/W) ∇X_k is ∇Y_k + Y_k ∇W/W, so the gradients of mass fraction are all that is needed.
struct FaceMixture {
    HWY_INLINE FaceMixture(const FaceTables& tables, const Lanes at) {
        for (std::size_t k = 0; k < tables.n; ++k) {
            const Pack Y = at(tables.Y[k]);
            mass += Y;
            moles += Y * tables.molesPerKilogram[k];
            gradMoles += at(tables.gradY[k]) * tables.molesPerKilogram[k];
        }
        W = select(moles > noGas, 1.0 / moles, 0.0);
        dilution = gradMoles * W;
    }

    Pack mass = 0;
    Pack moles = 0;
    Pack gradMoles = 0;
    Pack W;
    Pack dilution; ///< -∇W/W
};

/// Leaves the Stefan-Maxwell fluxes in the block.
void findMulticomponentFluxes(const FluxData& data, FaceBlock& block) {
    const FaceTables tables(data, block);
    for (Lanes at{0}; at.first < block.count; at.first += Pack::lanes) {
        const FaceMixture mixture(tables, at);
        for (std::size_t k = 0; k < tables.n; ++k) {
            const Pack drive = at(tables.gradY[k]) - at(tables.Y[k]) * mixture.dilution;
            at.set(tables.flux[k], drive * mixture.W * tables.molesPerKilogram[k]);
        }
    }
    data.theory->multicomponentFluxes(block.count, tables.Y, block.T.data(), tables.flux,
                                      tables.flux);
}

/// Where the ordinary molecular flux of a species comes from.
enum class Ordinary { commonDiffusivity, ownDiffusivity, stefanMaxwell };

/// Sets the fluxes without the correction that makes them sum to zero, and returns their sum.
template <Ordinary ordinary>
HWY_INLINE Pack findUncorrectedFluxes(const FluxData& data, FaceBlock& block, const Lanes at,
                                      const Pack dilution, bool soret) {
    const FaceTables tables(data, block);
    const double* const relative = data.relativeDiffusivities.data();
    const Pack common =
        at(data.model.diffusion == DiffusionModel::unitySchmidt ? block.mu : block.alpha);
    const Pack factor = at(block.molecularFactor);
    const Pack turbulent = at(block.turbulentSpecies);
    const Pack gradLogT = soret ? at(block.gradT) / at(block.T) : Pack(0.0);
    Pack net = 0;
    for (std::size_t k = 0; k < tables.n; ++k) {
        const Pack gradY = at(tables.gradY[k]);
        Pack flux;
        if constexpr (ordinary == Ordinary::stefanMaxwell) {
            flux = at(tables.flux[k]);
        } else {
            if constexpr (ordinary == Ordinary::commonDiffusivity) {
                at.set(tables.rhoD[k], common * relative[k]);
            }
            flux = (at(tables.Y[k]) * dilution - gradY) * at(tables.rhoD[k]);
        }
        if (soret) {
            flux -= at(tables.thermal[k]) * gradLogT;
        }
        flux = flux * factor - gradY * turbulent;
        at.set(tables.flux[k], flux);
        net += flux;
    }
    const Pack fastest = ordinary == Ordinary::commonDiffusivity
                             ? common * data.largestRelativeDiffusivity
                             : at(block.fastest);
    at.set(block.fastest.data(), fastest * factor + turbulent);
    return net;
}

struct HeatSums {
    Pack capacity; ///< Σ Y_k cp_k
    Pack carried;  ///< Σ h_k times a flux or a gradient
};

template <bool inversePowers>
HWY_INLINE HeatSums sumHeat(const GasBatch& gas, const Lanes at, const Pack T, double* const* Y,
                            double* const* carriers) {
    const FitTemperature species(T, inversePowers);
    HeatSums sums{0.0, 0.0};
    for (const GasBatch::Range& range : gas.ranges()) {
        if (const PackMask inside = holds(range, T); any(inside)) {
            HeatSums part{0.0, 0.0};
            for (const GasBatch::Fit& fit : range.fits) {
                part.capacity += species.cp(fit) * at(Y[fit.species]);
                part.carried += species.h(fit) * at(carriers[fit.species]);
            }
            sums.capacity += select(inside, part.capacity, 0.0);
            sums.carried += select(inside, part.carried, 0.0);
        }
    }
    return sums;
}

HWY_INLINE void findHeatFlux(const FluxData& data, FaceBlock& block, const Lanes at,
                             const FaceMixture& mixture, const Pack perMass) {
    const auto& stock = data.model.stockHeatFlux;
    const Pack T = at(block.T);
    double* const* carriers = (stock ? block.gradY : block.flux).rows();
    const HeatSums sums = data.gas.hasInversePowers()
                              ? sumHeat<true>(data.gas, at, T, block.Y.rows(), carriers)
                              : sumHeat<false>(data.gas, at, T, block.Y.rows(), carriers);
    Pack cp = sums.capacity * perMass;
    Pack R = mixture.moles * perMass * constants::gasConstant;
    if (const PackMask empty = abs(mixture.mass) <= noGas; any(empty)) {
        // As in GasBatch, the gas is then the first species.
        double first[Pack::lanes];
        data.gas.speciesCp(0, Pack::lanes, block.T.data() + at.first, first);
        cp = select(empty, Pack::load(first), cp);
        R = select(empty, constants::gasConstant * data.molesPerKilogram[0], R);
    }
    const Pack lambda =
        (at(block.alpha) * at(block.molecularFactor) + at(block.turbulentHeat)) * cp;
    Pack carried = sums.carried;
    if (stock == Constraint::volume) {
        const Pack gradR = mixture.gradMoles * constants::gasConstant;
        carried = (gradR * T - carried) * lambda / (cp - R);
    } else if (stock) {
        carried = -carried * lambda / cp;
    }
    at.set(block.cp.data(), cp);
    at.set(block.R.data(), R);
    at.set(block.heatFlux.data(), carried - lambda * at(block.gradT));
}

template <Ordinary ordinary>
void findFluxes(const FluxData& data, FaceBlock& block, bool soret) {
    const FaceTables tables(data, block);
    for (Lanes at{0}; at.first < block.count; at.first += Pack::lanes) {
        const FaceMixture mixture(tables, at);
        const Pack perMass = 1.0 / mixture.mass;
        const Pack net = findUncorrectedFluxes<ordinary>(data, block, at, mixture.dilution, soret);
        const Pack drift = select(mixture.mass > noGas, net * perMass, 0.0);
        for (std::size_t k = 0; k < tables.n; ++k) {
            at.set(tables.flux[k], at(tables.flux[k]) - at(tables.Y[k]) * drift);
        }
        findHeatFlux(data, block, at, mixture, perMass);
    }
}

void faceKernel(const FluxData& data, FaceBlock& block) {
    const DiffusionModel model = data.model.diffusion;
    const bool soret = data.model.soret && !block.impermeable;
    if (soret) {
        data.theory->thermalDiffusion(block.count, block.Y.rows(), block.T.data(),
                                      block.thermal.rows());
    }
    if (model != DiffusionModel::mixtureAveraged && model != DiffusionModel::multicomponent) {
        return findFluxes<Ordinary::commonDiffusivity>(data, block, soret);
    }
    data.theory->diffusivities(block.count, block.Y.rows(), block.T.data(), block.rhoD.rows(),
                               block.fastest.data());
    if (model == DiffusionModel::mixtureAveraged) {
        return findFluxes<Ordinary::ownDiffusivity>(data, block, soret);
    }
    findMulticomponentFluxes(data, block);
    findFluxes<Ordinary::stefanMaxwell>(data, block, soret);
}

} // namespace
} // namespace ignis::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace ignis {

HWY_EXPORT(faceKernel);

FaceFluxes::FaceFluxes(const Mechanism& mechanism, GasBatch gas, TransportModel model,
                       std::shared_ptr<const KineticTheory> theory)
    : data_{{}, {}, 0, std::move(gas), std::move(model), std::move(theory)} {
    for (const Species& species : mechanism.species) {
        data_.molesPerKilogram.push_back(1 / species.molarMass);
    }
    data_.relativeDiffusivities.assign(mechanism.species.size(), 1);
    if (data_.model.diffusion == DiffusionModel::constantLewis) {
        for (std::size_t k = 0; k < mechanism.species.size(); ++k) {
            data_.relativeDiffusivities[k] = 1 / data_.model.lewisNumbers[k];
        }
    }
    for (const double relative : data_.relativeDiffusivities) {
        data_.largestRelativeDiffusivity = std::max(data_.largestRelativeDiffusivity, relative);
    }
}

void FaceFluxes::evaluate(FaceBlock& block) const {
    const FloatingPointScope scope;
    HWY_DYNAMIC_DISPATCH(faceKernel)(data_, block);
}

} // namespace ignis
#endif
