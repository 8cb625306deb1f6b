// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

/// Words and numbers, the same in every locale.
namespace ignis::reading {

using Words = std::vector<std::string_view>;
constexpr std::size_t nowhere = std::string_view::npos;

inline bool isSpace(char c) {
    return c == ' ' || c == '\t';
}
inline bool isDigit(char c) {
    return c >= '0' && c <= '9';
}
inline bool isLetter(char c) {
    return (c >= 'A' && c <= 'Z') || (c >= 'a' && c <= 'z');
}
inline bool startsWith(std::string_view text, std::string_view start) {
    return text.substr(0, start.size()) == start;
}
inline bool endsWith(std::string_view text, std::string_view end) {
    return text.size() >= end.size() && text.substr(text.size() - end.size()) == end;
}
inline bool contains(std::string_view text, std::string_view part) {
    return text.find(part) != nowhere;
}

/// As substr, but empty beyond the end.
inline std::string_view columns(std::string_view text, std::size_t start,
                                std::size_t count = nowhere) {
    return start < text.size() ? text.substr(start, count) : std::string_view();
}

std::string_view trim(std::string_view text);
std::string upper(std::string_view text);

/// Equality in any letter case.
bool sameWord(std::string_view a, std::string_view b);

/// Removes the first word from the text, and returns it.
std::string_view takeWord(std::string_view& text);
inline std::string_view firstWord(std::string_view text) {
    return takeWord(text);
}
Words splitWords(std::string_view text, std::string_view separators = " \t");

/// A finite number as C or Fortran writes it: 1e3, 1.D+3, 0.1E 04 and 1.0+3 are the same.
std::optional<double> parseNumber(std::string_view text);

/// Numbers between blanks or commas; nothing if anything else is there.
std::optional<std::vector<double>> parseNumbers(std::string_view text);

/// Numbers between blanks, with a comma taken for the decimal point.
std::optional<std::vector<double>> parseWithDecimalCommas(std::string_view text);

/// If the text holds something like 1,5E+14: a sentence to append to a message. Otherwise empty.
std::string decimalCommaAdvice(std::string_view text);

/// For messages: shortened, and without control characters.
std::string printable(std::string_view text);
std::string quote(std::string_view text);
std::string brief(double value);

} // namespace ignis::reading
