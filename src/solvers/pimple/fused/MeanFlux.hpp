// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "solvers/pimple/fused/FaceLoops.hpp"

namespace Foam::ignisFoam::pimple::fused {

/// The mean mass flux of a step through one face, m = w phi + (1 - w) m⁰, and its excess over the
/// predicted one. See Continuity.
struct MeanFlux {
    template <class Face>
    auto mean(const Face& face, NumberOf<Face> phi) const {
        return weightOfPhi * phi + (1 - weightOfPhi) * face(previous);
    }

    template <class Face>
    auto correction(const Face& face, NumberOf<Face> phi) const {
        return mean(face, phi) - face(predicted);
    }

    scalar weightOfPhi;
    const surfaceScalarField& previous;
    const surfaceScalarField& predicted;
};

} // namespace Foam::ignisFoam::pimple::fused
