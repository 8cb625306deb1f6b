// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/mechanism/FieldNames.hpp"

#include "core/support/Text.hpp"

#include <unordered_set>

namespace ignis {
namespace {

bool parenthesesPair(const std::string& name) {
    int depth = 0;
    for (const char c : name) {
        depth += static_cast<int>(c == '(') - static_cast<int>(c == ')');
        if (depth < 0) {
            return false;
        }
    }
    return depth == 0;
}

// A dot would start a phase name, a colon a scope and a dollar a macro.
std::string legalWord(std::string name) {
    const std::string_view allowed = parenthesesPair(name) ? "_-+*,#=[]()" : "_-+*,#=[]";
    for (char& c : name) {
        if (!reading::isLetter(c) && !reading::isDigit(c) &&
            allowed.find(c) == std::string_view::npos) {
            c = '_';
        }
    }
    if (name.empty() || (!reading::isLetter(name[0]) && name[0] != '_')) {
        name.insert(0, 1, '_');
    }
    if (reading::endsWith(name, "_0")) {
        name += '_';
    }
    return name;
}

} // namespace

std::vector<std::string> fieldNames(const Mechanism& mechanism) {
    // The fields and folders that solvers keep beside the species.
    std::unordered_set<std::string> taken = {
        "T",       "p",       "U",        "h",       "e",        "k",          "K",
        "G",       "g",       "gh",       "ghf",     "hRef",     "pRef",       "rho",
        "rhoU",    "rhoE",    "phi",      "psi",     "mu",       "nut",        "alphat",
        "epsilon", "omega",   "nuTilda",  "p_rgh",   "ph_rgh",   "dpdt",       "Qdot",
        "qr",      "rDeltaT", "Ydefault", "uniform", "polyMesh", "lagrangian", "FoamFile"};

    std::vector<std::string> names(mechanism.species.size());
    for (std::size_t k = 0; k < names.size(); ++k) {
        const std::string& name = mechanism.species[k].name;
        if (legalWord(name) == name && taken.insert(name).second) {
            names[k] = name;
        }
    }
    for (std::size_t k = 0; k < names.size(); ++k) {
        if (names[k].empty()) {
            names[k] = legalWord(mechanism.species[k].name);
            while (!taken.insert(names[k]).second) {
                names[k] += '_';
            }
        }
    }
    return names;
}

} // namespace ignis
