// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/flames/premixed/BlockTridiagonal.hpp"
#include "core/flames/premixed/FlameChemistry.hpp"
#include "core/flames/premixed/FlameFluxes.hpp"

namespace ignis::flame {

/// The balances of species and of total enthalpy around each node,
///
///     ρ ∂Y_k/∂t + d(m Y_k + j_k)/dx = W_k ω_k        ρ ∂h/∂t + d(m h + q)/dx = 0
///
/// The fresh gas enters with its own total fluxes, and the burnt gas leaves without gradients. The
/// mass flux m is the same at all nodes, and takes the value that keeps T at x = 0.
class Equations {
public:
    Equations(const Mechanism& mechanism, const FlameTransport& transport,
              const std::vector<double>& enthalpyOffsets);

    FlameChemistry chemistry;
    State fresh;
    double anchorTemperature = 0;

    /// The gas reacts as if its rise in temperature were this many times as large. Above 1, that
    /// makes a weak flame strong, and leaves the fresh gas as it is.
    double boost = 1;

    /// Multicomponent diffusion and Soret cost far more than mixture-averaged diffusion, which
    /// stands in for them in the Jacobian's columns of species, and everywhere while this is set.
    bool simplified = false;

    const IdealGas& gas() const { return chemistry.gas(); }
    bool canBeSimplified() const { return simple_ != nullptr; }

    /// λ/cp
    double heatDiffusivity(const State& state) const;

    double reactingTemperature(double T) const;

    /// Makes the equations those of an implicit Euler step from the profile. The flame is then held
    /// softly: m departs from the given value as T at x = 0 departs from the anchor's.
    void startStep(const Profile& from, double dt, double massFlux);
    void makeSteady() { inertia_.resize(0); }

    Eigen::MatrixXd residual(const Profile& profile);
    void linearise(const Profile& profile, BlockTridiagonal& jacobian);

private:
    FlameFluxes& fluxesFor(bool simple) { return simple && simple_ ? *simple_ : full_; }
    void findFluxes(FlameFluxes& model, const Profile& profile, Eigen::MatrixXd& fluxes) const;
    Eigen::VectorXd conserved(const Profile& profile, Eigen::Index node) const;
    double compliance() const;
    void lineariseFluxes(const Profile& profile, BlockTridiagonal& jacobian);
    void lineariseNode(const Profile& profile, Eigen::Index node, Eigen::MatrixXd& block);

    FlameFluxes full_;
    std::unique_ptr<FlameFluxes> simple_;
    Eigen::VectorXd inertia_; ///< ρ V/Δt of each node; empty for the steady equations
    double restingFlux_ = 1;
    Eigen::MatrixXd before_; ///< conserved() at the start of the step
};

} // namespace ignis::flame
