// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/diagnostics/PathwayNumbers.hpp"

#include "core/readers/common/Source.hpp"
#include "core/support/Text.hpp"

namespace ignis {
namespace {

constexpr std::string_view numbersHeading = "# ignisFoam pathway numbers, format 1";

} // namespace

PathwayNumbers::PathwayNumbers(const std::string& text, const std::string& file) {
    const std::string remedy = ". Restore the file, or remove it to number the pathways afresh";
    const reading::Source source(file, text);
    if (source.line(1) != numbersHeading) {
        source.fail(1, "expected '" + std::string(numbersHeading) + "'" + remedy);
    }
    for (std::size_t line = 2; line <= source.lineCount(); ++line) {
        std::string_view rest = source.line(line);
        const std::string_view given = reading::takeWord(rest);
        const std::size_t next = numbers_.size() + 1;
        if (!given.empty() && (given != std::to_string(next) || !reading::contains(rest, " -> ") ||
                               number(std::string(reading::trim(rest))) != next)) {
            source.fail(line, "expected the number " + std::to_string(next) + " and a new pathway" +
                                  remedy);
        }
    }
}

std::size_t PathwayNumbers::number(const std::string& name) {
    return numbers_.emplace(name, numbers_.size() + 1).first->second;
}

std::string PathwayNumbers::text() const {
    std::vector<const std::string*> names(numbers_.size());
    for (const auto& [name, number] : numbers_) {
        names[number - 1] = &name;
    }
    std::string text = std::string(numbersHeading) + '\n';
    for (std::size_t i = 0; i < names.size(); ++i) {
        text += std::to_string(i + 1) + ' ' + *names[i] + '\n';
    }
    return text;
}

} // namespace ignis
