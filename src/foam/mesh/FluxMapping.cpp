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
