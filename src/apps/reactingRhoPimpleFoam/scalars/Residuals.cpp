// SPDX-License-Identifier: GPL-3.0-or-later
#include "apps/reactingRhoPimpleFoam/scalars/Residuals.hpp"

#include "apps/reactingRhoPimpleFoam/scalars/SumOverRanks.hpp"
#include "foam/compat.hpp"

#include "IOField.H"

namespace Foam::ignisFoam {

namespace {

/// A scalar that varies by less than this share of its typical size counts as uniform, so that its
/// noise cannot keep the correctors from converging.
constexpr scalar leastVariation = 1e-9;

} // namespace

Residuals::Residuals(const ScalarTransport& transport, const Continuity& continuity,
                     const pimpleControl& pimple)
    : transport_(transport), continuity_(continuity), pimple_(pimple),
      mesh_(transport.field(0).mesh()) {}

/// The record is kept as text, which on a small mesh costs as much as the equations do.
bool Residuals::wanted() const {
    const wordList readers{"solverInfo", "residuals", "runTimeControl", "coded"};
    bool found = !pimple_.dict().subOrEmptyDict("residualControl").empty();
    if (const dictionary* functions = mesh_.time().controlDict().findDict("functions")) {
        for (const entry& item : *functions) {
            found = found ||
                    (item.isDict() && readers.found(item.dict().getOrDefault<word>("type", "")));
        }
    }
    return found;
}

void Residuals::beginCorrector() {
    previous_.resize(wanted() ? transport_.solved().size() : 0);
    for (std::size_t i = 0; i < previous_.size(); ++i) {
        previous_[i] = transport_.field(transport_.solved()[i]).primitiveField();
    }
}

void Residuals::record() const {
    const std::size_t count = previous_.size();
    if (count == 0) {
        return;
    }
    const scalarField weight(continuity_.predictedDensity() * mesh_.V().field() *
                             continuity_.rDeltaT());
    std::vector<double> totals(count + 2);
    totals[count] = mesh_.nCells();
    totals.back() = sum(weight);
    for (std::size_t i = 0; i < count; ++i) {
        totals[i] = sum(previous_[i]);
    }
    sumOverRanks(totals.data(), totals.size());

    std::vector<double> change(count);
    std::vector<double> variation(count);
    for (std::size_t i = 0; i < count; ++i) {
        const volScalarField& q = transport_.field(transport_.solved()[i]);
        const scalar mean = totals[i] / totals[count];
        forAll(weight, cell) {
            change[i] += weight[cell] * mag(q[cell] - previous_[i][cell]);
            variation[i] += weight[cell] * (mag(q[cell] - mean) + mag(previous_[i][cell] - mean));
        }
        if (auto* map = mesh_.getObjectPtr<IOField<scalar>>("initialResidual:" + q.name())) {
            *map = scalarField(weight * (q.primitiveField() - previous_[i]));
        }
    }
    sumOverRanks(change.data(), count);
    sumOverRanks(variation.data(), count);

    for (std::size_t i = 0; i < count; ++i) {
        const label k = transport_.solved()[i];
        const ImplicitStep::Convergence& solution = transport_.convergence(k);
        const scalar floor = leastVariation * transport_.typicalSize(k) * totals.back();
        const scalar initial = change[i] / (variation[i] + floor);
        const word& name = transport_.field(k).name();
        compat::recordSolution(mesh_, name,
                               solverPerformance("ignisBiCGStab", name, initial,
                                                 initial * solution.reduction, solution.iterations,
                                                 solution.reached));
    }
}

} // namespace Foam::ignisFoam
