// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/mechanism/ReadMechanism.hpp"

#include "core/mechanism/chemkin/Chemkin.hpp"
#include "core/support/FloatingPointScope.hpp"

namespace ignis {
namespace {

using reading::Source;

struct Sources {
    Source mechanism;
    std::optional<Source> thermo{};
    std::optional<Source> transport{};
};

LoadedMechanism readSources(const Sources& sources, const std::string& phase) {
    const FloatingPointScope scope; // a number that overflows is reported, not trapped
    const Source& mechanism = sources.mechanism;
    const Source* thermo = sources.thermo ? &*sources.thermo : nullptr;
    const Source* transport = sources.transport ? &*sources.transport : nullptr;
    reading::Builder builder;
    if (!phase.empty()) {
        mechanism.fail(0, "a CHEMKIN file has no phases to choose from. Leave the phase out");
    }
    reading::chemkin::read(mechanism, thermo, transport, builder);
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
    return readSources(sources, files.phase);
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
    return readSources(sources, "");
}

TransportTable readTransportFile(const std::string& path) {
    return reading::chemkin::readTransportTable(Source::fromFile(path, "transport"));
}

TransportTable parseTransport(std::string_view text) {
    return reading::chemkin::readTransportTable(Source("transport", text));
}

} // namespace ignis
