// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/acceleration/zoning/ZoneTable.hpp"

#include "core/acceleration/balancing/Packing.hpp"
#include "core/acceleration/balancing/Workload.hpp"
#include "core/simd/Dense.hpp"

#include <algorithm>
#include <numeric>

namespace ignis {

namespace {

/// Rises with the key, so that zones are numbered alike on any number of ranks.
int ownerOf(const ZoneKey& key, int ranks) {
    constexpr int used = 32;
    return static_cast<int>(((key.high >> (ZoneKey::bits - used)) * ranks) >> used);
}

void addList(const std::vector<double>& list, std::vector<double>& sum) {
    dense::addScaled(list.size(), 1, list.data(), sum.data());
}

void takeMean(Zone& zone) {
    Problem& state = zone.state;
    for (double* value : {&state.T, &state.p, &state.dt, &state.expectedCost}) {
        *value /= zone.members;
    }
    for (std::vector<double>* list : {&state.Y, &state.source, &state.multipliers}) {
        for (double& value : *list) {
            value /= zone.members;
        }
    }
    state.subStep = state.subStep > 0 ? zone.members / state.subStep : 0;
}

class OwnedZones : public Workload {
public:
    OwnedZones(std::vector<Zone>& zones, const std::vector<std::size_t>& owned)
        : zones_(zones), owned_(owned) {}

    std::size_t size() const override { return owned_.size(); }
    void load(std::size_t i, Problem& problem) const override { problem = zones_[owned_[i]].state; }
    void store(std::size_t i, const Outcome& outcome) override {
        zones_[owned_[i]].outcome = outcome;
    }
    double expectedCost(std::size_t i) const override {
        return zones_[owned_[i]].state.expectedCost;
    }

private:
    std::vector<Zone>& zones_;
    const std::vector<std::size_t>& owned_;
};

} // namespace

std::size_t ZoneTable::add(const ZoneKey& key, const Problem& problem) {
    return merge(key, 1, problem, problem.subStep > 0 ? 1 / problem.subStep : 0);
}

std::size_t ZoneTable::merge(const ZoneKey& key, double members, const Problem& sum,
                             double stepRate) {
    if (zones_.empty() || !(zones_[latest_].key == key)) {
        latest_ = indices_.try_emplace(key, zones_.size()).first->second;
    }
    if (latest_ == zones_.size()) {
        zones_.push_back({key, members, sum, {}, 0});
        zones_.back().state.subStep = stepRate;
        return latest_;
    }
    zones_[latest_].members += members;
    Problem& state = zones_[latest_].state;
    state.T += sum.T;
    state.p += sum.p;
    state.dt += sum.dt;
    state.subStep += stepRate;
    state.expectedCost += sum.expectedCost;
    addList(sum.Y, state.Y);
    addList(sum.source, state.source);
    addList(sum.multipliers, state.multipliers);
    return latest_;
}

std::size_t ZoneTable::solve(Integrator& integrator, Communicator& ranks) {
    std::vector<std::size_t> held(zones_.size());
    std::iota(held.begin(), held.end(), 0);
    const std::vector<Hop> route = halvingRoute(ranks.rank(), ranks.size());
    std::vector<Traffic> traffic(route.size());
    for (std::size_t i = 0; i < route.size(); ++i) {
        traffic[i] = passOn(route[i], held, ranks);
    }

    const std::vector<double> counts = allGather(ranks, {static_cast<double>(held.size())});
    const auto countBelow = [&](int rank) {
        return std::accumulate(counts.begin(), counts.begin() + rank, 0.0);
    };
    std::vector<std::size_t> byKey = held;
    std::sort(byKey.begin(), byKey.end(),
              [&](std::size_t a, std::size_t b) { return zones_[a].key < zones_[b].key; });
    auto number = static_cast<std::size_t>(countBelow(ranks.rank()));
    for (const std::size_t index : byKey) {
        zones_[index].number = number++;
        takeMean(zones_[index]);
    }
    OwnedZones owned(zones_, held);
    integrator.integrate(owned);

    for (std::size_t i = route.size(); i-- > 0;) {
        passBack(route[i], traffic[i], ranks);
    }
    return static_cast<std::size_t>(countBelow(ranks.size()));
}

ZoneTable::Traffic ZoneTable::passOn(const Hop& hop, std::vector<std::size_t>& held,
                                     Communicator& ranks) {
    const auto leaving = std::stable_partition(held.begin(), held.end(), [&](std::size_t index) {
        const int owner = ownerOf(zones_[index].key, ranks.size());
        return hop.begin <= owner && owner < hop.end;
    });
    Traffic traffic{{leaving, held.end()}, {}};
    held.erase(leaving, held.end());

    std::vector<Message> outgoing{{hop.to, {}}};
    for (const std::size_t index : traffic.sent) {
        const Zone& zone = zones_[index];
        std::vector<double>& data = outgoing.front().data;
        data.insert(data.end(), {static_cast<double>(zone.key.high),
                                 static_cast<double>(zone.key.low), zone.members});
        pack(zone.state, data);
    }

    const std::size_t known = zones_.size();
    Problem sum;
    for (const Message& message : ranks.exchange(outgoing, hop.from)) {
        std::vector<std::size_t>& received = traffic.received.emplace_back();
        const std::vector<double>& data = message.data;
        for (const double* next = data.data(); next != data.data() + data.size();) {
            const ZoneKey key{static_cast<std::uint64_t>(next[0]),
                              static_cast<std::uint64_t>(next[1])};
            const double members = next[2];
            next = unpack(next + 3, sum);
            received.push_back(merge(key, members, sum, sum.subStep));
        }
    }
    for (std::size_t index = known; index < zones_.size(); ++index) {
        held.push_back(index);
    }
    return traffic;
}

void ZoneTable::passBack(const Hop& hop, const Traffic& traffic, Communicator& ranks) {
    std::vector<Message> outgoing(hop.from.size());
    for (std::size_t i = 0; i < outgoing.size(); ++i) {
        outgoing[i].rank = hop.from[i];
        std::vector<double>& data = outgoing[i].data;
        for (const std::size_t index : traffic.received[i]) {
            Zone& zone = zones_[index];
            zone.state.multipliers.clear(); // long, and of no more use
            data.insert(data.end(), {zone.members, static_cast<double>(zone.number)});
            pack(zone.state, data);
            pack(zone.outcome, data);
        }
    }
    const std::vector<Message> incoming = ranks.exchange(outgoing, {hop.to});
    const double* next = incoming.front().data.data();
    for (const std::size_t index : traffic.sent) {
        Zone& zone = zones_[index];
        zone.members = next[0];
        zone.number = static_cast<std::size_t>(next[1]);
        next = unpack(unpack(next + 2, zone.state), zone.outcome);
    }
}

} // namespace ignis
