// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/readers/chemkin/Chemkin.hpp"
#include "core/readers/chemkin/ReactionEntry.hpp"

#include <algorithm>

namespace ignis::reading::chemkin {
namespace {

struct ReactionLine {
    std::string_view equation;
    std::vector<double> parameters;
};

/// Takes A, b and E from the end of a line. Each is one word, or two as in 0.869E 01.
std::optional<ReactionLine> splitReactionLine(std::string_view code) {
    constexpr std::string_view separators = " \t,";
    constexpr int mostWords = 6;
    std::optional<ReactionLine> result;
    std::size_t start = code.size();
    for (int words = 1; words <= mostWords && start > 0; ++words) {
        start = code.find_last_of(separators, code.find_last_not_of(separators, start - 1));
        if (start == nowhere) {
            break;
        }
        auto values = words >= 3 ? parseNumbers(code.substr(start)) : std::nullopt;
        if (values && values->size() == 3) {
            result = {trim(code.substr(0, start)), std::move(*values)};
        }
    }
    return result;
}

/// Commas also separate numbers, so half of A would be left in the equation.
void rejectDecimalCommas(std::string_view code) {
    const Words words = contains(code, ",") ? splitWords(code) : Words();
    if (words.size() > 3) {
        const std::string_view last = code.substr(words[words.size() - 3].data() - code.data());
        const auto values = parseWithDecimalCommas(last);
        const std::string advice = decimalCommaAdvice(last);
        if (values && values->size() == 3 && !advice.empty()) {
            throw Fault("cannot read A, b and E" + advice);
        }
    }
}

bool hasArrow(std::string_view code) {
    // An = before or between slashes is part of the name of a collider or of an ordered species.
    const std::size_t sign = std::min(code.find('='), code.find("->"));
    return sign != nowhere && !endsWith(code, "/");
}

void readAuxiliary(std::string_view code, std::size_t line, ReactionEntry& entry) {
    while (!(code = columns(code, code.find_first_not_of(" \t,"))).empty()) {
        const std::string_view name = code.substr(0, code.find_first_of(" \t/"));
        if (name.empty()) {
            entry.rejectListOfOrders(firstWord(code.substr(1)));
            throw Fault("a slash without a keyword or a species before it");
        }
        code = trim(code.substr(name.size()));
        if (!startsWith(code, "/")) {
            entry.add(name, std::nullopt, line);
            continue;
        }
        // A unit may hold a slash itself. The end of the line closes the values too.
        const std::size_t close =
            std::min(sameWord(name, "UNITS") ? code.rfind('/') : code.find('/', 1), code.size());
        if (close == 0 || (close == code.size() && !parseNumbers(code.substr(1)))) {
            throw Fault("the values of " + quote(name) + " lack their closing slash");
        }
        entry.add(name, code.substr(1, close - 1), line);
        code = columns(code, close + 1);
    }
}

RateUnits readUnits(std::string_view code) {
    RateUnits units;
    takeWord(code);
    for (const std::string_view word : splitWords(code, " \t,")) {
        // MAXSP sizes CHEMKIN's arrays.
        if (!units.set(word) && !startsWith(upper(word), "MAXSP=")) {
            throw Fault("unknown unit " + quote(word) +
                        ". The units are CAL/MOLE, KCAL/MOLE, JOULES/MOLE, KJOULES/MOLE, KELVINS, "
                        "EVOLTS, MOLES and MOLECULES");
        }
    }
    return units;
}

} // namespace

bool looksLikeReaction(std::string_view code) {
    return hasArrow(code) && splitReactionLine(code);
}

void readReactions(const Block& block, Builder& builder) {
    const Source& source = *block.source;
    const RateUnits units =
        source.at(block.first, [&] { return readUnits(block.code(block.first)); });
    std::optional<ReactionEntry> entry;
    const auto finish = [&] {
        if (entry) {
            source.at(entry->line(), [&] { entry->finish(); });
        }
    };
    for (std::size_t next = block.next(block.first); next < block.end;) {
        const std::size_t line = next;
        std::string code(block.code(line));
        for (next = block.next(line); code.back() == '&' && next < block.end;
             next = block.next(next)) {
            code.back() = ' ';
            code += block.code(next);
        }
        source.at(line, [&] {
            if (hasArrow(code)) {
                finish();
                rejectDecimalCommas(code);
                auto parts = splitReactionLine(code);
                if (!parts) {
                    throw Fault("a reaction line must end with three numbers: A, b and E");
                }
                entry.emplace(parts->equation, std::move(parts->parameters), units, source, line,
                              builder);
            } else if (entry) {
                readAuxiliary(code, line, *entry);
            } else {
                throw Fault("expected a reaction, with =, <=> or =>");
            }
        });
    }
    finish();
}

} // namespace ignis::reading::chemkin
