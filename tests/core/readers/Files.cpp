// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/kinetics/Kinetics.hpp"
#include "core/readers/Samples.hpp"

#include <algorithm>
#include <cctype>
#include <random>

namespace {

using namespace ignis;
using namespace samples;
using testing::HasSubstr;

/// Stands for all of a mechanism's numbers.
std::vector<double> fingerprint(const std::string& text) {
    const Mechanism mechanism = parseMechanism(text).mechanism;
    const std::vector<double> Y(mechanism.species.size(), 1.0 / 7);
    std::vector<double> omega(Y.size());
    Kinetics(mechanism).productionRates(1234, 2e5, Y.data(), omega.data());
    omega.push_back(mechanism.species.at(4).transport.value_or(TransportData()).dipole);
    return omega;
}

std::string utf16(const std::string& ascii, bool bigEndian) {
    std::string bytes;
    for (const char c : ascii) {
        bytes += bigEndian ? std::string{'\0', c} : std::string{c, '\0'};
    }
    return bytes;
}

TEST(Files, EncodingsAndLineEndsChangeNothing) {
    for (const char* name : {"forms.inp", "forms.yaml"}) {
        const std::string text = file(name);
        const std::vector<double> expected = fingerprint(text);
        for (const std::string& variant :
             {replaced(text, "\n", "\r\n"), replaced(text, "\n", "\r"), "\xEF\xBB\xBF" + text,
              "\xFF\xFE" + utf16(text, false), "\xFE\xFF" + utf16(text, true), utf16(text, false),
              replaced(text, "made-up", "K\xE9romn\xE8s"),
              replaced(text, " -1",
                       "\xC2\xA0\xE2\x88\x92"
                       "1"),
              text + "\x1A", text.substr(0, text.size() - 1)}) {
            EXPECT_EQ(fingerprint(variant), expected) << name;
        }
    }
}

TEST(Files, ChemkinSpellingsChangeNothing) {
    const std::string text = file("forms.inp");
    std::string lower = text;
    std::transform(text.begin(), text.end(), lower.begin(), [](char c) { return std::tolower(c); });
    for (const std::string& variant :
         {lower, replaced(text, "END", ""), replaced(text, "   ", "\t"),
          replaced(text, "H2O/", "h2o /"),
          replaced(replaced(text, "REACTIONS", "REAC"), "SPECIES", "spec"),
          "A title\n" + text + "Notes = 3\n", replaced(text, "SPECIES H ", "SPECIES H H "),
          replaced(text, "=H2O+H", " <=> H2O + H")}) {
        EXPECT_EQ(fingerprint(variant), fingerprint(text)) << variant;
    }
}

TEST(Files, DamageIsReadOrRefused) {
    std::mt19937 random(3); // NOLINT: the same cases in every run
    const std::string alphabet = "0123456789+-=<>/()!&*.eEM \t\n:[]{},#\"";
    for (const char* name : {"forms.inp", "forms.yaml"}) {
        const std::string original = file(name);
        int refused = 0;
        for (int trial = 0; trial < 400; ++trial) {
            std::string text = original;
            text.replace(random() % text.size(), random() % (trial % 4 == 0 ? 200 : 3),
                         random() % 3, alphabet[random() % alphabet.size()]);
            const std::string message = refusal([&] {
                for (const Species& species : parseMechanism(text).mechanism.species) {
                    EXPECT_GT(species.molarMass, 0);
                    EXPECT_EQ(species.thermo.bounds.size(), species.thermo.ranges.size() + 1);
                }
            });
            EXPECT_THAT(message, testing::AnyOf("accepted", testing::StartsWith("mechanism:")));
            refused += message == "accepted" ? 0 : 1;
        }
        EXPECT_GT(refused, 100);
        EXPECT_LT(refused, 400);
    }
}

TEST(Files, RefusesWhatIsNoMechanism) {
    std::string species = "SPECIES";
    for (int k = 0; k <= 20000; ++k) {
        species += " S" + std::to_string(k);
    }
    std::string aliases = "phases:\n- &a0 [x, x, x, x]\n";
    for (int i = 0; i < 30; ++i) {
        const std::string last = "*a" + std::to_string(i);
        aliases.append("- &a" + std::to_string(i + 1))
            .append(" [" + last)
            .append(", " + last + "]\n");
    }
    const std::pair<std::string, const char*> cases[] = {
        {"", "no species are declared"},
        {"\x1F\x8B\x08", "compressed"},
        {std::string("\x7F"
                     "ELF\2\1\1\0\0\0",
                     10),
         "not a text file"},
        {"<!DOCTYPE html>", "web page"},
        {"ideal_gas(name='gas')", "cti2yaml"},
        {"SITE/PT/ SDEN/2.7E-9/", "surface chemistry"},
        {species, "limit of 20000 species"},
        {aliases, "aliases expanded"},
        {"phases: &a [*a]", "contains it"},
        {"phases: " + std::string(100, '[') + std::string(100, ']'), "nesting is deeper"},
        {"phases: " + std::string(1000000, '['), "nesting is deeper"}};
    for (const auto& entry : cases) {
        EXPECT_THAT(refusal([&] { parseMechanism(entry.first); }), HasSubstr(entry.second));
    }
    EXPECT_THAT(refusal([] { readMechanism({"tests"}); }),
                HasSubstr("tests: cannot read the mechanism file"));
}

TEST(Files, YamlFaultsNameTheLineAndTheCause) {
    const std::array<const char*, 3> cases[] = {
        {"2 H + M <=> H2 + M", "H + M <=> H2 + M", "unbalanced"},
        {"2 H + M <=> H2 + M", "2 D + M <=> H2 + M", "unknown species 'D'"},
        {"O2 => H2O", "O2 -> H2O", "'->' is not an arrow"},
        {"type: three-body", "type: Blowers-Masel", "type 'Blowers-Masel' is not supported"},
        {"3.4 kcal/mol", "3.4 furlongs", "unknown unit 'furlongs'"},
        {"m^3/kmol/s", "m^6/kmol^2/s", "wrong dimensions"},
        {"b: 0.4, ", "", "the key 'b' is missing"},
        {"b: 0.4, ", "b: 0.4, b: 0.5, ", "given twice"},
        {"species: all", "species: [H, X]", "'X' is not defined"},
        {"species: all", "species: [{other.yaml/species: all}]", "cannot find 'other.yaml'"},
        {"[H, O, Ar]", "[H, O, Ar", "not valid YAML"}};
    for (const auto& entry : cases) {
        const std::string text = replaced(file("forms.yaml"), entry[0], entry[1]);
        EXPECT_THAT(
            refusal([&] { parseMechanism(text); }),
            testing::AllOf(HasSubstr(entry[2]), testing::ContainsRegex("^mechanism:[0-9]+: ")));
    }
    EXPECT_THAT(
        parseMechanism(replaced(file("forms.yaml"), "Troe: {A: 0.5", "troe: {A: 0.5")).warnings,
        testing::ElementsAre(HasSubstr("'troe' is unknown")));
}

TEST(Files, YamlEntropyIsMovedToOneAtmosphere) {
    const auto entropyOf = [](const std::string& text) {
        return parseMechanism(text).mechanism.species[0].thermo.ranges[0][8];
    };
    const std::string text = file("forms.yaml");
    EXPECT_NEAR(
        entropyOf(replaced(text, "model: NASA7", "model: NASA7\n    reference-pressure: 1 bar")),
        entropyOf(text) - 0.013163, 1e-6);
}

} // namespace
