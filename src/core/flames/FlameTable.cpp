// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/flames/FlameTable.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <sstream>

namespace ignis {

namespace {

std::string tableHeading(const std::string& key) {
    return "# ignisFoam flame table, format 1\n# key " + key +
           "\n# equivalence ratio, speed in m/s, thickness in m\n";
}

constexpr const char* tableEnding = "# end\n";

} // namespace

FlameTable FlameTable::tabulate(const std::function<Row(double)>& flameAt) {
    // From 0.04 to 26 at most, which holds even hydrogen in oxygen.
    constexpr double spacing = 1.15;
    constexpr int mostSteps = 23;
    FlameTable table;
    for (const int direction : {-1, 1}) {
        for (int step = direction < 0 ? 0 : 1; step <= mostSteps; ++step) {
            const Row row = flameAt(std::pow(spacing, direction * step));
            if (row.speed < slowest) {
                break;
            }
            table.rows_.insert(direction < 0 ? table.rows_.begin() : table.rows_.end(), row);
        }
        if (table.rows_.empty()) {
            break;
        }
    }
    return table;
}

std::string FlameTable::text(const std::string& key) const {
    std::ostringstream out;
    out.precision(std::numeric_limits<double>::max_digits10);
    out << tableHeading(key);
    for (const Row& row : rows_) {
        out << row.equivalenceRatio << ' ' << row.speed << ' ' << row.thickness << '\n';
    }
    out << tableEnding;
    return out.str();
}

std::optional<FlameTable> FlameTable::parse(const std::string& text, const std::string& key) {
    std::istringstream in(text.substr(std::min(tableHeading(key).size(), text.size())));
    FlameTable table;
    for (Row row; in >> row.equivalenceRatio >> row.speed >> row.thickness;) {
        const double previous = table.rows_.empty() ? 0 : table.rows_.back().equivalenceRatio;
        if (!(row.equivalenceRatio > previous && row.speed > 0 && row.thickness > 0)) {
            return std::nullopt;
        }
        table.rows_.push_back(row);
    }
    if (table.rows_.empty() || table.text(key) != text) {
        return std::nullopt;
    }
    return table;
}

FlameTable::Row FlameTable::at(double equivalenceRatio) const {
    const auto above =
        std::lower_bound(rows_.begin(), rows_.end(), equivalenceRatio,
                         [](const Row& row, double ratio) { return row.equivalenceRatio < ratio; });
    if (above != rows_.end() && above->equivalenceRatio == equivalenceRatio) {
        return *above;
    }
    if (above == rows_.begin() || above == rows_.end()) {
        return {equivalenceRatio, 0, 0};
    }
    const Row& below = *(above - 1);
    const double w = (equivalenceRatio - below.equivalenceRatio) /
                     (above->equivalenceRatio - below.equivalenceRatio);
    return {equivalenceRatio, below.speed + w * (above->speed - below.speed),
            below.thickness + w * (above->thickness - below.thickness)};
}

} // namespace ignis
