// SPDX-License-Identifier: GPL-3.0-or-later
#include "solvers/thermochemistry/flamelet/Outputs.hpp"

namespace Foam::ignisFoam::flamelet {

Outputs::Outputs(TableThermo& thermo) : thermo_(thermo) {
    const fvMesh& mesh = thermo.Z->mesh();
    // The patches keep values of their own, as a restart compares those of progress with Yc.
    const auto output = [&](const word& name, const dimensionSet& dimensions) {
        return std::make_unique<volScalarField>(
            IOobject(name, mesh.time().timeName(), mesh, IOobject::NO_READ, IOobject::AUTO_WRITE),
            mesh, dimensionedScalar(dimensions, Zero));
    };
    progress_ = output("progress", dimless);
    const ignis::FlameletTable& table = *thermo.table;
    const std::vector<int>& varying = table.header().varying;
    for (std::size_t i = 0; i < varying.size(); ++i) {
        if (varying[i] != ignis::table::varyingT) {
            const word& species = thermo.settings.speciesNames[varying[i]];
            rms_.push_back({output(species + "Rms", dimless), table.variance(i)});
        } else if (thermo.settings.writesRmsOfT) {
            rms_.push_back({output("TRms", dimTemperature), table.variance(i)});
        }
    }
    // The species get the inflows too, with which finite-rate chemistry can continue from them.
    update(partsOf(*thermo.Z, true));
}

void Outputs::update(const std::vector<Part>& parts) {
    const ignis::FlameletTable& table = *thermo_.table;
    struct Column {
        scalar* values;
        ignis::FlameletTable::Quantity quantity;
    };
    for (const Part part : parts) {
        std::vector<Column> means;
        std::vector<Column> variances;
        means.reserve(thermo_.Y().size());
        variances.reserve(rms_.size());
        forAll(thermo_.Y(), i) {
            means.push_back({part.in(thermo_.Y(i)).data(), table.species(thermo_.indexOf(i))});
        }
        for (Rms& rms : rms_) {
            variances.push_back({part.in(*rms.field).data(), rms.variances});
        }
        const Coordinates::Values values =
            part.inflow ? Coordinates::Values(thermo_, part) : thermo_.valuesOf(part);
        scalarField& progress = part.in(*progress_);
        forAll(progress, i) {
            const ignis::FlameletTable::Place place = table.locate(values[i]);
            progress[i] = place.progress;
            for (const Column& column : means) {
                column.values[i] = table.valueAt(place, column.quantity);
            }
            for (const Column& column : variances) {
                column.values[i] = std::sqrt(max(table.valueAt(place, column.quantity), 0.0));
            }
        }
    }
}

} // namespace Foam::ignisFoam::flamelet
