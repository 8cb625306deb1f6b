// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/transport/TransportFits.hpp"

#include "core/support/Error.hpp"
#include "core/transport/Collision.hpp"

#include <Eigen/Cholesky>

#include <algorithm>
#include <cmath>

namespace ignis {
namespace {

void requireTransportData(const Mechanism& mechanism) {
    std::string missing;
    for (const Species& species : mechanism.species) {
        if (!species.transport) {
            missing += " " + species.name;
        } else if (!(species.transport->wellDepth > 0 && species.transport->diameter > 0)) {
            throw InputError("The transport data of " + species.name +
                             " need a positive well depth and diameter.");
        }
    }
    if (!missing.empty()) {
        throw InputError("There are no transport data for these species:" + missing +
                         "\nGive them in a CHEMKIN transport file: --transport on the command "
                         "line, or transportFile in thermophysicalProperties.");
    }
}

/// Fits of least relative error at evenly spaced temperatures.
class QuarticFitter {
public:
    QuarticFitter(double low, double high, double centre, double scale) {
        constexpr int points = 50;
        for (int i = 0; i < points; ++i) {
            const double T = low + (high - low) * i / (points - 1);
            const double z = (std::log(T) - centre) * scale;
            samples_.push_back({T, Powers(1, z, z * z, z * z * z, z * z * z * z)});
        }
    }

    template <class Function>
    TransportFits::Quartic operator()(Function function) const {
        Eigen::Matrix<double, 5, 5> normal = Eigen::Matrix<double, 5, 5>::Zero();
        Powers right = Powers::Zero();
        for (const Sample& sample : samples_) {
            const Powers row = sample.powers / function(sample.T);
            normal.noalias() += row * row.transpose();
            right += row;
        }
        const Powers c = normal.llt().solve(right);
        return {c[0], c[1], c[2], c[3], c[4]};
    }

private:
    using Powers = Eigen::Matrix<double, 5, 1>;
    struct Sample {
        double T;
        Powers powers;
    };
    std::vector<Sample> samples_;
};

} // namespace

TransportFits::TransportFits(const Mechanism& mechanism, bool withRatios)
    : species(mechanism.species) {
    requireTransportData(mechanism);
    // Whatever the thermo data say, the fits cover flames, and stay narrow enough for a quartic.
    double low = 200;
    double high = 6000;
    for (const Species& one : species) {
        low = std::max(low, std::min(one.thermo.bounds.front(), 300.0));
        high = std::min(high, std::max(one.thermo.bounds.back(), 3000.0));
    }
    centre = std::log(low * high) / 2;
    scale = 2 / std::log(high / low);
    const QuarticFitter fit(low, high, centre, scale);

    for (std::size_t i = 0; i < species.size(); ++i) {
        const double W = species[i].molarMass;
        const Collision self(species[i], species[i]);
        pure.push_back(
            {fit([&](double T) { return std::sqrt(self.viscosity(T) / std::sqrt(T * W)); }),
             fit([&](double T) { return pureConductivity(species[i], T) / std::sqrt(T); }), W,
             std::sqrt(W)});
        for (std::size_t j = 0; j <= i; ++j) {
            const Collision both(species[i], species[j]);
            friction.push_back(
                fit([&](double T) { return T * std::sqrt(T) / both.pressureDiffusivity(T); }));
            wilke.push_back(1 / std::sqrt(8 * (W + species[j].molarMass)));
            if (withRatios) {
                ratios.push_back({fit([&](double T) { return both.ratioA(T); }),
                                  fit([&](double T) { return both.ratioB(T); }),
                                  fit([&](double T) { return both.ratioC(T); })});
            }
        }
    }
}

} // namespace ignis
