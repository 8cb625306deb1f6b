// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/mechanism/chemkin/RateUnits.hpp"
#include "core/mechanism/reading/Builder.hpp"
#include "core/mechanism/reading/Equation.hpp"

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

    /// Hands the reaction to the builder.
    void finish();

private:
    bool addNumbers(const std::string& keyword, std::string_view data);
    void addOrder(std::vector<Participant>& side, std::string_view data);
    void addEfficiency(std::string_view name, double value, std::size_t line);
    bool has(const char* keyword) const { return numbers_.count(keyword) > 0; }
    void warn(const std::string& kind, const std::string& cause);
    double order(const std::vector<Participant>& side) const;
    Rate forwardRate();
    Falloff falloffRate() const;
    Chebyshev chebyshevRate() const;
    Rate arrheniusRate(const std::vector<double>& values, double order, const char* extra) const;
    void setReverse();

    const Source& source_;
    Builder& builder_;
    Equation equation_;
    Reaction reaction_;
    std::vector<double> parameters_;
    RateUnits units_;
    std::map<std::string, std::vector<double>> numbers_; ///< by keyword, as written
    bool hasForwardOrders_ = false;
    bool hasReverseOrders_ = false;
};

} // namespace ignis::reading::chemkin
