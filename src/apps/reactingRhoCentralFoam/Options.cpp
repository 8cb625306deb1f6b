// SPDX-License-Identifier: GPL-3.0-or-later
#include "apps/reactingRhoCentralFoam/Options.hpp"

#include "fvMatrices.H"

#include <algorithm>
#include <numeric>

namespace Foam::ignisFoam::central {

namespace {

const char* const optionsAdvice = "Check the size and sign of the fvOptions that act on this cell.";

} // namespace

Options::Options(FlowState& state) : state_(state), options_(fv::options::New(state.mesh)) {}

bool Options::anyApply() const {
    const auto applies = [&](const regIOobject* field) {
        return options_.appliesToField(field->name());
    };
    const std::vector<volScalarField*>& species = state_.gas.species();
    return applies(&state_.rho) || applies(&state_.U) || applies(&state_.gas.thermo().he()) ||
           std::any_of(species.begin(), species.end(), applies);
}

void Options::apply(const scalarField& deltaT) {
    // Even an option on a field that does not exist is called, so that OpenFOAM warns of it.
    if (options_.optionList::empty()) {
        return;
    }
    if (!anyApply()) {
        options_(state_.rho);
        return;
    }
    addSources(deltaT);
    constrain(deltaT);
}

template <class Type>
Field<Type> Options::gain(const fvMatrix<Type>& source, const scalarField& inertia,
                          const scalarField& deltaT) const {
    if (source.hasUpper() || source.hasLower()) {
        FatalErrorInFunction << "An fvOption on " << source.psi().name()
                             << " couples neighbouring cells, which this solver does not support. "
                             << "Remove it from fvOptions." << exit(FatalError);
    }
    const scalarField& V = state_.mesh.V();
    Field<Type> result(V.size());
    forAll(result, cell) {
        const scalar slope = source.hasDiag() ? source.diag()[cell] / V[cell] : 0;
        const Type rate = slope * source.psi()[cell] - source.source()[cell] / V[cell];
        // A sink is implicit, so that it is stable however strong it is.
        result[cell] = rate * (deltaT[cell] / (1 - min(slope, 0) * deltaT[cell] / inertia[cell]));
    }
    return result;
}

void Options::closeComposition(double* row) const {
    double* const first = row + slot::species;
    double* const last = first + state_.gas.species().size();
    const double sum = std::accumulate(first, last, 0.0);
    const label inert = state_.gas.inert();
    if (inert >= 0 && first[inert] + row[slot::density] >= sum) {
        first[inert] += row[slot::density] - sum;
    } else if (sum > 0) {
        std::for_each(first, last, [&](double& value) { value *= row[slot::density] / sum; });
    }
}

void Options::addSources(const scalarField& deltaT) {
    rows_ = state_.conserved();
    volScalarField& rho = state_.rho;
    const auto add = [&](std::size_t place, const scalarField& amounts) {
        forAll(amounts, cell) {
            rows_[cell][place] += amounts[cell];
        }
    };
    add(slot::density, gain(options_(rho)(), scalarField(rho.size(), 1), deltaT));

    const vectorField momentum = gain(options_(rho, state_.U)(), rho, deltaT);
    for (direction i = 0; i < vector::nComponents; ++i) {
        add(slot::momentum + i, momentum.component(i));
    }

    // At constant volume, the enthalpy rises by γ times the heat that is added.
    const Thermal& thermal = state_.thermal();
    scalarField inertia(rho.primitiveField());
    if (state_.gas.usesEnthalpy()) {
        forAll(inertia, cell) {
            inertia[cell] *= 1 - thermal.R[cell] / thermal.cp[cell];
        }
    }
    add(slot::energy, gain(options_(rho, state_.gas.thermo().he())(), inertia, deltaT));

    const std::vector<volScalarField*>& species = state_.gas.species();
    for (std::size_t k = 0; k < species.size(); ++k) {
        if (options_.appliesToField(species[k]->name())) {
            add(slot::species + k, gain(options_(rho, *species[k])(), rho, deltaT));
        }
    }
    forAll(rho, cell) {
        closeComposition(rows_[cell]);
    }
    state_.commitOrStop(rows_, "the sources of fvOptions", optionsAdvice);
}

template <class Type>
std::vector<label> Options::constrain(GeometricField<Type, fvPatchField, volMesh>& field,
                                      const scalarField& deltaT) {
    if (!options_.appliesToField(field.name())) {
        return {};
    }
    const Field<Type> before(field.primitiveField());
    fvMatrix<Type> equation(field, field.dimensions() * dimMass / dimTime);
    scalarField inertia(before.size());
    forAll(inertia, cell) {
        inertia[cell] = state_.rho[cell] * state_.mesh.V()[cell] / deltaT[cell];
        equation.source()[cell] = inertia[cell] * before[cell];
    }
    equation.diag() = inertia;
    const Field<Type> source(equation.source());
    options_.constrain(equation);

    Field<Type>& values = field.primitiveFieldRef();
    forAll(values, cell) {
        if (equation.diag()[cell] != inertia[cell] || equation.source()[cell] != source[cell]) {
            values[cell] = equation.source()[cell] / equation.diag()[cell];
        }
    }
    options_.correct(field);

    std::vector<label> changed;
    forAll(values, cell) {
        if (values[cell] != before[cell]) {
            changed.push_back(cell);
        }
    }
    return changed;
}

void Options::constrain(const scalarField& deltaT) {
    const Gas& gas = state_.gas;
    volScalarField& he = gas.thermo().he();
    std::vector<label> changed = constrain(state_.U, deltaT);
    const auto include = [&](const std::vector<label>& cells) {
        changed.insert(changed.end(), cells.begin(), cells.end());
    };
    for (volScalarField* Y : gas.species()) {
        include(constrain(*Y, deltaT));
    }
    include(constrain(he, deltaT));
    if (!returnReduce(!changed.empty(), orOp<bool>())) {
        return;
    }

    // The density stays, and the constrained fields give the rest.
    const label cells = state_.mesh.nCells();
    std::vector<const double*> Y;
    for (const volScalarField* field : gas.species()) {
        Y.push_back(field->cdata());
    }
    Thermal thermal = state_.thermal();
    gas.batch().temperature(gas.usesEnthalpy() ? ignis::Constraint::pressure
                                               : ignis::Constraint::volume,
                            cells, gas.composition(cells, Y), he.cdata(), thermal.T.data(), {});
    gas.evaluate(cells, Y, thermal.T.cdata(), thermal.results());
    rows_ = state_.conserved();
    for (const label cell : changed) {
        double* row = rows_[cell];
        const scalar rho = row[slot::density];
        row[slot::energy] = rho * (thermal.e[cell] + 0.5 * magSqr(state_.U[cell]));
        for (direction i = 0; i < vector::nComponents; ++i) {
            row[slot::momentum + i] = rho * state_.U[cell][i];
        }
        for (std::size_t k = 0; k < Y.size(); ++k) {
            row[slot::species + k] = rho * Y[k][cell];
        }
        closeComposition(row);
    }
    state_.commitOrStop(rows_, "the constraints of fvOptions", optionsAdvice);
}

} // namespace Foam::ignisFoam::central
