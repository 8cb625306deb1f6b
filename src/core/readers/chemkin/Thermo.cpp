// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/mechanism/Elements.hpp"
#include "core/readers/chemkin/Chemkin.hpp"
#include "core/readers/chemkin/ThermoEntry.hpp"

#include <algorithm>
#include <map>
#include <utility>

namespace ignis::reading::chemkin {
namespace {

/// A line that starts with the name of a declared species. Only the best of each is parsed, so a
/// fault elsewhere in a large database does no harm.
struct Candidate {
    enum class Match { exact, otherCase, truncated, noCoefficients };
    Match match = Match::exact;
    std::size_t line = 0;
    DefaultTemperatures defaults;
    bool nasa9 = false;
};

std::optional<std::pair<std::size_t, Candidate::Match>> matchName(std::string_view text,
                                                                  const SpeciesIndex& index) {
    const std::string_view word = firstWord(text);
    if (const auto species = index.findExact(word)) {
        return {{*species, Candidate::Match::exact}};
    }
    if (const auto species = index.find(word)) {
        return {{*species, Candidate::Match::otherCase}};
    }
    // A name may fill its field, and so touch the date or the elements.
    for (const std::size_t width : {24, 18, 16}) {
        if (const auto species =
                word.size() > width ? index.find(word.substr(0, width)) : std::nullopt) {
            return {{*species, Candidate::Match::truncated}};
        }
    }
    return std::nullopt;
}

bool startsEntry(const Block& block, std::size_t line) {
    const std::string_view next = block.code(block.next(line));
    return endsWith(block.code(line), "&") || sameWord(firstWord(next), "TEMP") ||
           (!next.empty() && contains("+-.0123456789", next.substr(0, 1)));
}

bool sameCoefficients(const Block& block, std::size_t a, std::size_t b) {
    constexpr std::size_t width = 60; // what all three lines fill
    for (int i = 0; i < 3; ++i) {
        a = block.next(a);
        b = block.next(b);
        if (columns(block.code(a), 0, width) != columns(block.code(b), 0, width)) {
            return false;
        }
    }
    return true;
}

std::map<std::size_t, Candidate> findEntries(const Block& block, Builder& builder) {
    std::map<std::size_t, Candidate> best;
    Candidate here;
    bool expectDefaults = true;
    bool continues = false;
    for (here.line = block.next(block.first - 1); here.line < block.end;
         here.line = block.next(here.line)) {
        const std::string_view code = block.code(here.line);
        if (abbreviates(firstWord(code), "THERMODYNAMICS")) {
            here.nasa9 = contains(upper(code), "NASA9");
            expectDefaults = true;
            continue;
        }
        if (std::exchange(expectDefaults, false)) {
            const auto T = parseNumbers(code);
            if (T && T->size() >= 3 && 0 < (*T)[0] && (*T)[0] <= (*T)[1]) {
                here.defaults = {(*T)[0], std::min((*T)[1], (*T)[2]), std::max((*T)[1], (*T)[2])};
            } else if (const std::string advice = decimalCommaAdvice(code); T && !advice.empty()) {
                builder.warnings.add("lines of default temperatures", *block.source, here.line,
                                     "these default temperatures are not used" + advice);
            }
        }
        if (std::exchange(continues, endsWith(code, "&"))) {
            continue; // a list of elements, which may be species too
        }
        const auto found = matchName(code, builder.index());
        if (!found || !builder.species()[found->first].thermo.ranges.empty()) {
            continue;
        }
        here.match =
            startsEntry(block, here.line) ? found->second : Candidate::Match::noCoefficients;
        Candidate& known = best.emplace(found->first, here).first->second;
        if (here.match < known.match) {
            known = here;
        } else if (here.match == known.match && !sameCoefficients(block, known.line, here.line)) {
            builder.warnings.add("repeated thermo entries", *block.source, here.line,
                                 "a second, different thermo entry; that at line " +
                                     std::to_string(known.line) + " is used");
        }
    }
    return best;
}

void checkElements(Composition& composition, const Source& source, std::size_t line,
                   Builder& builder) {
    for (auto& [symbol, count] : composition) {
        if (count == 0 || builder.hasElement(symbol)) {
            continue;
        }
        std::string cause = "element " + quote(symbol) + " is not under ELEMENTS";
        // The date may run one column into the first element.
        if (&symbol == &composition[0].first && !atomicWeight(symbol) &&
            builder.hasElement(symbol.substr(1))) {
            symbol.erase(0, 1);
            cause += ", and is taken for " + quote(symbol);
        }
        builder.warnings.add("undeclared elements", source, line, cause);
    }
}

} // namespace

void readThermo(const std::vector<Block>& blocks, Builder& builder) {
    for (const Block& block : blocks) {
        for (const auto& [species, found] : findEntries(block, builder)) {
            ThermoEntry entry = found.nasa9 ? readNasa9(block, found.line)
                                            : readNasa7(block, found.line, found.defaults);
            checkElements(entry.composition, *block.source, found.line, builder);
            if (found.match == Candidate::Match::truncated) {
                builder.warnings.add("names that touch the next field", *block.source, found.line,
                                     "this entry is taken for " +
                                         quote(builder.species()[species].name));
            }
            block.source->at(found.line, [&, k = species] {
                builder.describeSpecies(k, entry.composition, std::move(entry.fit));
            });
        }
    }
}

} // namespace ignis::reading::chemkin
