// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/mechanism/FieldNames.hpp"
#include "core/readers/Samples.hpp"
#include "core/readers/states/Csv.hpp"
#include "core/readers/states/States.hpp"

namespace {

using namespace ignis;
using namespace samples;
using testing::ElementsAre;
using testing::HasSubstr;

Mechanism named(const std::vector<std::string>& names) {
    Mechanism mechanism;
    for (const std::string& name : names) {
        mechanism.species.emplace_back().name = name;
    }
    return mechanism;
}

TEST(FieldNames, FollowTheRule) {
    EXPECT_THAT(fieldNames(named({"CH2(S)", "CH2*", "C3H51-2,3OOH", "2-BTP", "h", "A.B", "A_B",
                                  "A;B", "X)", "$Y", "O2_0", "../T"})),
                ElementsAre("CH2(S)", "CH2*", "C3H51-2,3OOH", "_2-BTP", "h_", "A_B_", "A_B",
                            "A_B__", "X_", "_Y", "O2_0_", "___T"));
}

TEST(Csv, KeepsTextAsText) {
    EXPECT_EQ(csv::header({"H2", "A,B", "=1+1", "@X", "1E5", "Q\"", "2-BTP"}),
              "H2,\"A,B\",'=1+1,'@X,'1E5,\"Q\"\"\",2-BTP\n");
}

TEST(States, AFailedProblemReadsBackExactly) {
    const Mechanism mechanism = named({"T", "p", "A,B", "=X", "Q\"", "'"});
    Problem problem;
    problem.T = 1000.0 / 3;
    problem.p = 1e5 / 7;
    problem.Y = {1.0 / 3, 2.0 / 3, -1e-17, 5e-324, 0, 1e-300};
    problem.dt = 1e-6;
    problem.constraint = Constraint::volume;
    problem.multipliers = {0.5, 1};
    const std::string text = replayText(mechanism, problem);
    EXPECT_THAT(text, HasSubstr("--dt 1e-06 --constant volume --multipliers=0.5,1\n"));
    const State state = parseStates(text, mechanism).at(0);
    EXPECT_EQ(state.T, problem.T);
    EXPECT_EQ(state.p, problem.p);
    EXPECT_EQ(state.Y, problem.Y);
}

TEST(States, ReadsWhatSpreadsheetsSave) {
    const Mechanism mechanism = named({"h", "2-BTP", "O2"});
    for (const char* text :
         {"T,p,h,2-BTP\n300.5,1e5,0.25,0.75", "p,T,_2-BTP,h_\n1E+05,300.5,.75,.25\n",
          ("\xEF\xBB\xBF\"T\",\"p\",\"H\",\"2-btp\",,\r\n\r\n300.5, 100000 "
           ",\"0.25\",0.75,,\r\n,,,,,\r\n"),
          "sep=;\nT;p;h;2-BTP;O2\n300,5;1,0E+05;0,25;0,75;\n",
          "T\tp\th\t2-BTP\n300.5\t1e5\t0.25\t0.75"}) {
        const std::vector<State> states = parseStates(text, mechanism);
        ASSERT_EQ(states.size(), 1) << text;
        EXPECT_EQ(states[0].T, 300.5);
        EXPECT_EQ(states[0].p, 1e5);
        EXPECT_THAT(states[0].Y, ElementsAre(0.25, 0.75, 0));
    }
}

TEST(States, RefusesWhatIsWrong) {
    const std::pair<const char*, const char*> cases[] = {
        {"T,p,O2", "no states"},
        {"T,O2\n300,1", ":1: the header must be T,p"},
        {"T,p,N2\n300,1e5,1", ":1: the column 'N2' is not"},
        {"T,p,O2,o2\n300,1e5,1,0", "given twice"},
        {"T,p,O2\n300,1e5", ":2: the header has 3 columns, but this row has 2"},
        {"T,p,O2\n300,1e5,nan", ":2: 'nan' in column 'O2' is not a finite number"},
        {"T,p,O2\n#DIV/0!,1e5,1", ":2: '#DIV/0!' in column 'T'"},
        {"T,p,O2\n,1e5,1", "must be positive"},
        {"T;p;O2\n300,5;101.325;1", "both commas and points"},
        {"T,p,O2\n300,1e5,100", "sum to 100"}};
    for (const auto& entry : cases) {
        EXPECT_THAT(refusal([&] { parseStates(entry.first, named({"O2"})); }),
                    HasSubstr(entry.second));
    }
}

TEST(States, ReadsCompositions) {
    const Mechanism mechanism = named({"C3H51-2,3OOH", "O2", "N2"});
    EXPECT_THAT(parseComposition("o2: 3 ,C3H51-2,3OOH:1", mechanism), ElementsAre(0.25, 0.75, 0));
    for (const char* text : {"", "O2", "O2:-1", "O2:0", "O2:1,O2:1", "AR:1", "O2:1,5"}) {
        EXPECT_THAT(refusal([&] { parseComposition(text, mechanism); }),
                    HasSubstr("the composition"));
    }
}

} // namespace
