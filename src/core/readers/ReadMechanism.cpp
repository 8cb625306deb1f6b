// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/mechanism/ReadMechanism.hpp"

#include "core/readers/chemkin/Chemkin.hpp"
#include "core/readers/common/Format.hpp"
#include "core/readers/yaml/Yaml.hpp"
#include "core/support/FloatingPointScope.hpp"

namespace ignis {
namespace {

using reading::Source;

struct Sources {
    Source mechanism;
    std::optional<Source> thermo{};
    std::optional<Source> transport{};
};

/// Runs a CHEMKIN reader. If it fails on one of OpenFOAM's files, that is the cause to give.
template <class Action>
auto blamingOpenFoam(std::initializer_list<const Source*> sources, const Action& action) {
    try {
        return action();
    } catch (const InputError&) {
        for (const Source* source : sources) {
            if (const auto cause = source ? reading::openFoamDiagnosis(*source) : std::nullopt) {
                throw InputError(*cause);
            }
        }
        throw;
    }
}

/// A database in OpenFOAM's format need not fail: it may merely supply nothing.
LoadedMechanism warnOfOpenFoam(LoadedMechanism loaded,
                               std::initializer_list<const Source*> databases) {
    for (const Source* source : databases) {
        if (const auto cause = source ? reading::openFoamDiagnosis(*source) : std::nullopt) {
            loaded.warnings.insert(loaded.warnings.begin(), *cause);
        }
    }
    return loaded;
}

TransportTable transportTable(const Source& source) {
    return blamingOpenFoam({&source}, [&] { return reading::chemkin::readTransportTable(source); });
}

LoadedMechanism readSources(const Sources& sources, const std::string& phase, bool followsFiles) {
    const FloatingPointScope scope; // a number that overflows is reported, not trapped
    const Source& mechanism = sources.mechanism;
    const Source* thermo = sources.thermo ? &*sources.thermo : nullptr;
    const Source* transport = sources.transport ? &*sources.transport : nullptr;
    reading::Builder builder;
    if (reading::formatOf(mechanism) == reading::Format::chemkin) {
        if (!phase.empty()) {
            mechanism.fail(0, "a CHEMKIN file has no phases to choose from. Leave the phase out");
        }
        blamingOpenFoam({&mechanism, thermo, transport},
                        [&] { reading::chemkin::read(mechanism, thermo, transport, builder); });
        return warnOfOpenFoam(builder.finish(), {thermo, transport});
    }
    if (thermo != nullptr) {
        mechanism.fail(0, "a YAML mechanism has its own thermo data. Leave the thermo file out");
    }
    reading::yaml::read(mechanism, phase, followsFiles, builder);
    if (transport != nullptr) {
        blamingOpenFoam({transport}, [&] {
            reading::chemkin::readTransport({reading::chemkin::Block::whole(*transport)}, builder);
        });
    }
    return warnOfOpenFoam(builder.finish(), {transport});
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
    return transportTable(Source::fromFile(path, "transport"));
}

TransportTable parseTransport(std::string_view text) {
    return transportTable(Source("transport", text));
}

} // namespace ignis
