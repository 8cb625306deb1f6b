// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "solvers/central/Convection.hpp"
#include "solvers/central/ViscousTerms.hpp"
#include "solvers/common/Sources.hpp"

namespace Foam::ignisFoam::central {

/// The equations of reactingRhoCentralFoam, as terms that are added to rows of conserved variables.
/// The other classes work the terms out, and arrange them into a step.
///
///     mass        ∂ρ/∂t      + ∇·(ρU)          = S_ρ
///     momentum    ∂(ρU)/∂t   + ∇·(ρUU) + ∇p    = ∇·τ + S_U
///     energy      ∂(ρE)/∂t   + ∇·((ρE + p) U)  = ∇·(τ·U - q) + S_E - Σ h_k ω_k,   E = e + U²/2
///     fractions   ∂(ρY_k)/∂t + ∇·(ρU Y_k)      = -∇·j_k + S_k + ω_k
///     state       p = ρ R(Y) T,   e = e(Y, T)
///
/// j, q, ω and the state are the thermochemical model's, and S is the sources'. The default fluxes
/// are those of Kurganov, Noelle and Petrova (2001), as Greenshields et al. (2010) put them on
/// polyhedra.
class Equations {
public:
    /// A part of the time step, in fractions of it.
    struct Span {
        const scalarField& deltaT;
        scalar begin;
        scalar duration;
    };

    /// The viscous terms are null in an inviscid flow.
    Equations(const FlowState& state, const Thermochemistry& model, const ViscousTerms* viscous,
              Sources& sources)
        : state_(state), model_(model), viscous_(viscous), sources_(sources) {}

    /// Turns the net convective inflows in `rows` into the state after an Euler step from the
    /// committed one. Returns the cells in which that makes a fraction negative.
    std::vector<label> convect(Rows& rows, const Span& span) const;

    /// Adds an Euler step of the viscous terms, which is filtered where it would not be stable.
    void addDiffusion(Rows& rows, const Span& span, bool secondOrder) const;

    /// Lets the model's latest rates act for each cell's duration.
    void addReaction(Rows& rows, const scalarField& durations) const;

    /// Adds a whole step of the sources. As in OpenFOAM's solvers, one of momentum leaves the total
    /// energy as it is.
    void addSources(Rows& rows, const scalarField& deltaT) const;

    /// Adds a whole step of a force such as gravity, given as Source::faceForce(), and of its work.
    static void addForce(Rows& rows, const surfaceScalarField& force, const scalarField& deltaT);

private:
    const FlowState& state_;
    const Thermochemistry& model_;
    const ViscousTerms* const viscous_;
    Sources& sources_;
};

} // namespace Foam::ignisFoam::central
