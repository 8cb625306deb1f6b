// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/readers/chemkin/ThermoEntry.hpp"

#include "core/readers/common/Limits.hpp"

#include <algorithm>

namespace ignis::reading::chemkin {
namespace {

// The columns of an entry's first line, from 0.
constexpr std::size_t compositionColumn = 24;
constexpr std::size_t phaseColumn = 44;
constexpr std::size_t fifthElementColumn = 73;
constexpr std::size_t markerColumn = 78;

struct Header {
    Composition composition;
    std::vector<double> temperatures; ///< low, high and middle, as far as they are given
};

/// A symbol in two columns and a count in the rest. Unused fields hold blanks or zeros.
bool addElementField(std::string_view field, Composition& composition) {
    if (field.find_first_not_of(" 0.") == nowhere) {
        return true;
    }
    const std::string_view symbol = trim(columns(field, 0, 2));
    const auto count = trim(columns(field, 2)).empty() ? 0.0 : parseNumber(columns(field, 2));
    if (count == 0.0) {
        return true;
    }
    if (!count || symbol.empty() || !isLetter(symbol[0])) {
        return false;
    }
    composition.emplace_back(symbol, *count);
    return true;
}

std::vector<double> leadingNumbers(std::string_view text) {
    std::vector<double> values;
    while (const auto value = parseNumber(takeWord(text))) {
        values.push_back(*value);
    }
    return values;
}

std::optional<Header> headerByColumns(std::string_view text) {
    Header header;
    for (std::size_t column = compositionColumn; column < phaseColumn; column += 5) {
        if (!addElementField(columns(text, column, 5), header.composition)) {
            return std::nullopt;
        }
    }
    if (text.size() <= phaseColumn || contains(text.substr(0, phaseColumn), "\t") ||
        !(isLetter(text[phaseColumn]) || text[phaseColumn] == ' ')) {
        return std::nullopt;
    }
    std::size_t end = markerColumn;
    if (text.size() > fifthElementColumn && isLetter(text[fifthElementColumn]) &&
        addElementField(columns(text, fifthElementColumn, 5), header.composition)) {
        end = fifthElementColumn;
    }
    const std::string_view numbers = columns(text.substr(0, end), phaseColumn + 1);
    header.temperatures = leadingNumbers(numbers);
    if (header.temperatures.size() < 2) { // the numbers may touch, or be left blank
        header.temperatures.clear();
        for (std::size_t column = 0; column < 30; column += 10) {
            const std::string_view field = trim(columns(numbers, column, 10));
            const auto value = field.empty() ? 0.0 : parseNumber(field);
            if (!value && column < 20) {
                return std::nullopt;
            }
            header.temperatures.push_back(value.value_or(0));
        }
    }
    return header;
}

/// The pairs of symbol and count at the end of the text, back to whatever is not one.
Composition trailingComposition(std::string_view text) {
    Composition composition;
    const auto takeLast = [&](const auto& belongs) {
        text = trim(text);
        std::size_t start = text.size();
        while (start > 0 && belongs(text[start - 1])) {
            --start;
        }
        const std::string_view part = text.substr(start);
        text = text.substr(0, start);
        return part;
    };
    while (const auto count =
               parseNumber(takeLast([](char c) { return isDigit(c) || c == '.' || c == '-'; }))) {
        const std::string_view symbol = takeLast(isLetter);
        if (symbol.size() > 2 || (symbol.empty() && *count != 0)) {
            break;
        }
        if (!symbol.empty()) {
            composition.emplace(composition.begin(), symbol, *count);
        }
    }
    return composition;
}

/// For a line whose columns were lost to tabs or to a long name: the phase letter is the first
/// that two temperatures follow.
std::optional<Header> headerByWords(std::string_view text) {
    constexpr std::size_t longestHeader = 200;
    takeWord(text);
    text = text.substr(0, longestHeader);
    for (std::size_t i = 1; i < text.size(); ++i) {
        if (!contains("GLSgls", text.substr(i, 1)) || isLetter(text[i - 1])) {
            continue;
        }
        std::vector<double> temperatures = leadingNumbers(text.substr(i + 1));
        if (temperatures.size() >= 2 && temperatures[0] > 0 && temperatures[1] > temperatures[0]) {
            return Header{trailingComposition(text.substr(0, i)), std::move(temperatures)};
        }
    }
    return std::nullopt;
}

/// Numbers that may touch, as in 1.2E+00-3.4E-03, wherever they stand.
std::vector<double> scanCoefficients(std::string_view text, std::size_t count) {
    std::vector<double> values;
    while (values.size() < count && !(text = trim(text)).empty()) {
        std::size_t end = std::min(text.find_first_not_of("0123456789.", 1), text.size());
        if (end < text.size() && contains("EeDd", text.substr(end, 1))) {
            const bool hasSign = end + 1 < text.size() && !isDigit(text[end + 1]);
            const std::size_t digits = end + (hasSign ? 2 : 1);
            end = std::min({text.find_first_not_of("0123456789", digits), digits + 2, text.size()});
        }
        const auto value = parseNumber(text.substr(0, end));
        if (!value || !contains(text.substr(0, end), ".")) {
            break; // without a point, it is the number of the line
        }
        values.push_back(*value);
        text.remove_prefix(end);
    }
    return values;
}

/// Steps through the lines of one entry.
class EntryLines {
public:
    EntryLines(const Block& block, std::size_t line) : block_(block), first_(line), line_(line) {}

    std::string_view peek() const { return block_.code(block_.next(line_)); }

    /// With its leading blanks, as columns matter.
    std::string_view next() {
        line_ = block_.next(line_);
        if (line_ == block_.end) {
            block_.source->fail(first_, "this thermo entry ends too early");
        }
        const std::string_view text = block_.source->line(line_);
        return text.substr(0, text.find('!'));
    }

    [[noreturn]] void fail(const std::string& cause) const { block_.source->fail(line_, cause); }

    /// Appends the numbers of the next line, in fields of this width.
    void coefficients(std::size_t count, std::size_t width, std::vector<double>& values) {
        const std::string_view text = next();
        std::vector<double> found;
        while (found.size() < count) {
            const auto value = parseNumber(columns(text, found.size() * width, width));
            if (!value) {
                break;
            }
            found.push_back(*value);
        }
        // A line that is shifted by a column may still parse, with its last exponent cut short.
        const std::size_t end = count * width;
        const bool cut = end < text.size() && isDigit(text[end]) && isDigit(text[end - 1]) &&
                         !isDigit(text[end - 2]);
        if (found.size() < count || cut) {
            found = scanCoefficients(text, count);
        }
        if (found.size() < count) {
            fail("expected " + std::to_string(count) +
                 " coefficients of the thermo entry at line " + std::to_string(first_));
        }
        values.insert(values.end(), found.begin(), found.end());
    }

private:
    const Block& block_;
    std::size_t first_;
    std::size_t line_;
};

/// After a first line that ends in &, pairs of symbol and count follow on lines of their own.
void readLongComposition(EntryLines& lines, Composition& composition) {
    composition.clear();
    for (bool more = true; more;) {
        const std::string_view text = trim(lines.next());
        more = endsWith(text, "&");
        const Words words = splitWords(text, " \t&");
        for (std::size_t i = 0; i < words.size(); i += 2) {
            const auto count = i + 1 < words.size() ? parseNumber(words[i + 1]) : std::nullopt;
            if (!count) {
                lines.fail("expected pairs of element and count, as in C 10 H 22");
            }
            composition.emplace_back(words[i], *count);
        }
    }
}

ThermoFit readManyRanges(EntryLines& lines) {
    std::string_view text = lines.next();
    takeWord(text);
    ThermoFit fit{leadingNumbers(text), {}};
    for (std::size_t i = 1; i < std::min(fit.bounds.size(), limits::thermoRanges + 2); ++i) {
        std::vector<double> a;
        lines.coefficients(5, 15, a);
        lines.coefficients(2, 15, a);
        fit.ranges.insert(fit.ranges.begin(), fromNasa7(a.data())); // the hottest comes first
    }
    return fit;
}

ThermoFit readTwoRanges(EntryLines& lines, std::vector<double> T,
                        const DefaultTemperatures& defaults) {
    std::vector<double> a;
    for (const std::size_t count : {5, 5, 4}) {
        lines.coefficients(count, 15, a);
    }
    const NasaCoefficients hot = fromNasa7(a.data());
    const NasaCoefficients cold = fromNasa7(&a[7]);
    T.resize(3);
    const double low = T[0] > 0 ? T[0] : defaults.low;
    const double high = T[1] > 0 ? T[1] : defaults.high;
    // Where the middle temperature is blank, the next number is a line number or a molar mass.
    const double middle = T[2] >= low ? T[2] : defaults.middle;
    const NasaCoefficients none{};
    if (cold == none || (middle <= low && hot != none)) {
        return {{low, high}, {hot}};
    }
    if (hot == none || middle >= high) {
        return {{low, high}, {cold}};
    }
    return {{low, middle, high}, {cold, hot}};
}

} // namespace

ThermoEntry readNasa7(const Block& block, std::size_t line, const DefaultTemperatures& defaults) {
    EntryLines lines(block, line);
    std::string_view text = block.source->line(line);
    text = text.substr(0, text.find('!', phaseColumn));
    const bool continued = endsWith(trim(text), "&");
    std::optional<Header> header = headerByColumns(text);
    if (!header || (header->composition.empty() && !continued)) {
        header = headerByWords(text);
    }
    if (!header) {
        lines.fail("cannot read the first line of this thermo entry. It needs elements in columns "
                   "25 to 44, the phase in column 45, and then the temperatures");
    }
    if (header->temperatures.size() == 2) {
        // A middle temperature such as 1391,0 must not pass for a blank one.
        const Words words = splitWords(columns(text, phaseColumn + 1));
        if (words.size() > 2 && !decimalCommaAdvice(words[2]).empty()) {
            lines.fail("cannot read the middle temperature");
        }
    }
    if (continued) {
        readLongComposition(lines, header->composition);
    }
    return {header->composition, sameWord(firstWord(lines.peek()), "TEMP")
                                     ? readManyRanges(lines)
                                     : readTwoRanges(lines, header->temperatures, defaults)};
}

ThermoEntry readNasa9(const Block& block, std::size_t line) {
    EntryLines lines(block, line);
    const std::string_view text = lines.next();
    const double ranges = parseNumber(columns(text, 0, 2)).value_or(0);
    ThermoEntry entry;
    for (std::size_t column = 10; column < 50; column += 8) {
        if (ranges < 1 || !addElementField(columns(text, column, 8), entry.composition)) {
            lines.fail("expected the number of ranges, and elements in columns 11 to 50");
        }
    }
    for (int i = 0; i < ranges; ++i) {
        const std::string_view limits = lines.next();
        const auto low = parseNumber(columns(limits, 0, 11));
        const auto high = parseNumber(columns(limits, 11, 11));
        if (!low || !high) {
            lines.fail("expected the two temperatures of a range in columns 1 to 22");
        }
        if (i == 0) {
            entry.fit.bounds.push_back(*low);
        }
        entry.fit.bounds.push_back(*high);
        std::vector<double> a;
        lines.coefficients(5, 16, a);
        const std::string_view last = lines.next();
        for (const std::size_t column : {0, 16, 48, 64}) {
            const auto value = parseNumber(columns(last, column, 16));
            if (!value) {
                lines.fail("expected a coefficient at column " + std::to_string(column + 1));
            }
            a.push_back(*value);
        }
        std::copy(a.begin(), a.end(), entry.fit.ranges.emplace_back().begin());
    }
    return entry;
}

} // namespace ignis::reading::chemkin
