// SPDX-License-Identifier: GPL-3.0-or-later
#include "solvers/thermochemistry/flamelet/Coordinates.hpp"

#include "core/diagnostics/MixtureFraction.hpp"
#include "foam/support/TimeFolders.hpp"

#include "calculatedFvPatchFields.H"

#include <numeric>

namespace Foam::ignisFoam::flamelet {

namespace {

/// The dimensionless field of the start time; null if it has none.
std::unique_ptr<volScalarField> readIfThere(const fvMesh& mesh, const word& name) {
    IOobject header(name, mesh.time().timeName(), mesh, IOobject::MUST_READ, IOobject::AUTO_WRITE);
    if (!returnReduce(header.typeHeaderOk<volScalarField>(true) || isFile(header.objectPath()),
                      orOp<bool>())) {
        return nullptr;
    }
    auto field = std::make_unique<volScalarField>(header, mesh);
    if (!field->dimensions().dimensionless()) {
        FatalErrorInFunction << header.objectPath() << " has the dimensions " << field->dimensions()
                             << ". Set them to " << dimless << exit(FatalError);
    }
    checkFieldsRead(mesh);
    return field;
}

/// A field that was only written, as by a function object, has no boundary conditions.
bool hasConditions(const volScalarField& field) {
    bool all = true;
    for (const fvPatchScalarField& patch : field.boundaryField()) {
        all = all && !isA<calculatedFvPatchScalarField>(patch);
    }
    return all;
}

/// Z can take over only values that stand still.
void checkPlainConditions(const volScalarField& Y) {
    const wordList plain{"fixedValue", "inletOutlet", "zeroGradient", "slip", "calculated"};
    for (const fvPatchScalarField& patch : Y.boundaryField()) {
        if (!fvPatch::constraintType(patch.patch().type()) && !plain.found(patch.type())) {
            FatalErrorInFunction << Y.objectPath() << " has the condition " << patch.type()
                                 << " on " << patch.patch().name()
                                 << ", from which Z cannot be found. "
                                 << "Write the field Z." << exit(FatalError);
        }
    }
}

/// Reads a field that the solver carries. Returns false if it makes one of zeros instead.
bool readOrMake(std::unique_ptr<volScalarField>& field, const volScalarField& Z, const word& name) {
    field = readIfThere(Z.mesh(), name);
    if (field && !hasConditions(*field)) {
        FatalErrorInFunction << field->objectPath() << " has a patch of the type calculated. Give "
                             << "it a boundary condition, or remove the file." << exit(FatalError);
    }
    const bool found = field != nullptr;
    if (!found) {
        field = fieldLike(Z, name);
    }
    return found;
}

} // namespace

Coordinates::Values::Values(const Coordinates& fields, Part part, const volScalarField* enthalpy)
    : table_(*fields.table), size_(part.of(*fields.Z).size()), Z_(part.of(*fields.Z).cdata()),
      variance_(fields.variance ? part.of(*fields.variance).cdata() : nullptr),
      Yc_(part.of(*fields.Yc).cdata()),
      enthalpy_(enthalpy != nullptr ? part.of(*enthalpy).cdata() : nullptr) {}

Coordinates::Coordinates(const basicThermo& thermo) : settings(thermo) {
    const volScalarField& T = thermo.T();
    const fvMesh& mesh = T.mesh();
    checkStartTime(mesh, {});
    const SpeciesFields species = findMixtureFraction(mesh);
    checkMixtureFraction();
    if (settings.variance != Settings::Variance::none) {
        readOrMake(variance, *Z, "Zvar");
    }
    const bool hasYc = readOrMake(Yc, *Z, "Yc");
    const auto progress = readIfThere(mesh, "progress");
    settings.chooseHeatLoss(T, *Z);

    table = openCaseTable(settings, mesh.time());
    largestYc = *std::max_element(table->ranges(), table->ranges() + table->header().lines());
    if (progress) {
        followProgress(*progress, T, hasYc);
    } else if (!hasYc) {
        Info << "There is no field progress, so the gas is as far burnt as T"
             << (species.empty() ? " shows" : " or the species show") << endl;
        progressFromTemperature(T);
        progressFromSpecies(species);
    }
}

Coordinates::SpeciesFields Coordinates::findMixtureFraction(const fvMesh& mesh) {
    SpeciesFields species;
    Z = readIfThere(mesh, "Z");
    if (Z && hasConditions(*Z)) {
        startNO();
        return species;
    }
    Z.reset();
    wordList found;
    forAll(settings.speciesNames, k) {
        if (auto Y = readIfThere(mesh, settings.speciesNames[k])) {
            checkPlainConditions(*Y);
            Y->checkOut();
            found.append(Y->name());
            species.emplace_back(k, std::move(Y));
        }
    }
    if (species.empty()) {
        FatalErrorInFunction << "The flamelet model needs the mixture fraction "
                             << mesh.time().timePath() / "Z"
                             << ", with boundary conditions: "
                             << "1 in the fuel and 0 in the oxidiser." << nl
                             << "Write it, or the fields of the species." << exit(FatalError);
    }
    Info << "Z is found from the fields " << flatOutput(found) << endl;
    const ignis::Streams& streams = settings.spec.streams;
    const ignis::MixtureFraction bilger(settings.mechanism, streams.fuel.Y, streams.oxidiser.Y);
    // The species that tells most about Z has the boundary conditions that it needs.
    const auto say = [&](const auto& one) {
        const label k = one.first;
        return mag(bilger.weights[k] * (streams.fuel.Y[k] - streams.oxidiser.Y[k]));
    };
    const auto leading =
        std::max_element(species.begin(), species.end(),
                         [&](const auto& a, const auto& b) { return say(a) < say(b); });
    Z = fieldLike(*leading->second, "Z");
    for (const Part part : partsOf(*Z, true)) {
        scalarField& values = part.in(*Z);
        std::fill(values.begin(), values.end(), bilger.offset);
        for (const auto& [k, Y] : species) {
            std::transform(
                values.begin(), values.end(), part.of(*Y).begin(), values.begin(),
                [weight = bilger.weights[k]](scalar sum, scalar y) { return sum + weight * y; });
        }
    }
    startNO();
    return species;
}

/// Streams whose fields are rounded, or air of another recipe, miss the ends by a little.
void Coordinates::checkMixtureFraction() const {
    constexpr scalar slack = 0.02;
    for (const Part part : partsOf(*Z, true)) {
        for (scalar& value : part.in(*Z)) {
            if (value < -slack || value > 1 + slack) {
                FatalErrorInFunction
                    << "At the start, Z is " << value << " in "
                    << (part.patch < 0 ? word("a cell") : Z->mesh().boundary()[part.patch].name())
                    << ". It must lie between 0, the oxidiser of flameletCoeffs, and 1, its fuel."
                    << exit(FatalError);
            }
            value = std::clamp(value, 0.0, 1.0);
        }
    }
}

void Coordinates::startNO() {
    const std::optional<label> k = settings.carriedNO;
    if (!k || readOrMake(NO, *Z, settings.speciesNames[*k])) {
        return;
    }
    const ignis::Streams& streams = settings.spec.streams;
    for (const Part part : partsOf(*Z, true)) {
        const scalarField& share = part.of(*Z);
        forAll(share, i) {
            part.in(*NO)[i] =
                share[i] * streams.fuel.Y[*k] + (1 - share[i]) * streams.oxidiser.Y[*k];
        }
    }
}

void Coordinates::progressFromTemperature(const volScalarField& T) {
    constexpr scalar leastHeating = 100; // K; less is taken for a difference between the inputs
    constexpr int bisections = 30;
    for (const Part part : partsOf(*Z, true)) {
        const Values values(*this, part);
        const scalarField& wanted = part.of(T);
        scalarField& result = part.in(*Yc);
        forAll(result, i) {
            ignis::FlameletTable::Scalars trial = values[i];
            const ignis::FlameletTable::Place fresh = table->locate(trial);
            if (wanted[i] < table->gasAt(fresh).T + leastHeating) {
                continue;
            }
            for (int n = 1; n <= bisections; ++n) {
                trial.Yc = result[i] + std::ldexp(fresh.range, -n);
                result[i] = table->gasAt(table->locate(trial)).T < wanted[i] ? trial.Yc : result[i];
            }
        }
    }
}

void Coordinates::progressFromSpecies(const SpeciesFields& species) {
    const std::vector<double>& weights = table->header().weights;
    const auto ofStream = [&](const ignis::State& stream) {
        return std::inner_product(weights.begin(), weights.end(), stream.Y.begin(), 0.0);
    };
    const scalar ofFuel = ofStream(settings.spec.streams.fuel);
    const scalar ofOxidiser = ofStream(settings.spec.streams.oxidiser);
    for (const Part part : species.empty() ? std::vector<Part>() : partsOf(*Z, true)) {
        const Values values(*this, part);
        scalarField& result = part.in(*Yc);
        forAll(result, i) {
            scalar sum = -(ofOxidiser + values[i].Z * (ofFuel - ofOxidiser));
            for (const auto& [k, Y] : species) {
                sum += weights[k] * part.of(*Y)[i];
            }
            result[i] = max(result[i], min(sum, table->locate(values[i]).range));
        }
    }
}

/// A restart has both fields, and keeps its Yc. They disagree only if the user has edited one, or
/// if the table has changed, and with it the meaning of Yc.
void Coordinates::followProgress(const volScalarField& progress, const volScalarField& T,
                                 bool hasYc) {
    const scalar tolerance = hasYc ? 1e-3 * largestYc : 0;
    const int passes = settings.losesHeat() ? 5 : 1; // as the loss and Yc depend on each other
    label changed = 0;
    for (const Part part : partsOf(*Z, !hasYc)) {
        const Values values(*this, part);
        const scalarField& wanted = part.of(progress);
        scalarField& result = part.in(*Yc);
        forAll(result, i) {
            if (wanted[i] < -ROOTSMALL || wanted[i] > 1 + ROOTSMALL) {
                FatalErrorInFunction << progress.objectPath() << " holds " << wanted[i]
                                     << ". It must "
                                     << "lie between 0, unburnt, and 1, burnt." << exit(FatalError);
            }
            ignis::FlameletTable::Scalars scalars = values[i];
            const auto findLoss = [&] {
                scalars.lostHeat =
                    settings.losesHeat() ? table->lostHeatAt(scalars, part.of(T)[i]) : 0;
            };
            findLoss();
            const ignis::FlameletTable::Place place = table->locate(scalars);
            if (mag(place.progress - wanted[i]) * place.range <= tolerance) {
                continue;
            }
            for (int pass = 0; pass < passes; ++pass) {
                result[i] = scalars.Yc = table->progressVariableAt(scalars, wanted[i]);
                findLoss();
            }
            changed += part.patch < 0 ? 1 : 0;
        }
    }
    if (hasYc && returnReduce(changed, sumOp<label>()) > 0) {
        Info << "Yc is set from the field progress in " << returnReduce(changed, sumOp<label>())
             << " cells, where the two disagree" << endl;
    }
}

} // namespace Foam::ignisFoam::flamelet
