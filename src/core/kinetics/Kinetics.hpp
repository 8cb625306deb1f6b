// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/mechanism/Mechanism.hpp"

#include <memory>

namespace ignis {

/// Reaction rates and their derivatives at one state or many, by the same code that the integrators
/// run. Y and c point to one value for each species. An object holds workspace: use one for each
/// thread.
class Kinetics {
public:
    /// Below the mole fraction `trace`, a fractional or negative order gives way to a first order,
    /// which keeps the rate and its slope finite.
    explicit Kinetics(const Mechanism& mechanism, double trace = 1e-20);
    Kinetics(Kinetics&&) noexcept;
    Kinetics& operator=(Kinetics&&) noexcept;
    ~Kinetics();

    std::size_t speciesCount() const;
    std::size_t reactionCount() const;

    /// Net molar production of each species, kmol/(m³ s).
    void productionRates(double T, double p, const double* Y, double* omega);

    /// Forward and reverse rates of progress of each reaction, kmol/(m³ s).
    void progressRates(double T, double p, const double* Y, double* forward, double* reverse);

    /// Many states, for one in each vector lane. Y[k] points to `count` mass fractions of species
    /// k, and T and p to `count` values. No result depends on a state's place among them.
    struct States {
        std::size_t count;
        const double* T;
        const double* p;
        const double* const* Y;
    };

    /// omega[k] receives `count` values. `multipliers` is null, or multipliers[j] points to `count`
    /// factors on the net rate of reaction j.
    void productionRates(const States& states, const double* const* multipliers,
                         double* const* omega);

    enum class Direction { forward, reverse, net };

    /// rates[j] receives `count` rates of progress of reaction j.
    void progressRates(const States& states, Direction direction, double* const* rates);

    /// Production rates as a function of T and the concentrations c (kmol/m³), with the analytic
    /// derivatives dOmegaDc[i + n j] = ∂ω_i/∂c_j (dense, by columns) and dOmegaDT[i] = ∂ω_i/∂T at
    /// fixed c. The pressure follows from p = R T Σc.
    void jacobian(double T, const double* c, double* omega, double* dOmegaDc, double* dOmegaDT);

    class Implementation;

private:
    std::unique_ptr<Implementation> implementation_;
};

} // namespace ignis
