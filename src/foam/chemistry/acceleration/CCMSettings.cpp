// SPDX-License-Identifier: GPL-3.0-or-later
#include "foam/chemistry/acceleration/CCMSettings.hpp"

#include "foam/support/Input.hpp"
#include "foam/thermo/CaseMechanism.hpp"

#include "dimensionedScalar.H"
#include "fvMesh.H"
#include "IFstream.H"
#include "IOdictionary.H"
#include "StringStream.H"
#include "Time.H"

#include <algorithm>
#include <sstream>

namespace Foam::ignisFoam {

namespace {

/// Makes a species a coordinate, in place of any earlier choice for it.
void chooseSpecies(const word& name, const ignis::Bins& bins, const speciesTable& species,
                   const dictionary& source, ignis::ZoneSettings& zones) {
    if (!species.found(name)) {
        FatalIOErrorInFunction(source) << "The case has no species " << name << ". Use one of "
                                       << flatOutput(species) << exit(FatalIOError);
    }
    const auto k = static_cast<std::size_t>(species[name]);
    auto& chosen = zones.species;
    chosen.erase(std::remove_if(chosen.begin(), chosen.end(),
                                [k](const auto& earlier) { return earlier.first == k; }),
                 chosen.end());
    chosen.emplace_back(k, bins);
}

/// constant/CCMProperties. It may end in a table that is no dictionary: a line "CCMspecies", a
/// heading, and rows of "name min max span".
class PublishedSettings {
public:
    explicit PublishedSettings(const fileName& file) : entries_(file) {
        IFstream stream(file);
        std::string text;
        int linesIntoTable = -1;
        for (std::string line; std::getline(stream.stdStream(), line); text += '\n') {
            if (line.rfind("\xEF\xBB\xBF", 0) == 0) { // a byte-order mark
                line.erase(0, 3);
            }
            std::istringstream words(line);
            Row row;
            words >> row.name;
            linesIntoTable += linesIntoTable >= 0 || row.name.rfind("CCMspecies", 0) == 0 ? 1 : 0;
            const bool comment = row.name.find_first_of("/*") == 0;
            if (linesIntoTable < 0 || comment || row.name.empty()) {
                text += line;
            } else if (double max = 0; words >> row.bins.origin >> max >> row.bins.width) {
                rows_.push_back(row);
            } else if (linesIntoTable > 1) {
                FatalErrorInFunction << file << ": a row of CCMspecies is 'name min max span', not "
                                     << string(line) << exit(FatalError);
            }
        }
        IStringStream rest(text);
        rest.name() = file;
        entries_.read(rest);
    }

    bool active() const { return entries_.lookupOrDefault("babaCCM", true); }

    ignis::ZoneSettings zones(const speciesTable& species) const {
        warnOfUnknown();
        ignis::ZoneSettings zones;
        zones.composition = zones.radicals = zones.reactants = {};
        zones.equivalenceRatio = bins("min:max:SpanZoneJe", {0.01, 0});
        zones.temperature = bins("min:max:SpanZoneT", {5, 300});
        zones.dissipation = bins("min:max:SpanZoneXi", {0.025, 0});
        zones.fuelOxygenToCarbon = number("ratioOxygenToCarbonElementInFuel", 0, 0);
        zones.frozenBelow = number("chemicallyFrozenT", 0, 0);
        if (entries_.found("minFlammabilityLimit") || entries_.found("maxFlammabilityLimit")) {
            const scalar lean = number("minFlammabilityLimit", 0, 0);
            zones.flammable = {lean, number("maxFlammabilityLimit", lean, Range::unbounded)};
        }

        constexpr double publishedNitrogenWidth = 0.001;
        if (rows_.empty() && species.found("N2")) {
            chooseSpecies("N2", {publishedNitrogenWidth}, species, entries_, zones);
        }
        for (const Row& row : rows_) {
            chooseSpecies(word(row.name), row.bins, species, entries_, zones);
        }
        return zones;
    }

private:
    struct Row {
        std::string name;
        ignis::Bins bins;
    };

    /// Other versions of the method have further entries, so these do not stop the run.
    void warnOfUnknown() const {
        const wordList known{"babaCCM",
                             "ratioOxygenToCarbonElementInFuel",
                             "chemicallyFrozenT",
                             "minFlammabilityLimit",
                             "maxFlammabilityLimit",
                             "min:max:SpanZoneJe",
                             "min:max:SpanZoneT",
                             "min:max:SpanZoneXi"};
        for (const entry& item : entries_) {
            if (!known.found(item.keyword())) {
                IOWarningInFunction(entries_)
                    << "Unknown keyword " << item.keyword() << " is not used. Known ones are "
                    << flatOutput(known) << endl;
            }
        }
    }

    /// A number, with or without a name and dimensions before it.
    scalar number(const word& keyword, scalar least, scalar fallback) const {
        if (!entries_.found(keyword)) {
            return fallback;
        }
        const dimensionSet& units = keyword == "chemicallyFrozenT" ? dimTemperature : dimless;
        const scalar value = dimensionedScalar(keyword, units, entries_).value();
        Range::atLeast(least).check(entries_, keyword, value);
        return value;
    }

    ignis::Bins bins(const word& keyword, const ignis::Bins& fallback) const {
        if (!entries_.found(keyword, keyType::LITERAL)) {
            return fallback;
        }
        const ITstream& words = entries_.lookup(keyword, keyType::LITERAL);
        const bool numbers =
            words.size() == 3 && std::all_of(words.begin(), words.end(),
                                             [](const token& item) { return item.isNumber(); });
        if (!numbers || words[1].number() <= words[0].number() || words[2].number() <= 0) {
            FatalIOErrorInFunction(entries_)
                << keyword << " takes three numbers: a minimum, a greater maximum, and a positive "
                << "width." << exit(FatalIOError);
        }
        return {words[2].number(), words[0].number()};
    }

    dictionary entries_;
    std::vector<Row> rows_;
};

/// With StoR a cell's rate is a mean over three zones or more, in which their errors partly cancel.
/// Bins that are wider by 1/sqrt(Σ weight²) of its default rule spend that gain on fewer zones.
void widenForStoR(const basicThermo& thermo, ignis::ZoneSettings& zones) {
    constexpr double widening = 1.6;
    const auto* combustion = thermo.T().mesh().findObject<IOdictionary>(
        thermo.phasePropertyName("combustionProperties"));
    if (combustion != nullptr &&
        combustion->lookupOrDefault<word>("combustionModel", word::null) == "StoR") {
        for (ignis::Bins* bins :
             {&zones.temperature, &zones.composition, &zones.radicals, &zones.reactants}) {
            bins->width *= widening;
        }
    }
}

void readBinWidths(const dictionary& widths, const speciesTable& species,
                   ignis::ZoneSettings& zones) {
    const std::pair<const char*, ignis::Bins*> coordinates[] = {
        {"T", &zones.temperature},
        {"composition", &zones.composition},
        {"radicals", &zones.radicals},
        {"reactants", &zones.reactants},
        {"p", &zones.pressure},
        {"deltaT", &zones.timeStep},
        {"reactingFraction", &zones.multipliers},
        {"equivalenceRatio", &zones.equivalenceRatio},
        {"scalarDissipation", &zones.dissipation}};
    wordList known{"species"};
    for (const auto& [keyword, bins] : coordinates) {
        known.append(keyword);
        bins->width = readNumber(widths, keyword, Range::atLeast(0), bins->width);
    }
    checkKeywords(widths, known);

    if (widths.found("species")) {
        const dictionary& chosen = widths.subDict("species");
        for (const word& name : chosen.toc()) {
            chooseSpecies(name, {readNumber(chosen, name, Range::atLeast(0))}, species, chosen,
                          zones);
        }
    }
}

} // namespace

CCMSettings::CCMSettings(const basicThermo& thermo, const dictionary& chemistryProperties) {
    const speciesTable& species = caseComposition(thermo).species();
    const fvMesh& mesh = thermo.T().mesh();
    const Time& time = mesh.time();
    const fileName file = time.rootPath() / time.globalCaseName() / time.constant() / mesh.dbDir() /
                          thermo.phasePropertyName("CCMProperties");
    const bool found = isFile(file);
    if (returnReduce(found, orOp<bool>()) && !found) {
        FatalErrorInFunction << file << " is there for other ranks but not for this one. Copy it."
                             << exit(FatalError);
    }
    if (found) {
        const PublishedSettings published(file);
        active = published.active();
        zones = published.zones(species);
        Info << (active ? "CCM takes its coordinates from " : "CCM is off, by babaCCM in ") << file
             << endl;
    } else {
        widenForStoR(thermo, zones);
    }

    if (chemistryProperties.found("CCMCoeffs")) {
        const dictionary& coeffs = chemistryProperties.subDict("CCMCoeffs");
        checkKeywords(coeffs, {"binWidths", "fuelOxygenToCarbon", "writeZones", "sampleFraction",
                               "stepAside"});
        if (coeffs.found("binWidths")) {
            readBinWidths(coeffs.subDict("binWidths"), species, zones);
        }
        zones.fuelOxygenToCarbon =
            readNumber(coeffs, "fuelOxygenToCarbon", Range::atLeast(0), zones.fuelOxygenToCarbon);
        writeZones = coeffs.lookupOrDefault("writeZones", false);
        sampleFraction = readNumber(coeffs, "sampleFraction", Range::between(0, 1), 0.0);
        // Whoever asks to see the zones, or their error, needs there to be some.
        stepAside = coeffs.lookupOrDefault("stepAside", !writeZones && sampleFraction == 0);
    }
}

} // namespace Foam::ignisFoam
