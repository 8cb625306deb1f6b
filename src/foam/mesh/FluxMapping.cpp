// SPDX-License-Identifier: GPL-3.0-or-later
#include "foam/mesh/FluxMapping.hpp"

#include "volFields.H"

namespace Foam::ignisFoam {

namespace {

/// Calls action(values, areas) for the internal faces and for each patch.
template <class Action>
void withAreas(surfaceScalarField& flux, Action action) {
    const surfaceScalarField& areas = flux.mesh().magSf();
    action(flux.primitiveFieldRef(), areas.primitiveField());
    forAll(areas.boundaryField(), patch) {
        action(flux.boundaryFieldRef()[patch], areas.boundaryField()[patch]);
    }
}

/// Gives each face that is new the mean of the old faces of its two cells.
template <class Type>
void fillNewFaces(fvMesh& mesh, const labelList& oldFaces) {
    for (auto* field : mesh.lookupClass<GeometricField<Type, fvsPatchField, surfaceMesh>>()) {
        Field<Type>& values = field->primitiveFieldRef();
        for (label face = 0; face < values.size() && !field->oriented()(); ++face) {
            if (oldFaces[face] >= 0) {
                continue;
            }
            Type sum(Zero);
            label count = 0;
            for (const label cell : {mesh.faceOwner()[face], mesh.faceNeighbour()[face]}) {
                for (const label other : mesh.cells()[cell]) {
                    if (mesh.isInternalFace(other) && oldFaces[other] >= 0) {
                        sum += values[other];
                        ++count;
                    }
                }
            }
            values[face] = sum / scalar(max(count, 1));
        }
    }
}

} // namespace

FluxMapping::FluxMapping(fvMesh& mesh, const dictionary& settings)
    : mesh_(mesh), settings_(settings) {
    for (surfaceScalarField* field : mesh.lookupClass<surfaceScalarField>()) {
        if (field->oriented()()) {
            field->storeOldTimes(); // which would otherwise copy one flux over another midway
            fluxes_.push_back(field);
        }
    }
    for (surfaceScalarField* flux : fluxes_) {
        withAreas(*flux, [](scalarField& values, const scalarField& areas) { values /= areas; });
    }
}

void FluxMapping::restore(const mapPolyMesh& map) const {
    fillNewFaces<scalar>(mesh_, map.faceMap());
    fillNewFaces<vector>(mesh_, map.faceMap());
    HashTable<word> velocities;
    for (const Pair<word>& pair : settings_.getOrDefault("correctFluxes", List<Pair<word>>())) {
        velocities.set(pair.first(), pair.second());
    }
    for (surfaceScalarField* flux : fluxes_) {
        withAreas(*flux, [](scalarField& values, const scalarField& areas) { values *= areas; });
        const word velocity = velocities.lookup(flux->name(), "none");
        const auto* U = mesh_.findObject<volVectorField>(velocity);
        if (U == nullptr && velocity != "none") {
            FatalIOErrorInFunction(settings_)
                << "correctFluxes names the velocity " << velocity << ", which does not exist. "
                << "Use none, or one of " << flatOutput(mesh_.sortedNames<volVectorField>())
                << exit(FatalIOError);
        }
        scalarField& values = flux->primitiveFieldRef();
        forAll(values, face) {
            if (map.faceMap()[face] < 0) { // both of its cells have their parent's velocity
                values[face] =
                    U != nullptr ? (*U)[mesh_.faceOwner()[face]] & mesh_.faceAreas()[face] : 0;
            }
        }
    }
}

} // namespace Foam::ignisFoam
