// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/mechanism/Reaction.hpp"
#include "core/support/Text.hpp"
#include "core/support/Constants.hpp"

#include <cmath>

namespace ignis::reading::chemkin {

/// The units of a REACTIONS section, or of one reaction.
class RateUnits {
public:
    static constexpr double cm3PerMole = 1e-3; ///< m³/kmol

    /// Returns false if the word is no unit.
    bool set(std::string_view word) {
        constexpr double joulePerMole = 1e3 / constants::gasConstant;
        constexpr double electronVolt = 1.602176634e-19 / constants::boltzmann;
        static constexpr std::pair<std::string_view, double> energies[] = {
            {"CALORIES", constants::calorie * joulePerMole},
            {"KCALORIES", 1e3 * constants::calorie * joulePerMole},
            {"JOULES", joulePerMole},
            {"KJOULES", 1e3 * joulePerMole},
            {"KELVINS", 1},
            {"EVOLTS", electronVolt}};
        const std::string name = upper(word);
        const std::string unit = name.substr(0, name.find('/'));
        const std::string_view per = columns(name, unit.size());
        if (unit.empty() || !startsWith("/MOLES", per)) {
            return false;
        }
        if (per.empty() && startsWith(unit, "MOL") && startsWith("MOLES", unit)) {
            volume_ = cm3PerMole;
            return true;
        }
        if (per.empty() && startsWith(unit, "MOLEC") && startsWith("MOLECULES", unit)) {
            volume_ = 1e-6 * constants::avogadro;
            return true;
        }
        for (const auto& [keyword, kelvin] : energies) {
            const bool isSymbol = unit == "J" || unit == "KJ" || unit == "EV";
            if (startsWith(keyword, unit) && (unit.size() >= 3 || isSymbol)) {
                kelvin_ = kelvin;
                return true;
            }
        }
        return false;
    }

    /// What converts a rate constant of this order in concentration to m, kmol and s.
    double factor(double order) const { return std::pow(volume_, order - 1); }

    /// From A, b and E.
    Arrhenius convert(const double* values, double order) const {
        return {values[0] * factor(order), values[1], values[2] * kelvin_};
    }

private:
    double volume_ = cm3PerMole;
    double kelvin_ = 1e3 * constants::calorie / constants::gasConstant;
};

} // namespace ignis::reading::chemkin
