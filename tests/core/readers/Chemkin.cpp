// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/readers/Audit.hpp"
#include "core/readers/Samples.hpp"

#include <cmath>

namespace {

using namespace ignis;
using namespace samples;
using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;

Reaction onlyReaction(const std::string& text, const std::string& units = "") {
    return hydrogen(text, units).mechanism.reactions.at(0);
}

TEST(Chemkin, ConvertsEveryUnit) {
    const std::pair<const char*, double> kelvins[] = {{"", 0.50322},
                                                      {"cal/mole", 0.50322},
                                                      {"KCAL/MOLE", 503.22},
                                                      {"JOULES/MOLE", 0.120272},
                                                      {"KJOULES/MOLE MOLES", 120.272},
                                                      {"KJOU", 120.272},
                                                      {"KELVINS", 1},
                                                      {"EVOLTS", 11604.5},
                                                      {"kJ/mol", 120.272}};
    for (const auto& [units, kelvin] : kelvins) {
        const auto rate = std::get<Arrhenius>(onlyReaction("H2+OH=H2O+H 5 0 1", units).rate);
        EXPECT_NEAR(rate.Ta, kelvin, 1e-5 * kelvin) << units;
        EXPECT_DOUBLE_EQ(rate.A, 5e-3) << units;
    }
    EXPECT_NEAR(std::get<Arrhenius>(onlyReaction("2H+M=H2+M 1e-32 0 0", "MOLECULES").rate).A,
                1e-32 * std::pow(6.02214076e20, 2), 1);
    EXPECT_NEAR(std::get<Arrhenius>(onlyReaction("H2=2H 1 0 1\nUNITS /KCAL/MOLE/").rate).Ta, 503.22,
                0.01);
}

TEST(Chemkin, ReadsNumbersAsFortranWritesThem) {
    for (const char* numbers : {"8.69 -1.5 0", "0.869E 01 -.15d1 0.E 00", "0.869D+01,-1.5,0",
                                "+869.-2\t-1.5\t0 ! comment = 1 2 3", "8.69 &\n -1.5 0"}) {
        const auto rate = std::get<Arrhenius>(onlyReaction(std::string("H2=2H ") + numbers).rate);
        EXPECT_THAT((std::vector{rate.A, rate.b, rate.Ta}), ElementsAre(8.69, -1.5, 0)) << numbers;
    }
}

TEST(Chemkin, SplitsEquationsByTheDeclaredNames) {
    for (const std::string name :
         {"CH2(S)", "CH2*", "C3H51-2,3OOH", "2-BTP", "1H2", "H2+", "C=C", "X(+)", "h2"}) {
        for (std::string text : {"2@+H(+@)=2H2+H(+@)", "2 @ + H ( + @ ) <=> H2 + H2 + H (+@)"}) {
            for (auto at = text.find('@'); at != std::string::npos; at = text.find('@')) {
                text.replace(at, 1, name);
            }
            const auto reaction =
                hydrogen(text + " 1 0 0\nlow/1 0 0/", "", {name}).mechanism.reactions.at(0);
            EXPECT_EQ(reaction.reactants.at(0).species, 6) << text;
            EXPECT_EQ(reaction.reactants.at(0).coefficient, 2) << text;
            EXPECT_EQ(reaction.products.at(0).species, 1) << text;
            EXPECT_EQ(reaction.products.at(0).order, 2) << text;
            EXPECT_EQ(reaction.thirdBody.value_or(ThirdBody()).efficiencies.at(0).species, 6)
                << text;
        }
    }
}

TEST(Chemkin, ReadsReverseRatesAndOrders) {
    EXPECT_FALSE(onlyReaction("H2=2H 1 0 0\nREV/0 0 0/").reversible);
    EXPECT_FALSE(onlyReaction("H2=2H+hv 1 0 0").reversible);
    const Reaction reaction =
        onlyReaction("H2+M=2H+M 1 0 0\nREV/1 2 0/ RORD/H 3/ RLT/4 5/ FORD/O2 -1/");
    const auto reverse = std::get<LandauTeller>(reaction.reverseRate.value_or(Arrhenius()));
    EXPECT_DOUBLE_EQ(reverse.arrhenius.A, 1e-9); // fourth order, with M
    EXPECT_EQ(reverse.C, 5);
    EXPECT_EQ(reaction.reactants.at(1).coefficient, 0);
    EXPECT_EQ(reaction.reactants.at(1).order, -1);
    EXPECT_DOUBLE_EQ(std::get<Arrhenius>(reaction.rate).A, 1);
}

TEST(Chemkin, PlogDoesNotDependOnM) {
    const Reaction reaction = onlyReaction("H2+M=2H+M 1 0 0\nPLOG/1 7 0 0");
    EXPECT_FALSE(reaction.thirdBody);
    EXPECT_EQ(std::get<Plog>(reaction.rate).levels.at(0).terms.at(0).A, 7);
}

TEST(Chemkin, WarnsOfWhatItLeavesUnused) {
    const std::pair<const char*, const char*> cases[] = {
        {"H2+M=2H+M 1 0 0\nHE/2/", "mechanism:5: 'HE' is not a declared species"},
        {"H2+M=2H+M 1 0 0\nH/2/ H/3/", "two efficiencies"},
        {"H2=2H 1 0 0\nEND\nH2+OH=H2O+H 1 0 0", "mechanism:6: this reaction follows END"},
        {"H2=2H 1 0 0\nEND\nReactions are from Smith\nSpecies too",
         "mechanism:6: the text from here on"},
        {"H2=2H 1 0 0\nPLOG/1 -1 0 0/ PLOG/2 1 0 0/", "turns negative, as at 300 K and 101325 Pa"},
        {"H2=2.001H 1 0 0", "unbalanced by 0.001"}};
    for (const auto& [text, warning] : cases) {
        const LoadedMechanism loaded = hydrogen(text);
        EXPECT_EQ(loaded.mechanism.reactions.size(), 1) << text;
        EXPECT_THAT(loaded.warnings, ElementsAre(HasSubstr(warning)));
    }
}

TEST(Chemkin, NamesTheLineAndTheCause) {
    const std::pair<const char*, const char*> cases[] = {
        {"H2=H 1 0 0", ":4: the reaction is unbalanced: H has 2 atoms on the left and 1 on the"},
        {"H2+CO=2H 1 0 0", ":4: unknown species 'CO'"},
        {"H2->2H 1 0 0", ":4: '->' is not an arrow"},
        {"H2<=2H 1 0 0", ":4: '<=' is not an arrow"},
        {"H2=2H 1 0", "three numbers"},
        {"H2=2H 1e999 0 0", "three numbers"},
        {"H2=2H 1 0 0 0", ":4: unknown species"},
        {"H2=2H 1 0 0\nH2+OH H2O+H 1 0 0", ":5: unknown keyword 'H2+OH'"},
        {"H2=2H 1 0 0\nLOWW/1 2 3/", ":5: unknown keyword 'LOWW'"},
        {"H2+M=2H+M 1 0 0\nUSRPROG/1/", ":5: the keyword USRPROG is not supported"},
        {"H2+M=2H 1 0 0", "the same on both sides"},
        {"H2(+M)=2H(+M) 1 0 0", ":4: a reaction with (+M) needs LOW"},
        {"H2+M=2H+M 1 0 0\nLOW/1 0 0/", "LOW and HIGH need (+M)"},
        {"H2(+M)=2H(+M) 1 0 0\nLOW/1 0/", ":5: LOW takes 3 numbers, not 2"},
        {"H2(+M)=2H(+M) 1 0 0\nLOW/1 0 0/\nLOW/2 0 0/", ":6: LOW is given twice"},
        {"H2(+M)=2H(+M) 1 0 0\nLOW/1 0 0/ REV/1 0 0/", "REV is ambiguous"},
        {"H2=2H 1 0 0\nPLOG/0 1 0 0/", "positive"},
        {"H2=2H 1 0 0\nCHEB/2 2 1 2 3/", "as many coefficients"},
        {"LOW/1 0 0/", ":4: expected a reaction"}};
    for (const auto& entry : cases) {
        EXPECT_THAT(refusal([&] { hydrogen(entry.first); }), HasSubstr(entry.second));
    }
    EXPECT_THAT(refusal([] { hydrogen("H2=H  1 0 0"); }), HasSubstr("\n    H2=H  1 0 0"));
    EXPECT_THAT(refusal([] { hydrogen("", "ERGS"); }), HasSubstr(":3: unknown unit 'ERGS'"));
    EXPECT_THAT(refusal([] { parseMechanism("SPEC\nA B"); }),
                HasSubstr(":2: no thermo data for species 'A', 'B'"));
    EXPECT_THAT(refusal([] { parseMechanism("SPEC A END\nREACTONS\nA=A 1 0 0"); }),
                HasSubstr(":3: a reaction outside any section"));
}

Species speciesFrom(const std::string& entry, const std::string& name = "A") {
    const std::string text = "ELEM C H O N AR\nSPEC " + name + "\nTHERMO\n200 1200 4000\n" + entry;
    return parseMechanism(text).mechanism.species.at(0);
}

TEST(Chemkin, ReadsThermoHeadersAsTheyCome) {
    const std::pair<const char*, double> headers[] = {
        {"A                 L 8/88C   1H  12          G   300.000  5000.000 1391.000    71", 1391},
        {"A                       C   1H  12    0    0G   300.000  5000.000              1", 1200},
        {"a  remark         T 8/99C  1.H 12.   0.   0.G   300.000  5000.000  B  24.10700 1", 1200},
        {"A                       C   1O   0N   0     G300.0000005000.000001000.000H  12 1", 1000},
        {"A                       C   1H  120   00   0G 300 5000 900 1", 900},
        {"A                  ATcT/AC  1H  12          G   300.000  5000.000 1000.        1", 1000},
        {"A\t8/88\tC 1H 12\tG\t300.0\t5000.0\t1100.0\t1", 1100},
        {"A                                           G   300.000  5000.000 1000.00      1&\nC 1 H "
         "12",
         1000}};
    for (const auto& [header, middle] : headers) {
        const Species species = speciesFrom(header + ("\n" + coefficients));
        EXPECT_THAT(species.atoms, ElementsAre(1, 12, 0, 0, 0)) << header;
        EXPECT_THAT(species.thermo.bounds, ElementsAre(300, middle, 5000)) << header;
        EXPECT_DOUBLE_EQ(species.molarMass, 12.011 + 12 * 1.008);
    }
}

TEST(Chemkin, ReadsCoefficientsAsTheyCome) {
    const std::string entry = thermoEntry("A", "H   2");
    for (const std::string& text :
         {entry, replaced(entry, "E+", "E "), replaced(entry, "E+", "d+"),
          replaced(entry, "\n ", "\n  "), replaced(entry, "\n ", "\n"),
          replaced(entry, "\n ", "\n! remark\n\n\t"), replaced(entry, "0000000E", "E"),
          entry + replaced(entry, "8.0", "9.0"), "B broken entry\n 1.0 2.0\n" + entry}) {
        const ThermoFit fit = speciesFrom(text).thermo;
        EXPECT_THAT(fit.at(999), ElementsAre(0, 0, 8, 9, 10, 11, 12, -13, 14)) << text;
        EXPECT_THAT(fit.at(1001), ElementsAre(0, 0, 1, 2, 3, 4, 5, 6, 7)) << text;
    }
    EXPECT_THAT(refusal([&] { speciesFrom(replaced(entry, "7.0000", "7.OOOO")); }),
                HasSubstr(":7: expected 5 coefficients"));
}

TEST(Chemkin, ReadsFitsOfManyRanges) {
    const std::string header = thermoEntry("A", "H   2").substr(0, 81);
    const ThermoFit fit = speciesFrom(header + "TEMP 200 900 2000 6000\n3. 0. 0. 0. 0.\n0. 0.\n"
                                               "2. 0. 0. 0. 0.\n0. 0.\n1. 0. 0. 0. 0.\n0. 0.\n")
                              .thermo;
    EXPECT_THAT((std::vector{fit.at(300)[2], fit.at(1000)[2], fit.at(3000)[2]}),
                ElementsAre(1, 2, 3));

    const Species nine =
        parseMechanism(
            "SPEC A\nTHERMO NASA9\nA  remark\n"
            " 1 g 1/00 H   2.00    0.00    0.00    0.00    0.00 0    2.0160000          0.000\n"
            "    200.000   1000.0007 -2.0 -1.0  0.0  1.0  2.0  3.0  4.0  0.0         8000.000\n"
            " 1.000000000D+00 2.000000000D+00-3.000000000D+00 4.000000000D+00 5.000000000D+00\n"
            " 6.000000000D+00 7.000000000D+00                 8.000000000D+00 9.000000000D+00\n")
            .mechanism.species.at(0);
    EXPECT_THAT(nine.thermo.ranges.at(0), ElementsAre(1, 2, -3, 4, 5, 6, 7, 8, 9));
    EXPECT_EQ(nine.molarMass, 2.016);
}

TEST(Chemkin, PrefersInlineAndExactEntries) {
    const std::string database =
        thermoEntry("CO", "C   1O   1") + thermoEntry("Co", "CO  1") + thermoEntry("X", "C   1");
    const auto species =
        parseMechanism("SPEC Co CO X\nTHER\n" + thermoEntry("x", "O   1"), database)
            .mechanism.species;
    EXPECT_DOUBLE_EQ(species[0].molarMass, 58.933194);
    EXPECT_DOUBLE_EQ(species[1].molarMass, 28.01);
    EXPECT_DOUBLE_EQ(species[2].molarMass, 15.999);
}

TEST(Chemkin, ReadsTransportFiles) {
    const TransportTable table = parseTransport("! remark\nH2O 2 570 2.6 1.8 1.5 4 Smith\nH2O 1 1 "
                                                "1 1 1 1\nEND\nH HE -9 2 0 0\n 0.5 0.2 0.1 0.3\n");
    ASSERT_EQ(table.size(), 1);
    const TransportData& water = table.at("H2O");
    EXPECT_EQ(water.geometry, TransportData::Geometry::nonlinear);
    EXPECT_EQ(water.wellDepth, 570);
    EXPECT_DOUBLE_EQ(water.diameter, 2.6e-10);
    EXPECT_NEAR(water.dipole, 1.8 * 3.33564e-30, 1e-35);
    EXPECT_DOUBLE_EQ(water.polarizability, 1.5e-30);
    EXPECT_THAT(refusal([] { parseTransport("\nH2O 2 570 2.6"); }),
                HasSubstr("transport:2: a transport entry needs six"));
    EXPECT_THAT(refusal([] { parseTransport("H2O 3 570 2.6 0 0 0"); }), HasSubstr("geometry"));
}

TEST(Audit, FindsDuplicatesAndJumps) {
    const auto about = [](const std::string& text) {
        Mechanism mechanism = hydrogen(text).mechanism;
        for (Species& species : mechanism.species) {
            species.thermo.ranges[1] = species.thermo.ranges[0];
        }
        return audit(mechanism, "f");
    };
    EXPECT_THAT(about("H2=2H 1 0 0\nH+H=>H2 1 0 0"),
                ElementsAre(HasSubstr("f:5: an undeclared duplicate of the reaction at line 4")));
    EXPECT_THAT(about("H2=2H 1 0 0\nDUP"), ElementsAre(HasSubstr("no other reaction matches")));

    for (const char* sound :
         {"H2=>2H 1 0 0\n2H=>H2 1 0 0", "H2=2H 1 0 0\nDUP\nH2=2H 1 0 0\nDUP",
          "H2=2H 1 0 0\nH2+M=2H+M 1 0 0",
          "H2(+M)=2H(+M) 1 0 0\nLOW/1 0 0/ O2/0/\nH2(+O2)=2H(+O2) 1 0 0\nLOW/1 0 0/"}) {
        EXPECT_THAT(about(sound), ElementsAre()) << sound;
    }
    EXPECT_THAT(audit(hydrogen("").mechanism, "f"), Contains(HasSubstr("'OH' jump at 1000 K")));
}

} // namespace
