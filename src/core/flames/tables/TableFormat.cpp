// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/flames/tables/TableFormat.hpp"

#include "core/readers/states/Csv.hpp"
#include "core/support/Error.hpp"
#include "core/support/Text.hpp"

#include <algorithm>
#include <cstring>

namespace ignis::table {
namespace {

constexpr std::string_view title = "ignisFoam flamelet table, version ";
constexpr std::string_view version = "1";

std::string numbersLine(const char* name, const std::vector<double>& values) {
    std::string line = name;
    for (const double value : values) {
        line += ' ' + csv::number(value);
    }
    return line + '\n';
}

[[noreturn]] void refuseHeader() {
    throw InputError("is damaged: its heading cannot be read");
}

/// The next line, without its end and without the words with which it must begin.
std::string_view takeLine(std::string_view& file, std::string_view start) {
    const std::size_t end = file.find('\n');
    if (end == reading::nowhere || !reading::startsWith(file, start)) {
        refuseHeader();
    }
    const std::string_view rest = file.substr(start.size(), end - start.size());
    file.remove_prefix(end + 1);
    return rest;
}

std::vector<double> takeNumbers(std::string_view& file, std::string_view name, std::size_t count) {
    const auto values = reading::parseNumbers(takeLine(file, name));
    if (!values || (count > 0 && values->size() != count)) {
        refuseHeader();
    }
    return *values;
}

std::vector<double> takeAxis(std::string_view& file, std::string_view name, std::size_t least) {
    constexpr std::size_t most = 1000;
    std::vector<double> points = takeNumbers(file, name, 0);
    if (points.size() < least || points.size() > most || points.front() != 0 || points.back() > 1 ||
        std::adjacent_find(points.begin(), points.end(), std::greater_equal<>()) != points.end()) {
        refuseHeader();
    }
    return points;
}

} // namespace

std::string Header::text() const {
    std::string result = std::string(title) + std::string(version) + "\nkey " + key + '\n';
    for (const std::string& note : notes) {
        result += "note " + note + '\n';
    }
    result += "species";
    for (const std::string& name : species) {
        result += ' ' + name;
    }
    result += '\n' + numbersLine("weights", weights) +
              numbersLine("variances", {varying.begin(), varying.end()}) + numbersLine("Z", Z) +
              numbersLine("segregation", segregation) + numbersLine("loss", loss) +
              numbersLine("progress", progress) +
              numbersLine("enthalpy", {enthalpies[0], enthalpies[1], heatOfProgress}) + "data";
    constexpr std::size_t cacheLine = 64;
    return result + std::string(cacheLine - 1 - result.size() % cacheLine, ' ') + '\n';
}

Header Header::parse(std::string_view& file) {
    if (!reading::startsWith(file, title)) {
        throw InputError("is damaged, or is no flamelet table");
    }
    if (const std::string_view found = takeLine(file, title); found != version) {
        throw InputError("has format version " + reading::printable(found) +
                         ", and this release reads version " + std::string(version));
    }
    Header header;
    header.key = takeLine(file, "key ");
    while (reading::startsWith(file, "note ")) {
        header.notes.emplace_back(takeLine(file, "note "));
    }
    for (const std::string_view name : reading::splitWords(takeLine(file, "species "))) {
        header.species.emplace_back(name);
    }
    header.weights = takeNumbers(file, "weights ", header.species.size());
    for (const double k : takeNumbers(file, "variances", 0)) {
        if (k < varyingT || k >= header.species.size()) {
            refuseHeader();
        }
        header.varying.push_back(static_cast<int>(k));
    }
    header.Z = takeAxis(file, "Z ", 2);
    header.segregation = takeAxis(file, "segregation ", 1);
    header.loss = takeAxis(file, "loss ", 1);
    header.progress = takeAxis(file, "progress ", 2);
    const std::vector<double> enthalpy = takeNumbers(file, "enthalpy ", 3);
    header.enthalpies = {enthalpy[0], enthalpy[1]};
    header.heatOfProgress = enthalpy[2];
    takeLine(file, "data");
    return header;
}

void Checksum::add(const void* data, std::size_t bytes) {
    constexpr std::uint64_t prime = 0x100000001b3;
    for (std::size_t done = 0; done < bytes; done += sizeof(std::uint32_t)) {
        std::uint32_t word = 0;
        std::memcpy(&word, static_cast<const char*>(data) + done,
                    std::min(sizeof word, bytes - done));
        value_ = (value_ ^ word) * prime;
        value_ = value_ << 23 | value_ >> 41;
    }
}

} // namespace ignis::table
