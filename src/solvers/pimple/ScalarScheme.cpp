// SPDX-License-Identifier: GPL-3.0-or-later
#include "solvers/pimple/ScalarScheme.hpp"

namespace Foam::ignisFoam::pimple {

namespace {

using ignis::ScalarLimiter;

/// Of the tokens from `first` on. What is malformed is left for OpenFOAM to report.
std::optional<ScalarLimiter> limiterNamed(const tokenList& tokens, label first, bool isFraction) {
    using Kind = ScalarLimiter::Kind;
    if (first >= tokens.size() || !tokens[first].isWord()) {
        return {};
    }
    const word& name = tokens[first].wordToken();
    if (tokens.size() == first + 1) {
        for (const auto& [known, kind] : {std::pair{"upwind", Kind::upwind},
                                          {"linear", Kind::linear},
                                          {"vanLeer", Kind::vanLeer},
                                          {"MUSCL", Kind::MUSCL}}) {
            if (name == known) {
                return ScalarLimiter{kind};
            }
        }
        if (name == "Minmod") {
            return ScalarLimiter{Kind::limitedLinear, 1};
        }
    }
    // The form that ends in 01 differs only for values outside that range.
    if (tokens.size() == first + 2 && tokens.last().isNumber() &&
        (name == "limitedLinear" || (name == "limitedLinear01" && isFraction))) {
        if (const scalar k = tokens.last().number(); k >= 0 && k <= 1) {
            return ScalarLimiter{Kind::limitedLinear, 2 / max(k, SMALL)};
        }
    }
    return {};
}

} // namespace

ITstream& scalarSchemeEntry(const fvMesh& mesh) {
    ITstream& entry = mesh.divScheme("div(phi,Yi_h)");
    if (entry.size() < 2 || word(entry) != "Gauss") {
        FatalIOErrorInFunction(entry) << "div(phi,Yi_h) must be Gauss and a scheme, such as "
                                      << "'Gauss limitedLinear 1'." << exit(FatalIOError);
    }
    return entry;
}

std::optional<ScalarLimiter> findScalarLimiter(const ITstream& entry, const Thermochemistry& gas) {
    const word name = entry[1].isWord() ? entry[1].wordToken() : word::null;
    if (name != "multivariateSelection" && name != "multivariateIndependent") {
        return limiterNamed(entry, 1, false);
    }
    ITstream rest(entry.name(), SubList<token>(entry, entry.size() - 2, 2));
    const dictionary schemes(rest);
    std::optional<ScalarLimiter> common;
    for (const Thermochemistry::Scalar& q : gas.scalars()) {
        const Foam::entry* given = schemes.findEntry(q.field->name());
        if (given == nullptr && q.role == Thermochemistry::Scalar::Role::derived) {
            continue;
        }
        if (given == nullptr || given->isDict()) {
            return {};
        }
        const auto own = limiterNamed(given->stream(), 0, q.lowest == 0 && q.highest == 1);
        if (!own || (common && !(*common == *own))) {
            return {};
        }
        common = own;
    }
    return common;
}

} // namespace Foam::ignisFoam::pimple
