// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/thermo/IdealGas.hpp"
#include "foam/support/Input.hpp"

namespace Foam::ignisFoam {

/// The mass fractions of two streams that a dictionary gives by mole.
///
///     fuel     { CH4 0.9; H2 0.1; }
///     oxidiser { O2 0.21; N2 0.79; }    // optional; this is the default
struct CaseStreams {
    /// `names` are those of the species' fields.
    CaseStreams(const dictionary& block, const ignis::Mechanism& mechanism, const wordList& names) {
        const auto read = [&](const dictionary& moles) {
            checkKeywords(moles, names);
            if (moles.empty()) {
                FatalIOErrorInFunction(moles) << "Name at least one species, as in "
                                              << "'fuel { CH4 1; }'." << exit(FatalIOError);
            }
            std::vector<double> X;
            for (const word& name : names) {
                X.push_back(readNumber(moles, name, Range::positive(), 0.0));
            }
            return ignis::IdealGas(mechanism).massFractions(X);
        };
        dictionary air(block.name() + ".oxidiser");
        const bool lowerCase = names.found("o2");
        air.add(lowerCase ? "o2" : "O2", 0.21);
        air.add(lowerCase ? "n2" : "N2", 0.79);
        fuel = read(block.subDict("fuel"));
        oxidiser = read(block.found("oxidiser") ? block.subDict("oxidiser") : air);
    }

    std::vector<double> fuel;
    std::vector<double> oxidiser;
};

} // namespace Foam::ignisFoam
