// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/flames/flamelets/Dissipation.hpp"

#include "core/readers/states/CsvReader.hpp"
#include "core/support/Text.hpp"

#include <unsupported/Eigen/SpecialFunctions>

#include <algorithm>

namespace ignis {

double counterflowDissipation(double Z) {
    const double deviations = Eigen::numext::ndtri(Z); // -√2 erfc⁻¹(2Z)
    return std::exp(-deviations * deviations);
}

DissipationProfile readDissipationProfile(const std::string& path) {
    using reading::Fault;
    const auto source = reading::Source::fromFile(path, "dissipation");
    std::vector<double> places;
    std::vector<double> rates;
    const auto checkHeader = [](const std::vector<std::string>& names) {
        if (names.size() != 2 || !reading::sameWord(names[0], "Z") ||
            !reading::sameWord(names[1], "chi")) {
            throw Fault("the header must be Z,chi");
        }
    };
    csv::read(source, checkHeader, [&](const std::vector<double>& row) {
        const double Z = row[0];
        if (Z < 0 || Z > 1 || (!places.empty() && Z <= places.back())) {
            throw Fault("Z must rise from each row to the next, within 0 to 1");
        }
        if (Z == 0 || Z == 1 ? row[1] < 0 : row[1] <= 0) {
            throw Fault("chi must be positive between the streams");
        }
        places.push_back(Z);
        rates.push_back(row[1]);
    });
    if (places.size() < 2 || places.front() != 0 || places.back() != 1 ||
        *std::max_element(rates.begin(), rates.end()) == 0) {
        source.fail(0, "the rows must run from Z = 0 to Z = 1, with a positive chi");
    }
    return [places, rates](double Z) {
        const auto i = std::upper_bound(places.begin() + 1, places.end() - 1, Z) - places.begin();
        const double share = (Z - places[i - 1]) / (places[i] - places[i - 1]);
        return rates[i - 1] + share * (rates[i] - rates[i - 1]);
    };
}

} // namespace ignis
