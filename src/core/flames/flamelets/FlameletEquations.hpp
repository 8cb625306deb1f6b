// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/flames/flamelets/Dissipation.hpp"
#include "core/flames/flamelets/Streams.hpp"
#include "core/flames/premixed/BlockTridiagonal.hpp"
#include "core/flames/premixed/FlameChemistry.hpp"

namespace ignis {

/// A non-premixed flame as a function of Z.
struct Flamelet {
    double logDissipation = 0; ///< ln χ, with χ in 1/s at the stoichiometric Z
    Eigen::MatrixXd Y;         ///< a column for each point of the grid
    Eigen::VectorXd T;

    double dissipation() const { return std::exp(logDissipation); }
};

/// The flamelet equations for Lewis numbers of one (Peters 1984), between the two streams:
///
///     ∂Y_k/∂t = (χ/2) ∂²Y_k/∂Z² + ω_k/ρ,        h linear in Z
class FlameletEquations {
public:
    struct Setup {
        Streams streams;
        Eigen::Index points = 0;
        DissipationProfile profile = counterflowDissipation;
        std::vector<double> enthalpyOffsets{}; ///< of flame::FlameChemistry
    };

    /// χ is an unknown too. This closes the equations: ofHeat heat() + ofLog ln χ = value.
    struct Condition {
        double ofHeat = 0;
        double ofLog = 1;
        double value = 0;
    };

    FlameletEquations(const Mechanism& mechanism, const Setup& setup);

    const Eigen::VectorXd& grid() const { return Z_; }

    /// The streams mixed without reaction.
    Flamelet inert() const;

    /// Straight lines from each stream to the burnt stoichiometric gas.
    Flamelet flameSheet();

    /// The mean over the points of the heat that has been released, J/kg. It is linear in Y.
    double heat(const Flamelet& flamelet) const;

    /// Newton's method from the given guess, which changes only if it succeeds. With a time step,
    /// it finds the implicit Euler step from the guess in place of a steady state.
    bool solve(Flamelet& flamelet, const Condition& condition, double timeStep = 0);

private:
    double heatOf(const Eigen::MatrixXd& changeOfY) const;
    bool findTemperatures(Flamelet& flamelet) const;
    Eigen::Vector3d stencil(const Flamelet& flamelet, Eigen::Index point) const;
    Eigen::MatrixXd diffusion(const Flamelet& flamelet) const;
    Eigen::MatrixXd rateOfChange(const Flamelet& flamelet);
    void linearise(const Flamelet& flamelet, double perTime);

    const Mechanism& mechanism_;
    Streams streams_;
    flame::FlameChemistry chemistry_;
    double stoichiometric_;
    Eigen::VectorXd Z_;
    Eigen::VectorXd profile_; ///< χ over its stoichiometric value
    Eigen::VectorXd enthalpy_;
    Eigen::VectorXd formationEnthalpies_;
    Eigen::MatrixXd mixed_;

    flame::BlockTridiagonal jacobian_; ///< of the inner points
    Eigen::MatrixXd byLog_;            ///< the change of their Y with ln χ
};

} // namespace ignis
