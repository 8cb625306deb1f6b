// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/acceleration/balancing/Communicator.hpp"

namespace Foam::ignisFoam {

/// The ranks of an OpenFOAM run.
class PstreamCommunicator : public ignis::Communicator {
public:
    int rank() const override;
    int size() const override;
    std::vector<ignis::Message> exchange(const std::vector<ignis::Message>& outgoing,
                                         const std::vector<int>& sources) override;
};

} // namespace Foam::ignisFoam
