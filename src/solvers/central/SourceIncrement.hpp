// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/numerics/TimeSteps.hpp"
#include "solvers/central/FlowState.hpp"
#include "solvers/common/Sources.hpp"

namespace Foam::ignisFoam::central {

/// Adds what the sources of a field bring in a time step to rows of conserved variables. A source
/// may be explicit or implicit, but must act within a cell.
struct SourceIncrement {
    Sources& sources;
    const scalarField& deltaT;
    Rows& rows;

    /// `capacity` is the conserved quantity in a unit volume for each unit of the field.
    template <class Type>
    void operator()(std::size_t place, const Sources::VolField<Type>& field,
                    const scalarField& capacity) const {
        if (!sources.hasTerms(field)) {
            return;
        }
        const Sources::Linear<Type> source = sources.linearised(field);
        if (source.couplesCells) {
            FatalErrorInFunction
                << "An fvOption on " << field.name()
                << " couples neighbouring cells, which this solver does not support. "
                << "Remove it from fvOptions." << exit(FatalError);
        }
        const scalarField& V = field.mesh().V();
        forAll(V, cell) {
            const scalar decay = source.sink[cell] / (V[cell] * capacity[cell]);
            const Type increment = ignis::sourceIncrement(source.rate[cell], decay, deltaT[cell]);
            for (direction i = 0; i < pTraits<Type>::nComponents; ++i) {
                rows[cell][place + i] += component(increment, i);
            }
        }
    }
};

} // namespace Foam::ignisFoam::central
