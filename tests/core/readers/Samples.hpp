// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/mechanism/ReadMechanism.hpp"
#include "core/support/Error.hpp"

#include <gmock/gmock.h>

#include <array>
#include <cstdio>
#include <fstream>
#include <sstream>

/// Small mechanisms with made-up data.
namespace samples {

inline std::string file(const std::string& name) {
    std::ostringstream text;
    text << std::ifstream("tests/fuzz/seeds/" + name).rdbuf();
    return text.str();
}

/// The lines of coefficients of a CHEMKIN entry: 1 to 7 when hot, and 8 to 14 when cold.
inline const std::string coefficients =
    " 1.00000000E+00 2.00000000E+00 3.00000000E+00 4.00000000E+00 5.00000000E+00    2\n"
    " 6.00000000E+00 7.00000000E+00 8.00000000E+00 9.00000000E+00 1.00000000E+01    3\n"
    " 1.10000000E+01 1.20000000E+01-1.30000000E+01 1.40000000E+01                   4\n";

inline std::string thermoEntry(const std::string& name, const std::string& elements) {
    std::array<char, 128> line{};
    std::snprintf(line.data(), line.size(), "%-24s%-20sG   300.000  5000.000 1000.00      1\n",
                  name.c_str(), elements.c_str());
    return line.data() + coefficients;
}

/// A hydrogen mechanism with these reactions, the first of which is on line 4. Further species
/// are isomers of H2.
inline ignis::LoadedMechanism hydrogen(const std::string& reactions, const std::string& units = "",
                                       const std::vector<std::string>& isomers = {}) {
    std::string names = "H H2 O2 OH H2O HO2";
    std::string thermo = thermoEntry("H", "H   1") + thermoEntry("H2", "H   2") +
                         thermoEntry("O2", "O   2") + thermoEntry("OH", "O   1H   1") +
                         thermoEntry("H2O", "H   2O   1") + thermoEntry("HO2", "H   1O   2");
    for (const std::string& name : isomers) {
        names += " " + name;
        thermo += thermoEntry(name, "H   2");
    }
    return ignis::parseMechanism("ELEMENTS H O END\nSPECIES " + names + " END\nREACTIONS " + units +
                                     "\n" + reactions + "\nEND\n",
                                 thermo);
}

/// The message with which an action is refused.
template <class Action>
std::string refusal(const Action& action) {
    try {
        action();
    } catch (const ignis::InputError& error) {
        return error.what();
    }
    return "accepted";
}

inline std::string replaced(std::string text, const std::string& old, const std::string& with) {
    EXPECT_THAT(text, testing::HasSubstr(old));
    for (auto at = text.find(old); at != std::string::npos; at = text.find(old, at + with.size())) {
        text.replace(at, old.size(), with);
    }
    return text;
}

} // namespace samples
