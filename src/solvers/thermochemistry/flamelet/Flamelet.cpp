// SPDX-License-Identifier: GPL-3.0-or-later
#include "solvers/thermochemistry/flamelet/Flamelet.hpp"

#include "foam/combustionModels/SubgridVariance.hpp"
#include "foam/stock/CombustionTable.hpp"
#include "foam/support/Input.hpp"
#include "foam/transport/FaceSampler.hpp"
#include "solvers/thermochemistry/flamelet/EqualDiffusion.hpp"

#include "labelVector.H"
#include "linear.H"

namespace Foam::ignisFoam::flamelet {

namespace {

/// The mean rate of dy/dt = gain - decay y over a step, exactly.
scalar meanRate(scalar y, scalar gain, scalar decay, scalar dt) {
    const scalar x = decay * dt;
    return (gain - decay * y) * (x < 1e-5 ? 1 - x / 2 : -std::expm1(-x) / x);
}

const ThermochemistryEntry<Flamelet> flameletEntry(flameletModelName);

} // namespace

Flamelet::Flamelet(const fvMesh& mesh)
    : Thermochemistry(std::make_unique<TableThermo>(mesh)),
      gas_(dynamic_cast<TableThermo&>(*thermo_)), outputs_(gas_) {
    // Beside sizes as large as these, NO and small losses of heat have no say in the limiter.
    constexpr scalar sizeOfNO = 0.1;
    const ignis::table::Header& table = gas_.table->header();
    const scalar sizeOfEnthalpy =
        mag(table.enthalpies[1] - table.enthalpies[0]) + table.heatOfProgress * gas_.largestYc;
    using Role = Scalar::Role;
    carry(*gas_.Z, Role::carried, 0, 1, 1);
    if (gas_.settings.variance == Settings::Variance::transport) {
        variance_ = carry(*gas_.variance, Role::carried, 0, 1, 1);
    }
    Yc_ = carry(*gas_.Yc, Role::carried, 0, GREAT, gas_.largestYc);
    if (gas_.NO) {
        NO_ = carry(*gas_.NO, Role::carried, 0, 1, sizeOfNO);
    }
    if (gas_.settings.losesHeat()) {
        carry(gas_.he(), Role::energy, -GREAT, GREAT, sizeOfEnthalpy);
    }
}

label Flamelet::carry(volScalarField& field, Scalar::Role role, scalar lowest, scalar highest,
                      scalar size) {
    scalars_.push_back({&field, role, lowest, highest, size});
    production_.emplace_back(field.size(), 0.0);
    return scalars_.size() - 1;
}

void Flamelet::connect(const compressible::turbulenceModel& turbulence, bool diffuses) {
    Thermochemistry::connect(turbulence, diffuses);
    Sct_ = gas_.settings.Sct.value_or(
        readNumber(turbulence.coeffDict(), "Sct", Range::positive(), 1.0));
    wordList names;
    for (const Scalar& q : scalars_) {
        names.append(q.field->name());
    }
    Info << "The flamelet model carries " << flatOutput(names) << endl;
}

void Flamelet::addDiffusion(double* const* inflows, surfaceScalarField& diffusivity,
                            ignis::ScalarTables* /*tables*/) const {
    volScalarField inCells(turbulence_->mut());
    for (const Part part : partsOf(inCells)) {
        const scalarField& molecular = part.of(gas_.alpha());
        scalarField& values = part.in(inCells);
        forAll(values, i) {
            values[i] = molecular[i] + values[i] / Sct_;
        }
    }
    diffusivity == linearInterpolate(inCells)();
    for (const fvPatchScalarField& Z : gas_.Z->boundaryField()) {
        // Only heat crosses a wall, where alphat may come from a wall function.
        if (const label patch = Z.patch().index();
            energy() >= 0 && !Z.coupled() && !Z.fixesValue()) {
            diffusivity.boundaryFieldRef()[patch] == turbulence_->alphaEff(patch)();
        }
    }
    std::vector<const volScalarField*> fields;
    for (const Scalar& q : scalars_) {
        fields.push_back(q.field);
    }
    addEqualDiffusion(fields, diffusivity, inflows);
}

tmp<surfaceScalarField> Flamelet::deltaCoeffs() const {
    return diffusionGradientScheme(gas_.Z->mesh())().deltaCoeffs(*gas_.Z);
}

void Flamelet::restoreBounds(const scalarField& mass, bool conserves) {
    if (variance_ >= 0) {
        const scalarField& Z = *gas_.Z;
        scalarField& variance = gas_.variance->primitiveFieldRef();
        forAll(variance, cell) {
            variance[cell] = max(min(variance[cell], Z[cell] * (1 - Z[cell])), 0.0);
        }
    }
    Thermochemistry::restoreBounds(mass, conserves);
    // Traces spread through the whole mesh, and their products would be denormal and slow.
    constexpr scalar trace = 1e-50;
    for (const Scalar& q : scalars_) {
        for (scalar& value : q.field->primitiveFieldRef()) {
            value = mag(value) < trace ? 0 : value;
        }
    }
    stepIsEnding_ = true;
}

void Flamelet::refineState() {
    if (std::exchange(stepIsEnding_, false)) {
        outputs_.update();
        logStrays();
    }
}

void Flamelet::logStrays() const {
    const TableThermo::Strays& strays = gas_.strays();
    const labelVector counts = returnReduce(
        labelVector(strays.inProgress, strays.inEnthalpy, strays.inPressure), sumOp<labelVector>());
    Info << "Cells beyond the table: " << counts[0] << " in progress, " << counts[1]
         << " in enthalpy, " << counts[2] << " in pressure" << endl;
}

void Flamelet::findAlgebraicVariance() {
    const scalarField& delta = dynamic_cast<const compressible::LESModel&>(*turbulence_).delta();
    const scalarField& Z = *gas_.Z;
    const scalarField steepness(squaredGradient(*gas_.Z));
    scalarField& variance = gas_.variance->primitiveFieldRef();
    forAll(variance, cell) {
        variance[cell] =
            min(gas_.settings.Cvar * sqr(delta[cell]) * steepness[cell], Z[cell] * (1 - Z[cell]));
    }
    gas_.variance->correctBoundaryConditions();
}

/// Each source is integrated with the others at the middle of the step.
void Flamelet::react(const ReactionStep& step) {
    if (gas_.settings.variance == Settings::Variance::algebraic) {
        findAlgebraicVariance();
    }
    scalarField gainOfVariance;
    scalarField decayOfVariance;
    if (variance_ >= 0) {
        gainOfVariance =
            2 / Sct_ * turbulence_->nut()().primitiveField() * squaredGradient(*gas_.Z);
        decayOfVariance = gas_.settings.Cchi * turbulence_->epsilon()().primitiveField() /
                          max(turbulence_->k()().primitiveField(), SMALL);
    }

    const ignis::FlameletTable& table = *gas_.table;
    const auto producesNO = table.plane(ignis::table::productionOfNO);
    const auto destroysNO = table.plane(ignis::table::destructionOfNO);
    const Coordinates::Values values = gas_.valuesOf({});
    const scalarField& p = gas_.p();
    const scalarField& psi = gas_.psi();
    const label enthalpy = energy();
    scalarField& heatRelease = heatRelease_.primitiveFieldRef();
    const labelList& anchors = gas_.settings.anchoredCells;
    const label* anchored = anchors.begin();
    std::vector<double> frozen(size());
    forAll(p, cell) {
        if (step.frozen != nullptr) {
            step.frozen->rates(cell, frozen.data());
        }
        const scalar dt = step.deltaT[cell];
        const scalar rho = p[cell] * psi[cell];
        const auto setRate = [&](label k, scalar total) {
            production_[k][cell] = rho * (total - frozen[k]);
        };

        ignis::FlameletTable::Scalars middle = values[cell];
        const scalar oldZ = middle.Z;
        middle.Z += dt / 2 * frozen[0];
        if (enthalpy >= 0) {
            middle.lostHeat += table.mixedEnthalpy(middle.Z) - table.mixedEnthalpy(oldZ) -
                               dt / 2 * frozen[enthalpy];
        }
        if (variance_ >= 0) {
            const scalar rate = meanRate(middle.variance, gainOfVariance[cell] + frozen[variance_],
                                         decayOfVariance[cell], dt);
            setRate(variance_, rate);
            middle.variance += dt / 2 * rate;
        }

        const ignis::FlameletTable::Place place = table.locate(middle);
        const ignis::FlameletTable::Gas gas = table.gasAt(place);
        const bool isAnchored = anchored != anchors.end() && *anchored == cell;
        anchored += isAnchored ? 1 : 0;
        const scalar next =
            isAnchored ? place.range : table.advance(place, middle.Yc, gas.fading, frozen[Yc_], dt);
        setRate(Yc_, (next - middle.Yc) / dt);
        heatRelease[cell] = rho * gas.heatRelease;
        if (NO_ >= 0) {
            setRate(NO_, meanRate((*gas_.NO)[cell],
                                  gas.fading * table.steepValueAt(place, producesNO) + frozen[NO_],
                                  gas.fading * table.valueAt(place, destroysNO), dt));
        }
    }
    heatRelease_.correctBoundaryConditions();
}

} // namespace Foam::ignisFoam::flamelet
