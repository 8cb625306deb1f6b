// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/readers/states/CsvReader.hpp"

#include "core/support/Text.hpp"

#include <algorithm>

namespace ignis::csv {
namespace {

using reading::Fault;

std::vector<std::string> splitCells(std::string_view line, char separator) {
    std::vector<std::string> cells(1);
    bool quoted = false;
    for (std::size_t i = 0; i < line.size(); ++i) {
        if (quoted && line.substr(i, 2) == "\"\"") {
            cells.back() += line[i++];
        } else if (line[i] == '"') {
            quoted = !quoted;
        } else if (line[i] == separator && !quoted) {
            cells.emplace_back();
        } else {
            cells.back() += line[i];
        }
    }
    if (quoted) {
        throw Fault("a quotation mark is not closed");
    }
    for (std::string& cell : cells) {
        cell = std::string(reading::trim(cell));
    }
    return cells;
}

struct Columns {
    explicit Columns(std::string_view heading) {
        const std::size_t first = heading.find_first_of(",;\t");
        separator = first == reading::nowhere ? ',' : heading[first];
        names = splitCells(heading, separator);
        while (!names.empty() && names.back().empty()) {
            names.pop_back();
        }
    }

    std::vector<double> numbersOf(std::string_view line) const {
        std::vector<std::string> cells = splitCells(line, separator);
        while (cells.size() > names.size() && cells.back().empty()) {
            cells.pop_back();
        }
        if (cells.size() != names.size()) {
            throw Fault("the header has " + std::to_string(names.size()) +
                        " columns, but this row has " + std::to_string(cells.size()));
        }
        if (separator != ',' && reading::contains(line, ",") && reading::contains(line, ".")) {
            throw Fault("the row has both commas and points. Save it without thousands separators");
        }
        std::vector<double> values;
        for (std::size_t i = 0; i < cells.size(); ++i) {
            if (separator != ',') { // as saved where the decimal mark is a comma
                std::replace(cells[i].begin(), cells[i].end(), ',', '.');
            }
            const auto value = cells[i].empty() ? 0.0 : reading::parseNumber(cells[i]);
            if (!value) {
                throw Fault(reading::quote(cells[i]) + " in column " + reading::quote(names[i]) +
                            " is not a finite number");
            }
            values.push_back(*value);
        }
        return values;
    }

    char separator;
    std::vector<std::string> names;
};

} // namespace

void read(const reading::Source& source,
          const std::function<void(const std::vector<std::string>&)>& takeHeader,
          const std::function<void(const std::vector<double>&)>& takeRow) {
    std::optional<Columns> columns;
    for (std::size_t line = 1; line <= source.lineCount(); ++line) {
        const std::string_view content = source.line(line);
        const std::string_view trimmed = reading::trim(content);
        if (content.find_first_not_of(" \t,;") == reading::nowhere ||
            (reading::startsWith(trimmed, "#") &&
             (!columns || reading::startsWith(trimmed, "# "))) ||
            (!columns && reading::startsWith(trimmed, "sep="))) {
            continue; // a spreadsheet's own errors, such as #DIV/0!, are no comments
        }
        source.at(line, [&] {
            if (columns) {
                takeRow(columns->numbersOf(content));
            } else {
                takeHeader(columns.emplace(trimmed).names);
            }
        });
    }
}

} // namespace ignis::csv
