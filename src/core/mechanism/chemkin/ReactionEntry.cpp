// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/mechanism/chemkin/ReactionEntry.hpp"

#include "core/mechanism/reading/Limits.hpp"

#include <algorithm>

namespace ignis::reading::chemkin {
namespace {

struct NumericKeyword {
    std::string_view name;
    std::size_t count; ///< 0 for any
    std::size_t otherCount;
    bool repeats;
};

constexpr NumericKeyword numericKeywords[] = {
    {"LOW", 3, 3, false}, {"HIGH", 3, 3, false},  {"TROE", 3, 4, false}, {"SRI", 3, 5, false},
    {"REV", 3, 3, false}, {"LT", 2, 2, false},    {"RLT", 2, 2, false},  {"PLOG", 4, 4, true},
    {"CHEB", 0, 0, true}, {"TCHEB", 2, 2, false}, {"PCHEB", 2, 2, false}};

/// Keywords of CHEMKIN and its relatives that would otherwise pass for undeclared colliders.
constexpr std::string_view unsupportedKeywords[] = {
    "JAN", "FIT1", "TDEP",  "EXCI",   "MOME",  "XSMI",   "USRPROG", "USRPROD", "STICK",
    "COV", "BOHM", "LOWMX", "TROEMX", "LOWSP", "TROESP", "PLOGMX",  "PLOGSP"};

} // namespace

ReactionEntry::ReactionEntry(std::string_view equation, std::vector<double> parameters,
                             RateUnits units, const Source& source, std::size_t line,
                             Builder& builder)
    : source_(source), builder_(builder), equation_(parseEquation(equation, builder.index())),
      reaction_(equation_.reaction(equation, line)), parameters_(std::move(parameters)),
      units_(units) {}

void ReactionEntry::warn(const std::string& kind, const std::string& cause) {
    builder_.warnings.add(kind, source_, line(), cause);
}

void ReactionEntry::add(std::string_view name, std::optional<std::string_view> data,
                        std::size_t line) {
    const std::string keyword = upper(name);
    const std::optional<double> value = parseNumber(data.value_or(""));
    if (value && builder_.index().find(name)) {
        return addEfficiency(name, *value, line);
    }
    if (!data && keyword.size() >= 3 && startsWith("DUPLICATES", keyword)) {
        reaction_.duplicate = true;
    } else if (std::count(std::begin(unsupportedKeywords), std::end(unsupportedKeywords),
                          keyword)) {
        throw Fault("the keyword " + keyword + " is not supported");
    } else if (!data) {
        throw Fault("unknown keyword " + quote(name) +
                    ", or one without its /values/. A reaction needs =, <=> or =>, and a comment "
                    "starts with !");
    } else if (keyword == "FORD") {
        addOrder(reaction_.reactants, *data);
        hasForwardOrders_ = true;
    } else if (keyword == "RORD") {
        addOrder(reaction_.products, *data);
        hasReverseOrders_ = true;
    } else if (keyword == "UNITS") {
        for (const std::string_view word : splitWords(*data)) {
            if (!units_.set(word)) {
                throw Fault("unknown unit " + quote(word));
            }
        }
    } else if (keyword == "HV" && value) {
        warn("wavelengths", "the wavelength of the photon has no effect on the rate");
    } else if (!addNumbers(keyword, *data)) {
        if (value) {
            return addEfficiency(name, *value, line);
        }
        throw Fault(builder_.index().find(name)
                        ? "the efficiency of " + quote(name) + " must be one number"
                        : "unknown keyword " + quote(name));
    }
}

bool ReactionEntry::addNumbers(const std::string& keyword, std::string_view data) {
    const auto* form = std::find_if(std::begin(numericKeywords), std::end(numericKeywords),
                                    [&](const NumericKeyword& k) { return k.name == keyword; });
    if (form == std::end(numericKeywords)) {
        return false;
    }
    const auto values = parseNumbers(data);
    if (!values) {
        throw Fault(keyword + " takes only numbers, not " + quote(trim(data)));
    }
    if (form->count > 0 && values->size() != form->count && values->size() != form->otherCount) {
        throw Fault(
            keyword + " takes " + std::to_string(form->count) +
            (form->otherCount > form->count ? " or " + std::to_string(form->otherCount) : "") +
            " numbers, not " + std::to_string(values->size()));
    }
    std::vector<double>& stored = numbers_[keyword];
    if (form->repeats || stored.empty()) {
        stored.insert(stored.end(), values->begin(), values->end());
    } else if (stored != *values) {
        throw Fault(keyword + " is given twice for one reaction. Remove one, or restore the "
                              "reaction line between them");
    }
    return true;
}

void ReactionEntry::addOrder(std::vector<Participant>& side, std::string_view data) {
    const std::string_view name = takeWord(data);
    const auto value = parseNumber(data);
    if (!value) {
        throw Fault("write an order as in FORD /CH4 0.7/");
    }
    const auto species = builder_.index().find(name);
    if (!species) {
        throw UnknownSpecies(name);
    }
    setOrder(side, *species, *value);
}

void ReactionEntry::addEfficiency(std::string_view name, double value, std::size_t line) {
    const auto species = builder_.index().find(name);
    if (!reaction_.thirdBody) {
        throw Fault(species ? "an efficiency for a reaction without +M or (+M)"
                            : "unknown keyword " + quote(name));
    }
    if (!species) {
        builder_.warnings.add("efficiencies of undeclared species", source_, line,
                              quote(name) +
                                  " is not a declared species; its efficiency is skipped");
    } else if (equation_.left.collider) {
        builder_.warnings.add("efficiencies beside a named collider", source_, line,
                              "the reaction names its only collider; the efficiency of " +
                                  quote(name) + " is skipped");
    } else {
        reaction_.thirdBody->efficiencies.push_back({*species, value});
    }
}

double ReactionEntry::order(const std::vector<Participant>& side) const {
    return totalOrder(side) + (equation_.left.collision == Equation::Collision::thirdBody ? 1 : 0);
}

Falloff ReactionEntry::falloffRate() const {
    if (equation_.left.collision != Equation::Collision::falloff) {
        throw Fault("LOW and HIGH need (+M) on both sides of the equation");
    }
    if (has("TROE") && has("SRI")) {
        throw Fault("a reaction cannot have both TROE and SRI");
    }
    const double n = order(reaction_.reactants);
    Falloff rate;
    rate.chemicallyActivated = has("HIGH");
    if (rate.chemicallyActivated) {
        rate.low = units_.convert(parameters_.data(), n);
        rate.high = units_.convert(numbers_.at("HIGH").data(), n - 1);
    } else {
        rate.low = units_.convert(numbers_.at("LOW").data(), n + 1);
        rate.high = units_.convert(parameters_.data(), n);
    }
    if (has("TROE")) {
        const std::vector<double>& v = numbers_.at("TROE");
        rate.blending = Troe{v[0], v[1], v[2], v.size() > 3 ? v[3] : 0};
    } else if (has("SRI")) {
        const std::vector<double>& v = numbers_.at("SRI");
        rate.blending = v.size() > 3 ? Sri{v[0], v[1], v[2], v[3], v[4]} : Sri{v[0], v[1], v[2]};
    }
    return rate;
}

Chebyshev ReactionEntry::chebyshevRate() const {
    const std::vector<double>& values = numbers_.at("CHEB");
    const auto isSize = [](double n) {
        return n >= 1 && n <= limits::chebyshevOrder && n == std::floor(n);
    };
    if (values.size() < 2 || !isSize(values[0]) || !isSize(values[1]) ||
        values[0] * values[1] + 2 != static_cast<double>(values.size())) {
        throw Fault("CHEB takes two sizes, each from 1 to " +
                    std::to_string(limits::chebyshevOrder) +
                    ", and as many coefficients as their product");
    }
    // CHEMKIN's default ranges, in K and atm.
    const std::vector<double> T = has("TCHEB") ? numbers_.at("TCHEB") : std::vector{300.0, 2500.0};
    const std::vector<double> p = has("PCHEB") ? numbers_.at("PCHEB") : std::vector{0.001, 100.0};
    Chebyshev rate{T[0], T[1], p[0] * constants::atmosphere, p[1] * constants::atmosphere, {}};
    const auto width = static_cast<std::ptrdiff_t>(values[1]);
    for (auto row = values.begin() + 2; row != values.end(); row += width) {
        rate.coefficients.emplace_back(row, row + width);
    }
    rate.coefficients[0][0] += std::log10(units_.factor(order(reaction_.reactants)));
    return rate;
}

Rate ReactionEntry::arrheniusRate(const std::vector<double>& values, double order,
                                  const char* extra) const {
    const Arrhenius rate = units_.convert(values.data(), order);
    if (has(extra)) {
        return LandauTeller{rate, numbers_.at(extra)[0], numbers_.at(extra)[1]};
    }
    return rate;
}

Rate ReactionEntry::forwardRate() {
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
    if (form == "LOW" || form == "HIGH") {
        return falloffRate();
    }
    if (has("TROE") || has("SRI")) {
        throw Fault("TROE and SRI need LOW or HIGH");
    }
    const bool marked = equation_.left.collision == Equation::Collision::falloff;
    if (form == "PLOG" || form == "CHEB") {
        // Here M only says that the rate depends on pressure.
        if (reaction_.thirdBody && (!marked || !reaction_.thirdBody->efficiencies.empty())) {
            warn("colliders without effect",
                 form + " depends on pressure alone; M and efficiencies have no effect");
        }
        reaction_.thirdBody.reset();
        equation_.left.collision = Equation::Collision::none;
    } else if (marked) {
        throw Fault("a reaction with (+M) needs LOW, HIGH, PLOG or CHEB below it");
    }
    if (form == "CHEB") {
        return chebyshevRate();
    }
    if (form == "PLOG") {
        const std::vector<double>& values = numbers_.at("PLOG");
        std::vector<std::pair<double, Arrhenius>> entries;
        for (std::size_t i = 0; i < values.size(); i += 4) {
            entries.emplace_back(values[i] * constants::atmosphere,
                                 units_.convert(&values[i + 1], order(reaction_.reactants)));
        }
        return makePlog(std::move(entries));
    }
    return arrheniusRate(parameters_, order(reaction_.reactants), "LT");
}

void ReactionEntry::setReverse() {
    if (has("RLT") && !has("REV")) {
        throw Fault("RLT needs REV");
    }
    if (has("REV") && numbers_.at("REV")[0] == 0) {
        reaction_.reversible = false;
        return;
    }
    if (has("REV")) {
        if (has("LOW") || has("HIGH") || has("PLOG") || has("CHEB")) {
            throw Fault("REV is ambiguous for a pressure-dependent rate. Remove it, or write two "
                        "irreversible reactions");
        }
        if (!reaction_.reversible) {
            warn("irreversible reactions with REV",
                 "REV makes this reaction reversible despite =>");
        }
        reaction_.reversible = true;
        reaction_.reverseRate = arrheniusRate(numbers_.at("REV"), order(reaction_.products), "RLT");
    } else if (reaction_.reversible && (equation_.left.photon || equation_.right.photon)) {
        warn("reversible reactions with a photon",
             "a reaction with a photon is taken as irreversible");
        reaction_.reversible = false;
    } else if (reaction_.reversible && hasForwardOrders_ && !hasReverseOrders_) {
        warn("reversible reactions with FORD alone",
             "with FORD but no RORD or REV, this reversible reaction may miss its equilibrium");
    }
    if (hasReverseOrders_ && !reaction_.reversible) {
        throw Fault("RORD needs a reversible reaction");
    }
}

void ReactionEntry::finish() {
    reaction_.rate = forwardRate();
    setReverse();
    if (equation_.left.photon) {
        warn("reactions that absorb a photon", "the rate constant must include the photon flux");
    }
    builder_.addReaction(std::move(reaction_), source_);
}

} // namespace ignis::reading::chemkin
