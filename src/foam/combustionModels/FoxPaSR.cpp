// SPDX-License-Identifier: GPL-3.0-or-later
#include "foam/combustionModels/FoxPaSR.hpp"

#include "foam/stock/CombustionTable.hpp"
#include "foam/support/AlgebraicLES.hpp"
#include "foam/support/Guarded.hpp"
#include "foam/support/Input.hpp"
#include "foam/support/OutputField.hpp"

#include "fvcGrad.H"

#include <utility>

namespace Foam::ignisFoam {

namespace {

const CombustionEntry<FoxPaSR> foxPaSREntry("foxPaSR");

/// Calls use(cell, k, epsilon) for every cell.
template <class Use>
void forEachTurbulentScale(const compressibleTurbulenceModel& turbulence, Use use) {
    const std::optional<AlgebraicLES> model = AlgebraicLES::of(turbulence);
    if (!model || model->coefficient("Ce") == 0) {
        const tmp<volScalarField> k = turbulence.k();
        const tmp<volScalarField> epsilon = turbulence.epsilon();
        forAll(k(), cell) {
            use(cell, k()[cell], epsilon()[cell]);
        }
        return;
    }
    const tmp<volTensorField> gradient = fvc::grad(turbulence.U());
    const scalarField& delta = model->delta();
    const scalar Ck = model->coefficient("Ck");
    const scalar Ce = model->coefficient("Ce");
    model->withViscosity([&](auto viscosity) {
        forAll(delta, cell) {
            const scalar perDelta = 1 / delta[cell];
            const scalar speed =
                viscosity(entriesOf(gradient()[cell]), delta[cell]) * perDelta / Ck;
            use(cell, sqr(speed), Ce * pow3(speed) * perDelta);
        }
    });
}

} // namespace

FoxPaSR::FoxPaSR(const Context& context)
    : CombustionClosure(context),
      fractions_(guarded([&] { return ignis::ReactingFractions(chemistry_.mechanism()); })) {}

void FoxPaSR::read(const dictionary& coeffs) {
    checkKeywords(coeffs, {"Cmix", "integrateReactionRate", "chemicalTimeScale", "Su",
                           "writeMixingTime", "writeReactingFractions"});
    Cmix_ = readNumber(coeffs, "Cmix", Range::atLeast(0), 1.0);
    integrates_ = coeffs.lookupOrDefault("integrateReactionRate", true);

    const word timeScale =
        readChoice(coeffs, "chemicalTimeScale", {"reaction", "flameSpeed"}, "reaction");
    Su_ = timeScale == "flameSpeed" ? readNumber(coeffs, "Su", Range::positive()) : 0;
    if (Su_ == 0 && coeffs.found("Su")) {
        IOWarningInFunction(coeffs)
            << "Su is not used without 'chemicalTimeScale flameSpeed'" << endl;
    }
    Info << "foxPaSR: Cmix " << Cmix_ << ", chemicalTimeScale " << timeScale << ", "
         << (integrates_ ? "integrated" : "instantaneous") << " rates" << endl;
    readOutputs(coeffs);
}

void FoxPaSR::readOutputs(const dictionary& coeffs) {
    mixingTimeOutput_.reset();
    if (coeffs.lookupOrDefault("writeMixingTime", false)) {
        mixingTimeOutput_ = outputField(mesh_, thermo_.phasePropertyName("tauMix"), dimTime);
    }

    const std::vector<ignis::Reaction>& reactions = chemistry_.mechanism().reactions;
    fractionOutputs_.clear();
    for (const label number : coeffs.lookupOrDefault("writeReactingFractions", labelList())) {
        Range::between(1, scalar(reactions.size()))
            .check(coeffs, "writeReactingFractions", scalar(number));
        if (auto& field = fractionOutputs_[number - 1]; !field) {
            field = outputField(mesh_, thermo_.phasePropertyName("gamma" + name(number)), dimless);
            Info << "    " << field->name() << " is the reacting fraction of "
                 << reactions[number - 1].equation.c_str() << endl;
        }
    }
}

void FoxPaSR::updateMixingTime() {
    const tmp<volScalarField> nuEff = turbulence_.nuEff();
    mixingTime_.resize(mesh_.nCells());
    forEachTurbulentScale(turbulence_, [&](label cell, scalar k, scalar epsilon) {
        mixingTime_[cell] = ignis::mixingTime(Cmix_, nuEff()[cell], k, epsilon);
    });
    if (Su_ > 0) {
        viscosity_ = turbulence_.nu()().primitiveField();
    }
    if (mixingTimeOutput_) {
        mixingTimeOutput_->primitiveFieldRef() = mixingTime_;
        mixingTimeOutput_->correctBoundaryConditions();
    }
}

void FoxPaSR::correct(const scalarField& deltaT) {
    updateMixingTime();
    for (const auto& output : fractionOutputs_) {
        output.second->primitiveFieldRef() = 1; // shape() sets the cells that differ
    }
    if (integrates_) {
        block_.emplace(Block{chemistry_.reactorStates()});
        chemistry_.integrate(deltaT, *this);
    } else {
        block_.emplace(Block{CellStates(thermo_)});
        chemistry_.evaluate(*this);
    }
    block_.reset();
    for (const auto& output : fractionOutputs_) {
        output.second->correctBoundaryConditions();
    }
}

void FoxPaSR::shape(label cell, label /*state*/, ignis::Problem& problem) const {
    const scalar mixingTime = mixingTime_[cell];
    if (mixingTime == 0) {
        return;
    }
    if (Su_ > 0) {
        problem.multipliers.assign(chemistry_.mechanism().reactions.size(),
                                   ignis::flameSpeedFraction(viscosity_[cell], Su_, mixingTime));
    } else {
        const label first = cell - cell % CellStates::blockSize;
        if (std::exchange(block_->first, first) != first) {
            block_->fractions =
                &fractions_.compute(block_->states.block(first), &mixingTime_[first]);
        }
        block_->fractions->getState(cell - first, problem.multipliers);
    }
    for (const auto& [reaction, field] : fractionOutputs_) {
        (*field)[cell] = problem.multipliers[reaction];
    }
}

} // namespace Foam::ignisFoam
