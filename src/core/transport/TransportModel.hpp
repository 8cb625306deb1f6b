// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/thermo/IdealGas.hpp"

#include <array>
#include <optional>
#include <string>
#include <vector>

namespace ignis {

/// The molecular flux of species k, before the correction that makes the fluxes sum to zero.
enum class DiffusionModel {
    unitySchmidt,    ///< ρD_k = μ, as in OpenFOAM's solvers
    unityLewis,      ///< ρD_k = λ/cp
    constantLewis,   ///< ρD_k = λ/(cp Le_k)
    mixtureAveraged, ///< D_k = (1 - Y_k)/Σ_{j≠k} X_j/D_kj
    multicomponent   ///< from the Stefan-Maxwell equations
};

constexpr std::array<const char*, 5> diffusionModelNames{
    "unitySchmidt", "unityLewis", "constantLewis", "mixtureAveraged", "multicomponent"};

/// The name must be one of diffusionModelNames.
inline DiffusionModel diffusionModelNamed(const std::string& name) {
    std::size_t i = 0;
    while (name != diffusionModelNames.at(i)) {
        ++i;
    }
    return static_cast<DiffusionModel>(i);
}

struct TransportModel {
    DiffusionModel diffusion = DiffusionModel::mixtureAveraged;
    bool soret = false;
    std::vector<double> lewisNumbers{}; ///< of constantLewis, one for each species

    /// Set for the heat flux of OpenFOAM's solvers, which ignores the species fluxes:
    /// -(λ/cp) ∇h for Constraint::pressure, and -(λ/cv) ∇e for volume.
    std::optional<Constraint> stockHeatFlux{};

    const char* name() const { return diffusionModelNames[static_cast<std::size_t>(diffusion)]; }

    /// Whether the species fluxes need molecular data, and not only μ and λ.
    bool needsKineticTheory() const {
        return soret || diffusion == DiffusionModel::mixtureAveraged ||
               diffusion == DiffusionModel::multicomponent;
    }
};

} // namespace ignis
