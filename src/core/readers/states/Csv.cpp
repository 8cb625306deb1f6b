// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/readers/states/Csv.hpp"

#include "core/support/Text.hpp"

#include <array>
#include <charconv>

namespace ignis::csv {

std::string number(double value) {
    std::array<char, 32> buffer{};
    return {buffer.data(), std::to_chars(buffer.data(), buffer.data() + buffer.size(), value).ptr};
}

std::string text(std::string_view value) {
    const bool guarded = value.find_first_of("=+-@'\t\r") == 0 || reading::parseNumber(value);
    std::string cell = guarded ? "'" : "";
    for (const char c : value) {
        cell.append(c == '"' ? 2 : 1, c);
    }
    return value.find_first_of(",;\"\t\r\n") == reading::nowhere ? cell : '"' + cell + '"';
}

std::string header(const std::vector<std::string>& names) {
    std::string line;
    for (std::size_t i = 0; i < names.size(); ++i) {
        line.append(i > 0 ? "," : "").append(text(names[i]));
    }
    return line + '\n';
}

std::string row(const std::vector<double>& values) {
    std::string line;
    for (std::size_t i = 0; i < values.size(); ++i) {
        line.append(i > 0 ? "," : "").append(number(values[i]));
    }
    return line + '\n';
}

} // namespace ignis::csv
