// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <vector>

namespace ignis {

struct Message {
    int rank = 0; ///< the other end
    std::vector<double> data;
};

/// Passes messages between the ranks of a run. As it stands, it is a serial run.
class Communicator {
public:
    virtual ~Communicator() = default;
    virtual int rank() const { return 0; }
    virtual int size() const { return 1; }

    /// Sends the outgoing messages, and returns one from each source, in the order of the sources.
    /// Only ranks that have messages for each other take part.
    virtual std::vector<Message> exchange(const std::vector<Message>& /*outgoing*/,
                                          const std::vector<int>& /*sources*/) {
        return {};
    }
};

/// One of the log2(size) stages by which any rank reaches any other. The group of ranks is halved,
/// and each rank hands what belongs in the other half to one rank there.
struct Hop {
    int begin = 0; ///< this rank's half is [begin, end)
    int end = 0;
    int to = 0;
    std::vector<int> from; ///< the ranks that hand over to this one: at most two
};

std::vector<Hop> halvingRoute(int rank, int size);

// Every rank gets the same result from these, to the last bit.

/// The values of all ranks, one after another.
std::vector<double> allGather(Communicator& ranks, std::vector<double> values);

/// Replaces each of `sums` by its sum over the ranks, and each of `maxima` by its maximum.
void allReduce(Communicator& ranks, const std::vector<double*>& sums,
               const std::vector<double*>& maxima);

} // namespace ignis
