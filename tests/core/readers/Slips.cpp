// SPDX-License-Identifier: GPL-3.0-or-later
// Slips that people make in their files: each is named, and none changes a result unnoticed.
#include "core/readers/Samples.hpp"

namespace {

using namespace ignis;
using namespace samples;
using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;

/// The refusal of a seed file after one edit.
std::string refusalOfEdit(const char* name, const char* old, const char* with) {
    return refusal([&] { parseMechanism(replaced(file(name), old, with)); });
}

TEST(Slips, AStrayEfficiencyIsSkipped) {
    for (const std::string name : {"H2O", "H2", "XE"}) {
        const auto [mechanism, warnings] = hydrogen("2H2O=H+OH+H2O 5 0 0\n" + name + "/7/");
        EXPECT_FALSE(mechanism.reactions.at(0).thirdBody);
        EXPECT_DOUBLE_EQ(std::get<Arrhenius>(mechanism.reactions.at(0).rate).A, 5e-3);
        EXPECT_THAT(warnings, ElementsAre(AllOf(HasSubstr("mechanism:5: "), HasSubstr(name + "'"),
                                                HasSubstr("has no +M"))));
    }
}

TEST(Slips, ADecimalCommaIsNamedWhereverItIs) {
    const std::array<const char*, 4> cases[] = {
        {"forms.inp", "2.0E+08  1.5  3400", "2,0E+08  1,5  3400,0", "2.0E+08"},
        {"forms.inp", "1.5  3400", "1,5  3400", "1.5"},
        {"forms.inp", "LOW/6.0E+20 -1.7", "LOW/6.0E+20 -1,7", "-1.7"},
        {"forms.inp", "TROE/0.6", "TROE/0,6", "0.6"}, // four numbers are allowed too
        {"forms.inp", "AR/0.5/", "AR/0,5/", "0.5"},
        {"forms.inp", "H2 0.8/", "H2 0,8/", "0.8"},
        {"forms.inp", "PLOG/0.1", "PLOG/0,1", "0.1"},
        {"forms.inp", "CHEB/0.4", "CHEB/0,4", "0.4"},
        {"forms.inp", "+0.5O2", "+ 0,5 O2", "0.5"},
        {"forms.inp", "D/2.014/", "D/2,014/", "2.014"},
        {"forms.inp", " 2.50000000E+04-5.0", " 2,50000000E+04-5,0", "2.50000000E+04"},
        {"forms.inp", "5000.000 1000.00 ", "5000.000 1391,00 ", "1391.00"},
        {"forms.inp", "570 2.6", "570 2,6", "2.6"},
        {"baths.inp", "TROESP/AR 0.7", "TROESP/AR 0,7", "0.7"},
        {"forms.yaml", "b: 0.4,", "b: 0,4,", "0.4"},
        {"forms.yaml", "P: 0.1 atm", "P: 0,1 atm", "0.1"},
        {"forms.yaml", "AR: 0.5}", "AR: 0,5}", "0.5"},
        {"forms.yaml", "[[3.3, 1.0e-4", "[[3,3, 1.0e-4", "3.3"}};
    for (const auto& [name, old, with, remedy] : cases) {
        EXPECT_THAT(refusalOfEdit(name, old, with),
                    HasSubstr(std::string("decimal comma: write ") + remedy))
            << with;
    }
    EXPECT_THAT(parseMechanism(replaced(file("forms.inp"), "300.000  1000.000  5000.000",
                                        "300,0 1000,0 5000,0"))
                    .warnings,
                testing::Contains(HasSubstr("default temperatures are not used. '300,0'")));
}

TEST(Slips, CommasStillSeparateNumbers) {
    for (const std::string numbers : {"0.5,100,2000", "0.5, 100, 2000", "0.5 100,2000"}) {
        const auto loaded = hydrogen("H2(+M)=2H(+M) 1.0 0,0\nLOW/1,0,0/ TROE/" + numbers + "/");
        const auto troe =
            std::get<Troe>(std::get<Falloff>(loaded.mechanism.reactions.at(0).rate).blending);
        EXPECT_THAT((std::vector{troe.a, troe.T3, troe.T1}), ElementsAre(0.5, 100, 2000));
    }
    EXPECT_THAT(refusal([] { hydrogen("C3H51-2,3OOH=2H 1 0 0 ! 1,5"); }), Not(HasSubstr("comma")));
}

TEST(Slips, EachOrderNeedsItsKeyword) {
    for (const std::string keyword : {"FORD", "RORD"}) {
        for (const char* list : {"/H2 1/O2 0.5/", "/H2 1/ /O2 0.5/", "/H2 1 O2 0.5/",
                                 "/H2 1, O2 0.5/", "/H2 1/\nO2 0.5/"}) {
            EXPECT_THAT(refusal([&] { hydrogen("2H2+O2=2H2O 1 0 0\n" + keyword + list); }),
                        HasSubstr("each species needs its own " + keyword))
                << list;
        }
    }
}

TEST(Slips, BathGasesNeedWholeRates) {
    const std::array<const char*, 4> cases[] = {
        {"baths.inp", "LOWMX/6.0E+20 -1.7 500/ TROEMX/0.5 100 2000 5000/", "", "needs LOWMX"},
        {"baths.inp", "LOWSP/AR 7.0E+18 -1.2 0/", "", "'AR' has TROESP or SRISP, but no LOWSP"},
        {"baths.inp", "HIGHSP", "LOWSP", "LOWSP of 'H2' needs LOWMX"},
        {"baths.inp", "LOWSP/O2", "LOWSP/AR", "LOWSP is given twice"},
        {"baths.inp", "LOWSP/O2", "LOWSP/", "LOWSP takes the name of a bath gas"},
        {"baths.inp", "-1.3 100/", "-1.3/", "LOWSP takes 3 numbers, not 2"},
        {"baths.inp", "3.0E+19", "-3.0E+19", "differ in sign"},
        {"baths.inp", "OH(+M)=H2O(+M)", "OH(+AR)=H2O(+AR)", "names its only collider"},
        {"baths.inp", "PLOGSP/AR 20", "CHEBSP/AR 20", "CHEBSP is not supported"},
        {"baths.yaml", "name: M", "name: OH", "the first collider must be named M"},
        {"baths.yaml", "name: O2\n    eff", "name: AR\n    eff", "'AR' is listed twice"},
        {"baths.yaml", "A: 40,", "A: -40,", "negative A"},
        {"baths.yaml", "eig0: {A: 3.0e-8", "efficiency: {A: 3.0e-8", "give eig0 for M and every"},
        {"baths.yaml", "eig0: {A: 2.0e-9", "efficiency: {A: 2.0e-9", "1 by definition"},
        {"baths.yaml", "type: Chebyshev", "type: elementary", "not 'elementary'"},
        {"baths.yaml", "H + OH <=> H2O", "H + OH + M <=> H2O + M", "(+M) or no third body"}};
    for (const auto& [name, old, with, cause] : cases) {
        EXPECT_THAT(refusalOfEdit(name, old, with), HasSubstr(cause)) << with;
    }
}

TEST(Slips, DoubtfulBathGasesAreReported) {
    const auto [mechanism, warnings] =
        hydrogen("H2(+M)=2H(+M) 1 0 0\nlowmx/1 0 0/ LowSP/HE 2 0 0/ LOWSP/o2, 3, 0, 0/ O2/2/");
    EXPECT_THAT(warnings, ElementsAre(HasSubstr("'HE' is not a declared species"),
                                      HasSubstr("'O2' has both a rate of its own and an effic")));
    const auto baths = mechanism.reactions.at(0).mixtureRule.value_or(MixtureRule()).baths;
    ASSERT_EQ(baths.size(), 1);
    EXPECT_DOUBLE_EQ(std::get<Falloff>(baths[0].rate.value_or(Falloff())).low.A, 3e-3);
    EXPECT_THAT(
        parseMechanism(replaced(file("baths.yaml"), "name: O2\n    eff", "name: HE\n    eff"))
            .warnings,
        ElementsAre(HasSubstr("'HE' is not in the phase")));
}

TEST(Slips, AGeometryMustSuitTheNumberOfAtoms) {
    const auto warningsOf = [](const std::string& entry) {
        return parseMechanism(file("forms.yaml"), "", entry + " 100 3 0 0 1\n").warnings;
    };
    for (const char* entry : {"O2 0", "HO2 0", "H 1", "AR 2", "O2 2"}) {
        EXPECT_THAT(warningsOf(entry),
                    testing::Contains(AllOf(HasSubstr("transport:1: "), HasSubstr("geometry is"))));
    }
    for (const char* entry : {"H 0", "O2 1", "HO2 1", "HO2 2"}) {
        EXPECT_THAT(warningsOf(entry), testing::Each(Not(HasSubstr("geometry"))));
    }
    EXPECT_THAT(parseMechanism(replaced(file("forms.yaml"), "nonlinear", "atom")).warnings,
                ElementsAre(HasSubstr("'H2O' has 3 atoms, but its transport geometry is 0")));
}

TEST(Slips, TransportThatIsNotModelledIsReported) {
    const auto warningsOf = [](const std::string& model) {
        const std::string with = "kinetics: gas, transport: " + model;
        return parseMechanism(replaced(file("forms.yaml"), "kinetics: gas", with)).warnings;
    };
    for (const std::string model : {"ionized-gas", "high-pressure", "unity-Lewis-number"}) {
        EXPECT_THAT(warningsOf(model), ElementsAre(HasSubstr("'" + model + "' is not used")));
    }
    EXPECT_THAT(warningsOf("mixture-averaged"), ElementsAre());
    // An electron is no atom, so the geometry of this ion is right.
    EXPECT_THAT(
        parseMechanism("ELEM H E\nSPEC H-", thermoEntry("H-", "H   1E   1"), "H- 0 145 2 0 0 0")
            .warnings,
        ElementsAre(HasSubstr("such as 'H-', is computed as if they were neutral")));
}

TEST(Slips, OpenFoamFilesAreNamed) {
    const auto named = AllOf(HasSubstr("OpenFOAM's own format"), HasSubstr("foamChemistryReader"));
    for (const char* text : {"species (A B);\nreactions\n{\n}", "species 1 (A); reactions {}",
                             "elements\n1\n(\nH\n)\n;\nreactions // none\n{}", "FoamFile {}"}) {
        EXPECT_THAT(refusal([&] { parseMechanism(text); }), named) << text;
    }
    const char* thermo = "H2\n{\n    specie { molWeight 2; }\n}";
    EXPECT_THAT(refusal([&] { parseMechanism("SPEC H2", thermo); }),
                AllOf(named, HasSubstr("thermo:3: ")));
    const char* transport = "\".*\"\n{\n    transport\n    {\n As 1e-6; Ts 100;\n    }\n}";
    EXPECT_THAT(refusal([&] { parseTransport(transport); }), named);
    EXPECT_THAT(parseMechanism(file("forms.inp"), "", transport).warnings,
                testing::Contains(named));
    EXPECT_EQ(hydrogen("H2=2H 1 0 0\nEND\nSee the reactions {1}").mechanism.reactions.size(), 1);
}

} // namespace
