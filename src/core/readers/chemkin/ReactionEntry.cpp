// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/readers/chemkin/ReactionEntry.hpp"

#include <algorithm>

namespace ignis::reading::chemkin {
namespace {

/// Keywords of CHEMKIN and its relatives that would otherwise pass for undeclared colliders.
constexpr std::string_view unsupportedKeywords[] = {
    "JAN", "FIT1", "TDEP",   "EXCI",   "MOME",    "XSMI",    "USRPROG", "USRPROD", "STICK",
    "COV", "BOHM", "CHEBMX", "CHEBSP", "TCHEBMX", "TCHEBSP", "PCHEBMX", "PCHEBSP"};

/// Those that end in SP for one bath gas, and in MX for the rest of the mixture.
constexpr std::string_view bathKeywords[] = {"LOW", "HIGH", "TROE", "SRI", "PLOG"};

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
    if (!data) {
        rejectListOfOrders(name);
    }
    orderKeyword_ = keyword == "FORD" || keyword == "RORD" ? keyword : "";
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
    } else if (!keywords_.add(keyword, *data) && !addBathKeyword(keyword, *data, line)) {
        if (value) {
            return addEfficiency(name, *value, line);
        }
        throw Fault(builder_.index().find(name)
                        ? "the efficiency of " + quote(name) + " must be one number"
                        : "unknown keyword " + quote(name));
    }
}

bool ReactionEntry::addBathKeyword(const std::string& keyword, std::string_view data,
                                   std::size_t line) {
    if (!endsWith(keyword, "MX") && !endsWith(keyword, "SP")) {
        return false;
    }
    const std::string stem = keyword.substr(0, keyword.size() - 2);
    if (std::count(std::begin(bathKeywords), std::end(bathKeywords), stem) == 0) {
        return false;
    }
    if (endsWith(keyword, "MX")) {
        return keywords_.add(stem, data, "MX");
    }
    std::string_view name = takeWord(data);
    if (endsWith(name, ",") && !builder_.index().find(name)) {
        name.remove_suffix(1);
    }
    if (const auto species = builder_.index().find(name)) {
        return baths_[*species].add(stem, data, "SP");
    }
    if (parseNumbers(name) || trim(data).empty()) {
        throw Fault(keyword + " takes the name of a bath gas, a blank, and then its numbers");
    }
    builder_.warnings.add("bath gases that are not declared", source_, line,
                          quote(name) + " is not a declared species; its " + keyword +
                              " is skipped");
    return true;
}

void ReactionEntry::rejectListOfOrders(std::string_view word) const {
    if (!orderKeyword_.empty() && builder_.index().find(word)) {
        throw Fault("each species needs its own " + orderKeyword_ + ". Write " + orderKeyword_ +
                    " /" + printable(word) + " <order>/ for this one");
    }
}

void ReactionEntry::addOrder(std::vector<Participant>& side, std::string_view data) {
    const std::string_view name = takeWord(data);
    const auto value = parseNumber(data);
    if (!value) {
        if (const Words words = splitWords(data, " \t,"); words.size() > 1) {
            rejectListOfOrders(words[1]);
        }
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
        builder_.warnings.add(
            "efficiencies of reactions without M", source_, line,
            (species ? "the efficiency of " + quote(name)
                     : quote(name) +
                           ", an unknown keyword or the efficiency of an undeclared species,") +
                " is skipped, as the reaction has no +M or (+M). Remove it, or move it to the "
                "reaction that it belongs to");
    } else if (!species) {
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

void ReactionEntry::setForward() {
    const std::string form = keywords_.form();
    const bool marked = equation_.left.collision == Equation::Collision::falloff;
    if (form == "LOW" || form == "HIGH") {
        if (!marked) {
            throw Fault("LOW and HIGH need (+M) on both sides of the equation");
        }
    } else if (form == "PLOG" || form == "CHEB") {
        // Here M only says that the rate depends on pressure.
        if (reaction_.thirdBody && (!marked || !reaction_.thirdBody->efficiencies.empty())) {
            warn("colliders without effect",
                 form + " depends on pressure alone; M and efficiencies have no effect");
        }
        reaction_.thirdBody.reset();
        equation_.left.collision = Equation::Collision::none;
    } else if (marked && baths_.empty()) {
        throw Fault("a reaction with (+M) needs LOW, HIGH, PLOG or CHEB below it");
    }
    reaction_.rate = keywords_.forward(parameters_, units_, order(reaction_.reactants));
}

void ReactionEntry::setBaths() {
    if (equation_.left.collider) {
        throw Fault("a reaction that names its only collider has no other bath gases. Write (+M)");
    }
    MixtureRule rule;
    for (const auto& [species, keywords] : baths_) {
        const std::string name = quote(builder_.species()[species].name);
        if (!keywords.has("LOW") && !keywords.has("HIGH") && !keywords.has("PLOG")) {
            throw Fault("the bath gas " + name + " has TROESP or SRISP, but no LOWSP or HIGHSP");
        }
        if (const std::string form = keywords.form(); form != keywords_.form()) {
            throw Fault(std::string(form)
                            .append("SP of ")
                            .append(name)
                            .append(" needs ")
                            .append(form)
                            .append("MX, for the rest of the mixture"));
        }
        rule.baths.push_back(
            {species, keywords.forward(parameters_, units_, order(reaction_.reactants))});
    }
    const ThirdBody thirdBody = reaction_.thirdBody.value_or(ThirdBody{});
    for (const auto& [species, value] : thirdBody.efficiencies) {
        if (value != 1 && baths_.count(species) > 0) {
            warn("bath gases with an efficiency",
                 quote(builder_.species()[species].name) +
                     " has both a rate of its own and an efficiency. Both are used; the "
                     "efficiency should probably be 1");
        }
    }
    reaction_.mixtureRule = std::move(rule);
}

void ReactionEntry::setReverse() {
    if (keywords_.has("RLT") && !keywords_.has("REV")) {
        throw Fault("RLT needs REV");
    }
    if (keywords_.has("REV") && keywords_.at("REV")[0] == 0) {
        reaction_.reversible = false;
        return;
    }
    if (keywords_.has("REV")) {
        if (const std::string form = keywords_.form(); !form.empty() && form != "LT") {
            throw Fault("REV is ambiguous for a pressure-dependent rate. Remove it, or write two "
                        "irreversible reactions");
        }
        if (!reaction_.reversible) {
            warn("irreversible reactions with REV",
                 "REV makes this reaction reversible despite =>");
        }
        reaction_.reversible = true;
        reaction_.reverseRate = keywords_.reverse(units_, order(reaction_.products));
    } else if (reaction_.reversible && (equation_.left.photon || equation_.right.photon)) {
        warn("reversible reactions with a photon",
             "a reaction with a photon is taken as irreversible");
        reaction_.reversible = false;
    } else if (reaction_.reversible && !ordersKeepEquilibrium(reaction_)) {
        // CHEMKIN-II (CKRATT) divides by K_c in mol and cm³, whatever units the file names.
        reaction_.reverseFactor = reverseFactor(reaction_, RateUnits::cm3PerMole);
        warn("reversible reactions with orders",
             "with these FORD or RORD and no REV, this reversible reaction misses its equilibrium. "
             "Its reverse rate constant is k/Kc in mol and cm^3, as in CHEMKIN-II");
    }
    if (hasReverseOrders_ && !reaction_.reversible) {
        throw Fault("RORD needs a reversible reaction");
    }
}

void ReactionEntry::finish() {
    setForward();
    if (!baths_.empty()) {
        setBaths();
    }
    setReverse();
    if (equation_.left.photon) {
        warn("reactions that absorb a photon", "the rate constant must include the photon flux");
    }
    builder_.addReaction(std::move(reaction_), source_);
}

} // namespace ignis::reading::chemkin
