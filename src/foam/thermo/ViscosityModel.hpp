// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/mechanism/Mechanism.hpp"

#include "basicThermo.H"

#include <memory>
#include <optional>

namespace Foam::ignisFoam {

/// The source of the exact thermo's mu and alpha = lambda/cp, in place of Sutherland's law.
class ViscosityModel {
public:
    virtual ~ViscosityModel() = default;

    /// Some cells or faces: Y[k] and the other pointers each point to `count` values. The sum of
    /// the mass fractions need not be 1.
    struct States {
        std::size_t count;
        const double* const* Y;
        const double* T;
        const double* cp; ///< J/(kg K)
        const double* R;  ///< J/(kg K)
    };

    /// Units are Pa s and W/(m K).
    virtual void evaluate(const States& states, double* mu, double* lambda) = 0;

    struct PureSpecies {
        double mu;
        double lambda;
    };

    /// Of one species by itself, or nothing where those of OpenFOAM's thermo hold.
    virtual std::optional<PureSpecies> species(label /*k*/, double /*T*/) { return std::nullopt; }
};

/// Makes the model that the thermo's dictionary asks for, or null for Sutherland's law. Called
/// once, by the exact thermo's constructor, when caseSpecies() already works.
using ViscosityFactory = std::unique_ptr<ViscosityModel> (*)(const basicThermo&);

} // namespace Foam::ignisFoam
