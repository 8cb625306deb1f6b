// SPDX-License-Identifier: GPL-3.0-or-later
#include "foam/chemistry/ChemistryPath.hpp"

#include "core/simd/InstructionSet.hpp"
#include "core/support/Constants.hpp"
#include "foam/chemistry/FailedCell.hpp"
#include "foam/support/Guarded.hpp"
#include "foam/support/RestartField.hpp"
#include "foam/thermo/CaseMechanism.hpp"
#include "foam/thermo/GasPressure.hpp"
#include "foam/thermo/OrgLayout.hpp"
#include "foam/support/TimeFolders.hpp"

#include "extrapolatedCalculatedFvPatchFields.H"

#include <cmath>
#include <numeric>
#include <optional>
#include <utility>

namespace Foam::ignisFoam {

namespace {

IOobject fieldHeader(const fvMesh& mesh, const word& name, bool registered) {
    return {name, mesh.time().timeName(), mesh, IOobject::NO_READ, IOobject::NO_WRITE, registered};
}

/// Of OpenFOAM's solvers only chemFoam holds the volume, and says so in a dictionary of its own.
ignis::Constraint stockConstraint(const fvMesh& mesh) {
    const auto* reactor = mesh.findObject<IOdictionary>("initialConditions");
    return reactor != nullptr &&
                   reactor->lookupOrDefault<word>("constantProperty", word::null) == "volume"
               ? ignis::Constraint::volume
               : ignis::Constraint::pressure;
}

} // namespace

/// The problems of one flow step, read from the fields and stored into them.
class ChemistryPath::Step final : public CellProblems {
public:
    Step(ChemistryPath& path, const scalarField& deltaT, const CellClosure& closure)
        : path_(path), deltaT_(deltaT), closure_(closure), rho_(path.thermo_.rho()),
          request_(path.request_ != nullptr
                       ? *path.request_
                       : ReactionStep{deltaT, stockConstraint(path.subStep_.mesh())}),
          lastSubStep_(path.subStep_), lastCost_(path.cost_), stored_(deltaT.size(), 0),
          frozenRates_(path.rates_.size() + 1) {
        const label states = closure.statesPerCell();
        forAll(deltaT, cell) {
            for (label state = 0; state < states && deltaT[cell] > 0 && path.reacts(cell);
                 ++state) {
                if (closure.weight(cell, state) != 0) {
                    items_.push_back({cell, state});
                }
            }
        }
        for (volScalarField::Internal& rate : path.rates_) {
            rates_.push_back(rate.data());
        }
    }

    std::size_t size() const override { return items_.size(); }
    label cell(std::size_t index) const override { return items_[index].cell; }
    double weight(std::size_t index) const override {
        return closure_.weight(items_[index].cell, items_[index].state);
    }

    double expectedCost(std::size_t index) const override { return lastCost_[cell(index)]; }

    void loadComposition(std::size_t index, ignis::Problem& problem) const override {
        const label cell = items_[index].cell;
        path_.gather(cell, problem);
        problem.dt = deltaT_[cell];
        problem.source.clear();
        if (request_.frozen != nullptr) {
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
        const auto [cell, state] = items_[index];
        loadComposition(index, problem);
        problem.subStep = lastSubStep_[cell];
        problem.expectedCost = lastCost_[cell];
        problem.constraint = request_.constraint;
        problem.multipliers.clear();
        if (request_.pressure != nullptr && path_.referencePressure_ == 0) {
            problem.p = (*request_.pressure)[cell];
        }
        closure_.shape(cell, state, problem);
        const double scale = deltaT_[cell] / problem.dt;
        for (double& source : problem.source) {
            source *= scale;
        }
    }

    void store(std::size_t index, const ignis::Outcome& outcome) override {
        if (outcome.status == ignis::Outcome::Status::failed) {
            failed = std::min(failed.value_or(index), index);
            return;
        }
        retried += outcome.status == ignis::Outcome::Status::retried ? 1 : 0;

        const label cell = items_[index].cell;
        const double mass = rho_()[cell] * weight(index);
        const double perStep = mass / deltaT_[cell];
        for (std::size_t k = 0; k < rates_.size(); ++k) {
            rates_[k][cell] += perStep * outcome.dY[k];
        }
        if (request_.frozen != nullptr) {
            request_.frozen->rates(cell, frozenRates_.data());
            for (std::size_t k = 0; k < rates_.size(); ++k) {
                rates_[k][cell] -= mass * frozenRates_[k];
            }
        }

        // A cell keeps the smallest sub-step and the mean cost of its states.
        const label earlier = stored_[cell]++;
        const scalar next = outcome.subStep > 0 ? outcome.subStep : lastSubStep_[cell];
        scalar& subStep = path_.subStep_[cell];
        subStep = min(next, earlier > 0 ? subStep : path_.settings_.maxSubStep);
        path_.cost_[cell] = (earlier * path_.cost_[cell] + outcome.cost) / (earlier + 1);
        smallestSubStep = min(smallestSubStep, next);
    }

    scalar smallestSubStep = GREAT;
    label retried = 0;
    std::optional<std::size_t> failed;

private:
    struct Item {
        label cell;
        label state;
    };

    ChemistryPath& path_;
    const scalarField& deltaT_;
    const CellClosure& closure_;
    const tmp<volScalarField> rho_;
    const ReactionStep request_;

    // Copies, so that a problem does not depend on which of its cell's others are finished.
    const scalarField lastSubStep_;
    const scalarField lastCost_;

    labelList stored_;
    std::vector<double> frozenRates_;
    std::vector<Item> items_;
    std::vector<double*> rates_;
};

ChemistryPath::ChemistryPath(const fluidThermo& thermo, const dictionary& properties,
                             volScalarField::Internal& subStep)
    : thermo_(thermo), composition_(caseComposition(thermo)), properties_(properties),
      mechanism_(caseMechanism(thermo)), gas_(*mechanism_),
      referencePressure_(thermo.incompressible() ? referencePressure(thermo) : 0),
      formationEnthalpies_(formationEnthalpies(thermo)), settings_(properties),
      rates_(composition_.Y().size()), subStep_(subStep),
      cost_(fieldHeader(subStep.mesh(), thermo.phasePropertyName("chemistryCost"), true),
            subStep.mesh(), dimensionedScalar(dimless, Zero)) {
    const fvMesh& mesh = subStep.mesh();
    checkStartTime(mesh, composition_.Y());
    checkFieldsRead(mesh);
    if (properties.found("reactions") && !hasOrgLayout(thermo)) {
        IOWarningInFunction(properties)
            << "These reactions are not used, as the thermo's chemistryReader has its own. To use "
            << "them, select multiComponentMixture." << endl;
    }
    forAll(rates_, k) {
        rates_.set(k, new volScalarField::Internal(
                          fieldHeader(mesh, "RR." + composition_.Y(k).name(), true), mesh,
                          dimensionedScalar(dimDensity / dimTime, Zero)));
    }
    keepAcrossRestarts(subStep_);
    keepAcrossRestarts(cost_);
    makeIntegrator();
}

void ChemistryPath::makeIntegrator() {
    integrator_.reset();
    kinetics_.reset();
    guarded(properties_, [&] {
        if (!settings_.instructionSet.empty()) {
            ignis::instructionSet::select(settings_.instructionSet);
        }
        integrator_ = std::make_unique<Acceleration>(
            thermo_, properties_, settings_.zoned, mechanism_,
            ignis::makeIntegrator(settings_.integrator, *mechanism_, settings_.limits));
    });
    Info << "ignisFoam chemistry: " << label(mechanism_->species.size()) << " species, "
         << label(mechanism_->reactions.size()) << " reactions" << nl << "    "
         << integrator_->description().c_str() << endl;
    if (settings_.solver != settings_.integrator) {
        Info << "    rosenbrock takes the place of 'solver " << settings_.solver
             << "', whose coefficients are not used" << endl;
    }
}

void ChemistryPath::read() {
    const ChemistrySettings before = std::exchange(settings_, ChemistrySettings(properties_));
    if (settings_.needsSameIntegrator(before)) {
        integrator_->read(properties_);
    } else {
        makeIntegrator();
    }
}

ignis::Kinetics& ChemistryPath::kinetics() const {
    if (!kinetics_) {
        guarded([&] { kinetics_ = std::make_unique<ignis::Kinetics>(*mechanism_); });
    }
    return *kinetics_;
}

void ChemistryPath::gather(label cell, ignis::Problem& problem) const {
    const PtrList<volScalarField>& Y = composition_.Y();
    problem.Y.resize(Y.size());
    forAll(Y, k) {
        problem.Y[k] = Y[k][cell];
    }
    problem.T = thermo_.T()[cell];
    problem.p = referencePressure_ > 0 ? referencePressure_ : thermo_.p()[cell];
}

bool ChemistryPath::reacts(label cell) const {
    // A temperature that is not a number goes on, to be reported as a failure.
    return !std::islessequal(thermo_.T()[cell], settings_.minTemperature);
}

void ChemistryPath::clearRates() {
    for (volScalarField::Internal& rate : rates_) {
        rate.field() = 0;
    }
}

scalar ChemistryPath::integrate(const scalarField& deltaT, const CellClosure& closure) {
    clearRates();
    if (!active()) {
        return GREAT;
    }
    requireReactions(thermo_);
    Step step(*this, deltaT, closure);
    guarded([&] { integrator_->integrate(step); });
    if (step.failed) {
        ignis::Problem problem;
        step.load(*step.failed, problem);
        stopAtFailedCell(subStep_.mesh(), step.cell(*step.failed), problem, *mechanism_);
    }
    if (const label retried = returnReduce(step.retried, sumOp<label>()); retried > 0) {
        Info << "Chemistry: " << retried << " cells retried with CVODE" << endl;
    }
    return step.smallestSubStep;
}

void ChemistryPath::updateProgress(const ignis::Problem& state) const {
    // OpenFOAM's sensitivity analysis asks about one state for every reaction and species.
    if (state.T == progressState_.T && state.p == progressState_.p && state.Y == progressState_.Y) {
        return;
    }
    forward_.resize(mechanism_->reactions.size());
    reverse_.resize(forward_.size());
    kinetics().progressRates(state.T, state.p, state.Y.data(), forward_.data(), reverse_.data());
    progressState_ = state;
}

void ChemistryPath::evaluate(const CellClosure& closure) {
    clearRates();
    if (!active()) {
        return;
    }
    requireReactions(thermo_);
    const tmp<volScalarField> rho = thermo_.rho();
    ignis::Problem problem;
    std::vector<double> omega;
    forAll(subStep_, cell) {
        for (label state = 0; state < closure.statesPerCell() && reacts(cell); ++state) {
            gather(cell, problem);
            problem.dt = 1;
            problem.multipliers.clear();
            closure.shape(cell, state, problem);
            updateProgress(problem);
            omega.assign(gas_.size(), 0);
            for (std::size_t r = 0; r < forward_.size(); ++r) {
                const double net = (forward_[r] - reverse_[r]) *
                                   (problem.multipliers.empty() ? 1 : problem.multipliers[r]);
                for (const ignis::Participant& part : mechanism_->reactions[r].reactants) {
                    omega[part.species] -= part.coefficient * net;
                }
                for (const ignis::Participant& part : mechanism_->reactions[r].products) {
                    omega[part.species] += part.coefficient * net;
                }
            }
            const double scale = closure.weight(cell, state) * problem.dt * rho()[cell] /
                                 gas_.density(problem.T, problem.p, problem.Y.data());
            forAll(rates_, k) {
                rates_[k][cell] += scale * gas_.molarMasses()[k] * omega[k];
            }
        }
    }
}

tmp<volScalarField> ChemistryPath::Qdot() const {
    const fvMesh& mesh = subStep_.mesh();
    auto result = tmp<volScalarField>::New(fieldHeader(mesh, "Qdot", false), mesh,
                                           dimensionedScalar(dimPower / dimVolume, Zero));
    scalarField& heat = result.ref().primitiveFieldRef();
    forAll(rates_, k) {
        const scalarField& rate = rates_[k];
        const scalar enthalpy = formationEnthalpies_[k];
        forAll(heat, cell) {
            heat[cell] -= enthalpy * rate[cell];
        }
    }
    return result;
}

tmp<volScalarField> ChemistryPath::tc() const {
    const fvMesh& mesh = subStep_.mesh();
    auto result = tmp<volScalarField>::New(fieldHeader(mesh, "tc", false), mesh,
                                           dimensionedScalar("tc", dimTime, SMALL),
                                           extrapolatedCalculatedFvPatchScalarField::typeName);
    if (active()) {
        std::vector<double> molesMade;
        for (const ignis::Reaction& reaction : mechanism_->reactions) {
            molesMade.push_back(0);
            for (const ignis::Participant& part : reaction.products) {
                molesMade.back() += part.coefficient;
            }
        }
        scalarField& time = result.ref().primitiveFieldRef();
        ignis::Problem state;
        forAll(time, cell) {
            gather(cell, state);
            updateProgress(state);
            const double production =
                std::inner_product(forward_.begin(), forward_.end(), molesMade.begin(), 0.0);
            const double concentration = state.p / (ignis::constants::gasConstant * state.T);
            time[cell] = forward_.size() * concentration / (SMALL + max(production, 0.0));
            time[cell] = max(time[cell], SMALL);
        }
    }
    result.ref().correctBoundaryConditions();
    return result;
}

tmp<volScalarField::Internal> ChemistryPath::reactionRate(label reaction, label species) const {
    const fvMesh& mesh = subStep_.mesh();
    auto result = tmp<volScalarField::Internal>::New(fieldHeader(mesh, "RR", false), mesh,
                                                     dimensionedScalar(dimDensity / dimTime, Zero));
    double moles = 0;
    for (const ignis::Participant& part : mechanism_->reactions[reaction].reactants) {
        moles -= label(part.species) == species ? part.coefficient : 0;
    }
    for (const ignis::Participant& part : mechanism_->reactions[reaction].products) {
        moles += label(part.species) == species ? part.coefficient : 0;
    }
    ignis::Problem state;
    for (label cell = 0; moles != 0 && cell < mesh.nCells(); ++cell) {
        gather(cell, state);
        updateProgress(state);
        result.ref()[cell] =
            moles * gas_.molarMasses()[species] * (forward_[reaction] - reverse_[reaction]);
    }
    return result;
}

} // namespace Foam::ignisFoam
