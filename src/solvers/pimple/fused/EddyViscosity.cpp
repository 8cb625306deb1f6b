// SPDX-License-Identifier: GPL-3.0-or-later
#include "solvers/pimple/fused/EddyViscosity.hpp"

#include "core/numerics/SubgridViscosity.hpp"

#include "fvOptions.H"

namespace Foam::ignisFoam::pimple::fused {

namespace {

/// Assigns a formula of two fields, which only the patches that accept values follow. Then it
/// evaluates the boundary conditions.
template <class Formula, class Type>
IGNIS_ALSO_WITH_FMA [[gnu::flatten]] void assignAndEvaluate(volScalarField& result, Formula formula,
                                                            const CellField<Type>& first,
                                                            const volScalarField& second) {
    scalarField& cells = result.primitiveFieldRef();
    label cell = 0;
    for (; cell + 1 < cells.size(); cell += 2) {
        formula(pairOf(first[cell], first[cell + 1]), Pair::load(&second[cell]))
            .store(&cells[cell]);
    }
    if (cell < cells.size()) {
        cells[cell] = formula(first[cell], second[cell]);
    }
    for (fvPatchScalarField& patch : result.boundaryFieldRef()) {
        if (!patch.coupled()) {
            const Field<Type>& a = first.boundaryField()[patch.patch().index()];
            const scalarField& b = second.boundaryField()[patch.patch().index()];
            scalarField values(patch.size());
            forEachFaceOf<OuterFace>(patch.patch(), [&](const OuterFace& face) {
                values[face.index] = formula(a[face.index], b[face.index]);
            });
            patch = values;
        }
    }
    correctPatches(result);
}

ignis::subgrid::VelocityGradient<scalar> entriesOf(const tensor& t) {
    return {t.xx(), t.xy(), t.xz(), t.yx(), t.yy(), t.yz(), t.zx(), t.zy(), t.zz()};
}

ignis::subgrid::VelocityGradient<Pair> entriesOf(const TensorPair& t) {
    return {t.x.x, t.x.y, t.x.z, t.y.x, t.y.y, t.y.z, t.z.x, t.z.y, t.z.z};
}

} // namespace

bool isAlgebraicLES(const compressible::turbulenceModel& turbulence) {
    // A model enters the defaults of its coefficients into its dictionary.
    const auto is = [&](const char* name, const char* coefficient) {
        return turbulence.type() == name && turbulence.coeffDict().found(coefficient);
    };
    return (is("WALE", "Cw") || is("Smagorinsky", "Ce")) &&
           turbulence.subDict("LES").getOrDefault("turbulence", true);
}

void updateEddyViscosity(compressible::turbulenceModel& turbulence, Gradient<vector>& gradient,
                         bool correctsDelta) {
    auto& model = refCast<compressible::LESModel>(turbulence);
    if (correctsDelta) {
        model.compressible::LESModel::correct();
    }
    const fvMesh& mesh = turbulence.mesh();
    const dictionary& coefficients = model.coeffDict();
    const auto coefficient = [&](const word& name, scalar fallback) {
        return dimensionedScalar::getOrDefault(name, coefficients, fallback).value();
    };

    auto& nut = mesh.lookupObjectRef<volScalarField>("nut");
    const auto assignNut = [&](auto formula) {
        assignAndEvaluate(nut, formula, gradient.of(turbulence.U(), "grad(U)"), model.delta());
    };
    if (turbulence.type() == "WALE") {
        assignNut([Cw = coefficient("Cw", 0)](const auto& g, auto delta) {
            return ignis::subgrid::wale(entriesOf(g), delta, Cw);
        });
    } else {
        assignNut(
            [Ck = coefficient("Ck", 0), Ce = coefficient("Ce", 0)](const auto& g, auto delta) {
                return ignis::subgrid::smagorinsky(entriesOf(g), delta, Ck, Ce);
            });
    }
    fv::options::New(mesh).correct(nut);

    assignAndEvaluate(
        mesh.lookupObjectRef<volScalarField>("alphat"),
        [Prt = coefficient("Prt", 1)](auto rho, auto nu) { return rho * nu / Prt; },
        turbulence.rho(), nut);
}

} // namespace Foam::ignisFoam::pimple::fused
