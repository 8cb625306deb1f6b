// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/readers/chemkin/RateUnits.hpp"

#include <map>

namespace ignis::reading::chemkin {

/// The keywords that give the numbers of one rate constant, such as LOW, TROE and PLOG. A reaction
/// has a set of them for each bath gas. The functions throw Fault.
class RateKeywords {
public:
    /// Takes a keyword in capitals, which was written with `suffix`, and the text between its
    /// slashes. Returns false if it is not one of these keywords.
    bool add(const std::string& keyword, std::string_view data, const std::string& suffix = "");

    bool has(const char* keyword) const { return numbers_.count(keyword) > 0; }
    const std::vector<double>& at(const char* keyword) const { return numbers_.at(keyword); }

    /// The keyword that decides the form of the rate: LOW, HIGH, PLOG, CHEB, LT or none.
    std::string form() const;

    /// `parameters` are A, b and E of the reaction line, and `order` is that in concentration.
    Rate forward(const std::vector<double>& parameters, const RateUnits& units, double order) const;

    /// From REV and RLT.
    Rate reverse(const RateUnits& units, double order) const;

private:
    Falloff falloff(const std::vector<double>& parameters, const RateUnits& units,
                    double order) const;
    Plog plog(const RateUnits& units, double order) const;
    Chebyshev chebyshev(const RateUnits& units, double order) const;
    Rate withLandauTeller(const Arrhenius& rate, const char* keyword) const;

    std::map<std::string, std::vector<double>> numbers_; ///< by keyword, as written
    std::string chebyshevAdvice_; ///< for a wrong count, which shows only after the last line
};

} // namespace ignis::reading::chemkin
