// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/readers/chemkin/RateKeywords.hpp"

#include "core/readers/common/Builder.hpp"
#include "core/readers/common/Limits.hpp"

#include <algorithm>

namespace ignis::reading::chemkin {
namespace {

struct NumericKeyword {
    std::string_view name;
    std::size_t count; ///< 0 for any
    std::size_t otherCount;
    bool repeats;

    bool takes(std::size_t n) const { return count == 0 || n == count || n == otherCount; }
};

constexpr NumericKeyword numericKeywords[] = {
    {"LOW", 3, 3, false}, {"HIGH", 3, 3, false},  {"TROE", 3, 4, false}, {"SRI", 3, 5, false},
    {"REV", 3, 3, false}, {"LT", 2, 2, false},    {"RLT", 2, 2, false},  {"PLOG", 4, 4, true},
    {"CHEB", 0, 0, true}, {"TCHEB", 2, 2, false}, {"PCHEB", 2, 2, false}};

} // namespace

bool RateKeywords::add(const std::string& keyword, std::string_view data,
                       const std::string& suffix) {
    const auto* form = std::find_if(std::begin(numericKeywords), std::end(numericKeywords),
                                    [&](const NumericKeyword& k) { return k.name == keyword; });
    if (form == std::end(numericKeywords)) {
        return false;
    }
    const std::string written = keyword + suffix;
    const auto values = parseNumbers(data);
    if (!values) {
        throw Fault(written + " takes only numbers, not " + quote(trim(data)));
    }
    if (!form->takes(values->size())) {
        throw Fault(
            written + " takes " + std::to_string(form->count) +
            (form->otherCount > form->count ? " or " + std::to_string(form->otherCount) : "") +
            " numbers, not " + std::to_string(values->size()));
    }
    // TROE /0,5 100 2000/ has an allowed count whichever way its comma is read.
    const auto decimals = parseWithDecimalCommas(data);
    if (decimals && decimals->size() != values->size() && form->takes(decimals->size())) {
        if (form->count > 0) {
            throw Fault(written + " may have " + std::to_string(decimals->size()) + " or " +
                        std::to_string(values->size()) + " numbers" + decimalCommaAdvice(data) +
                        ", or put a blank between two numbers");
        }
        chebyshevAdvice_ = decimalCommaAdvice(data);
    }
    std::vector<double>& stored = numbers_[keyword];
    if (form->repeats || stored.empty()) {
        stored.insert(stored.end(), values->begin(), values->end());
    } else if (stored != *values) {
        throw Fault(written + " is given twice for one reaction. Remove one, or restore the "
                              "reaction line between them");
    }
    return true;
}

std::string RateKeywords::form() const {
    std::string form;
    for (const char* keyword : {"LOW", "HIGH", "PLOG", "CHEB", "LT"}) {
        if (has(keyword) && !form.empty()) {
            throw Fault("a reaction cannot have both " + form + " and " + keyword);
        }
        form = has(keyword) ? keyword : form;
    }
    if ((has("TCHEB") || has("PCHEB")) && form != "CHEB") {
        throw Fault("TCHEB and PCHEB need CHEB");
    }
    if ((has("TROE") || has("SRI")) && form != "LOW" && form != "HIGH") {
        throw Fault("TROE and SRI need LOW or HIGH");
    }
    if (has("TROE") && has("SRI")) {
        throw Fault("a reaction cannot have both TROE and SRI");
    }
    return form;
}

Rate RateKeywords::forward(const std::vector<double>& parameters, const RateUnits& units,
                           double order) const {
    const std::string keyword = form();
    if (keyword == "LOW" || keyword == "HIGH") {
        return falloff(parameters, units, order);
    }
    if (keyword == "PLOG") {
        return plog(units, order);
    }
    if (keyword == "CHEB") {
        return chebyshev(units, order);
    }
    return withLandauTeller(units.convert(parameters.data(), order), "LT");
}

Rate RateKeywords::reverse(const RateUnits& units, double order) const {
    return withLandauTeller(units.convert(at("REV").data(), order), "RLT");
}

Rate RateKeywords::withLandauTeller(const Arrhenius& rate, const char* keyword) const {
    if (has(keyword)) {
        return LandauTeller{rate, at(keyword)[0], at(keyword)[1]};
    }
    return rate;
}

Falloff RateKeywords::falloff(const std::vector<double>& parameters, const RateUnits& units,
                              double order) const {
    Falloff rate;
    rate.chemicallyActivated = has("HIGH");
    if (rate.chemicallyActivated) {
        rate.low = units.convert(parameters.data(), order);
        rate.high = units.convert(at("HIGH").data(), order - 1);
    } else {
        rate.low = units.convert(at("LOW").data(), order + 1);
        rate.high = units.convert(parameters.data(), order);
    }
    if (has("TROE")) {
        const std::vector<double>& v = at("TROE");
        rate.blending = Troe{v[0], v[1], v[2], v.size() > 3 ? v[3] : 0};
    } else if (has("SRI")) {
        const std::vector<double>& v = at("SRI");
        rate.blending = v.size() > 3 ? Sri{v[0], v[1], v[2], v[3], v[4]} : Sri{v[0], v[1], v[2]};
    }
    return rate;
}

Plog RateKeywords::plog(const RateUnits& units, double order) const {
    const std::vector<double>& values = at("PLOG");
    std::vector<std::pair<double, Arrhenius>> entries;
    for (std::size_t i = 0; i < values.size(); i += 4) {
        entries.emplace_back(values[i] * constants::atmosphere,
                             units.convert(&values[i + 1], order));
    }
    return makePlog(std::move(entries));
}

Chebyshev RateKeywords::chebyshev(const RateUnits& units, double order) const {
    const std::vector<double>& values = at("CHEB");
    const auto isSize = [](double n) {
        return n >= 1 && n <= limits::chebyshevOrder && n == std::floor(n);
    };
    if (values.size() < 2 || !isSize(values[0]) || !isSize(values[1]) ||
        values[0] * values[1] + 2 != static_cast<double>(values.size())) {
        throw Fault("CHEB takes two sizes, each from 1 to " +
                    std::to_string(limits::chebyshevOrder) +
                    ", and as many coefficients as their product" + chebyshevAdvice_);
    }
    // CHEMKIN's default ranges, in K and atm.
    const std::vector<double> T = has("TCHEB") ? at("TCHEB") : std::vector{300.0, 2500.0};
    const std::vector<double> p = has("PCHEB") ? at("PCHEB") : std::vector{0.001, 100.0};
    Chebyshev rate{T[0], T[1], p[0] * constants::atmosphere, p[1] * constants::atmosphere, {}};
    const auto width = static_cast<std::ptrdiff_t>(values[1]);
    for (auto row = values.begin() + 2; row != values.end(); row += width) {
        rate.coefficients.emplace_back(row, row + width);
    }
    rate.coefficients[0][0] += std::log10(units.factor(order));
    return rate;
}

} // namespace ignis::reading::chemkin
