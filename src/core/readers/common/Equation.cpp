// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/readers/common/Equation.hpp"

#include "core/readers/common/Limits.hpp"
#include "core/support/Text.hpp"

#include <algorithm>
#include <cmath>
#include <map>

namespace ignis::reading {
namespace {

struct Term {
    enum class Kind { species, thirdBody, photon };
    Kind kind = Kind::species;
    std::size_t species = 0;
    double coefficient = 1;
};

std::size_t leadingNumberLength(std::string_view text) {
    return std::min(text.find_first_not_of("0123456789."), text.size());
}

std::optional<Term> parseTerm(std::string_view text, const SpeciesIndex& index) {
    text = trim(text);
    if (text == "M" || (text == "m" && !index.findExact(text))) {
        return Term{Term::Kind::thirdBody};
    }
    if (const auto species = index.find(text)) {
        return Term{Term::Kind::species, *species};
    }
    if (sameWord(text, "HV")) {
        return Term{Term::Kind::photon};
    }
    const auto withCoefficient = [&](std::size_t length) -> std::optional<Term> {
        const auto coefficient = parseNumber(text.substr(0, length));
        const auto species = coefficient ? index.find(trim(text.substr(length))) : std::nullopt;
        if (!coefficient || !species || *coefficient < 0) {
            return std::nullopt;
        }
        return Term{Term::Kind::species, *species, *coefficient};
    };
    if (const std::size_t blank = text.find_first_of(" \t"); blank != nowhere) {
        return withCoefficient(blank);
    }
    // The shortest coefficient leaves the longest name: 21CH2 is twice 1CH2, if that is declared.
    constexpr std::size_t longestCoefficient = 24;
    const std::size_t digits = std::min(leadingNumberLength(text), longestCoefficient);
    for (std::size_t length = 1; length <= digits; ++length) {
        if (const auto term = withCoefficient(length)) {
            return term;
        }
    }
    return std::nullopt;
}

Participant& participant(std::vector<Participant>& side, std::size_t species) {
    for (Participant& known : side) {
        if (known.species == species) {
            return known;
        }
    }
    if (side.size() == limits::participants) {
        throw Fault("more than the limit of " + std::to_string(limits::participants) +
                    " species on one side of a reaction");
    }
    return side.emplace_back(Participant{species, 0, 0});
}

/// Removes (+M) or (+species) from the text of a side.
void takeFalloffMark(std::string& text, const SpeciesIndex& index, Equation::Side& side) {
    for (std::size_t open = text.find('('); open != nowhere; open = text.find('(', open + 1)) {
        const std::size_t plus = text.find_first_not_of(" \t", open + 1);
        if (plus == nowhere || text[plus] != '+') {
            continue;
        }
        // The name may hold parentheses itself.
        constexpr std::size_t mostInName = 4;
        const auto nameBefore = [&](std::size_t end) {
            return trim(columns(text, plus + 1, end - plus - 1));
        };
        const std::size_t first = text.find(')', plus);
        if (first == nowhere) {
            throw Fault("'(+' has no closing parenthesis");
        }
        std::size_t close = first;
        for (std::size_t end = first, i = 0; end != nowhere && i <= mostInName;
             end = text.find(')', end + 1), ++i) {
            close = index.find(nameBefore(end)) ? end : close;
        }
        const std::string_view name = nameBefore(close);
        if (name.empty()) {
            continue; // the charge of an ion, as in NO(+)
        }
        if (!sameWord(name, "M")) {
            side.collider = index.find(name);
            if (!side.collider) {
                throw UnknownSpecies(name);
            }
        }
        side.collision = Equation::Collision::falloff;
        text.erase(open, close - open + 1);
        return;
    }
}

/// Splits at plus signs, some of which may belong to names, as in H3O++E.
std::vector<Term> splitTerms(std::string_view text, const SpeciesIndex& index) {
    constexpr std::size_t mostPiecesInName = 4;
    std::vector<std::size_t> starts = {0};
    for (std::size_t plus = text.find('+'); plus != nowhere; plus = text.find('+', plus + 1)) {
        starts.push_back(plus + 1);
    }
    const std::size_t count = starts.size();
    starts.push_back(text.size() + 1);
    const auto pieces = [&](std::size_t first, std::size_t end) {
        return columns(text, starts[first], starts[end] - starts[first] - 1);
    };

    // last[j] is the final term of a reading of the first j pieces.
    struct Step {
        bool reached = false;
        std::size_t from = 0;
        Term term;
    };
    std::vector<Step> last(count + 1);
    last[0].reached = true;
    std::size_t furthest = 0;
    for (std::size_t end = 1; end <= count; ++end) {
        for (std::size_t n = 1; n <= std::min(end, mostPiecesInName) && !last[end].reached; ++n) {
            const auto term =
                last[end - n].reached ? parseTerm(pieces(end - n, end), index) : std::nullopt;
            if (term) {
                last[end] = {true, end - n, *term};
                furthest = end;
            }
        }
    }
    if (furthest < count) {
        const std::string_view name = trim(pieces(furthest, furthest + 1));
        if (name.empty()) {
            throw Fault("a species is missing beside a + or the arrow");
        }
        const std::size_t digits = leadingNumberLength(name);
        const bool spaced = digits < name.size() && isSpace(name[digits]);
        throw UnknownSpecies(spaced ? trim(name.substr(digits)) : name);
    }
    std::vector<Term> terms;
    for (std::size_t end = count; end > 0; end = last[end].from) {
        terms.push_back(last[end].term);
    }
    std::reverse(terms.begin(), terms.end());
    return terms;
}

Equation::Side parseSide(std::string_view written, const SpeciesIndex& index) {
    Equation::Side side;
    std::string text(written);
    takeFalloffMark(text, index, side);
    for (const Term& term : splitTerms(text, index)) {
        if (term.kind == Term::Kind::photon) {
            side.photon = true;
        } else if (term.kind == Term::Kind::thirdBody) {
            if (side.collision != Equation::Collision::none) {
                throw Fault("a side has more than one third body");
            }
            side.collision = Equation::Collision::thirdBody;
        } else if (term.coefficient > 0) {
            Participant& entry = participant(side.species, term.species);
            entry.coefficient += term.coefficient;
            entry.order = entry.coefficient;
        }
    }
    if (side.species.empty()) {
        throw Fault("a side of the reaction has no species");
    }
    return side;
}

Equation splitAtArrow(std::string_view text, std::size_t sign, const SpeciesIndex& index) {
    const bool back = sign > 0 && text[sign - 1] == '<';
    const bool forth = columns(text, sign + 1, 1) == ">";
    if (back && !forth) {
        throw Fault("'<=' is not an arrow. Write <=>, or swap the sides and write =>");
    }
    Equation equation{parseSide(text.substr(0, back ? sign - 1 : sign), index),
                      parseSide(columns(text, forth ? sign + 2 : sign + 1), index), back || !forth};
    if (equation.left.collision != equation.right.collision ||
        equation.left.collider != equation.right.collider) {
        throw Fault("the third body must be the same on both sides");
    }
    return equation;
}

/// For each species, the reverse order less the forward one, beyond its net coefficient.
std::map<std::size_t, double> excessOrders(const Reaction& reaction) {
    std::map<std::size_t, double> excess;
    for (const Participant& product : reaction.products) {
        excess[product.species] += product.order - product.coefficient;
    }
    for (const Participant& reactant : reaction.reactants) {
        excess[reactant.species] -= reactant.order - reactant.coefficient;
    }
    return excess;
}

} // namespace

UnknownSpecies::UnknownSpecies(std::string_view name)
    : Fault("unknown species " + quote(name) + ". Declare it, or correct its spelling") {}

Reaction Equation::reaction(std::string_view text, std::size_t line) const {
    Reaction result;
    result.reactants = left.species;
    result.products = right.species;
    result.reversible = reversible;
    result.equation = trim(text);
    result.line = line;
    if (left.collider) {
        result.thirdBody = ThirdBody{0, {{*left.collider, 1}}};
    } else if (left.collision != Collision::none) {
        result.thirdBody = ThirdBody{};
    }
    return result;
}

Equation parseEquation(std::string_view text, const SpeciesIndex& index) {
    if (text.size() > limits::equationLength) {
        throw Fault("the equation is longer than the limit of " +
                    std::to_string(limits::equationLength) + " characters");
    }
    for (const std::string_view arrow : {"=>", " = "}) {
        if (const std::size_t at = text.find(arrow); at != nowhere) {
            return splitAtArrow(text, text.find('=', at), index);
        }
    }
    if (contains(text, "->")) {
        throw Fault("'->' is not an arrow. Write => for an irreversible reaction, or <=> for a "
                    "reversible one");
    }
    std::size_t sign = text.find('=');
    if (sign == nowhere) {
        throw Fault("the equation has no arrow: =, <=> or =>");
    }
    // Any of the signs may belong to a name, as in C=C.
    constexpr int mostSigns = 8;
    for (int tried = 1;; ++tried) {
        const std::size_t next = text.find('=', sign + 1);
        try {
            return splitAtArrow(text, sign, index);
        } catch (const Fault&) {
            if (next == nowhere || tried == mostSigns) {
                throw;
            }
        }
        sign = next;
    }
}

void setOrder(std::vector<Participant>& side, std::size_t species, double order) {
    participant(side, species).order = order;
}

double totalOrder(const std::vector<Participant>& side) {
    double sum = 0;
    for (const Participant& entry : side) {
        sum += entry.order;
    }
    return sum;
}

bool ordersKeepEquilibrium(const Reaction& reaction) {
    constexpr double rounding = 1e-12;
    const auto excess = excessOrders(reaction);
    return std::all_of(excess.begin(), excess.end(),
                       [](const std::pair<const std::size_t, double>& entry) {
                           return std::abs(entry.second) < rounding;
                       });
}

double reverseFactor(const Reaction& reaction, double volume) {
    double power = 0;
    for (const auto& entry : excessOrders(reaction)) {
        power += entry.second;
    }
    const double factor = std::pow(volume, power);
    if (!std::isnormal(factor)) {
        throw Fault("these orders put the reverse rate constant out of range");
    }
    return factor;
}

} // namespace ignis::reading
