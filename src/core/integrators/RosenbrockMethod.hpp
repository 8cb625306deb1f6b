// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <array>

namespace ignis {

/// RODAS, the stiffly accurate, L-stable method of order 4 by Hairer and Wanner (Solving Ordinary
/// Differential Equations II), in the form that needs no product with the Jacobian J:
///
///     (I/(γ h) - J) u_i = f(y + Σ a_ij u_j) + Σ c_ij u_j/h
///
/// The last stage's argument is a solution of order 3. Adding the last u to it gives the one of
/// order 4, so that u is also the estimate of the error.
struct RosenbrockMethod {
    static constexpr int stages = 6;
    static constexpr int errorOrder = 4; ///< the power of h in the estimate
    static constexpr double gamma = 0.25;

    using Table = std::array<std::array<double, stages - 1>, stages>;
    static constexpr Table a{{
        {},
        {1.544},
        {0.9466785280815826, 0.2557011698983284},
        {3.314825187068521, 2.896124015972201, 0.9986419139977817},
        {1.221224509226641, 6.019134481288629, 12.53708332932087, -0.6878860361058950},
        {1.221224509226641, 6.019134481288629, 12.53708332932087, -0.6878860361058950, 1},
    }};
    static constexpr Table c{{
        {},
        {-5.6688},
        {-2.430093356833875, -0.2063599157091915},
        {-0.1073529058151375, -9.594562251023355, -20.47028614809616},
        {7.496443313967647, -10.24680431464352, -33.99990352819905, 11.70890893206160},
        {8.083246795921522, -7.981132988064893, -31.52159432874371, 16.31930543123136,
         -6.058818238834054},
    }};
};

} // namespace ignis
