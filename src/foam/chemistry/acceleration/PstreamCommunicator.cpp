// SPDX-License-Identifier: GPL-3.0-or-later
#include "foam/chemistry/acceleration/PstreamCommunicator.hpp"

#include "IPstream.H"
#include "OPstream.H"

#include <algorithm>
#include <cstdint>

namespace Foam::ignisFoam {

namespace {

/// Calls transfer(offset, bytes) for parts of a message, each short enough for MPI's int.
template <class Transfer>
void inParts(std::size_t numbers, Transfer transfer) {
    constexpr std::size_t longest = std::size_t{1} << 27;
    for (std::size_t start = 0; start < numbers; start += longest) {
        transfer(start, std::streamsize(std::min(longest, numbers - start) * sizeof(double)));
    }
}

} // namespace

int PstreamCommunicator::rank() const {
    return UPstream::parRun() ? UPstream::myProcNo(UPstream::worldComm) : 0;
}

int PstreamCommunicator::size() const {
    return UPstream::parRun() ? static_cast<int>(UPstream::nProcs(UPstream::worldComm)) : 1;
}

// PstreamBuffers would have every rank tell every other what it sends, if only that it is nothing.
std::vector<ignis::Message>
PstreamCommunicator::exchange(const std::vector<ignis::Message>& outgoing,
                              const std::vector<int>& sources) {
    using Mode = UPstream::commsTypes;
    const label earlierRequests = UPstream::nRequests();
    const auto send = [](int to, const void* data, std::streamsize bytes) {
        UOPstream::write(Mode::nonBlocking, to, static_cast<const char*>(data), bytes,
                         UPstream::msgType(), UPstream::worldComm);
    };
    const auto receive = [](Mode mode, int from, void* data, std::streamsize bytes) {
        UIPstream::read(mode, from, static_cast<char*>(data), bytes, UPstream::msgType(),
                        UPstream::worldComm);
    };

    std::vector<std::uint64_t> lengths(outgoing.size());
    for (std::size_t i = 0; i < outgoing.size(); ++i) {
        const ignis::Message& message = outgoing[i];
        lengths[i] = message.data.size();
        send(message.rank, &lengths[i], sizeof(std::uint64_t));
        inParts(lengths[i], [&](std::size_t start, std::streamsize bytes) {
            send(message.rank, &message.data[start], bytes);
        });
    }

    std::vector<ignis::Message> incoming(sources.size());
    for (std::size_t i = 0; i < sources.size(); ++i) {
        std::uint64_t length = 0;
        receive(Mode::scheduled, sources[i], &length, sizeof length);
        incoming[i] = {sources[i], std::vector<double>(length)};
        inParts(length, [&](std::size_t start, std::streamsize bytes) {
            receive(Mode::nonBlocking, sources[i], &incoming[i].data[start], bytes);
        });
    }
    UPstream::waitRequests(earlierRequests);
    return incoming;
}

} // namespace Foam::ignisFoam
