// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/integrators/Integrator.hpp"

namespace ignis {

/// A set of problems that can give parts of one for less than load() costs.
class Workload : public ProblemSet {
public:
    /// Problem::expectedCost.
    virtual double expectedCost(std::size_t index) const {
        Problem problem;
        load(index, problem);
        return problem.expectedCost;
    }

    /// As load(), but only Y and the product of dt and source need be right.
    virtual void loadComposition(std::size_t index, Problem& problem) const {
        load(index, problem);
    }

    /// How many problems, from this one on, are the states of one cell. Those differ at most in T,
    /// dt and the multipliers, with the same product of dt and source.
    virtual std::size_t statesOfCell(std::size_t /*first*/) const { return 1; }

    /// The share of a problem in its cell's change. Those of a cell sum to 1.
    virtual double weight(std::size_t /*index*/) const { return 1; }

    /// In place of store() for all states of a cell: their weighted change, their smallest sub-step
    /// and their mean cost. The index is that of any of them, or of one that failed.
    virtual void storeCell(std::size_t index, const Outcome& outcome) { store(index, outcome); }
};

/// The expected cost of a problem, which is one step if it is not known yet.
inline double costOrGuess(double expected) {
    return expected > 0 ? expected : 1;
}

/// An integrator that uses the short cuts of a Workload where it is given one.
class WorkloadIntegrator : public Integrator {
public:
    void integrate(ProblemSet& problems) final {
        if (auto* workload = dynamic_cast<Workload*>(&problems)) {
            run(*workload);
        } else {
            Plain plain(problems);
            run(plain);
        }
    }

private:
    virtual void run(Workload& problems) = 0;

    class Plain : public Workload {
    public:
        explicit Plain(ProblemSet& set) : set_(set) {}
        std::size_t size() const override { return set_.size(); }
        void load(std::size_t i, Problem& problem) const override { set_.load(i, problem); }
        void store(std::size_t i, const Outcome& outcome) override { set_.store(i, outcome); }

    private:
        ProblemSet& set_;
    };
};

} // namespace ignis
