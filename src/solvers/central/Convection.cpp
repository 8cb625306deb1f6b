// SPDX-License-Identifier: GPL-3.0-or-later
#include "solvers/central/Convection.hpp"

#include "solvers/central/Schemes.hpp"
#include "core/numerics/fluxes/Outflow.hpp"
#include "core/support/FloatingPointScope.hpp"
#include "foam/boundaryConditions/NonReflecting.hpp"

#include "fixedValueFvPatchFields.H"
#include "surfaceInterpolationScheme.H"

#include <algorithm>
#include <map>

namespace Foam::ignisFoam::central {

using ignis::flux::Fallback;
using ignis::flux::Limiter;
using ignis::flux::Variables;

namespace {

ignis::flux::Face makeFace(label owner, label neighbour, scalar weight, const vector& area,
                           const vector& span) {
    const scalar size = mag(area);
    const vector normal = area / max(size, VSMALL);
    return {
        static_cast<std::uint32_t>(owner),    static_cast<std::uint32_t>(neighbour), weight, size,
        {normal.x(), normal.y(), normal.z()}, {span.x(), span.y(), span.z()}};
}

inline ignis::flux::GasState gasState(scalar rho, const vector& U, const Thermal& thermal,
                                      label i) {
    return {rho, {U.x(), U.y(), U.z()}, thermal.T[i], thermal.e[i], thermal.cp[i], thermal.R[i]};
}

/// The values at a patch's faces or, if it is coupled, in the cells beyond them.
template <class Type>
tmp<Field<Type>> outside(const GeometricField<Type, fvPatchField, volMesh>& field, label patch) {
    const fvPatchField<Type>& values = field.boundaryField()[patch];
    return values.coupled() ? values.patchNeighbourField() : tmp<Field<Type>>(values);
}

} // namespace

Convection::Convection(FlowState& state)
    : state_(state), mesh_(state.mesh), method_(readMethod(mesh_)) {
    updateMesh();
    if (method_.weno) {
        reportLines(stencil_, mesh_);
    }
}

void Convection::updateMesh() {
    halo_ = std::make_unique<Halo>(mesh_);
    const label internalFaces = mesh_.nInternalFaces();
    const vectorField& centres = mesh_.cellCentres();
    const surfaceScalarField& weights = mesh_.weights();
    const vectorField& areas = mesh_.faceAreas();

    std::vector<ignis::flux::Face>& faces = stencil_.faces;
    faces.clear();
    faces.reserve(internalFaces + halo_->rows() - mesh_.nCells());
    for (label f = 0; f < internalFaces; ++f) {
        const label owner = mesh_.faceOwner()[f];
        const label neighbour = mesh_.faceNeighbour()[f];
        faces.push_back(
            makeFace(owner, neighbour, weights[f], areas[f], centres[neighbour] - centres[owner]));
    }
    for (const label index : halo_->patches()) {
        const fvPatch& patch = mesh_.boundary()[index];
        const vectorField spans(patch.delta());
        forAll(patch, f) {
            const scalar weight = patch.coupled() ? weights.boundaryField()[index][f] : 0;
            faces.push_back(makeFace(patch.faceCells()[f], halo_->firstRow(index) + f, weight,
                                     patch.Sf()[f], spans[f]));
        }
    }
    stencil_.twoSidedFaces = internalFaces + halo_->coupledFaces();

    stencil_.inverseVolume.clear();
    for (const scalar volume : mesh_.V().field()) {
        stencil_.inverseVolume.push_back(1 / volume);
    }
    stencil_.axes.clear();
    for (direction axis = 0; axis < vector::nComponents; ++axis) {
        if (mesh_.solutionD()[axis] > 0) {
            stencil_.axes.push_back(axis);
        }
    }
    if (stencil_.axes.empty()) {
        stencil_.axes.push_back(0);
    }

    if (method_.weno) {
        lineSwap_ = lineSwap(state_);
        ignis::flux::findLines(stencil_, lineSwap_);
    }

    std::vector<double>& speed = reconstruction_.faceSpeed;
    speed.clear();
    if (mesh_.moving()) {
        const surfaceScalarField& swept = mesh_.phi();
        speed.assign(swept.begin(), swept.end());
        for (const label patch : halo_->patches()) {
            const scalarField& values = swept.boundaryField()[patch];
            speed.insert(speed.end(), values.begin(), values.end());
        }
        for (std::size_t f = 0; f < speed.size(); ++f) {
            speed[f] /= max(faces[f].area, ROOTVSMALL);
        }
    }
}

void Convection::loadCells() {
    const ignis::FloatingPointScope scope;
    const Variables variables = method_.variables();
    const Thermal& thermal = state_.thermal();
    const std::size_t species = state_.gas.fractions().size();
    forAll(state_.rho, cell) {
        const double* conserved = state_.conserved()[cell];
        double* row = reconstruction_.values[cell];
        setVariables(variables, gasState(conserved[slot::density], state_.U[cell], thermal, cell),
                     row);
        if (species > 0) {
            const double volume = 1 / conserved[slot::density];
            for (std::size_t i = slot::species; i < slot::species + species; ++i) {
                row[i] = conserved[i] * volume;
            }
        }
    }
}

/// With the cell's velocity and the density of a lower pressure outside, less gas would leave than
/// arrives, and the outlet would act as a wall. A run that repeats rhoCentralFoam keeps that fault.
void Convection::expandOutflow(label patch, vectorField& U, scalarField& p, scalarField& T) const {
    const volScalarField& pressure = state_.gas.thermo().p();
    const bool isWave = isA<NonReflecting>(pressure.boundaryField()[patch]);
    const bool isFixed = isA<fixedValueFvPatchScalarField>(pressure.boundaryField()[patch]) &&
                         !(state_.gas.pure() && state_.momentumLag() != nullptr);
    if (!(isWave || isFixed) || !state_.U.boundaryField()[patch].assignable()) {
        return;
    }
    const ignis::FloatingPointScope scope;
    const Thermal& thermal = state_.thermal();
    const vectorField normals(mesh_.boundary()[patch].nf());
    forAll(p, f) {
        const label cell = mesh_.boundary()[patch].faceCells()[f];
        const ignis::flux::Outflow inside{state_.U[cell] & normals[f], pressure[cell],
                                          thermal.T[cell]};
        const scalar gamma = thermal.cp[cell] / (thermal.cp[cell] - thermal.R[cell]);
        const auto face = ignis::flux::expandTo(p[f], inside, gamma, thermal.R[cell]);
        const bool leaves = inside.speed >= 0 && face.speed > 0;
        if (leaves || isWave) {
            U[f] = state_.U[cell] + (face.speed - inside.speed) * normals[f];
            p[f] = face.p;
            T[f] = leaves ? face.T : T[f];
        }
    }
}

void Convection::loadPatch(label patch) {
    const IdealMixture& gas = state_.gas;
    vectorField U(outside(state_.U, patch));
    scalarField p(outside(gas.thermo().p(), patch));
    std::vector<tmp<scalarField>> fractions;
    std::vector<const double*> Y;
    for (const volScalarField* field : gas.fractions()) {
        fractions.push_back(outside(*field, patch));
        Y.push_back(fractions.back()().cdata());
    }
    Thermal thermal;
    thermal.resize(p.size());
    thermal.T = outside(gas.thermo().T(), patch);
    expandOutflow(patch, U, p, thermal.T);
    gas.evaluate(p.size(), Y, thermal.T.cdata(), thermal.results());

    const ignis::FloatingPointScope scope;
    const volScalarField* lag = state_.momentumLag();
    forAll(p, f) {
        double* row = reconstruction_.values[halo_->firstRow(patch) + f];
        const scalar rho = p[f] / (thermal.R[f] * thermal.T[f]);
        const scalar factor = lag != nullptr ? lag->boundaryField()[patch][f] : 1;
        setVariables(method_.variables(), gasState(rho, factor * U[f], thermal, f), row);
        for (std::size_t k = 0; k < Y.size(); ++k) {
            row[slot::species + k] = Y[k][f];
        }
    }
}

void Convection::exchangeGradients() {
    Rows& gradients = reconstruction_.gradients;
    const std::size_t width = state_.width();
    const std::vector<std::size_t>& axes = stencil_.axes;
    const auto gradient = [&](label row, std::size_t place) {
        vector result(Zero);
        for (std::size_t a = 0; a < axes.size(); ++a) {
            result[axes[a]] = gradients[row][a * width + place];
        }
        return result;
    };
    const auto setGradient = [&](label row, std::size_t place, const vector& value) {
        for (std::size_t a = 0; a < axes.size(); ++a) {
            gradients[row][a * width + place] = value[axes[a]];
        }
    };

    for (std::size_t place = 0; place < slot::species + state_.gas.fractions().size(); ++place) {
        if (place < slot::momentum || place >= slot::species) {
            halo_->exchange<vector>(
                [&](label cell) { return gradient(cell, place); },
                [&](label row, const vector& value) { setGradient(row, place, value); });
        }
    }
    constexpr std::size_t m = slot::momentum;
    halo_->exchange<tensor>(
        [&](label cell) {
            return tensor(gradient(cell, m), gradient(cell, m + 1), gradient(cell, m + 2));
        },
        [&](label row, const tensor& value) {
            setGradient(row, m, value.x());
            setGradient(row, m + 1, value.y());
            setGradient(row, m + 2, value.z());
        });
    if (method_.scheme == ignis::flux::Scheme::hllc) {
        std::vector<double>& shock = reconstruction_.shock;
        halo_->exchange<scalar>([&](label cell) { return shock[cell]; },
                                [&](label row, scalar value) { shock[row] = value; });
    }
}

template <class Type>
void Convection::interpolate(std::size_t place, const word& name, const word& scheme) {
    constexpr direction components = pTraits<Type>::nComponents;
    const auto load = [&](Field<Type>& values, label firstRow) {
        forAll(values, i) {
            for (direction c = 0; c < components; ++c) {
                setComponent(values[i], c) = reconstruction_.values[firstRow + i][place + c];
            }
        }
    };
    const auto field = scratchField<Type>(mesh_, name);
    load(field->primitiveFieldRef(), 0);
    field->correctBoundaryConditions();
    for (const label patch : halo_->patches()) {
        if (!mesh_.boundary()[patch].coupled()) {
            load(field->boundaryFieldRef()[patch], halo_->firstRow(patch));
        }
    }

    for (const scalar sense : {1.0, -1.0}) {
        const surfaceScalarField upwind(IOobject("side", mesh_.time().timeName(), mesh_,
                                                 IOobject::NO_READ, IOobject::NO_WRITE, false),
                                        mesh_, dimensionedScalar("sense", dimless, sense));
        const auto faces = surfaceInterpolationScheme<Type>::New(
                               mesh_, upwind, mesh_.interpolationScheme(scheme))()
                               .interpolate(*field);
        Rows& side = sense > 0 ? reconstruction_.givenLeft : reconstruction_.givenRight;
        side.resize(stencil_.twoSidedFaces, state_.width());
        std::size_t row = 0;
        const auto append = [&](const Field<Type>& values) {
            for (const Type& value : values) {
                for (direction c = 0; c < components; ++c) {
                    side[row][place + c] = component(value, c);
                }
                ++row;
            }
        };
        append(faces().primitiveField());
        for (const label patch : halo_->patches()) {
            if (mesh_.boundary()[patch].coupled()) {
                append(faces().boundaryField()[patch]);
            }
        }
    }
}

void Convection::interpolateUnfused() {
    if (method_.density == Limiter::given) {
        interpolate<scalar>(slot::density, "rho", "reconstruct(rho)");
    }
    if (method_.momentum == Limiter::given) {
        interpolate<vector>(slot::momentum, "rhoU", "reconstruct(U)");
    }
    if (method_.thermal == Limiter::given) {
        interpolate<scalar>(slot::energy, "e", "reconstruct(T)");
        interpolate<scalar>(slot::pressure, "rPsi", "reconstruct(T)");
        interpolate<scalar>(slot::sound, "c", "reconstruct(T)");
    }
    if (method_.species == Limiter::given) {
        for (std::size_t k = 0; k < state_.gas.fractions().size(); ++k) {
            interpolate<scalar>(slot::species + k, "Yi", speciesReconstruction(mesh_));
        }
    }
}

void Convection::evaluate() {
    reconstruction_.values.resize(halo_->rows(), state_.width());
    loadCells();
    for (const label patch : halo_->patches()) {
        if (mesh_.boundary()[patch].size() > 0 || mesh_.boundary()[patch].coupled()) {
            loadPatch(patch);
        }
    }
    if (method_.weno) {
        ignis::flux::extendAlongLines(stencil_, lineSwap_, reconstruction_.values);
    }
    ignis::flux::differentiate(stencil_, method_, reconstruction_);
    exchangeGradients();
    interpolateUnfused();
    reconstruction_.fallback.clear();
    reducedCells_ = 0;
    convect();
}

void Convection::convect() {
    ignis::flux::convect(stencil_, method_, reconstruction_, fluxes_);
    setMassFlux(fluxes_.mass);
}

void Convection::setMassFlux(const std::vector<double>& mass) {
    auto next = mass.begin();
    const auto take = [&](scalarField& values) {
        std::copy_n(next, values.size(), values.begin());
        next += values.size();
    };
    take(state_.phi.primitiveFieldRef());
    for (const label patch : halo_->patches()) {
        take(state_.phi.boundaryFieldRef()[patch]);
    }
}

bool Convection::fallBack(const std::vector<label>& negativeSpecies,
                          const std::vector<label>& unphysical) {
    std::vector<Fallback>& level = reconstruction_.fallback;
    bool changed = false;
    const auto raise = [&](label cell, bool speciesFirst) {
        level.resize(halo_->rows(), Fallback::none);
        const Fallback before = level[cell];
        if (method_.weno && before == Fallback::none) {
            level[cell] = Fallback::limited;
        } else {
            const bool wasSecondOrder = before < Fallback::species;
            reducedCells_ += wasSecondOrder ? 1 : 0;
            level[cell] = wasSecondOrder && speciesFirst ? Fallback::species : Fallback::all;
        }
        changed = changed || level[cell] != before;
    };
    // A cell may be named more than once, and still moves down by one level.
    std::map<label, bool> cells;
    for (const label cell : negativeSpecies) {
        cells[cell] = true;
    }
    for (const label cell : unphysical) {
        cells[cell] = false;
    }
    for (const auto& [cell, speciesFirst] : cells) {
        raise(cell, speciesFirst);
    }
    if (!returnReduce(changed, orOp<bool>())) {
        return false;
    }
    level.resize(halo_->rows(), Fallback::none);
    halo_->exchange<scalar>(
        [&](label cell) { return static_cast<scalar>(level[cell]); },
        [&](label row, scalar value) { level[row] = static_cast<Fallback>(std::lround(value)); });
    convect();
    return true;
}

} // namespace Foam::ignisFoam::central
