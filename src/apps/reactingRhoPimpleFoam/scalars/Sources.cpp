// SPDX-License-Identifier: GPL-3.0-or-later
#include "apps/reactingRhoPimpleFoam/scalars/Sources.hpp"

#include "foam/solver/UnusedFiles.hpp"

#include "fvMatrices.H"

namespace Foam::ignisFoam {

Sources::Sources(Fields& fields) : fields_(fields), options_(fv::options::New(fields.mesh)) {
    if (hasUnappliedRadiation(fields.mesh)) {
        radiation_.reset(radiation::radiationModel::New(fields.thermo.T()).ptr());
    }
}

void Sources::correctRadiation() {
    if (radiation_.valid()) {
        radiation_->correct();
    }
}

void Sources::add(const volScalarField& q, scalarField& gain, scalarField& sink) {
    sink.clear();
    const bool radiates = radiation_.valid() && &q == &fields_.thermo.he();
    if (!radiates && !options_.appliesToField(q.name())) {
        return;
    }
    // Making a matrix updates the boundary conditions of its field, so it is given a copy.
    volScalarField copy(
        IOobject(q.name(), q.instance(), q.db(), IOobject::NO_READ, IOobject::NO_WRITE, false), q);
    tmp<fvScalarMatrix> source = options_(fields_.rho, copy);
    if (radiates) {
        source.ref() += radiation_->Sh(fields_.thermo, copy);
    }
    sink = max(-source.ref().diag(), 0.0);
    gain += fields_.mesh.V().field() * (source() & q)().primitiveField();
}

/// A constraint acts on a matrix, so it is given a diagonal one, and what it changes is read off.
labelList Sources::constrain(volScalarField& q) {
    DynamicList<label> fixed;
    if (options_.appliesToField(q.name())) {
        constexpr scalar untouched = -VGREAT;
        fvScalarMatrix probe(q, q.dimensions() * dimMass / dimTime);
        probe.diag() = 1;
        probe.source() = untouched;
        options_.constrain(probe);
        forAll(q, cell) {
            if (probe.source()[cell] != untouched) {
                fixed.append(cell);
            }
        }
    }
    return labelList(std::move(fixed));
}

labelList Sources::correct(volScalarField& q) {
    DynamicList<label> changed;
    if (options_.appliesToField(q.name())) {
        const scalarField before(q.primitiveField());
        options_.correct(q);
        forAll(q, cell) {
            if (q[cell] != before[cell]) {
                changed.append(cell);
            }
        }
    }
    return labelList(std::move(changed));
}

} // namespace Foam::ignisFoam
