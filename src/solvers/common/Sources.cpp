// SPDX-License-Identifier: GPL-3.0-or-later
#include "solvers/common/Sources.hpp"

#include "fvOptions.H"

#include <algorithm>
#include <type_traits>

namespace Foam::ignisFoam {

namespace {

class FvOptions final : public Source {
public:
    explicit FvOptions(const fvMesh& mesh) : options_(fv::options::New(mesh)) {}

    bool hasTerms(const word& field) const override { return options_.appliesToField(field); }
    bool constrains(const word& field) const override { return options_.appliesToField(field); }

    tmp<fvScalarMatrix> massTerms(volScalarField& rho) override { return options_(rho); }
    tmp<fvVectorMatrix> terms(const volScalarField& rho, volVectorField& U) override {
        return options_(rho, U);
    }
    tmp<fvScalarMatrix> terms(const volScalarField& rho, volScalarField& q) override {
        return options_(rho, q);
    }

    void constrain(fvScalarMatrix& equation) override { options_.constrain(equation); }
    void constrain(fvVectorMatrix& equation) override { options_.constrain(equation); }
    void correct(volScalarField& field) override { options_.correct(field); }
    void correct(volVectorField& field) override { options_.correct(field); }

private:
    fv::options& options_;
};

template <class Type>
labelList differingCells(const Field<Type>& a, const Field<Type>& b) {
    DynamicList<label> cells;
    forAll(a, cell) {
        if (a[cell] != b[cell]) {
            cells.append(cell);
        }
    }
    return labelList(std::move(cells));
}

} // namespace

Sources::Sources(volScalarField& rho) : rho_(rho), list_{std::make_shared<FvOptions>(rho.mesh())} {}

bool Sources::hasTerms(const regIOobject& field) const {
    return std::any_of(list_.begin(), list_.end(),
                       [&](const auto& source) { return source->hasTerms(field.name()); });
}

bool Sources::constrains(const regIOobject& field) const {
    return std::any_of(list_.begin(), list_.end(),
                       [&](const auto& source) { return source->constrains(field.name()); });
}

void Sources::beginStep() {
    for (const auto& source : list_) {
        source->beginStep();
    }
}

template <class Result, class Ask>
tmp<Result> Sources::sum(Ask ask) const {
    tmp<Result> total;
    for (const auto& source : list_) {
        tmp<Result> part = ask(*source);
        if (part.valid() && total.valid()) {
            total.ref() += part();
        } else if (part.valid()) {
            total = part;
        }
    }
    return total;
}

tmp<fvVectorMatrix> Sources::terms(volVectorField& U) {
    return sum<fvVectorMatrix>([&](Source& source) { return source.terms(rho_, U); });
}

template <class Type>
Sources::Linear<Type> Sources::linearised(const VolField<Type>& field) {
    // Making a matrix updates the boundary conditions of its field, so it is given a copy.
    VolField<Type> copy(IOobject(field.name(), field.instance(), field.db(), IOobject::NO_READ,
                                 IOobject::NO_WRITE, false),
                        field);
    const tmp<fvMatrix<Type>> matrix = sum<fvMatrix<Type>>([&](Source& source) {
        if constexpr (std::is_same_v<Type, scalar>) {
            if (&field == &rho_) {
                return source.massTerms(copy);
            }
        }
        return source.terms(rho_, copy);
    });
    return {(matrix() & field)().primitiveField(),
            matrix().hasDiag() ? scalarField(max(-matrix().diag(), 0.0))
                               : scalarField(field.size(), 0.0),
            matrix().hasUpper() || matrix().hasLower()};
}

tmp<surfaceScalarField> Sources::faceForce() const {
    return sum<surfaceScalarField>([](const Source& source) { return source.faceForce(); });
}

tmp<scalarField> Sources::power() const {
    return sum<scalarField>([](const Source& source) { return source.power(); });
}

/// A constraint acts on a matrix, so it is given a diagonal one, and what it changes is read off.
labelList Sources::fix(volScalarField& q) {
    if (!constrains(q)) {
        return {};
    }
    const scalarField untouched(q.size(), -VGREAT);
    fvScalarMatrix probe(q, q.dimensions() * dimMass / dimTime);
    probe.diag() = 1;
    probe.source() = untouched;
    constrain(probe);
    return differingCells(probe.source(), untouched);
}

template <class Type>
labelList Sources::constrain(VolField<Type>& field, const scalarField& storage) {
    if (!constrains(field)) {
        return {};
    }
    const Field<Type> before(field.primitiveField());
    const Field<Type> stored(storage * before);
    fvMatrix<Type> equation(field, field.dimensions() * dimMass / dimTime);
    equation.diag() = storage;
    equation.source() = stored;
    constrain(equation);

    Field<Type>& values = field.primitiveFieldRef();
    forAll(values, cell) {
        if (equation.diag()[cell] != storage[cell] || equation.source()[cell] != stored[cell]) {
            values[cell] = equation.source()[cell] / equation.diag()[cell];
        }
    }
    return differingCells(values, before);
}

template <class Type>
labelList Sources::correct(VolField<Type>& field) {
    if (!constrains(field)) {
        return {};
    }
    const Field<Type> before(field.primitiveField());
    for (const auto& source : list_) {
        source->correct(field);
    }
    return differingCells(field.primitiveField(), before);
}

void Sources::warnOfUnusedOptions() {
    fv::options& options = fv::options::New(rho_.mesh());
    if (!options.optionList::empty()) {
        options(rho_);
    }
}

template Sources::Linear<scalar> Sources::linearised(const volScalarField&);
template Sources::Linear<vector> Sources::linearised(const volVectorField&);
template labelList Sources::constrain(volScalarField&, const scalarField&);
template labelList Sources::constrain(volVectorField&, const scalarField&);
template labelList Sources::correct(volScalarField&);
template labelList Sources::correct(volVectorField&);

} // namespace Foam::ignisFoam
