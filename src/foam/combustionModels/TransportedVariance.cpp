// SPDX-License-Identifier: GPL-3.0-or-later
#include "foam/combustionModels/TransportedVariance.hpp"

#include "foam/combustionModels/SubgridVariance.hpp"
#include "foam/support/RestartField.hpp"

#include "fvcDiv.H"
#include "fvmSup.H"
#include "gaussConvectionScheme.H"
#include "gaussLaplacianScheme.H"
#include "IStringStream.H"
#include "mixedFvPatchFields.H"

namespace Foam::ignisFoam {

TransportedVariance::TransportedVariance(const volScalarField& T,
                                         const compressible::turbulenceModel& turbulence)
    : T_(T), turbulence_(turbulence),
      variance_(IOobject("StoR:variance", T.time().timeName(), T.mesh()), T.mesh(),
                dimensionedScalar(sqr(dimTemperature), Zero), mixedFvPatchScalarField::typeName) {
    keepAcrossRestarts(variance_);
    setInflow();
}

/// Danckwerts' condition: nothing is carried in, and nothing diffuses out.
void TransportedVariance::setInflow() {
    auto& patches = variance_.boundaryFieldRef();
    forAll(patches, patch) {
        if (auto* mixed = dynamic_cast<mixedFvPatchScalarField*>(&patches[patch])) {
            const scalarField inflow(max(-turbulence_.alphaRhoPhi().boundaryField()[patch], 0.0));
            const fvPatch& faces = mixed->patch();
            mixed->refValue() = 0;
            mixed->refGrad() = 0;
            mixed->valueFraction() =
                inflow /
                (inflow + turbulence_.alphaEff(patch) * faces.magSf() * faces.deltaCoeffs() +
                 VSMALL);
        }
    }
    variance_.correctBoundaryConditions();
}

const scalarField& TransportedVariance::advance(const scalarField& deltaT) {
    const fvMesh& mesh = T_.mesh();
    if (std::exchange(timeIndex_, mesh.time().timeIndex()) != mesh.time().timeIndex()) {
        old_ = variance_.primitiveField();
    }
    setInflow();

    const surfaceScalarField& phi = turbulence_.alphaRhoPhi();
    IStringStream upwind("Gauss upwind");
    IStringStream central("Gauss linear uncorrected");
    fvScalarMatrix equation(
        fv::convectionScheme<scalar>::New(mesh, phi, upwind)().fvmDiv(phi, variance_) -
        fvm::Sp(fvc::div(phi), variance_) -
        fv::laplacianScheme<scalar, scalar>::New(mesh, central)
            .ref()
            .fvmLaplacian(turbulence_.alphaEff()(), variance_));

    decayTime_ = max(turbulence_.k()().primitiveField(), SMALL) /
                 max(turbulence_.epsilon()().primitiveField(), SMALL);
    const scalarField& rho = turbulence_.rho();
    const scalarField& volume = mesh.V();
    equation.diag() += volume * rho * (1 / deltaT + 2 / decayTime_);
    equation.source() +=
        volume *
        (rho * old_ / deltaT + 2 * turbulence_.alphat()().primitiveField() * squaredGradient(T_));
    IStringStream controls("solver PBiCGStab; preconditioner DILU; tolerance 1e-10;");
    equation.solve(dictionary(controls));

    // No distribution between the coldest and the hottest gas has more.
    const scalar coldest = gMin(T_.primitiveField());
    const scalar hottest = gMax(T_.primitiveField());
    scalarField& variance = variance_.primitiveFieldRef();
    forAll(variance, cell) {
        variance[cell] =
            std::clamp(variance[cell], 0.0, (T_[cell] - coldest) * (hottest - T_[cell]));
    }
    variance_.correctBoundaryConditions();
    return variance;
}

} // namespace Foam::ignisFoam
