// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "solvers/pimple/Equations.hpp"
#include "solvers/pimple/fused/Response.hpp"

namespace Foam::ignisFoam::pimple {

/// The matrix of Equations::pressure() from one pass over the faces, and the flux of its solution.
class FusedPressure {
public:
    struct Schemes {
        /// Throws fused::NotCovered.
        Schemes(const volScalarField& p, bool consistent);

        fused::NormalGradientScheme laplacian;
        std::optional<fused::NormalGradientScheme> ofConsistent; ///< snGrad(p)
    };

    FusedPressure(Fields& fields, volScalarField& p, const Continuity& continuity,
                  const Convection& convection, fused::Gradient<scalar>& gradient);

    /// Before begin(). faceVolume() lasts as long as the loan.
    void borrowFaceVolume(FieldLoan& loan);

    /// As Response::begin(). The loan must be the innermost at each assemble().
    void begin(fvVectorMatrix& momentum, const fused::TimeScheme& time,
               const std::optional<fused::NormalGradientScheme>& consistent, FieldLoan& loan);

    fused::Response& response() { return response_; }

    /// Updates the response and faceVolume() from the present velocity and flux.
    void beginCorrector();

    /// The result is valid until the next call. The `last` of a corrector also sets phi to the part
    /// that does not depend on the solution.
    fvScalarMatrix& assemble(const Equations::ExcessVolume& gas,
                             const fused::NormalGradientScheme& scheme, bool last);

    /// Adds the rest to phi, once that matrix is solved.
    void finishFlux();

    /// The specific volume on the faces that the matrix assumes: 1 with local time steps.
    const surfaceScalarField& faceVolume() const { return volume_; }

private:
    void addFaces(const fused::NormalGradientScheme& scheme, bool last);

    Fields& fields_;
    const fvMesh& mesh_;
    volScalarField& p_;
    const Continuity& continuity_;
    const Convection& convection_;
    fused::Response response_;
    surfaceScalarField volume_;
    FieldLoan* loan_ = nullptr;              ///< until the matrix has taken its memory
    std::unique_ptr<fvScalarMatrix> matrix_; ///< made late, as that updates the conditions of p
};

} // namespace Foam::ignisFoam::pimple
