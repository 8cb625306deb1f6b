// SPDX-License-Identifier: GPL-3.0-or-later
#include "solvers/pimple/Residuals.hpp"

#include "foam/compat.hpp"
#include "foam/support/SumOverRanks.hpp"

#include "IOField.H"

namespace Foam::ignisFoam::pimple {

namespace {

/// A scalar that varies by less than this share of its typical size counts as uniform, so that its
/// noise cannot keep the correctors from converging.
constexpr scalar leastVariation = 1e-9;

} // namespace

Residuals::Residuals(const Fields& fields, const ScalarTransport& transport,
                     const Continuity& continuity, const pimpleControl& pimple)
    : fields_(fields), transport_(transport), continuity_(continuity), pimple_(pimple),
      mesh_(fields.mesh) {}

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
    previous_.resize(wanted() ? fields_.solved.size() : 0);
    for (std::size_t i = 0; i < previous_.size(); ++i) {
        previous_[i] = fields_.gas.field(fields_.solved[i]).primitiveField();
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
        const volScalarField& q = fields_.gas.field(fields_.solved[i]);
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
        const label k = fields_.solved[i];
        const ImplicitStep::Convergence& solution = transport_.convergence(k);
        const scalar floor = leastVariation * fields_.gas.scalars()[k].typicalSize * totals.back();
        const scalar initial = change[i] / (variation[i] + floor);
        const word& name = fields_.gas.field(k).name();
        compat::recordSolution(mesh_, name,
                               solverPerformance("ignisBiCGStab", name, initial,
                                                 initial * solution.reduction, solution.iterations,
                                                 solution.reached));
    }
}

} // namespace Foam::ignisFoam::pimple
