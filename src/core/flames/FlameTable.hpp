// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace ignis {

/// Laminar flames over the flammable range of equivalence ratios.
class FlameTable {
public:
    struct Row {
        double equivalenceRatio = 0;
        double speed = 0;     ///< m/s; 0 if the mixture does not burn
        double thickness = 0; ///< m
    };

    /// A flame below this speed, m/s, counts as put out by the heat that a real one loses.
    static constexpr double slowest = 0.02;

    /// Steps from an equivalence ratio of 1 to both limits. Empty if that mixture does not burn.
    static FlameTable tabulate(const std::function<Row(double equivalenceRatio)>& flameAt);

    /// Nothing, unless the text is whole and comes from text() of this format with this key.
    static std::optional<FlameTable> parse(const std::string& text, const std::string& key);
    std::string text(const std::string& key) const;

    const std::vector<Row>& rows() const { return rows_; }

    /// Interpolates linearly. Outside the range the speed and the thickness are 0.
    Row at(double equivalenceRatio) const;

private:
    std::vector<Row> rows_; ///< by ascending equivalence ratio
};

} // namespace ignis
