// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/transport/FaceFluxes.hpp"
#include "foam/support/FieldRows.hpp"
#include "foam/transport/InclinedFaces.hpp"

namespace Foam::ignisFoam {

/// Does the work of FaceSampler on inner and coupled faces, for a solver that has its scalars as
/// rows, and adds the fluxes to its rows. Their columns are the species, the energy and T.
class RowSampler {
public:
    struct Coefficient {
        const volScalarField* field;
        double* onFaces;
    };

    /// `inclined` is null if the gradients need no correction. Collective.
    RowSampler(ignis::ScalarTables& tables, ignis::FaceBlock& block, label species,
               const std::vector<Coefficient>& coefficients, const surfaceScalarField& deltaCoeffs,
               const InclinedFaces* inclined);

    /// Moves from the inner faces on to a coupled patch. They must come in the mesh's order.
    void selectPatch(const fvPatch& patch);

    /// Fills the block with its count of faces, from `first` on.
    void sample(label first);

    /// Adds the block's fluxes to the cells.
    void carry();

private:
    void exchangeCorrections();
    bool findCorrections(label firstFace);

    const fvMesh& mesh_;
    ignis::ScalarTables& tables_;
    ignis::FaceBlock& block_;
    const surfaceScalarField& deltaCoeffs_;
    const InclinedFaces* inclined_;
    ignis::Arena::Loan loan_;
    ignis::Rows coefficients_;

    ignis::rows::FaceRun run_;
    const fvPatch* patch_ = nullptr;
    label firstRow_; ///< beyond the patch

    // For each column of the tables.
    std::vector<double*> values_;
    std::vector<double*> gradients_;
    std::vector<const double*> fluxes_;
    std::vector<double*> coefficientValues_;
    ignis::FaceBlock::Values unwanted_{};
    const ignis::FaceBlock::Values noFlux_{};

    ignis::Rows cellGradients_; ///< beside inclined faces
    ignis::Rows sent_;          ///< the part of each coupled face's correction that this side has
    ignis::Rows received_;
    ignis::Rows corrections_; ///< of the block
    std::vector<ignis::rows::Projection> parts_;
    label nextInclined_ = 0;
};

} // namespace Foam::ignisFoam
