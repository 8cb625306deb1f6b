// SPDX-License-Identifier: GPL-3.0-or-later
// The entries of fvSchemes that the fused loops cover, and their formulas for one face. Reading an
// entry that they do not cover throws NotCovered.
#pragma once

#include "solvers/pimple/fused/FaceLoops.hpp"

#include <optional>
#include <stdexcept>

namespace Foam::ignisFoam::pimple::fused {

/// Says why a part of the step needs OpenFOAM's operators.
struct NotCovered : std::runtime_error {
    using std::runtime_error::runtime_error;
};

/// The centres of the cells. Beyond a coupled face, they are where they would be if the mesh went
/// on.
class Centres {
public:
    explicit Centres(const fvMesh& mesh);

    const Sides<vector>& operator()() const { return sides_; }

private:
    Sides<vector> sides_;
    std::vector<vectorField> beyond_;
};

/// ∂q/∂t = (now q - old q⁰ + older q⁰⁰)/Δt
struct TimeScheme {
    TimeScheme() = default; ///< Euler

    /// An entry of ddtSchemes, for the present step.
    TimeScheme(const fvMesh& mesh, const word& name);

    static TimeScheme backward(const Time& time);

    /// q⁰⁰, or q⁰ in its place if the scheme has no use for it.
    template <class FieldType>
    const FieldType& olderOf(const FieldType& field) const {
        return threeLevels ? field.oldTime().oldTime() : field.oldTime();
    }

    bool threeLevels = false;
    bool local = false;
    scalar now = 1;
    scalar old = 1;
    scalar older = 0;
    scalar fluxCoupling = -1; ///< the number that may follow `backward`, if not negative
};

/// An entry of divSchemes. The value on a face is a blend of its two cells' values, plus a share of
/// the upwind cell's gradient times its distance from the face.
struct ConvectionScheme {
    enum class Limiter {
        none,
        ofScalar, ///< limitedLinear, which takes the square of a vector
        ofVector  ///< limitedLinearV, which looks along the vector's change
    };

    ConvectionScheme(const fvMesh& mesh, const word& name);

    /// The owner's weight, given the share of linear interpolation in it.
    template <class Number>
    static Number weight(Number share, Number linearWeight, Number flux) {
        return share * linearWeight + (1 - share) * unitStep(flux);
    }

    /// That share under a limiter (Sweby, SIAM J. Numer. Anal. 21, 1984), from the change across
    /// the face and the change that the upwind gradient predicts. Their ratio is capped, and takes
    /// the cap if both are zero.
    template <class Number>
    Number limitedShare(Number change, Number predicted) const {
        constexpr scalar largestRatio = 1000;
        const Number size = mag(predicted) + ROOTVSMALL;
        const Number signs = (2 * unitStep(change) - 1) * (2 * unitStep(predicted) - 1);
        const Number ratio = signs * size / max(mag(change), size * (1 / largestRatio));
        return max(min(limiterSlope * (2 * ratio - 1), 1.0), 0.0);
    }

    Limiter limiter = Limiter::none;
    scalar limiterSlope = 0;
    scalar linearShare = 0; ///< without a limiter
    scalar gradientShare = 0;
    word gradient; ///< the entry of gradSchemes that goes with gradientShare
};

/// The gradient along a face's normal: `coefficients` times the difference across the face, plus a
/// correction for the angle between the normal and the line of centres.
class NormalGradientScheme {
public:
    static NormalGradientScheme ofLaplacian(const fvMesh& mesh, const word& name);
    static NormalGradientScheme ofSnGrad(const fvMesh& mesh, const word& name);

    const surfaceScalarField& coefficients() const { return *coefficients_; }
    bool corrected() const { return directions_ != nullptr; }

    /// Only if corrected().
    template <class Face, class Type, class GradientType>
    auto correction(const Face& face, NumberOf<Face> weight, const Sides<Type>& values,
                    const Sides<GradientType>& gradient) const {
        const auto& direction = face(*directions_);
        const auto full = blend(face, weight, direction & gradient[face.owner],
                                direction & face.beyond(gradient));
        if (limit_ < 0) {
            return full;
        }
        const auto plain = mag(face(*coefficients_) * across(face, values));
        return min(limit_ * plain / ((1 - limit_) * mag(full) + SMALL), 1.0) * full;
    }

private:
    NormalGradientScheme(const fvMesh& mesh, const word& name, const ITstream& entry, label first);

    const surfaceScalarField* coefficients_;
    const surfaceVectorField* directions_ = nullptr;
    scalar limit_ = -1; ///< the coefficient of `limited`, if not negative
};

/// An entry of gradSchemes: Gauss linear, with or without cellLimited.
struct GradientScheme {
    /// Empty for any other scheme, and for a gradient that fvSolution asks to cache.
    static std::optional<GradientScheme> read(const fvMesh& mesh, const word& name);

    scalar limit = 0; ///< the coefficient of cellLimited, where 0 is no limit
};

void requireGaussLinear(const word& name, const ITstream& entry);

/// Of every entry of interpolationSchemes that might apply to the flow.
void requireLinearInterpolation(const fvMesh& mesh);

} // namespace Foam::ignisFoam::pimple::fused
