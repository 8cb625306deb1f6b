// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/support/Text.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cstdio>

namespace ignis::reading {
namespace {

char upperCase(char c) {
    return c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c;
}

bool isExponentLetter(char c) {
    return upperCase(c) == 'E' || upperCase(c) == 'D';
}

} // namespace

std::string_view trim(std::string_view text) {
    while (!text.empty() && isSpace(text.front())) {
        text.remove_prefix(1);
    }
    while (!text.empty() && isSpace(text.back())) {
        text.remove_suffix(1);
    }
    return text;
}

std::string upper(std::string_view text) {
    std::string result(text);
    std::transform(result.begin(), result.end(), result.begin(), upperCase);
    return result;
}

bool sameWord(std::string_view a, std::string_view b) {
    return std::equal(a.begin(), a.end(), b.begin(), b.end(),
                      [](char x, char y) { return upperCase(x) == upperCase(y); });
}

std::string_view takeWord(std::string_view& text) {
    text = columns(text, text.find_first_not_of(" \t"));
    const std::string_view word = text.substr(0, text.find_first_of(" \t"));
    text.remove_prefix(word.size());
    return word;
}

Words splitWords(std::string_view text, std::string_view separators) {
    Words words;
    for (std::size_t start = text.find_first_not_of(separators); start != nowhere;) {
        const std::size_t end = text.find_first_of(separators, start);
        words.push_back(text.substr(start, end - start));
        start = text.find_first_not_of(separators, end);
    }
    return words;
}

std::optional<double> parseNumber(std::string_view text) {
    text = trim(text);
    std::array<char, 80> buffer{};
    if (text.empty() || text.size() + 2 > buffer.size()) {
        return std::nullopt;
    }
    std::size_t length = 0;
    std::size_t i = text[0] == '+' ? 1 : 0;
    if (text[0] == '-') {
        buffer[length++] = text[i++];
    }
    bool hasPoint = false;
    for (; i < text.size() && (isDigit(text[i]) || text[i] == '.'); ++i) {
        hasPoint = hasPoint || text[i] == '.';
        buffer[length++] = text[i];
    }
    if (i < text.size()) {
        if (isExponentLetter(text[i])) {
            i += columns(text, i + 1, 1) == " " ? 2 : 1;
        } else if (!hasPoint || (text[i] != '+' && text[i] != '-')) {
            return std::nullopt;
        }
        buffer[length++] = 'e';
        length += text.copy(&buffer[length], nowhere, i);
    }
    double value = 0;
    const char* end = buffer.data() + length;
    const auto result = std::from_chars(buffer.data(), end, value);
    if (result.ptr != end) {
        return std::nullopt;
    }
    const bool underflow = result.ec == std::errc::result_out_of_range &&
                           contains(std::string_view(buffer.data(), length), "e-");
    return result.ec == std::errc() || underflow ? std::optional(value) : std::nullopt;
}

std::optional<std::vector<double>> parseNumbers(std::string_view text) {
    const Words words = splitWords(text, " \t,");
    std::vector<double> values;
    for (std::size_t i = 0; i < words.size(); ++i) {
        const bool split = isExponentLetter(words[i].back()) && i + 1 < words.size();
        const auto value =
            split ? parseNumber(std::string(words[i]).append(words[i + 1])) : parseNumber(words[i]);
        if (!value) {
            return std::nullopt;
        }
        i += split ? 1 : 0;
        values.push_back(*value);
    }
    return values;
}

std::optional<std::vector<double>> parseWithDecimalCommas(std::string_view text) {
    std::string pointed(text);
    for (std::size_t i = 1; i + 1 < text.size(); ++i) {
        if (text[i] == ',' && isDigit(text[i - 1]) && isDigit(text[i + 1])) {
            pointed[i] = '.';
        }
    }
    return parseNumbers(pointed);
}

std::string decimalCommaAdvice(std::string_view text) {
    for (std::string_view word : splitWords(text, " \t/")) {
        // Without the punctuation of a YAML list, and a thermo coefficient that touches this one.
        word = columns(word, word.find_first_not_of('['));
        word = word.substr(0, word.find_last_not_of(",]}") + 1);
        if (const std::size_t exponent = word.find_first_of("EeDd"); exponent != nowhere) {
            word = word.substr(0, word.find_first_of("+-", exponent + 2));
        }
        const auto values = contains(word, ",") ? parseWithDecimalCommas(word) : std::nullopt;
        if (values && values->size() == 1) {
            std::string pointed(word);
            std::replace(pointed.begin(), pointed.end(), ',', '.');
            return ". " + quote(word) + " seems to have a decimal comma: write " +
                   printable(pointed);
        }
    }
    return "";
}

std::string printable(std::string_view text) {
    constexpr std::size_t longest = 160;
    std::string result(text.substr(0, longest));
    for (char& c : result) {
        c = c == '\t' ? ' ' : (c < ' ' || c > '~') ? '?' : c;
    }
    return text.size() > longest ? result + "..." : result;
}

std::string quote(std::string_view text) {
    return "'" + printable(text) + "'";
}

std::string brief(double value) {
    std::array<char, 32> buffer{};
    std::snprintf(buffer.data(), buffer.size(), "%g", value);
    return buffer.data();
}

} // namespace ignis::reading
