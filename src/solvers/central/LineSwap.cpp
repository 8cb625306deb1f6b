// SPDX-License-Identifier: GPL-3.0-or-later
#include "solvers/central/LineSwap.hpp"

#include "foam/support/CoupledFaces.hpp"

#include "processorFvPatch.H"

#include <algorithm>

namespace Foam::ignisFoam::central {

namespace {

bool passesLines(const FlowState& state, label patch) {
    if (const auto* across = dynamic_cast<const processorFvPatch*>(&state.mesh.boundary()[patch])) {
        return across->parallel();
    }
    return isPlainCyclic(state.U.boundaryField()[patch]) &&
           isPlainCyclic(state.gas.thermo().p().boundaryField()[patch]) &&
           isPlainCyclic(state.gas.thermo().T().boundaryField()[patch]);
}

} // namespace

ignis::flux::FaceSwap lineSwap(const FlowState& state) {
    const auto faces = std::make_shared<CoupledFaces>(state.mesh);
    return [faces, &state](const double* sent, double* received, std::size_t width) {
        std::vector<double> all(faces->size() * width);
        faces->begin(sent, all.data(), width);
        faces->finish();
        for (const label patch : faces->patches()) {
            if (passesLines(state, patch)) {
                const std::size_t first = faces->first(patch) * width;
                std::copy_n(all.data() + first, state.mesh.boundary()[patch].size() * width,
                            received + first);
            }
        }
    };
}

void reportLines(const ignis::flux::Stencil& stencil, const fvMesh& mesh) {
    vector2D counts(Zero); // crossed, and all; a coupled face is on two patches
    for (std::size_t f = 0; f < stencil.twoSidedFaces; ++f) {
        counts += (mesh.isInternalFace(f) ? 1 : 0.5) * vector2D(stencil.lines.crosses(f), 1);
    }
    reduce(counts, sumOp<vector2D>());
    Info << "reconstruction: WENO5 on " << counts[0] << " of " << counts[1] << " faces" << endl;
    if (counts[0] == 0) {
        IOWarningInFunction(mesh.schemesDict())
            << "WENO5 needs lines of six regular hexahedra, and this mesh has none. The limiters "
            << "serve in its place." << endl;
    }
}

} // namespace Foam::ignisFoam::central
