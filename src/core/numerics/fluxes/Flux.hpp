// SPDX-License-Identifier: GPL-3.0-or-later
// Numerical fluxes of the Euler equations: two face states in, one flux out.
#pragma once

#include <algorithm>
#include <cmath>
#include <utility>

namespace ignis::flux {

/// The gas on one side of a face.
struct Side {
    double rho = 0;
    double u = 0; ///< along the normal, which points from left to right, relative to the face
    double p = 0;
    double c = 0; ///< frozen speed of sound
};

/// A flux per unit area, in a form that serves any number of species and any equation of state.
///
/// A quantity Ψ per unit volume (ρ, ρu, ρE or ρY) has the flux left Ψ_L + right Ψ_R. Momentum also
/// gets `pressure` along the normal, and energy gets `work` + `pressure` times the face's speed.
struct Weights {
    double left = 0;
    double right = 0;
    double pressure = 0;
    double work = 0;

    /// The speed from which rhoCentralFoam forms the Courant number of a central scheme.
    double courantSpeed() const { return std::max(std::abs(left), std::abs(right)); }
};

/// The fastest signals to the right (≥ 0) and to the left (≤ 0).
struct Signals {
    double right;
    double left;

    Signals(const Side& L, const Side& R)
        : right(std::max(std::max(L.u + L.c, R.u + R.c), 0.0)),
          left(std::min(std::min(L.u - L.c, R.u - R.c), 0.0)) {}
};

/// α φ_L Ψ_L + (1 - α) φ_R Ψ_R + ω (Ψ_L - Ψ_R)
inline Weights central(const Side& L, const Side& R, double alpha, double omega) {
    const double left = alpha * L.u;
    const double right = (1 - alpha) * R.u;
    return {left + omega, right - omega, alpha * L.p + (1 - alpha) * R.p, left * L.p + right * R.p};
}

/// Kurganov, Noelle and Petrova (2001). It is the HLL flux, and keeps a first-order step positive.
inline Weights kurganov(const Side& L, const Side& R) {
    const Signals a(L, R);
    const double alpha = a.right / (a.right - a.left);
    return central(L, R, alpha, -a.left * alpha);
}

/// Kurganov and Tadmor (2000).
inline Weights tadmor(const Side& L, const Side& R) {
    const Signals a(L, R);
    return central(L, R, 0.5, 0.5 * std::max(a.right, -a.left));
}

/// Toro, Spruce and Speares (1994), with the signal speeds of kurganov().
inline Weights hllc(const Side& L, const Side& R) {
    const double slowest = std::min(L.u - L.c, R.u - R.c);
    const double fastest = std::max(L.u + L.c, R.u + R.c);
    if (slowest >= 0) {
        return {L.u, 0, L.p, L.u * L.p};
    }
    if (fastest <= 0) {
        return {0, R.u, R.p, R.u * R.p};
    }
    const double massLeft = L.rho * (slowest - L.u);
    const double massRight = R.rho * (fastest - R.u);
    const double contact = (R.p - L.p + massLeft * L.u - massRight * R.u) / (massLeft - massRight);

    const bool fromLeft = contact >= 0;
    const Side& K = fromLeft ? L : R;
    const double wave = fromLeft ? slowest : fastest;
    const double slip = contact - K.u;
    const double star = K.p + K.rho * (wave - K.u) * slip;
    const double share = contact / (wave - contact);
    const double volume = share * (wave - K.u);
    const double impulse = volume * K.rho * slip;
    return {fromLeft ? volume : 0, fromLeft ? 0 : volume, star + impulse,
            (star + impulse) * contact + share * slip * K.p};
}

/// Liou (2006), without his low-Mach scaling, which an explicit step cannot afford.
inline Weights ausmPlusUp(const Side& L, const Side& R) {
    // The paper's constants.
    constexpr double beta = 1.0 / 8;
    constexpr double alpha = 3.0 / 16;
    constexpr double Kp = 0.25;
    constexpr double Ku = 0.75;

    struct Split {
        double mach;
        double pressure;
    };
    // The parts that travel towards the face, for a Mach number that is positive towards it.
    const auto split = [](double M) -> Split {
        if (std::abs(M) >= 1) {
            return M > 0 ? Split{M, 1} : Split{0, 0};
        }
        const double towards = 0.25 * (M + 1) * (M + 1);
        const double away = 0.25 * (M - 1) * (M - 1);
        return {towards * (1 + 16 * beta * away), towards * (2 - M + 16 * alpha * M * away)};
    };

    const double c = 0.5 * (L.c + R.c);
    const double machLeft = L.u / c;
    const double machRight = R.u / c;
    const Split left = split(machLeft);
    const Split right = split(-machRight);
    const double rhoC = 0.5 * (L.rho + R.rho) * c;
    const double subsonic = std::max(1 - 0.5 * (machLeft * machLeft + machRight * machRight), 0.0);
    const double u = c * (left.mach - right.mach) - Kp * subsonic * (R.p - L.p) / rhoC;
    const double p = left.pressure * L.p + right.pressure * R.p -
                     2 * Ku * left.pressure * right.pressure * rhoC * (R.u - L.u);
    return u > 0 ? Weights{u, 0, p, u * L.p} : Weights{0, u, p, u * R.p};
}

/// The low-Mach correction of Thornber et al. (2008), for the normal velocity alone as in Rieper
/// (2011). An upwind flux damps a jump of that velocity at the speed of sound, however slow the
/// gas. Scaled by the Mach number, the jump is damped at the speed of the gas.
inline std::pair<Side, Side> calmed(Side L, Side R, double mach) {
    const double shift = 0.5 * (1 - std::min(mach, 1.0)) * (R.u - L.u);
    L.u += shift;
    R.u -= shift;
    return {L, R};
}

/// (1 - share) a + share b
inline Weights blend(const Weights& a, const Weights& b, double share) {
    return {a.left + share * (b.left - a.left), a.right + share * (b.right - a.right),
            a.pressure + share * (b.pressure - a.pressure), a.work + share * (b.work - a.work)};
}

} // namespace ignis::flux
