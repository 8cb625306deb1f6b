// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/flames/flamelets/Dissipation.hpp"

#include "core/support/Error.hpp"
#include "core/support/Text.hpp"

#include <unsupported/Eigen/SpecialFunctions>

#include <algorithm>
#include <fstream>

namespace ignis {

double counterflowDissipation(double Z) {
    const double deviations = Eigen::numext::ndtri(Z); // -√2 erfc⁻¹(2Z)
    return std::exp(-deviations * deviations);
}

DissipationProfile readDissipationProfile(const std::string& path) {
    std::ifstream file(path);
    if (!file) {
        throw InputError("Cannot read " + path + ". Give a CSV file with the header Z,chi.");
    }
    std::vector<double> places;
    std::vector<double> rates;
    bool hasHeader = false;
    std::string line;
    for (int number = 1; std::getline(file, line); ++number) {
        const auto refuse = [&](const char* remedy) {
            return InputError(path + ":" + std::to_string(number) + ": " + remedy);
        };
        constexpr std::string_view byteOrderMark = "\xEF\xBB\xBF";
        line.erase(0, reading::startsWith(line, byteOrderMark) ? byteOrderMark.size() : 0);
        const reading::Words words = reading::splitWords(line, ", \t\r\"");
        if (words.empty() || words[0][0] == '#') {
            continue;
        }
        if (!hasHeader) {
            hasHeader = words.size() == 2 && reading::sameWord(words[0], "Z") &&
                        reading::sameWord(words[1], "chi");
            if (!hasHeader) {
                throw refuse("the header must be Z,chi.");
            }
            continue;
        }
        const auto Z = reading::parseNumber(words.front());
        const auto rate = reading::parseNumber(words.back());
        if (words.size() != 2 || !Z || !rate) {
            throw refuse("a row must hold two numbers, Z and chi.");
        }
        if (*Z < 0 || *Z > 1 || (!places.empty() && *Z <= places.back())) {
            throw refuse("Z must rise from each row to the next, within 0 to 1.");
        }
        const bool inStream = *Z == 0 || *Z == 1;
        if (inStream ? *rate < 0 : *rate <= 0) {
            throw refuse("chi must be positive between the streams.");
        }
        places.push_back(*Z);
        rates.push_back(*rate);
    }
    if (places.size() < 2 || places.front() != 0 || places.back() != 1 ||
        *std::max_element(rates.begin(), rates.end()) == 0) {
        throw InputError(path + ": the rows must run from Z = 0 to Z = 1, with a positive chi.");
    }
    return [places, rates](double Z) {
        const auto i = std::upper_bound(places.begin() + 1, places.end() - 1, Z) - places.begin();
        const double share = (Z - places[i - 1]) / (places[i] - places[i - 1]);
        return rates[i - 1] + share * (rates[i] - rates[i - 1]);
    };
}

} // namespace ignis
