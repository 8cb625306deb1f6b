// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/thermo/GasBatch.hpp"
#include "core/transport/KineticTheory.hpp"

#include <memory>

namespace ignis {

/// The states at a few faces and the fluxes through them: small enough to stay in the cache.
/// Gradients and fluxes are components along the normal of a face.
struct FaceBlock {
    static constexpr std::size_t capacity = 48; ///< a multiple of every pack's lanes
    using Values = std::array<double, capacity>;

    /// Values for each species.
    class Table {
    public:
        explicit Table(std::size_t species) : values_(species) {
            for (Row& row : values_) {
                rows_.push_back(row.values.data());
            }
        }
        Table(const Table&) = delete;
        Table& operator=(const Table&) = delete;

        double* operator[](std::size_t k) const { return rows_[k]; }
        double* const* rows() const { return rows_.data(); }

    private:
        /// Starts on a line of the cache, so that no vector straddles two.
        struct alignas(64) Row {
            Values values;
        };

        std::vector<Row> values_;
        std::vector<double*> rows_;
    };

    explicit FaceBlock(std::size_t species)
        : Y(species), gradY(species), flux(species), rhoD(species), thermal(species) {
        molecularFactor.fill(1);
    }

    std::size_t count = 0;
    Table Y, gradY;
    Values T{}, gradT{};
    Values mu{};               ///< kg/(m s), as are all diffusivities here
    Values alpha{};            ///< λ/cp
    Values molecularFactor{};  ///< multiplies every molecular flux
    Values turbulentSpecies{}; ///< μ_t/Sct
    Values turbulentHeat{};    ///< μ_t/Prt
    bool impermeable = false;  ///< the temperature gradient drives no species through these faces

    Table flux;        ///< kg/(m² s); they sum to zero
    Values heatFlux{}; ///< W/m²
    Table rhoD;        ///< molecular, without the factor; for multicomponent, mixture-averaged
    Table thermal;     ///< the thermal diffusion coefficients, with Soret
    Values cp{}, R{};
    Values fastest{}; ///< the largest diffusivity of any species, with factor and turbulence
};

/// The diffusive fluxes of a transport model:
///
///     j_k = -ρD_k (W_k/W) ∇X_k - D_k^T ∇T/T - (μ_t/Sct) ∇Y_k - Y_k Σ_j j_j
///     q   = -(λ + cp μ_t/Prt) ∇T + Σ h_k j_k
///
/// The Stefan-Maxwell fluxes take the place of the first term in the multicomponent model.
class FaceFluxes {
public:
    /// h_k is that of the gas. The theory may be null if the model does not need it.
    FaceFluxes(const Mechanism& mechanism, GasBatch gas, TransportModel model,
               std::shared_ptr<const KineticTheory> theory);

    void evaluate(FaceBlock& block) const;

    struct Data {
        std::vector<double> molesPerKilogram;
        std::vector<double> relativeDiffusivities; ///< 1/Le_k for constantLewis, and otherwise 1
        double largestRelativeDiffusivity;
        GasBatch gas;
        TransportModel model;
        std::shared_ptr<const KineticTheory> theory;
    };

private:
    Data data_;
};

} // namespace ignis
