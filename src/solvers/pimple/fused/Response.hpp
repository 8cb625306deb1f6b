// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "solvers/pimple/fused/Gradient.hpp"

#include "fvMatrices.H"

namespace Foam::ignisFoam::pimple::fused {

/// The fused form of FluxResponse, without body forces, MRF and `transonic`:
///
///     U = HbyA - rAtU ∇p,   phi = phiHbyA - mobility ∇p·Sf
///
/// It keeps the cells' values. Those of a face are found where they are used.
class Response {
public:
    /// Valid until the next update().
    class OnFaces {
    public:
        explicit OnFaces(const Response& response);

        template <class Face>
        NumberOf<Face> mobility(const Face& face) const {
            return timesDensity(face, rAtU_);
        }

        template <class Face>
        NumberOf<Face> phiHbyA(const Face& face) const {
            const auto& area = face(areas_);
            const auto carried =
                blend(face, face(weights_), rho_[face.owner] * (area & HbyA_[face.owner]),
                      face.beyond(rho_) * (area & face.beyond(HbyA_)));
            const auto flux = carried + timesDensity(face, rAU_) * face(oldFluxExcess_);
            return consistentFlux_ != nullptr ? flux + face(*consistentFlux_) : flux;
        }

        template <class Face>
        NumberOf<Face> timesDensity(const Face& face, const Sides<scalar>& values) const {
            return blend(face, face(weights_), rho_[face.owner] * values[face.owner],
                         face.beyond(rho_) * face.beyond(values));
        }

    private:
        const surfaceVectorField& areas_;
        const surfaceScalarField& weights_;
        const Sides<scalar> rho_;
        const Sides<scalar> rAU_;
        const Sides<scalar> rAtU_;
        const Sides<vector> HbyA_;
        const surfaceScalarField& oldFluxExcess_;
        const surfaceScalarField* consistentFlux_;
    };

    Response(const volScalarField& rho, volVectorField& U, const surfaceScalarField& phi,
             volScalarField& p, Gradient<scalar>& gradient);

    /// Finds what the correctors share. The matrix and the loan must last until they are done. With
    /// `consistent` the scheme of snGrad(p) is given.
    void begin(fvVectorMatrix& momentum, const TimeScheme& time,
               const std::optional<NormalGradientScheme>& consistent, FieldLoan& loan);

    /// From the present velocity. Also sets the gradient of p on the patches where that follows
    /// from the flux.
    void update();

    /// Sets U from the present p, but does not evaluate its boundary conditions.
    void correctVelocity();

    /// Of the present p.
    const volVectorField& gradient() { return gradient_.of(p_, "grad(" + p_.name() + ')'); }

private:
    /// What the neighbours' share of rAtU adds to the velocity and the flux at the old pressure.
    struct Consistent {
        Consistent(const fvMesh& mesh, const NormalGradientScheme& normalGradient);

        NormalGradientScheme scheme;
        WorkField<scalar> rAtU;
        WorkField<vector> velocity;
        surfaceScalarField flux;
    };

    const volScalarField& rAtU() const { return consistent_ ? consistent_->rAtU : rAU_; }
    void invertDiagonal();
    void findOldFluxExcess(const TimeScheme& time);
    void findHbyA();
    void findConsistentTerms();
    void constrainPressure();

    const fvMesh& mesh_;
    const volScalarField& rho_;
    volVectorField& U_;
    const surfaceScalarField& phi_;
    volScalarField& p_;
    Gradient<scalar>& gradient_;

    fvVectorMatrix* momentum_ = nullptr;
    WorkField<scalar> rAU_;
    WorkField<vector> HbyA_;
    surfaceScalarField oldFluxExcess_;
    std::unique_ptr<Consistent> consistent_;
};

} // namespace Foam::ignisFoam::pimple::fused
