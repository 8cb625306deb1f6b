// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/readers/chemkin/RateKeywords.hpp"
#include "core/readers/common/Builder.hpp"
#include "core/readers/common/Equation.hpp"

#include <map>

namespace ignis::reading::chemkin {

/// A reaction line and the auxiliary data below it. Its functions throw Fault.
class ReactionEntry {
public:
    ReactionEntry(std::string_view equation, std::vector<double> parameters, RateUnits units,
                  const Source& source, std::size_t line, Builder& builder);

    std::size_t line() const { return reaction_.line; }

    /// Takes a keyword or a species, with the text between its slashes if it has any.
    void add(std::string_view name, std::optional<std::string_view> data, std::size_t line);

    /// Call this on a stray word: after FORD or RORD, a species continues a list of orders.
    void rejectListOfOrders(std::string_view word) const;

    /// Hands the reaction to the builder.
    void finish();

private:
    bool addBathKeyword(const std::string& keyword, std::string_view data, std::size_t line);
    void addOrder(std::vector<Participant>& side, std::string_view data);
    void addEfficiency(std::string_view name, double value, std::size_t line);
    void warn(const std::string& kind, const std::string& cause);
    double order(const std::vector<Participant>& side) const;
    void setForward();
    void setBaths();
    void setReverse();

    const Source& source_;
    Builder& builder_;
    Equation equation_;
    Reaction reaction_;
    std::vector<double> parameters_;
    RateUnits units_;
    RateKeywords keywords_;                     ///< with or without MX
    std::map<std::size_t, RateKeywords> baths_; ///< those with SP, by species
    std::string orderKeyword_;                  ///< FORD or RORD, until other data follow
    bool hasReverseOrders_ = false;
};

} // namespace ignis::reading::chemkin
