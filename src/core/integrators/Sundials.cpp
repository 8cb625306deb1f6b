// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/integrators/Sundials.hpp"

#include <Eigen/Core>

#include <cmath>

namespace ignis::sundials {

namespace {

Eigen::Map<Eigen::ArrayXd> view(N_Vector v) {
    return {NV_DATA_S(v), NV_LENGTH_S(v)};
}

} // namespace

Owned<N_Vector> newVector(std::size_t size, SUNContext context) {
    Owned<N_Vector> vector =
        own<N_Vector>(N_VNew_Serial(static_cast<sunindextype>(size), context), N_VDestroy);
    // Debian's SUNDIALS is compiled without optimisation, and these took half of an integration.
    auto& operations = *vector->ops;
    operations.nvlinearsum = [](double a, N_Vector x, double b, N_Vector y, N_Vector z) {
        view(z) = a * view(x) + b * view(y);
    };
    operations.nvscale = [](double c, N_Vector x, N_Vector z) { view(z) = c * view(x); };
    operations.nvconst = [](double c, N_Vector z) { view(z) = c; };
    operations.nvabs = [](N_Vector x, N_Vector z) { view(z) = view(x).abs(); };
    operations.nvinv = [](N_Vector x, N_Vector z) { view(z) = view(x).inverse(); };
    operations.nvwrmsnorm = [](N_Vector x, N_Vector weights) {
        return std::sqrt((view(x) * view(weights)).square().mean());
    };
    return vector;
}

} // namespace ignis::sundials
