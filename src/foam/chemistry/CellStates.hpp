// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/closures/StateRows.hpp"
#include "core/integrators/Problem.hpp"
#include "core/kinetics/Kinetics.hpp"
#include "foam/thermo/GasPressure.hpp"

#include <algorithm>

namespace Foam::ignisFoam {

/// The states of all cells as plain arrays. It holds while the fields stay where they are.
class CellStates {
public:
    /// If given, `pressure` takes the place of the thermo's. An incompressiblePerfectGas stays at
    /// pRef.
    explicit CellStates(const basicThermo& thermo, const scalarField* pressure = nullptr)
        : cells_(thermo.T().size()), T_(thermo.T().cdata()),
          pressure_(pressure == nullptr || thermo.incompressible() ? gasPressure(thermo)
                                                                   : tmp<scalarField>(*pressure)),
          p_(pressure_().cdata()), Y_(massFractionArrays(caseComposition(thermo))), inBlock_(Y_) {}

    double T(label cell) const { return T_[cell]; }
    double p(label cell) const { return p_[cell]; }

    /// Sets T, p and Y.
    void gather(label cell, ignis::Problem& problem) const {
        problem.Y.resize(Y_.size());
        std::transform(Y_.begin(), Y_.end(), problem.Y.begin(),
                       [cell](const double* Y) { return Y[cell]; });
        problem.T = T_[cell];
        problem.p = p_[cell];
    }

    static constexpr label blockSize = ignis::StateRows::capacity;

    /// Up to blockSize cells from `first` on. The result holds until the next call.
    ignis::Kinetics::States block(label first) {
        std::transform(Y_.begin(), Y_.end(), inBlock_.begin(),
                       [first](const double* Y) { return Y + first; });
        const std::size_t count = std::min(blockSize, cells_ - first);
        return {count, T_ + first, p_ + first, inBlock_.data()};
    }

private:
    label cells_;
    const double* T_;
    tmp<scalarField> pressure_;
    const double* p_;
    std::vector<const double*> Y_;
    std::vector<const double*> inBlock_;
};

} // namespace Foam::ignisFoam
