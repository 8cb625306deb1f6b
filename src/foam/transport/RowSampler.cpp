// SPDX-License-Identifier: GPL-3.0-or-later
#include "foam/transport/RowSampler.hpp"

#include "surfaceFields.H"

#include <functional>
#include <numeric>

namespace Foam::ignisFoam {

static_assert(ignis::rows::FaceRun::capacity == ignis::FaceBlock::capacity);

RowSampler::RowSampler(ignis::ScalarTables& tables, ignis::FaceBlock& block, label species,
                       const std::vector<Coefficient>& coefficients,
                       const surfaceScalarField& deltaCoeffs, const InclinedFaces* inclined)
    : mesh_(deltaCoeffs.mesh()), tables_(tables), block_(block), deltaCoeffs_(deltaCoeffs),
      inclined_(inclined), loan_(tables.arena), firstRow_(mesh_.nCells()) {
    const std::size_t width = tables.values.width();
    values_.assign(width, unwanted_.data());
    gradients_ = values_;
    fluxes_.assign(width, noFlux_.data());
    std::copy_n(block.Y.rows(), species, values_.begin());
    std::copy_n(block.gradY.rows(), species, gradients_.begin());
    std::copy_n(block.flux.rows(), species, fluxes_.begin());
    fluxes_[species] = block.heatFlux.data();
    values_[species + 1] = block.T.data();
    gradients_[species + 1] = block.gradT.data();

    std::vector<const volScalarField*> fields;
    for (const Coefficient& coefficient : coefficients) {
        fields.push_back(coefficient.field);
        coefficientValues_.push_back(coefficient.onFaces);
    }
    coefficients_ = {tables.inflow.size(), ignis::Rows::widthFor(fields.size()), loan_};
    coefficientValues_.resize(coefficients_.width(), unwanted_.data());
    DynamicList<label> coupled;
    for (const fvPatch& patch : mesh_.boundary()) {
        if (patch.coupled()) {
            coupled.append(patch.index());
        }
    }
    packFields(fields, coupled, coefficients_);

    if (inclined != nullptr) {
        cellGradients_ = {3 * inclined->cells().size(), width, loan_};
        ignis::rows::findGradients(tables, inclined->cells(), cellGradients_);
        corrections_.resize(ignis::FaceBlock::capacity, width);
        exchangeCorrections();
    }
}

/// Each side finds its own cell's part, as a number, which no rotation changes.
void RowSampler::exchangeCorrections() {
    const CoupledFaces& coupled = inclined_->coupled();
    const surfaceVectorField& directions = mesh_.nonOrthCorrectionVectors();
    sent_ = {std::size_t(coupled.size()), corrections_.width(), loan_};
    received_ = {sent_.size(), sent_.width(), loan_};
    sent_.setZero();
    inclined_->forEachCoupledFace([&](label, const fvPatch& patch, label f) {
        const vector direction = patch.weights()[f] * directions.boundaryField()[patch.index()][f];
        parts_.push_back({int(coupled.first(patch.index()) + f),
                          inclined_->placeOf(patch.faceCells()[f]), asPoint(direction)});
    });
    ignis::rows::project(cellGradients_, parts_, sent_);
    coupled.begin(sent_[0], received_[0], sent_.width());
    coupled.finish();
}

void RowSampler::selectPatch(const fvPatch& patch) {
    firstRow_ += patch_ != nullptr ? patch_->size() : 0;
    patch_ = &patch;
}

/// Returns whether the block has any.
bool RowSampler::findCorrections(label firstFace) {
    const labelList& faces = inclined_->faces();
    const label end = firstFace + label(run_.count);
    if (nextInclined_ == faces.size() || faces[nextInclined_] >= end) {
        return false;
    }
    corrections_.setZero();
    parts_.clear();
    const vectorField& directions = mesh_.nonOrthCorrectionVectors();
    for (; nextInclined_ < faces.size() && faces[nextInclined_] < end; ++nextInclined_) {
        const label face = faces[nextInclined_];
        const int i = face - firstFace;
        if (patch_ != nullptr) {
            const label row = run_.to[i] - mesh_.nCells();
            std::transform(sent_[row], sent_[row + 1], received_[row], corrections_[i],
                           std::minus<>());
        } else {
            const scalar own = run_.weights[i];
            parts_.push_back(
                {i, inclined_->placeOf(run_.from[i]), asPoint(own * directions[face])});
            parts_.push_back(
                {i, inclined_->placeOf(run_.to[i]), asPoint((1 - own) * directions[face])});
        }
    }
    ignis::rows::project(cellGradients_, parts_, corrections_);
    return true;
}

void RowSampler::sample(label first) {
    const auto count = static_cast<label>(run_.count = block_.count);
    const auto copy = [&](const surfaceScalarField& field, auto& to) {
        const scalarField& values =
            patch_ != nullptr ? field.boundaryField()[patch_->index()] : field.primitiveField();
        std::copy_n(values.cdata() + first, count, to.begin());
    };
    copy(mesh_.weights(), run_.weights);
    copy(deltaCoeffs_, run_.deltas);
    copy(mesh_.magSf(), run_.areas);
    const label firstFace = first + (patch_ != nullptr ? patch_->start() : 0);
    std::copy_n(mesh_.faceOwner().cdata() + firstFace, count, run_.from.begin());
    if (patch_ != nullptr) {
        std::iota(run_.to.begin(), run_.to.begin() + count, firstRow_ + first);
    } else {
        std::copy_n(mesh_.faceNeighbour().cdata() + first, count, run_.to.begin());
    }

    const bool corrects = inclined_ != nullptr && findCorrections(firstFace);
    ignis::rows::sample(tables_.values, run_, values_.data(), gradients_.data(),
                        corrects ? &corrections_ : nullptr);
    ignis::rows::sample(coefficients_, run_, coefficientValues_.data());
}

void RowSampler::carry() {
    ignis::rows::carry(run_, fluxes_.data(), tables_.inflow);
}

} // namespace Foam::ignisFoam
