// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "foam/chemistry/CellRows.hpp"
#include "foam/chemistry/ChemistryPath.hpp"
#include "foam/thermo/CaseMechanism.hpp"

#include <numeric>
#include <optional>

namespace Foam::ignisFoam {

/// Of OpenFOAM's solvers only chemFoam holds the volume, and says so in a dictionary of its own.
inline ignis::Constraint stockConstraint(const fvMesh& mesh) {
    const auto* reactor = mesh.findObject<IOdictionary>("initialConditions");
    return reactor != nullptr &&
                   reactor->lookupOrDefault<word>("constantProperty", word::null) == "volume"
               ? ignis::Constraint::volume
               : ignis::Constraint::pressure;
}

inline std::vector<double*> arraysOfRates(PtrList<volScalarField::Internal>& rates) {
    std::vector<double*> arrays;
    for (volScalarField::Internal& rate : rates) {
        arrays.push_back(rate.data());
    }
    return arrays;
}

/// The problems of one flow step, read from the fields and stored into them.
class ChemistryPath::Step final : public CellProblems {
public:
    Step(ChemistryPath& path, const scalarField& deltaT, const CellClosure& closure)
        : path_(path), deltaT_(deltaT), closure_(closure), states_(path.reactorStates()),
          densityField_(path.thermo_.rho()), rho_(densityField_()),
          request_(path.request_ != nullptr
                       ? *path.request_
                       : ReactionStep{deltaT, stockConstraint(path.subStep_.mesh())}),
          keptSubStep_(keptIfShared(path.subStep_)), keptCost_(keptIfShared(path.cost_)),
          lastSubStep_(keptSubStep_()), lastCost_(keptCost_()),
          stored_(closure.statesPerCell() > 1 ? deltaT.size() : 0, 0),
          frozenRates_(path.rates_.size() + 1), rates_(arraysOfRates(path.rates_)),
          massFractions_(massFractionArrays(path.composition_), deltaT.size()),
          ratesInOrder_(rates_, deltaT.size()) {
        const label states = closure.statesPerCell();
        const scalarField& T = path.thermo_.T();
        items_.reserve(deltaT.size());
        forAll(deltaT, cell) {
            for (label state = 0; state < states && deltaT[cell] > 0 && path.reacts(T[cell]);
                 ++state) {
                if (closure.weight(cell, state) != 0) {
                    items_.push_back({cell, state});
                }
            }
        }
    }

    std::size_t size() const override { return items_.size(); }
    label cell(std::size_t index) const override { return items_[index].cell; }
    double weight(std::size_t index) const override {
        return closure_.weight(cell(index), items_[index].state);
    }

    std::size_t statesOfCell(std::size_t first) const override {
        std::size_t end = first + 1;
        while (end < items_.size() && cell(end) == cell(first)) {
            ++end;
        }
        return end - first;
    }

    double expectedCost(std::size_t index) const override { return lastCost_[cell(index)]; }

    void loadComposition(std::size_t index, ignis::Problem& problem) const override {
        const label cell = items_[index].cell;
        massFractions_.read(cell, problem.Y);
        problem.dt = deltaT_[cell];
        if (request_.frozen == nullptr) {
            problem.source.clear();
        } else {
            const std::vector<double>& formation = path_.formationEnthalpies_;
            std::vector<double>& source = problem.source;
            source.resize(formation.size() + 1);
            request_.frozen->rates(cell, source.data());
            // A reactor's energy includes the enthalpies of formation.
            source.back() = std::inner_product(formation.begin(), formation.end(), source.begin(),
                                               source.back());
        }
    }

    void load(std::size_t index, ignis::Problem& problem) const override {
        const label cell = items_[index].cell;
        loadComposition(index, problem);
        problem.T = states_.T(cell);
        problem.p = states_.p(cell);
        problem.subStep = lastSubStep_[cell];
        problem.expectedCost = lastCost_[cell];
        problem.constraint = request_.constraint;
        problem.multipliers.clear();
        closure_.shape(cell, items_[index].state, problem);
        if (problem.dt != deltaT_[cell]) {
            const double scale = deltaT_[cell] / problem.dt;
            for (double& source : problem.source) {
                source *= scale;
            }
        }
    }

    void store(std::size_t index, const ignis::Outcome& outcome) override {
        if (!record(index, outcome)) {
            return;
        }
        const label cell = items_[index].cell;
        const double mass = rho_[cell] * weight(index);
        const double perStep = mass / deltaT_[cell];
        if (request_.frozen != nullptr) {
            request_.frozen->rates(cell, frozenRates_.data());
        }
        for (std::size_t k = 0; k < rates_.size(); ++k) {
            rates_[k][cell] = rates_[k][cell] + perStep * outcome.dY[k] - mass * frozenRates_[k];
        }
    }

    /// Unlike the outcomes of store(), these come cell after cell.
    void storeCell(std::size_t index, const ignis::Outcome& outcome) override {
        if (!record(index, outcome)) {
            return;
        }
        const label cell = items_[index].cell;
        ratesInOrder_.add(cell, rho_[cell] / deltaT_[cell], outcome.dY.data());
        if (request_.frozen != nullptr) {
            request_.frozen->rates(cell, frozenRates_.data());
            ratesInOrder_.add(cell, -rho_[cell], frozenRates_.data());
        }
    }

    /// Completes the rates, once all outcomes are stored.
    void finish() { ratesInOrder_.flush(); }

    scalar smallestSubStep = GREAT;
    label retried = 0;
    std::optional<std::size_t> failed;

private:
    struct Item {
        label cell;
        label state;
    };

    /// Keeps all of an outcome but its change. Returns false if it has none.
    bool record(std::size_t index, const ignis::Outcome& outcome) {
        if (outcome.status == ignis::Outcome::Status::failed) {
            failed = std::min(failed.value_or(index), index);
            return false;
        }
        retried += outcome.status == ignis::Outcome::Status::retried ? 1 : 0;

        // A cell keeps the smallest sub-step and the mean cost of its states.
        const label cell = items_[index].cell;
        const label earlier = stored_.empty() ? 0 : stored_[cell]++;
        const scalar next = outcome.subStep > 0 ? outcome.subStep : lastSubStep_[cell];
        scalar& subStep = path_.subStep_[cell];
        subStep = min(next, earlier > 0 ? subStep : path_.settings_.maxSubStep);
        path_.cost_[cell] = (earlier * path_.cost_[cell] + outcome.cost) / (earlier + 1);
        smallestSubStep = min(smallestSubStep, next);
        return true;
    }

    /// A copy, so that a problem does not depend on which of its cell's others are finished.
    tmp<scalarField> keptIfShared(const scalarField& values) const {
        return closure_.statesPerCell() > 1 ? tmp<scalarField>::New(values)
                                            : tmp<scalarField>(values);
    }

    ChemistryPath& path_;
    const scalarField& deltaT_;
    const CellClosure& closure_;
    const CellStates states_;
    const tmp<volScalarField> densityField_;
    const scalarField& rho_;
    const ReactionStep request_;

    const tmp<scalarField> keptSubStep_;
    const tmp<scalarField> keptCost_;
    const scalarField& lastSubStep_;
    const scalarField& lastCost_;

    labelList stored_;
    std::vector<double> frozenRates_; ///< zero if nothing is frozen
    std::vector<double*> rates_;
    mutable CellRowReader massFractions_;
    CellRowAdder ratesInOrder_;
    std::vector<Item> items_;
};

} // namespace Foam::ignisFoam
