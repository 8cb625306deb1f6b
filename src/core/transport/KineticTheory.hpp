// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/transport/TransportFits.hpp"
#include "core/transport/TransportModel.hpp"

namespace ignis {

/// The transport coefficients of many states of an ideal gas at once, one in each vector lane.
///
/// Y[k] points to `count` mass fractions of species k, and every other pointer to `count` values.
/// Mass fractions need not sum to 1, and negative ones count as a trace. No coefficient here
/// depends on pressure or on a state's place in the batch, and no floating-point trap is raised.
/// An object holds workspace: use one for each thread.
class KineticTheory {
public:
    /// Throws InputError if species have no transport data; see completeTransportData().
    KineticTheory(const Mechanism& mechanism, const TransportModel& model);

    std::size_t size() const { return fits_.size(); }

    /// A copy whose conductivity is that of the mixture-averaged model.
    KineticTheory mixtureAveraged() const {
        KineticTheory copy = *this;
        copy.multicomponent_ = false;
        return copy;
    }

    /// A copy that sums over every pair of species, however many there are; see LowRankPairs.
    KineticTheory pairByPair() const {
        KineticTheory copy = *this;
        copy.fits_.lowRank = {};
        return copy;
    }

    /// Pa s, by Wilke's rule.
    void viscosity(std::size_t count, const double* const* Y, const double* T, double* mu) const;

    /// W/(m K): Dixon-Lewis's for the multicomponent model, and otherwise the mean of the
    /// arithmetic and harmonic averages (Mathur, Tondon and Saxena).
    void conductivity(std::size_t count, const double* const* Y, const double* T,
                      double* lambda) const;

    /// Both at once, for less than the two calls cost.
    void viscosityAndConductivity(std::size_t count, const double* const* Y, const double* T,
                                  double* mu, double* lambda) const;

    /// The viscosity and the conductivity of each species by itself, at one temperature.
    void pureSpecies(double T, double* mu, double* lambda) const;

    /// The mixture-averaged ρD_k, kg/(m s), for gradients of mole fraction. If given, `fastest`
    /// receives the largest of ρ (1 - X_k)/Σ_{j≠k} X_j/D_kj, the rate at which ripples decay.
    void diffusivities(std::size_t count, const double* const* Y, const double* T,
                       double* const* rhoD, double* fastest = nullptr) const;

    /// The mass fluxes, kg/(m² s), that the Stefan-Maxwell equations give for the gradients of mole
    /// fraction, which must sum to zero. The fluxes may overwrite the gradients.
    void multicomponentFluxes(std::size_t count, const double* const* Y, const double* T,
                              const double* const* gradX, double* const* flux) const;

    /// The thermal diffusion coefficients, kg/(m s). The model must be multicomponent or have
    /// Soret.
    void thermalDiffusion(std::size_t count, const double* const* Y, const double* T,
                          double* const* DT) const;

private:
    bool multicomponent_;
    TransportFits fits_;
    mutable std::vector<double> workspace_;
};

/// Le_k = λ/(cp ρD_k) at one state, with the mixture-averaged D_k.
std::vector<double> lewisNumbers(const KineticTheory& theory, const std::vector<double>& Y,
                                 double T, double cp);

/// One state as a batch: a pointer to each value.
template <class Values>
auto pointersToEach(Values& values) {
    std::vector<decltype(values.data())> pointers;
    pointers.reserve(values.size());
    for (auto& value : values) {
        pointers.push_back(&value);
    }
    return pointers;
}

} // namespace ignis
