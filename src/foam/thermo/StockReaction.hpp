// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/mechanism/Reaction.hpp"

#include "StringStream.H"

#include <string>
#include <vector>

namespace Foam::ignisFoam {

/// A stream that keeps the real numbers written to it. OpenFOAM's reactions give away their
/// parameters only by writing them, and text would round them.
class NumberRecorder : public OStringStream {
public:
    using OStringStream::write;
    Ostream& write(const doubleScalar value) override {
        numbers.push_back(value);
        return *this;
    }

    std::vector<double> numbers;
};

/// Whether the core has the rate of a reaction type, as OpenFOAM names it.
bool isSupportedReactionType(const std::string& type);

/// Sets the rates, the third body and the reversibility of a reaction from the name of its type in
/// OpenFOAM and the numbers that it writes. Throws InputError if the core has no such rate.
void setStockRate(ignis::Reaction& reaction, const std::string& type,
                  const std::vector<double>& numbers, std::size_t speciesCount);

} // namespace Foam::ignisFoam
