// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/readers/common/Format.hpp"

#include "core/support/Text.hpp"

#include <algorithm>

namespace ignis::reading {
namespace {

constexpr const char* openFoamAdvice =
    "this is OpenFOAM's own format, which only a case reads, with chemistryReader "
    "foamChemistryReader. Name the CHEMKIN or Cantera YAML files here";

/// The names of the dictionaries in OpenFOAM's files of reactions, thermo and transport data.
constexpr std::string_view openFoamDictionaries[] = {"FoamFile", "reactions", "specie",
                                                     "thermodynamics", "transport"};

} // namespace

Format formatOf(const Source& source) {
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
            source.fail(number, openFoamAdvice);
        }
    }
    const bool named = endsWith(source.name(), ".yaml") || endsWith(source.name(), ".yml");
    return named ? Format::yaml : Format::chemkin;
}

std::optional<std::string> openFoamDiagnosis(const Source& source) {
    std::string_view word; // the last before a brace, which may be on an earlier line
    std::size_t wordLine = 0;
    for (std::size_t number = 1; number <= source.lineCount(); ++number) {
        std::string_view code = source.line(number);
        code = code.substr(0, std::min(code.find('!'), code.find("//")));
        while (!code.empty()) {
            const std::size_t brace = code.find('{');
            if (const std::string_view before = trim(code.substr(0, brace)); !before.empty()) {
                word = before.substr(before.find_last_of(" \t;}") + 1);
                wordLine = number;
            }
            if (brace == nowhere) {
                break;
            }
            if (std::count(std::begin(openFoamDictionaries), std::end(openFoamDictionaries),
                           word)) {
                return source.message(wordLine, openFoamAdvice);
            }
            code.remove_prefix(brace + 1);
        }
    }
    return std::nullopt;
}

} // namespace ignis::reading
