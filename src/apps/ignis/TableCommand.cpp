// SPDX-License-Identifier: GPL-3.0-or-later
#include "apps/ignis/TransportInput.hpp"
#include "core/flames/tables/FlameletTable.hpp"
#include "core/flames/tables/WriteTable.hpp"
#include "core/mechanism/SpeciesIndex.hpp"
#include "core/readers/states/Csv.hpp"
#include "core/support/Error.hpp"
#include "core/support/Text.hpp"

#include <filesystem>
#include <set>

namespace ignis::app {
namespace {

/// Weights may be negative, and are not normalised.
std::vector<double> parseWeights(const std::string& text, const Mechanism& mechanism) {
    const SpeciesIndex index = SpeciesIndex::withFieldNames(mechanism);
    std::vector<double> weights(mechanism.species.size());
    for (const std::string_view item : reading::splitWords(text, ",")) {
        const std::size_t colon = item.rfind(':');
        const auto k = index.find(reading::trim(item.substr(0, colon)));
        const auto weight = reading::parseNumber(reading::trim(item.substr(colon + 1)));
        if (!k || !weight) {
            throw InputError("--weights: " + reading::quote(item) +
                             " is not a species of the mechanism and a number, as in CO2:1.");
        }
        weights[*k] = *weight;
    }
    return weights;
}

/// In the order of the mechanism, as a case has them.
std::vector<int> parseSpeciesList(const std::string& text, const Mechanism& mechanism) {
    const SpeciesIndex index = SpeciesIndex::withFieldNames(mechanism);
    std::set<int> species;
    for (const std::string_view name : reading::splitWords(text, ", ")) {
        const auto k = index.find(name);
        if (!k) {
            throw InputError("--rms: the mechanism has no species " + reading::quote(name) + ".");
        }
        species.insert(*k);
    }
    return {species.begin(), species.end()};
}

void describeTable(const FlameletTable& table) {
    const table::Header& header = table.header();
    for (const std::string& note : header.notes) {
        std::cout << note << '\n';
    }
    std::cout << "points: Z " << header.Z.size() << ", variance " << header.segregation.size()
              << ", progress " << header.progress.size() << ", loss " << header.loss.size()
              << "\nspecies: " << header.species.size() << "\nsize: " << table.bytes()
              << " bytes\nkey: " << header.key << '\n';
}

/// A row for each node.
void exportTable(const FlameletTable& table, const std::string& wanted) {
    const table::Header& header = table.header();
    std::vector<std::string> names{
        "T",        "RT",      "mu",           "alpha",         "cp",
        "cp_slope", "Yc_rate", "heat_release", "NO_production", "NO_destruction"};
    names.insert(names.end(), header.species.begin(), header.species.end());
    for (const int k : header.varying) {
        names.push_back((k == table::varyingT ? "T" : header.species[k]) + "_variance");
    }
    std::vector<std::string> heading{"Z", "variance", "loss", "progress", "Yc"};
    std::vector<FlameletTable::Quantity> columns;
    for (const std::string_view name : wanted == "all" ? reading::Words(names.begin(), names.end())
                                                       : reading::splitWords(wanted, ", ")) {
        const std::size_t q = std::find(names.begin(), names.end(), name) - names.begin();
        if (q == names.size()) {
            throw InputError("--export: the table has no " + reading::quote(name) +
                             ". Use all, or some of " + csv::header(names));
        }
        heading.emplace_back(name);
        columns.push_back(q < table::stateWidth ? table.state(table::StateColumn(q))
                                                : table.plane(q - table::stateWidth));
    }
    std::cout << csv::header(heading);
    std::size_t node = 0;
    const float* range = table.ranges();
    for (const double Z : header.Z) {
        for (const double segregation : header.segregation) {
            for (const double loss : header.loss) {
                for (const double progress : header.progress) {
                    std::vector<double> row{Z, segregation * Z * (1 - Z), loss, progress,
                                            progress * *range};
                    for (const auto& [values, stride] : columns) {
                        row.push_back(values[node * stride]);
                    }
                    std::cout << csv::row(row);
                    ++node;
                }
                ++range;
            }
        }
    }
}

class TableCommand : public Command {
    void declare(Options& options) override {
        files_.declare(options);
        streams_.declare(options);
        options.add("-o,--output", output_,
                    "Make a table in this file. Without it, the first argument is a table to "
                    "describe or export");
        options.add("--manifold", manifold_, "The flames of which the table is made")
            .oneOf({TableSpec::manifoldNames.begin(), TableSpec::manifoldNames.end()});
        options.add("--weights", weights_,
                    "Of the progress variable, such as CO2:1,H2O:1; by default they are chosen");
        options.add("--rms", varying_, "Species whose variance to keep, such as CO,OH");
        options.add("--points-Z", spec_.points.Z, "Points in the mixture fraction");
        options.add("--points-variance", spec_.points.variance,
                    "Points in its variance; 1 for none");
        options.add("--points-progress", spec_.points.progress, "Points in progress");
        options.add("--points-loss", spec_.points.loss, "Points in heat loss; 1 for none");
        options.add("--export", export_, "Print these quantities as CSV, such as T,CO,OH, or all");
    }

    void run() override {
        if (output_.empty()) {
            checkNothingToMake();
        } else {
            make();
        }
        const FlameletTable table(output_.empty() ? files_.files.mechanism : output_);
        if (export_.empty()) {
            describeTable(table);
        } else {
            exportTable(table, export_);
        }
    }

    void checkNothingToMake() const {
        const auto choices = [](const TableCommand& of) {
            const StreamsOptions& streams = of.streams_;
            const TableSpec::Points& points = of.spec_.points;
            const MechanismFiles& files = of.files_.files;
            return std::tie(streams.fuel, streams.oxidiser, streams.fuelT, streams.oxidiserT,
                            streams.p, of.manifold_, of.weights_, of.varying_, points.Z,
                            points.variance, points.progress, points.loss, files.thermo,
                            files.transport, files.phase);
        };
        if (const TableCommand untouched; choices(*this) != choices(untouched)) {
            throw InputError("To make a table, name its file with -o. To read one, give no option "
                             "but --export.");
        }
    }

    void make() {
        const MechanismFiles& files = files_.files;
        for (const std::string& input : {files.mechanism, files.thermo, files.transport}) {
            if (std::error_code absent; std::filesystem::equivalent(input, output_, absent)) {
                throw InputError("-o would overwrite " + input + ". Name another file.");
            }
        }
        const Mechanism mechanism = loadWithTransportData(files_);
        spec_.streams = streams_.streams(mechanism);
        spec_.setManifold(manifold_);
        if (!weights_.empty()) {
            spec_.weights = parseWeights(weights_, mechanism);
        }
        spec_.varying = parseSpeciesList(varying_, mechanism);
        checkWritable(output_);
        Workers workers;
        workers.report = [](const std::string& line) { std::cerr << line << '\n'; };
        writeTable(Manifold(mechanism, spec_, workers), output_);
    }

    MechanismOptions files_;
    StreamsOptions streams_;
    TableSpec spec_;
    std::string output_;
    std::string manifold_ = spec_.manifoldName();
    std::string weights_;
    std::string varying_;
    std::string export_;
};

const Registration<TableCommand>
    tableCommand("table", "Makes, describes or exports a table for the flamelet model",
                 "ignis table gri30.yaml --fuel CH4:1 -o methane.table\n"
                 "ignis table methane.table\n"
                 "ignis table methane.table --export T,CO,OH");

} // namespace
} // namespace ignis::app
