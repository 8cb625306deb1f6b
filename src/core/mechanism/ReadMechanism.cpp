// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/mechanism/ReadMechanism.hpp"

#include "core/mechanism/chemkin/Chemkin.hpp"
#include "core/mechanism/yaml/Yaml.hpp"
#include "core/support/FloatingPointScope.hpp"

namespace ignis {
namespace {

using reading::Source;

struct Sources {
    Source mechanism;
    std::optional<Source> thermo{};
    std::optional<Source> transport{};
};

enum class Format { chemkin, yaml };

Format formatOf(const Source& source) {
    using namespace reading;
    for (std::size_t number = 1; number <= source.lineCount(); ++number) {
        const std::string_view line = trim(source.line(number));
        if (startsWith(line, "phases:") || startsWith(line, "\"phases\"")) {
            return Format::yaml;
        }
        if (startsWith(line, "ideal_gas(") || startsWith(line, "<ctml")) {
            source.fail(number, "this is one of Cantera's old formats. Convert it to YAML with "
                                "Cantera's cti2yaml or ctml2yaml");
        }
        if (startsWith(line, "<!DOCTYPE") || startsWith(line, "<html")) {
            source.fail(number, "this is a web page. Download the plain text of the mechanism");
        }
        if (line == "FoamFile") {
            source.fail(number, "this is OpenFOAM's own format, which a case reads with "
                                "foamChemistryReader. Name the CHEMKIN or YAML file here");
        }
    }
    const bool named = endsWith(source.name(), ".yaml") || endsWith(source.name(), ".yml");
    return named ? Format::yaml : Format::chemkin;
}

LoadedMechanism readSources(const Sources& sources, const std::string& phase, bool followsFiles) {
    const FloatingPointScope scope; // a number that overflows is reported, not trapped
    const Source& mechanism = sources.mechanism;
    const Source* thermo = sources.thermo ? &*sources.thermo : nullptr;
    const Source* transport = sources.transport ? &*sources.transport : nullptr;
    reading::Builder builder;
    if (formatOf(mechanism) == Format::chemkin) {
        if (!phase.empty()) {
            mechanism.fail(0, "a CHEMKIN file has no phases to choose from. Leave the phase out");
        }
        reading::chemkin::read(mechanism, thermo, transport, builder);
        return builder.finish();
    }
    if (thermo != nullptr) {
        mechanism.fail(0, "a YAML mechanism has its own thermo data. Leave the thermo file out");
    }
    reading::yaml::read(mechanism, phase, followsFiles, builder);
    if (transport != nullptr) {
        reading::chemkin::readTransport({reading::chemkin::Block::whole(*transport)}, builder);
    }
    return builder.finish();
}

} // namespace

LoadedMechanism readMechanism(const MechanismFiles& files) {
    Sources sources{Source::fromFile(files.mechanism, "mechanism")};
    if (!files.thermo.empty()) {
        sources.thermo = Source::fromFile(files.thermo, "thermo");
    }
    if (!files.transport.empty()) {
        sources.transport = Source::fromFile(files.transport, "transport");
    }
    return readSources(sources, files.phase, true);
}

LoadedMechanism parseMechanism(std::string_view mechanism, std::string_view thermo,
                               std::string_view transport) {
    Sources sources{Source("mechanism", mechanism)};
    if (!thermo.empty()) {
        sources.thermo = Source("thermo", thermo);
    }
    if (!transport.empty()) {
        sources.transport = Source("transport", transport);
    }
    return readSources(sources, "", false);
}

TransportTable readTransportFile(const std::string& path) {
    return reading::chemkin::readTransportTable(Source::fromFile(path, "transport"));
}

TransportTable parseTransport(std::string_view text) {
    return reading::chemkin::readTransportTable(Source("transport", text));
}

} // namespace ignis
