// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/numerics/ConjugateGradients.hpp"
#include "core/numerics/VectorSolver.hpp"
#include "foam/support/CoupledFaces.hpp"

#include "fvMatrices.H"

#include <memory>

namespace Foam::ignisFoam::pimple::fused {

/// Solves the flow's matrices by the methods of fvSolution, with their tolerances, their lines in
/// the log and their record of residuals. These are the core's:
///
///     p   PCG with DIC
///     U   PBiCGStab with DILU, and smoothSolver with GaussSeidel or symGaussSeidel
///
/// All others are OpenFOAM's. So are these where a coupled patch interpolates, jumps or rotates the
/// field, and where a function object asks for the residual of each cell.
class LinearSolvers final : private ignis::faceMatrix::Surroundings {
public:
    LinearSolvers(const volVectorField& U, const volScalarField& p, ignis::Arena& arena);

    /// The matrix must be symmetric. Its diagonal and source are of no use afterwards.
    void solve(fvScalarMatrix& equation, const dictionary& controls);

    /// With -`gradient` as a further source in a unit volume.
    void solve(fvVectorMatrix& equation, const volVectorField& gradient,
               const dictionary& controls);

private:
    void exchange(const double* own, double* beyond, int width) override;
    void sum(double* values, std::size_t count) override;

    ignis::faceMatrix::Pattern pattern() const;

    const fvMesh& mesh_;
    const bool plainVelocity_; ///< its coupled patches only pass values on
    const bool plainPressure_;
    const CoupledFaces coupled_;
    std::vector<double> coupling_;
    ignis::Arena& arena_;
    std::unique_ptr<ignis::faceMatrix::ConjugateGradients> symmetric_;
    std::unique_ptr<ignis::faceMatrix::VectorSolver> ofVectors_;
};

} // namespace Foam::ignisFoam::pimple::fused
