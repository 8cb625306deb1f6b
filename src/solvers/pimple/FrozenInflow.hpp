// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "solvers/pimple/ScalarTransport.hpp"

namespace Foam::ignisFoam::pimple {

/// The scalars' net inflows G as the frozen transport of the balanced splitting,
///
///     c = s (G/(ρV) - q (∂ρ/∂t)/ρ)
///
/// where s is the cell's ignis::TrustedShare. The reactor is at constant pressure, so it is given
/// the rate of h even where e is carried.
class FrozenInflow final : public FrozenTransport {
public:
    /// The transport must have been evaluated. `balancedHeat` is the heat release that transport
    /// carried away in the step before, W/m³.
    FrozenInflow(const Fields& fields, const ScalarTransport& transport,
                 const Continuity& continuity, const scalarField& balancedHeat,
                 ignis::Arena::Loan& loan);

    void rates(label cell, double* rates) const override;

    /// The heat release that this transport carries away, once the gas has reacted.
    void findBalancedHeat(scalarField& heat) const;

private:
    scalar rate(label k, label cell) const {
        return perMass_[cell] * inflows_[k][cell] - dilution_[cell] * values_[k][cell];
    }
    void applyTrustedShare(label first, label count, const scalarField& balancedHeat,
                           const scalarField& cp);

    const Fields& fields_;
    const Continuity& continuity_;
    std::vector<const scalar*> inflows_;
    std::vector<const scalar*> values_;
    scalar* perMass_;      ///< s/(ρV)
    scalar* dilution_;     ///< s (∂ρ/∂t)/ρ
    scalar* flowWorkRate_; ///< where e is carried: the rate of h less that of e
};

} // namespace Foam::ignisFoam::pimple
