// SPDX-License-Identifier: GPL-3.0-or-later
#include "solvers/central/FlowState.hpp"

#include "core/support/FloatingPointScope.hpp"
#include "foam/boundaryConditions/NonReflecting.hpp"
#include "foam/support/CoupledFaces.hpp"
#include "foam/support/TimeFolders.hpp"

#include "rhoThermo.H"

#include <algorithm>
#include <cmath>

namespace Foam::ignisFoam::central {

namespace {

/// How far a mass fraction may fall below 0 before its cell counts as not physical.
constexpr scalar compositionTolerance = 1e-3;

IOobject solverField(const fvMesh& mesh, const word& name, IOobject::readOption read,
                     IOobject::writeOption write) {
    return {name, mesh.time().timeName(), mesh, read, write};
}

/// The thermo offers no other way to set it.
volScalarField& compressibility(const IdealMixture& gas) {
    return const_cast<volScalarField&>(gas.thermo().psi());
}

} // namespace

void Thermal::resize(label size) {
    for (scalarField* field : {&T, &e, &cp, &R}) {
        field->resize(size);
    }
}

ignis::GasBatch::Properties Thermal::results(label first) {
    return {e.data() + first, cp.data() + first, R.data() + first};
}

FlowState::FlowState(const fvMesh& mesh, const IdealMixture& gas)
    : mesh(mesh), gas(gas),
      U(solverField(mesh, "U", IOobject::MUST_READ, IOobject::AUTO_WRITE), mesh),
      rho(solverField(mesh, "rho", IOobject::NO_READ, IOobject::AUTO_WRITE), mesh,
          dimensionedScalar(dimDensity, Zero)),
      phi(solverField(mesh, "phi", IOobject::NO_READ, IOobject::NO_WRITE), mesh,
          dimensionedScalar(dimMass / dimTime, Zero)) {
    phi.setOriented();
    checkFieldsRead(mesh);
    evaluateCyclicsAcrossRanks(mesh);
    loadConserved();
    setCells();
    setPatchProperties();
    forAll(mesh.boundary(), patch) {
        if (auto* open =
                dynamic_cast<NonReflecting*>(&gas.thermo().p().boundaryFieldRef()[patch])) {
            open->setWave();
        }
        rho.boundaryFieldRef()[patch] ==
            gas.thermo().psi().boundaryField()[patch] * gas.thermo().p().boundaryField()[patch];
    }
}

void FlowState::loadConserved() {
    const ignis::FloatingPointScope scope;
    const label cells = mesh.nCells();
    const scalarField& p = gas.thermo().p();
    const IdealMixture::Arrays Y = gas.arrays();
    thermal_.resize(cells);
    thermal_.T = gas.thermo().T().primitiveField();
    gas.evaluate(cells, Y, thermal_.T.cdata(), thermal_.results());

    conserved_.resize(cells, width());
    for (label cell = 0; cell < cells; ++cell) {
        scalar sum = Y.empty() ? 1 : 0;
        for (const double* fractions : Y) {
            sum += fractions[cell];
        }
        double* row = conserved_[cell];
        const scalar T = thermal_.T[cell];
        const scalar density = row[slot::density] = p[cell] / (thermal_.R[cell] * T);
        row[slot::energy] = density * (thermal_.e[cell] + 0.5 * magSqr(U[cell]));
        for (direction i = 0; i < vector::nComponents; ++i) {
            row[slot::momentum + i] = density * U[cell][i];
        }
        for (std::size_t k = 0; k < Y.size(); ++k) {
            row[slot::species + k] = density * Y[k][cell] / sum;
        }
        if (!(p[cell] > 0 && T > gas.minTemperature() && T < gas.maxTemperature() &&
              std::isfinite(row[slot::energy]))) {
            FatalErrorInFunction << "The fields of time " << mesh.time().timeName()
                                 << " are not physical in cell " << cell << " at "
                                 << mesh.cellCentres()[cell] << ":" << nl << "    p = " << p[cell]
                                 << ", T = " << T << ", U = " << U[cell]
                                 << ", sum of the mass fractions = " << sum << nl
                                 << "Give finite values, a positive absolute p, and a T between "
                                 << gas.minTemperature() << " and " << gas.maxTemperature() << " K."
                                 << exit(FatalError);
        }
    }
}

/// Conditions such as waveTransmissive ask for a field's old time. OpenFOAM makes it on demand, and
/// would replace it at the next stage if the field's index were still that of the start.
void FlowState::beginStep() {
    const auto update = [&](auto& field) {
        if (field.nOldTimes() == 0) {
            field.timeIndex() = mesh.time().timeIndex();
        }
    };
    update(U);
    update(gas.thermo().p());
    update(gas.thermo().T());
    for (volScalarField* Y : gas.fractions()) {
        update(*Y);
    }
}

template <class Action>
void FlowState::forBlocks(const Rows& rows, Action action) const {
    constexpr label capacity = 128; // so that the block stays in the nearest caches
    const std::size_t species = gas.fractions().size();
    std::vector<double> fractions(species * capacity);
    std::vector<const double*> Y(species);
    for (std::size_t k = 0; k < species; ++k) {
        Y[k] = &fractions[k * capacity];
    }
    const label cells = mesh.nCells();
    for (label first = 0; first < cells; first += capacity) {
        const label size = std::min(capacity, cells - first);
        for (label i = 0; species > 0 && i < size; ++i) {
            const double* row = rows[first + i];
            const double volume = 1 / row[slot::density];
            for (std::size_t k = 0; k < species; ++k) {
                fractions[k * capacity + i] = row[slot::species + k] * volume;
            }
        }
        action(first, size, Y);
    }
}

std::vector<label> FlowState::resolve(const Rows& rows) {
    const ignis::FloatingPointScope scope;
    thermal_.resize(mesh.nCells());
    thermal_.T = gas.thermo().T().primitiveField();
    std::vector<label> failed;
    forBlocks(rows, [&](label first, label size, const std::vector<const double*>& Y) {
        for (label cell = first; cell < first + size; ++cell) {
            const double* row = rows[cell];
            const double density = row[slot::density];
            thermal_.e[cell] = (row[slot::energy] - ignis::flux::kineticEnergy(row)) / density;
            const double least = ignis::flux::leastSpecies(row, rows.width());
            if (!(density > 0 && least > -compositionTolerance * density)) {
                failed.push_back(cell);
            }
        }
        ignis::GasBatch::Properties results = thermal_.results(first);
        results.energy = nullptr;
        for (const std::size_t i :
             gas.findTemperature(ignis::Constraint::volume, size, Y, &thermal_.e[first],
                                 &thermal_.T[first], results)) {
            failed.push_back(first + i);
        }
    });
    return failed;
}

void FlowState::imposePressure(Rows& rows, const scalarField& p) const {
    const ignis::FloatingPointScope scope;
    // The energy of this temperature makes resolve() reject a row whose pressure is not positive.
    const scalar tooCold = 0.5 * gas.minTemperature();
    Thermal block;
    forBlocks(rows, [&](label first, label size, const std::vector<const double*>& Y) {
        block.resize(size);
        gas.evaluate(size, Y, &gas.thermo().T()[first], block.results());
        for (label i = 0; i < size; ++i) {
            const scalar T = p[first + i] / (rows[first + i][slot::density] * block.R[i]);
            block.T[i] = T > tooCold ? T : tooCold;
        }
        gas.evaluate(size, Y, block.T.cdata(), block.results());
        for (label i = 0; i < size; ++i) {
            double* row = rows[first + i];
            row[slot::energy] = row[slot::density] * block.e[i] + ignis::flux::kineticEnergy(row);
        }
    });
}

void FlowState::commit(Rows& rows) {
    std::swap(conserved_, rows);
    setCells();
    correctBoundaries();
}

void FlowState::commitOrStop(Rows& rows, const char* cause, const char* advice) {
    if (const std::vector<label> failed = resolve(rows); !failed.empty()) {
        stop(failed.front(), rows, cause, advice);
    }
    commit(rows);
}

void FlowState::stop(label cell, const Rows& rows, const char* cause, const char* advice) const {
    const ignis::FloatingPointScope scope;
    const double* row = rows[cell];
    const double density = row[slot::density];
    const vector momentum(row[slot::momentum], row[slot::momentum + 1], row[slot::momentum + 2]);
    OSstream& message = FatalErrorInFunction;
    message << "At time " << mesh.time().timeName() << ", the state of cell " << cell << " at "
            << mesh.cellCentres()[cell] << " is not physical after " << cause << "." << nl
            << "Before: rho = " << rho[cell] << ", U = " << U[cell]
            << ", T = " << gas.thermo().T()[cell] << ", p = " << gas.thermo().p()[cell] << nl
            << "After:  rho = " << density << ", U = " << momentum / density
            << ", e = " << thermal_.e[cell] << ", T = " << thermal_.T[cell] << " (limits "
            << gas.minTemperature() << " and " << gas.maxTemperature() << ")" << nl;
    for (std::size_t k = 0; k < gas.fractions().size(); ++k) {
        const volScalarField& Y = *gas.fractions()[k];
        message << "    " << Y.name() << ": " << Y[cell] << " -> "
                << row[slot::species + k] / density << nl;
    }
    message << advice << " The times already written are intact." << exit(FatalError);
}

void FlowState::setCells() {
    const ignis::FloatingPointScope scope;
    scalarField& density = rho.primitiveFieldRef();
    vectorField& velocity = U.primitiveFieldRef();
    scalarField& p = gas.thermo().p().primitiveFieldRef();
    scalarField& he = gas.thermo().he().primitiveFieldRef();
    scalarField& psi = compressibility(gas).primitiveFieldRef();
    std::vector<double*> Y;
    for (volScalarField* field : gas.fractions()) {
        Y.push_back(field->primitiveFieldRef().data());
    }
    const scalar flowWork = gas.usesEnthalpy() ? 1 : 0;
    forAll(density, cell) {
        const double* row = conserved_[cell];
        const double* momentum = row + slot::momentum;
        const scalar volume = 1 / row[slot::density];
        const scalar RT = thermal_.R[cell] * thermal_.T[cell];
        density[cell] = row[slot::density];
        velocity[cell] = vector(momentum[0], momentum[1], momentum[2]) * volume;
        p[cell] = row[slot::density] * RT;
        he[cell] = thermal_.e[cell] + flowWork * RT;
        psi[cell] = 1 / RT;
        for (std::size_t k = 0; k < Y.size(); ++k) {
            Y[k][cell] = row[slot::species + k] * volume;
        }
    }
}

void FlowState::setTemperature() {
    volScalarField& T = gas.thermo().T();
    List<scalarField> lagging(T.boundaryField().size());
    forAll(lagging, patch) {
        fvPatchScalarField& values = T.boundaryFieldRef()[patch];
        if (lag_ && values.fixesValue() && !values.coupled()) {
            values.evaluate();
            lagging[patch] = values;
        }
    }
    T.primitiveFieldRef() = thermal_.T;
    if (viscous_) {
        gas.thermo().he().correctBoundaryConditions();
        gas.thermo().correct();
        // OpenFOAM's own thermo has just replaced these with less exact values.
        T.primitiveFieldRef() = thermal_.T;
        scalarField& psi = compressibility(gas).primitiveFieldRef();
        forAll(psi, cell) {
            psi[cell] = 1 / (thermal_.R[cell] * thermal_.T[cell]);
        }
    }
    T.correctBoundaryConditions();
    forAll(lagging, patch) {
        if (!lagging[patch].empty()) {
            T.boundaryFieldRef()[patch] == lagging[patch];
        }
    }
}

void FlowState::setPatchProperties() {
    forAll(mesh.boundary(), patch) {
        const scalarField& T = gas.thermo().T().boundaryField()[patch];
        Thermal faces;
        faces.resize(T.size());
        gas.evaluate(T.size(), gas.arrays(patch), T.cdata(), faces.results());
        scalarField& psi = compressibility(gas).boundaryFieldRef()[patch];
        scalarField& he = gas.thermo().he().boundaryFieldRef()[patch];
        forAll(T, face) {
            const scalar RT = faces.R[face] * T[face];
            psi[face] = 1 / RT;
            he[face] = faces.e[face] + (gas.usesEnthalpy() ? RT : 0);
        }
    }
}

void FlowState::correctBoundaries() {
    U.correctBoundaryConditions();
    for (volScalarField* Y : gas.fractions()) {
        Y->correctBoundaryConditions();
    }
    gas.closePatches();
    setTemperature();
    setPatchProperties();
    volScalarField& p = gas.thermo().p();
    p.correctBoundaryConditions();

    forAll(mesh.boundary(), patch) {
        const scalarField& psi = gas.thermo().psi().boundaryField()[patch];
        scalarField& density = rho.boundaryFieldRef()[patch];
        const bool lags = lag_ && !polyPatch::constraintType(mesh.boundary()[patch].type());
        scalar* lag = lags ? lag_->boundaryFieldRef()[patch].data() : nullptr;
        forAll(density, face) {
            const scalar updated = psi[face] * p.boundaryField()[patch][face];
            if (lag != nullptr) {
                lag[face] = density[face] / updated;
            }
            density[face] = updated;
        }
    }
    if (auto* thermo = dynamic_cast<rhoThermo*>(&gas.thermo())) {
        thermo->rho() == rho;
    }
}

void FlowState::lagBoundaries() {
    // It is written so that a restart continues exactly.
    lag_ = std::make_unique<volScalarField>(
        solverField(mesh, "rhoLag", IOobject::READ_IF_PRESENT, IOobject::AUTO_WRITE), mesh,
        dimensionedScalar("one", dimless, 1));
}

} // namespace Foam::ignisFoam::central
