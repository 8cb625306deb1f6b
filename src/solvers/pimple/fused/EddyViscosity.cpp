// SPDX-License-Identifier: GPL-3.0-or-later
#include "solvers/pimple/fused/EddyViscosity.hpp"

#include "foam/support/AlgebraicLES.hpp"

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

using ignisFoam::entriesOf;

ignis::subgrid::VelocityGradient<Pair> entriesOf(const TensorPair& t) {
    return {t.x.x, t.x.y, t.x.z, t.y.x, t.y.y, t.y.z, t.z.x, t.z.y, t.z.z};
}

} // namespace

void updateEddyViscosity(compressible::turbulenceModel& turbulence, Gradient<vector>& gradient,
                         bool correctsDelta) {
    if (correctsDelta) {
        refCast<compressible::LESModel>(turbulence).compressible::LESModel::correct();
    }
    const fvMesh& mesh = turbulence.mesh();
    const std::optional<AlgebraicLES> model = AlgebraicLES::of(turbulence);
    if (!model) {
        return;
    }
    auto& nut = mesh.lookupObjectRef<volScalarField>("nut");
    model->withViscosity([&](auto viscosity) {
        assignAndEvaluate(
            nut, [viscosity](const auto& g, auto delta) { return viscosity(entriesOf(g), delta); },
            gradient.of(turbulence.U(), "grad(U)"), model->delta());
    });
    fv::options::New(mesh).correct(nut);

    assignAndEvaluate(
        mesh.lookupObjectRef<volScalarField>("alphat"),
        [Prt = model->coefficient("Prt", 1)](auto rho, auto nu) { return rho * nu / Prt; },
        turbulence.rho(), nut);
}

} // namespace Foam::ignisFoam::pimple::fused
