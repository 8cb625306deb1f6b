// SPDX-License-Identifier: GPL-3.0-or-later
#include "apps/reactingRhoPimpleFoam/scalars/ScalarTransport.hpp"

#include "foam/support/RestartField.hpp"

#include "fvcSurfaceIntegrate.H"

#include <algorithm>

namespace Foam::ignisFoam {

namespace {

/// The energy's tolerance refers to this, in J/kg: that of air at about 1300 K.
constexpr scalar typicalEnergy = 1e6;

/// The share of its temperature that a cell may lose to mechanical power in one step. Light gas
/// beside a strong jump of pressure gains more kinetic energy than it holds heat, before the work
/// that pays for it has arrived. The rest is owed, and taken in the next steps.
constexpr scalar maxMechanicalCooling = 0.25;

/// OpenFOAM inverts the e of an incompressible gas with cp in place of cv, and so stops near 1e-4.
/// The pressure equation would take that error for an expansion.
void refineTemperature(basicThermo& thermo) {
    constexpr label maxPasses = 30;
    constexpr scalar tolerance = 1e-12;
    for (label pass = 0; pass < maxPasses; ++pass) {
        const scalarField before(thermo.T().primitiveField());
        thermo.correct();
        if (gMax(mag(thermo.T().primitiveField() / before - 1)) < tolerance) {
            return;
        }
    }
}

} // namespace

ScalarTransport::ScalarTransport(Fields& fields, const Continuity& continuity,
                                 Convection& convection, const pimpleControl& pimple)
    : fields_(fields), continuity_(continuity), convection_(convection), pimple_(pimple),
      diffusion_(fields.thermo, *fields.turbulence), sources_(fields), massFractions_(fields),
      implicit_(fields.mesh), gains_(size()), sinks_(size()), convergence_(size()),
      diffusivity_(IOobject("scalarDiffusivity", fields.mesh.time().timeName(), fields.mesh),
                   fields.mesh, dimensionedScalar(dimDynamicViscosity, Zero)),
      owedEnergy_(IOobject("owedEnergy", fields.mesh.time().timeName(), fields.mesh), fields.mesh,
                  dimensionedScalar(dimEnergy / dimVolume, Zero)) {
    keepAcrossRestarts(owedEnergy_);
    owedEnergy_.writeOpt() = IOobject::NO_WRITE;
    for (label k = 0; k < size(); ++k) {
        if (k != inert()) {
            solved_.append(k);
        }
        const word name = field(k).select(true);
        if (!fields.localTimeStepping && fields.mesh.relaxEquation(name) &&
            fields.mesh.equationRelaxationFactor(name) < 1) {
            WarningInFunction << "The relaxation factor of " << name << " is not applied: species "
                              << "and energy are relaxed only with local time stepping." << endl;
        }
    }
}

scalar ScalarTransport::typicalSize(label k) const {
    return k == energy() ? typicalEnergy : 1;
}

/// Gas that leaves a fixed cell in the step in which it is fixed must carry the new value.
void ScalarTransport::applyConstraints() {
    bool fixed = false;
    for (const label k : solved_) {
        fixed = !sources_.constrain(field(k)).empty() || fixed;
    }
    if (sources_.hasOptions() && returnReduce(fixed, orOp<bool>())) {
        updateState();
    }
}

void ScalarTransport::beginStep() {
    applyConstraints();
    largestDrain_ = maxMechanicalCooling * fields_.thermo.Cv()().primitiveField() *
                    fields_.thermo.T().primitiveField() * continuity_.oldDensity() *
                    continuity_.rDeltaT();
    appliedPower_ = max(fields_.mechanicalPower.primitiveField(), -largestDrain_) + pressureShift();
    if (pimple_.firstIter()) {
        sources_.correctRadiation();
    }
}

/// The e of an incompressible gas is h - p/ρ. This keeps h as it is when p changes.
tmp<scalarField> ScalarTransport::pressureShift() const {
    const volScalarField& p = fields_.thermo.p();
    if (fields_.solvesEnthalpy || fields_.heatedByCompression) {
        return tmp<scalarField>::New(p.size(), 0.0);
    }
    return (p.oldTime().primitiveField() - p.primitiveField()) * continuity_.rDeltaT();
}

void ScalarTransport::evaluate(bool energySourcesLast) {
    energySourcesLast_ = energySourcesLast;
    for (scalarField& gain : gains_) {
        gain.resize(fields_.mesh.nCells());
        gain = 0;
    }
    addGains();
}

void ScalarTransport::addGains() {
    convection_.updateWeights();
    for (const label k : solved_) {
        if (k != energy() || !energySourcesLast_) {
            sources_.add(field(k), gains_[k], sinks_[k]);
        }
        convection_.addInflow(field(k), gains_[k]);
    }
    std::vector<double*> gains(size());
    std::transform(gains_.begin(), gains_.end(), gains.begin(), [](auto& g) { return g.data(); });
    diffusion_.addInflow(gains.data(), gains.back(), &diffusivity_);
    gains_[energy()] += fields_.mesh.V().field() * appliedPower_;
    if (!fields_.solvesEnthalpy) {
        convection_.addInflow(fields_.flowWork(), gains_[energy()]);
    }
}

scalar ScalarTransport::relaxation(const volScalarField& q) const {
    const word name = q.select(pimple_.finalIter());
    return fields_.localTimeStepping && fields_.mesh.relaxEquation(name)
               ? fields_.mesh.equationRelaxationFactor(name)
               : 1;
}

template <class Prepare, class Take>
void ScalarTransport::solveAll(Prepare prepare, Take take) {
    std::vector<ImplicitStep::Equation> equations;
    const auto solveGroup = [&](label first, label count, const dictionary& controls) {
        equations.resize(count);
        for (label i = 0; i < count; ++i) {
            const label k = solved_[first + i];
            ImplicitStep::Equation& equation = equations[i];
            equation.field = &field(k);
            prepare(k, equation.residual);
            equation.sink = sinks_[k];
            equation.fixedCells = sources_.constrain(field(k));
            equation.relaxation = relaxation(field(k));
            equation.typicalSize = typicalSize(k);
        }
        const label iterations = implicit_.solve(equations, controls);
        for (label i = 0; i < count; ++i) {
            volScalarField& q = *equations[i].field;
            const label k = solved_[first + i];
            convergence_[k] = equations[i].convergence;
            take(k, equations[i].residual);
            q.primitiveFieldRef() += equations[i].residual;
            q.correctBoundaryConditions();
            const labelList limited = sources_.correct(q);
            if (k == energy()) {
                heldCells_ = {equations[i].fixedCells, limited};
            }
        }
        return iterations;
    };

    const fvMesh& mesh = fields_.mesh;
    const label species = solved_.size() - 1;
    const label group = ignis::Lanes::size;
    label iterations = 0;
    for (label first = 0; first < species; first += group) {
        iterations =
            max(iterations, solveGroup(first, min(group, species - first), mesh.solver("Yi")));
    }
    massFractions_.updateInert();
    // The energy comes last, as its boundary conditions depend on the species.
    const label energyIterations =
        solveGroup(species, 1, mesh.solver(field(energy()).select(pimple_.finalIter())));
    fields_.thermo.correct();
    Info << "Solving for Yi and " << field(energy()).name() << ", No Iterations " << iterations
         << " and " << energyIterations << endl;
}

void ScalarTransport::advance(const Interval& interval) {
    const scalarField& volume = fields_.mesh.V();
    const scalarField change(continuity_.predictedDensity() - continuity_.oldDensity());
    const scalarField first(continuity_.oldDensity() + interval.begin * change);
    const scalarField last(continuity_.oldDensity() + interval.end * change);
    const scalarField perTime(volume * continuity_.rDeltaT() / (interval.end - interval.begin));
    const scalarField storage(last * perTime);
    const scalarField massGain((last - first) * perTime);

    // The mass that reacts, as a volume at the density of the rates.
    scalarField reacting;
    if (interval.reactionDensity) {
        const scalar mean = interval.secondOrder ? 0.5 : 0;
        reacting = volume * (first + mean * (last - first)) / *interval.reactionDensity;
    }

    implicit_.setOperator(storage, continuity_.predictedFlux(), diffusivity_,
                          diffusion_.deltaCoeffs());
    solveAll(
        [&](label k, scalarField& residual) {
            scalarField& gain = gains_[k];
            if (k == energy() && energySourcesLast_) {
                sources_.add(field(k), gain, sinks_[k]);
            }
            const scalarField& q = field(k);
            residual.resize(gain.size());
            forAll(gain, cell) {
                residual[cell] = gain[cell] - massGain[cell] * q[cell];
            }
            forAll(reacting, cell) {
                residual[cell] += reacting[cell] * (*interval.production[k])[cell];
            }
            // From here on, `gain` collects twice the defect of the trapezoidal rule.
            forAll(gain, cell) {
                gain[cell] = 2 * residual[cell] - gain[cell];
            }
        },
        [&](label k, const scalarField& increment) {
            forAll(increment, cell) {
                gains_[k][cell] -= 2 * storage[cell] * increment[cell];
            }
        });
    if (interval.secondOrder) {
        addGains();
        solveAll([&](label k, scalarField& residual) { residual = 0.5 * gains_[k]; },
                 [](label, const scalarField&) {});
    }
}

void ScalarTransport::followFluxCorrection() {
    const fvMesh& mesh = fields_.mesh;
    const PtrList<surfaceScalarField>& fluxes = continuity_.transfer().fluxes;
    const surfaceScalarField& weights = continuity_.transfer().weights();
    const scalarField& volume = mesh.V();
    const scalarField due(fields_.mechanicalPower.primitiveField() -
                          owedEnergy_.field() * continuity_.rDeltaT());
    const scalarField paid(max(due, -largestDrain_));
    const scalarField work(volume * (paid + pressureShift() - appliedPower_));
    owedEnergy_.field() = (paid - due) / continuity_.rDeltaT();
    owedEnergy_.writeOpt() =
        gMax(owedEnergy_.field()) > 0 ? IOobject::AUTO_WRITE : IOobject::NO_WRITE;

    // The mass of each cell over the duration of one part.
    scalarField storage(scalar(fluxes.size()) * continuity_.predictedDensity() * volume *
                        continuity_.rDeltaT());
    scalarField gain(mesh.nCells());
    forAll(fluxes, part) {
        const surfaceScalarField& flux = fluxes[part];
        const scalarField massGain(-volume * fvc::surfaceIntegrate(flux)().primitiveField());
        storage += massGain;
        const scalarField response(1 / storage);
        for (const label k : solved_) {
            volScalarField& q = field(k);
            if (k == energy()) {
                gain = work;
                if (!fields_.solvesEnthalpy) {
                    Convection::addInflow(fields_.flowWork(), flux, weights, gain);
                }
            } else {
                gain = 0;
            }
            Convection::addInflow(q, flux, weights, gain);
            scalarField& values = q.primitiveFieldRef();
            forAll(values, cell) {
                values[cell] += response[cell] * (gain[cell] - massGain[cell] * values[cell]);
            }
            if (part + 1 < fluxes.size()) {
                sources_.constrain(q);
                q.correctBoundaryConditions();
            }
        }
    }
    for (const label k : solved_) {
        sources_.constrain(field(k));
        sources_.correct(field(k));
    }
}

void ScalarTransport::finishStep(bool reacting) {
    if (!fields_.localTimeStepping) {
        followFluxCorrection();
    }
    massFractions_.removeNegatives(reacting);
    updateState();

    const scalarField& T = fields_.thermo.T();
    Info << "min/max(T) = " << gMin(T) << ", " << gMax(T) << endl;
}

void ScalarTransport::updateState() {
    for (const label k : solved_) {
        if (k == energy()) {
            massFractions_.updateInert();
        }
        field(k).correctBoundaryConditions();
    }
    fields_.thermo.correct();
    if (fields_.thermo.incompressible() && !fields_.solvesEnthalpy) {
        refineTemperature(fields_.thermo);
    }
}

} // namespace Foam::ignisFoam
