// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/flames/FlameTable.hpp"

#include <gtest/gtest.h>

namespace ignis {
namespace {

/// Flames whose speed is a straight line to each side of an equivalence ratio of 1.
FlameTable tent() {
    return FlameTable::tabulate([](double ratio) {
        return FlameTable::Row{ratio, ratio < 1 ? 2 * ratio - 1 : 2 - ratio, 1e-3 * ratio};
    });
}

TEST(FlameTable, CoversTheFlammableRangeAndNothingElse) {
    const FlameTable table = tent();
    EXPECT_NEAR(table.at(0.6).speed, 0.2, 1e-12);
    EXPECT_NEAR(table.at(1.7).speed, 0.3, 1e-12);
    EXPECT_NEAR(table.at(1.7).thickness, 1.7e-3, 1e-15);
    EXPECT_EQ(table.at(table.rows().front().equivalenceRatio).speed, table.rows().front().speed);
    for (const double ratio : {0.0, 0.5, 2.0, 1e12}) {
        EXPECT_EQ(table.at(ratio).speed, 0);
    }
}

TEST(FlameTable, IsReadBackOnlyWholeAndWithItsKey) {
    const std::string text = tent().text("abc");
    EXPECT_EQ(FlameTable::parse(text, "abc").value_or(FlameTable()).text("abc"), text);
    EXPECT_FALSE(FlameTable::parse(text, "abd"));
    for (std::size_t length = 0; length < text.size(); ++length) {
        EXPECT_FALSE(FlameTable::parse(text.substr(0, length), "abc"));
    }
    std::string newer = text;
    newer.replace(newer.find("format 1"), 8, "format 2");
    EXPECT_FALSE(FlameTable::parse(newer, "abc"));
}

} // namespace
} // namespace ignis
