// SPDX-License-Identifier: GPL-3.0-or-later
// Times an integrator on a states file. Every pass solves the same problems, each from the sub-step
// that the pass before left.
//
// Prints the seconds and steps for a cell and the size of the LU, then each cell's change of Y.

#include "core/integrators/Integrator.hpp"
#include "core/integrators/ReactorTable.hpp"
#include "core/mechanism/ReadMechanism.hpp"
#include "core/simd/InstructionSet.hpp"
#include "core/readers/states/States.hpp"

#include <ctime>
#include <iostream>

namespace {

class RepeatedProblems final : public ignis::ProblemSet {
public:
    RepeatedProblems(std::vector<ignis::State> states, double dt)
        : outcomes(states.size()), states_(std::move(states)), dt_(dt) {}

    std::size_t size() const override { return states_.size(); }

    void load(std::size_t index, ignis::Problem& problem) const override {
        problem.T = states_[index].T;
        problem.p = states_[index].p;
        problem.Y = states_[index].Y;
        problem.dt = dt_;
        problem.subStep = outcomes[index].subStep;
    }

    void store(std::size_t index, const ignis::Outcome& outcome) override {
        outcomes[index] = outcome;
    }

    std::vector<ignis::Outcome> outcomes;

private:
    std::vector<ignis::State> states_;
    double dt_;
};

void measure(const std::vector<std::string>& words) {
    const ignis::Mechanism mechanism = ignis::readMechanism({words[1], words[2]}).mechanism;
    const std::vector<ignis::State> states = ignis::readStates(words[3], mechanism);
    // A rank has hundreds of cells at least. With fewer, lanes would idle for much of a pass.
    std::vector<ignis::State> cells = states;
    while (words[6] == "rosenbrock" && cells.size() < 380) {
        cells.insert(cells.end(), states.begin(), states.end());
    }
    RepeatedProblems problems(cells, std::stod(words[4]));
    const std::string solver = words[6].substr(0, words[6].find(':'));
    if (solver != words[6]) {
        ignis::instructionSet::select(words[6].substr(solver.size() + 1));
    }
    ignis::IntegratorSettings settings = ignis::defaultSettings(solver);
    if (words.size() == 9) {
        settings.relTol = std::stod(words[7]);
        settings.absTol = std::stod(words[8]);
    }
    const auto integrator = ignis::makeIntegrator(solver, mechanism, settings);

    integrator->integrate(problems);
    const std::clock_t start = std::clock();
    double spent = 0;
    double solved = 0;
    while (spent <= std::stod(words[5])) {
        integrator->integrate(problems);
        solved += problems.size();
        spent = static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
    }

    double steps = 0;
    for (const ignis::Outcome& outcome : problems.outcomes) {
        steps += outcome.cost;
    }
    const ignis::LuPattern pattern = ignis::ReactorTable(mechanism).pattern;
    std::cout.precision(17);
    std::cout << spent / solved << ' ' << steps / problems.size() << ' '
              << pattern.valueCount - pattern.tailSize() << '\n';
    for (std::size_t i = 0; i < states.size(); ++i) {
        for (const double change : problems.outcomes[i].dY) {
            std::cout << change << ' ';
        }
        std::cout << '\n';
    }
}

} // namespace

int main(int argc, char** argv) {
    if (argc != 7 && argc != 9) {
        std::cerr << "Usage: bench-integrate MECH THERMO STATES DT SECONDS SOLVER[:INSTRUCTIONS]"
                     " [RTOL ATOL]\n";
        return 2;
    }
    try {
        measure({argv, argv + argc});
    } catch (const std::exception& error) {
        std::cerr << error.what() << '\n';
        return 1;
    }
}
