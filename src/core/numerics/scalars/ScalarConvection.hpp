// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/numerics/scalars/ConvectionTables.hpp"
#include "core/numerics/scalars/EnthalpyRows.hpp"
#include "core/numerics/scalars/ScalarTables.hpp"

#include <optional>

namespace ignis {

/// ψ(r) of a TVD scheme (Sweby, SIAM J. Numer. Anal. 21, 1984), with r as on any mesh: twice the
/// change that the upwind cell's gradient predicts, over the jump across the face, less one.
struct ScalarLimiter {
    enum class Kind { upwind, linear, limitedLinear, vanLeer, MUSCL };

    Kind kind = Kind::upwind;
    double slope = 2; ///< limitedLinear is ψ = min(slope r, 1)

    bool operator==(const ScalarLimiter& other) const {
        return kind == other.kind && slope == other.slope;
    }
    bool needsGradients() const { return kind != Kind::upwind && kind != Kind::linear; }
};

/// Carries many scalars across the faces of a mesh. A face takes the value
///
///     q_f = q_upwind + λ (q_linear - q_upwind)
///
/// The scalars share the least λ that any of them allows, so that linear relations between them,
/// such as the elements of a premixed gas, hold on the faces too. But a scalar whose jump across
/// the face is under a `leastSay` of the largest loses its say, and below half of that has none.
/// Such a scalar takes the lesser of the shared λ and its own, and so stays bounded.
///
/// Mass fractions must still sum to one. So the rises among them, or the falls, are scaled down to
/// match the others, which moves every value towards upwind. The energy takes the shared λ, and the
/// enthalpy of whatever the species have departed from it, so that a uniform temperature stays so.
class ScalarConvection {
public:
    struct Scalars {
        /// To which each scalar's jumps are compared.
        std::vector<double> typicalSizes;

        /// If set, the scalars are its mass fractions and then the energy. The table of values has
        /// T in the column after them.
        const GasBatch* gas = nullptr;
    };

    /// What one pass is to carry.
    struct Pass {
        ScalarLimiter limiter;
        OnFaces<const double> flux;
        OnFaces<double> weights; ///< receives the first cell's weight under the shared λ

        /// If set, each scalar's gradients in the cells, in place of those by Gauss's theorem.
        const Point* const* gradients = nullptr;
    };

    /// Less would leave a front to the mercy of its radicals. More would let the elements stray.
    static constexpr double leastSay = 0.02;

    ScalarConvection(const FaceGraph& graph, Surroundings& surroundings, const Scalars& scalars);

    /// Adds what flows into each cell. All processes call it together.
    void carry(ScalarTables& tables, const Pass& pass);

    /// The same under given weights of the first cell, without any limiter or message.
    static void carry(ScalarTables& tables, OnFaces<const double> flux,
                      OnFaces<const double> weights);

    /// What the kernel works on.
    struct Data {
        Surroundings& surroundings;
        std::optional<rows::EnthalpyRows> enthalpy;
        std::size_t scalars;
        Rows columns; ///< see rows::Columns
        rows::Batch batch;
    };

private:
    Data data_;
};

} // namespace ignis
