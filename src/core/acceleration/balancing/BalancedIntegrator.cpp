// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/acceleration/balancing/BalancedIntegrator.hpp"

#include "core/acceleration/balancing/BalancingPlan.hpp"
#include "core/acceleration/balancing/Packing.hpp"

#include <algorithm>
#include <numeric>

namespace ignis {

namespace {

/// Adds up the cost of the outcomes that pass through it.
class CostMeter : public ProblemSet {
public:
    explicit CostMeter(ProblemSet& set) : set_(set) {}
    std::size_t size() const override { return set_.size(); }
    void load(std::size_t index, Problem& problem) const override { set_.load(index, problem); }
    void store(std::size_t index, const Outcome& outcome) override {
        cost += outcome.cost;
        set_.store(index, outcome);
    }

    double cost = 0;

private:
    ProblemSet& set_;
};

/// A rank's problems after one round of transfers: those that it kept, then those that came.
class TransferRound : public ProblemSet {
public:
    /// Makes the transfers, all of which involve this rank, and updates the costs to match.
    TransferRound(ProblemSet& before, std::vector<double>& costs,
                  const std::vector<Transfer>& transfers, Communicator& ranks)
        : before_(before), ranks_(ranks) {
        std::vector<double> amounts;
        std::vector<int> sources;
        for (const Transfer& transfer : transfers) {
            if (transfer.from == ranks.rank()) {
                helpers_.push_back(transfer.to);
                amounts.push_back(transfer.cost);
            } else {
                sources.push_back(transfer.from);
                replies_.push_back({transfer.from, {}});
            }
        }
        received_ = ranks.exchange(packChosen(costs, amounts), sources);

        Problem problem;
        for (std::size_t source = 0; source < received_.size(); ++source) {
            const std::vector<double>& data = received_[source].data;
            for (const double* next = data.data(); next != data.data() + data.size();) {
                guests_.push_back({source, *next, next + 1});
                next = unpack(next + 1, problem);
                costs.push_back(costOrGuess(problem.expectedCost));
            }
        }
    }

    std::size_t size() const override { return kept_.size() + guests_.size(); }
    std::size_t sent() const { return before_.size() - kept_.size(); }

    void load(std::size_t index, Problem& problem) const override {
        if (index < kept_.size()) {
            before_.load(kept_[index], problem);
        } else {
            unpack(guests_[index - kept_.size()].problem, problem);
        }
    }

    void store(std::size_t index, const Outcome& outcome) override {
        if (index < kept_.size()) {
            before_.store(kept_[index], outcome);
        } else {
            const Guest& guest = guests_[index - kept_.size()];
            replies_[guest.source].data.push_back(guest.indexAtSource);
            pack(outcome, replies_[guest.source].data);
        }
    }

    /// Once all outcomes are stored, sends each to the rank that its problem came from.
    void returnOutcomes() {
        Outcome outcome;
        for (const Message& reply : ranks_.exchange(replies_, helpers_)) {
            const std::vector<double>& data = reply.data;
            for (const double* next = data.data(); next != data.data() + data.size();) {
                const auto index = static_cast<std::size_t>(*next);
                next = unpack(next + 1, outcome);
                before_.store(index, outcome);
            }
        }
    }

private:
    struct Guest {
        std::size_t source;
        double indexAtSource;
        const double* problem;
    };

    std::vector<Message> packChosen(std::vector<double>& costs,
                                    const std::vector<double>& amounts) {
        std::vector<Message> outgoing(helpers_.size());
        for (std::size_t i = 0; i < helpers_.size(); ++i) {
            outgoing[i].rank = helpers_[i];
        }
        const std::vector<int> choice = chooseProblems(costs, amounts);
        Problem problem;
        for (std::size_t i = 0; i < choice.size(); ++i) {
            if (choice[i] < 0) {
                costs[kept_.size()] = costs[i];
                kept_.push_back(i);
            } else {
                before_.load(i, problem);
                outgoing[choice[i]].data.push_back(static_cast<double>(i));
                pack(problem, outgoing[choice[i]].data);
            }
        }
        costs.resize(kept_.size());
        return outgoing;
    }

    ProblemSet& before_;
    Communicator& ranks_;
    std::vector<int> helpers_;
    std::vector<std::size_t> kept_;
    std::vector<Message> received_;
    std::vector<Guest> guests_;
    std::vector<Message> replies_;
};

/// The transfers of the plan that involve a rank, by round.
std::vector<std::vector<Transfer>> roundsOf(int rank, const std::vector<Transfer>& plan) {
    std::vector<std::vector<Transfer>> rounds;
    for (const Transfer& transfer : plan) {
        if (transfer.from == rank || transfer.to == rank) {
            rounds.resize(std::max<std::size_t>(rounds.size(), transfer.round + 1));
            rounds[transfer.round].push_back(transfer);
        }
    }
    return rounds;
}

} // namespace

std::string BalancedIntegrator::description() const {
    return inner_.description() + ", balanced over " + std::to_string(ranks_.size()) + " ranks";
}

void BalancedIntegrator::run(Workload& problems) {
    std::vector<double> costs(problems.size());
    for (std::size_t i = 0; i < costs.size(); ++i) {
        costs[i] = costOrGuess(problems.expectedCost(i));
    }
    const std::vector<Transfer> plan = planTransfers(
        allGather(ranks_, {std::accumulate(costs.begin(), costs.end(), 0.0)}), tolerance_);

    CostMeter owned(problems);
    ProblemSet* current = &owned;
    std::vector<std::unique_ptr<TransferRound>> rounds;
    report_ = {};
    for (const std::vector<Transfer>& transfers : roundsOf(ranks_.rank(), plan)) {
        if (!transfers.empty()) {
            rounds.push_back(std::make_unique<TransferRound>(*current, costs, transfers, ranks_));
            current = rounds.back().get();
            if (transfers.front().round == 0) {
                report_.moved = static_cast<double>(rounds.back()->sent());
            }
        }
    }
    CostMeter solved(*current);
    inner_.integrate(solved);
    for (auto round = rounds.rbegin(); round != rounds.rend(); ++round) {
        (*round)->returnOutcomes();
    }

    double total = owned.cost;
    report_.problems = static_cast<double>(problems.size());
    allReduce(ranks_, {&total, &report_.problems, &report_.moved}, {&owned.cost, &solved.cost});
    if (total > 0) {
        report_.imbalanceBefore = std::max(owned.cost * ranks_.size() / total - 1, 0.0);
        report_.imbalanceAfter = std::max(solved.cost * ranks_.size() / total - 1, 0.0);
    }
}

} // namespace ignis
