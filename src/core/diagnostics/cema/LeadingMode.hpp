// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <Eigen/Core>

#include <complex>

namespace ignis {

struct LeadingMode {
    std::complex<double> value;
    Eigen::VectorXcd right; ///< A right = value right
    Eigen::VectorXcd left;  ///< leftᵀ A = value leftᵀ
};

/// The eigenvalue of largest real part of a stiff matrix, with its eigenvectors. If round-off hides
/// even its sign, the value is 0 and the vectors are empty.
LeadingMode leadingMode(const Eigen::MatrixXd& A);

} // namespace ignis
