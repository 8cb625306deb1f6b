// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/readers/chemkin/Chemkin.hpp"

#include <array>
#include <map>
#include <utility>

namespace ignis::reading::chemkin {
namespace {

/// The six numbers after a name. Many files follow them with a remark that has no !.
TransportData parseTransportLine(std::string_view code) {
    takeWord(code);
    std::array<double, 6> values{};
    for (double& value : values) {
        const auto number = parseNumber(takeWord(code));
        if (!number) {
            throw Fault("a transport entry needs six numbers: geometry, well depth, diameter, "
                        "dipole moment, polarizability and rotational relaxation");
        }
        value = *number;
    }
    if (values[0] != 0 && values[0] != 1 && values[0] != 2) {
        throw Fault("the geometry must be 0 (atom), 1 (linear) or 2 (nonlinear)");
    }
    return makeTransport(static_cast<TransportData::Geometry>(static_cast<int>(values[0])),
                         values[1], values[2], values[3], values[4], values[5]);
}

/// Some files end with fitted diffusion coefficients, on lines that start with two names.
bool startsWithPair(std::string_view code) {
    takeWord(code);
    const std::string_view second = takeWord(code);
    return !second.empty() && isLetter(second[0]);
}

bool sameParameters(const TransportData& a, const TransportData& b) {
    return a.geometry == b.geometry && a.wellDepth == b.wellDepth && a.diameter == b.diameter &&
           a.dipole == b.dipole && a.polarizability == b.polarizability &&
           a.rotationalRelaxation == b.rotationalRelaxation;
}

void readTransportBlock(const Block& block, Builder& builder) {
    struct Entry {
        std::size_t line;
        bool exact;
        TransportData data;
    };
    const Source& source = *block.source;
    std::map<std::size_t, Entry> entries;
    bool pairsSeen = false;
    for (std::size_t line = block.next(block.first - 1); line < block.end;
         line = block.next(line)) {
        const std::string_view code = block.code(line);
        const auto species = builder.index().find(firstWord(code));
        if (!species || builder.species()[*species].transport) {
            continue;
        }
        if (startsWithPair(code)) {
            if (!std::exchange(pairsSeen, true)) {
                builder.warnings.add("tables of pairs", source, line,
                                     "lines that start with two names are skipped: binary "
                                     "coefficients come from kinetic theory");
            }
            continue;
        }
        const bool exact = builder.species()[*species].name == firstWord(code);
        const auto known = entries.find(*species);
        if (known == entries.end() || (exact && !known->second.exact)) {
            entries[*species] = {line, exact,
                                 source.at(line, [&] { return parseTransportLine(code); })};
            continue;
        }
        bool same = false;
        try {
            same = sameParameters(known->second.data, parseTransportLine(code));
        } catch (const Fault&) {
            same = false;
        }
        if (!same) {
            builder.warnings.add("repeated transport entries", source, line,
                                 "a second, different transport entry; that at line " +
                                     std::to_string(known->second.line) + " is used");
        }
    }
    for (const auto& [species, entry] : entries) {
        builder.setTransport(species, entry.data, source, entry.line);
    }
}

} // namespace

void readTransport(const std::vector<Block>& blocks, Builder& builder) {
    for (const Block& block : blocks) {
        readTransportBlock(block, builder);
    }
    for (const Species& species : builder.species()) {
        if (!species.transport && !blocks.empty()) {
            builder.warnings.add("species without transport data", *blocks.back().source, 0,
                                 "no transport data for " + quote(species.name));
        }
    }
}

TransportTable readTransportTable(const Source& source) {
    const Block block = Block::whole(source);
    TransportTable table;
    for (std::size_t line = block.next(0); line < block.end; line = block.next(line)) {
        std::string_view rest = block.code(line);
        const std::string name(takeWord(rest));
        if (!rest.empty() && !startsWithPair(block.code(line)) && !parseNumber(name) &&
            table.count(name) == 0) {
            table[name] = source.at(line, [&] { return parseTransportLine(block.code(line)); });
        }
    }
    if (table.empty()) {
        source.fail(0, "no transport entries. Each is a line with a name and six numbers");
    }
    return table;
}

} // namespace ignis::reading::chemkin
