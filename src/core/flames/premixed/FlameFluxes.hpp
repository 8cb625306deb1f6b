// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/flames/premixed/Flame.hpp"
#include "core/flames/premixed/Profile.hpp"
#include "core/transport/FaceFluxes.hpp"

namespace ignis::flame {

/// The total fluxes, by convection and diffusion, of each species and of enthalpy.
class FlameFluxes {
public:
    FlameFluxes(const Mechanism& mechanism, FlameTransport transport);

    /// Column i of the result is for the face between the nodes i - 1 and i. The first and the last
    /// column are left as they are.
    void evaluate(const Profile& profile, Eigen::MatrixXd& fluxes);

    double conductivity(const std::vector<double>& Y, double T) const;

private:
    void findProperties(std::size_t count, const double* const* Y, const double* T, double* mu,
                        double* lambda) const;
    void evaluateBlock(const Profile& profile, Eigen::Index first, Eigen::MatrixXd& fluxes);

    FlameTransport transport_;
    std::vector<double> formationEnthalpies_;
    GasBatch gas_; ///< with sensible enthalpies, as in the flow solvers
    FaceFluxes diffusion_;
    FaceBlock block_;
};

} // namespace ignis::flame
