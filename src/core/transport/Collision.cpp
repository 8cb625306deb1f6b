// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/transport/Collision.hpp"

#include "core/support/Constants.hpp"
#include "core/thermo/Nasa.hpp"
#include "core/transport/MonchickMason.hpp"

#include <algorithm>
#include <cmath>

namespace ignis {
namespace {

using constants::boltzmann;
using constants::pi;

/// The cubic through the four nodes that are nearest to x, and the end values beyond the nodes.
template <std::size_t size, class Value>
double interpolate(const std::array<double, size>& nodes, double x, Value value) {
    if (x <= nodes.front() || x >= nodes.back()) {
        return value(x <= nodes.front() ? 0 : size - 1);
    }
    const std::size_t above = std::upper_bound(nodes.begin(), nodes.end(), x) - nodes.begin();
    const std::size_t first = std::clamp<std::size_t>(above, 2, size - 2) - 2;
    double sum = 0;
    for (std::size_t i = first; i < first + 4; ++i) {
        double numerator = value(i);
        double denominator = 1;
        for (std::size_t j = first; j < first + 4; ++j) {
            numerator *= j == i ? 1 : x - nodes[j];
            denominator *= j == i ? 1 : nodes[i] - nodes[j];
        }
        sum += numerator / denominator;
    }
    return sum;
}

double lookUp(const monchickMason::Table& table, double reducedT, double reducedDipole) {
    static const auto logarithms = [] {
        auto nodes = monchickMason::temperatures;
        std::transform(nodes.begin(), nodes.end(), nodes.begin(),
                       [](double T) { return std::log(T); });
        return nodes;
    }();
    return interpolate(logarithms, std::log(reducedT), [&](std::size_t row) {
        return interpolate(monchickMason::dipoles, reducedDipole,
                           [&](std::size_t column) { return table[row][column]; });
    });
}

/// The energy of two dipoles at the distance σ, over the well depth.
double dipoleEnergy(double first, double second, double wellDepth, double diameter) {
    constexpr double coulomb = 8.9875517923e9; // 1/(4π ε0)
    return coulomb * first * second / (boltzmann * wellDepth * std::pow(diameter, 3));
}

/// The temperature at which transport data give the number of collisions that relax rotation, K.
constexpr double relaxationTemperature = 298;

/// That number is inversely proportional to this cubic in √(π ε/T).
constexpr std::array<double, 4> parkerCubic{1, pi / 2, pi / 4 + 2 / pi, 1};

double parker(const TransportData& data, double T) {
    const double x = std::sqrt(pi * data.wellDepth / T);
    return parkerCubic[0] + x * (parkerCubic[1] + x * (parkerCubic[2] + x * parkerCubic[3]));
}

} // namespace

Collision::Collision(const Species& first, const Species& second)
    : reducedMass_(1 / ((1 / first.molarMass + 1 / second.molarMass) * constants::avogadro)) {
    const TransportData& a = *first.transport;
    const TransportData& b = *second.transport;
    wellDepth_ = std::sqrt(a.wellDepth * b.wellDepth);
    double diameter = (a.diameter + b.diameter) / 2;
    if ((a.dipole > 0) == (b.dipole > 0)) {
        dipole_ = dipoleEnergy(a.dipole, b.dipole, wellDepth_, diameter) / 2;
    } else {
        // The dipole that the polar molecule induces in the other one deepens the well.
        const TransportData& polar = a.dipole > 0 ? a : b;
        const TransportData& other = a.dipole > 0 ? b : a;
        const double xi =
            1 + other.polarizability / (4 * std::pow(other.diameter, 3)) *
                    dipoleEnergy(polar.dipole, polar.dipole, polar.wellDepth, polar.diameter) *
                    std::sqrt(polar.wellDepth / other.wellDepth);
        wellDepth_ *= xi * xi;
        diameter *= std::pow(xi, -1.0 / 6);
    }
    area_ = pi * diameter * diameter;
}

double Collision::omega22(double T) const {
    // Beyond the table repulsion alone matters, and the power law of its last rows goes on.
    constexpr double repulsiveExponent = -0.145;
    const double reducedT = T / wellDepth_;
    const double excess = reducedT / monchickMason::temperatures.back();
    return lookUp(monchickMason::omega22, reducedT, dipole_) *
           (excess > 1 ? std::pow(excess, repulsiveExponent) : 1);
}

double Collision::ratioA(double T) const {
    return lookUp(monchickMason::ratioA, T / wellDepth_, dipole_);
}

double Collision::ratioB(double T) const {
    return lookUp(monchickMason::ratioB, T / wellDepth_, dipole_);
}

double Collision::ratioC(double T) const {
    return lookUp(monchickMason::ratioC, T / wellDepth_, dipole_);
}

double Collision::pressureDiffusivity(double T) const {
    const double kT = boltzmann * T;
    return 3.0 / 16 * kT * std::sqrt(2 * pi * kT / reducedMass_) * ratioA(T) / (area_ * omega22(T));
}

double Collision::viscosity(double T) const {
    return 5.0 / 16 * std::sqrt(2 * pi * reducedMass_ * boltzmann * T) / (area_ * omega22(T));
}

double rotationalCapacity(const TransportData& data) {
    using Geometry = TransportData::Geometry;
    return data.geometry == Geometry::atom ? 0 : data.geometry == Geometry::linear ? 1 : 1.5;
}

double relaxationRatio(const TransportData& data, double T) {
    return parker(data, relaxationTemperature) / parker(data, T);
}

std::array<double, 4> inelasticCubic(const TransportData& data) {
    const double collisions = std::max(data.rotationalRelaxation, 1.0);
    double factor =
        rotationalCapacity(data) / (pi * collisions * parker(data, relaxationTemperature));
    std::array<double, 4> cubic = parkerCubic;
    for (double& coefficient : cubic) {
        coefficient *= factor;
        factor *= std::sqrt(pi * data.wellDepth);
    }
    return cubic;
}

double pureConductivity(const Species& species, double T) {
    const TransportData& data = *species.transport;
    const Collision self(species, species);
    const double rotational = rotationalCapacity(data);
    const double internal = nasa::heatCapacity(species.thermo.at(T), T) - 2.5;
    const double diffusion = 1.2 * self.ratioA(T); // ρD/μ
    const double collisions = data.rotationalRelaxation * relaxationRatio(data, T);
    // Inelastic collisions move energy from the fast, translational carrier to the slow one.
    const double exchange = rotational * std::pow(2.5 - diffusion, 2) /
                            (pi / 2 * collisions + 5.0 / 3 * rotational + diffusion);
    return self.viscosity(T) * constants::gasConstant / species.molarMass *
           (3.75 + diffusion * std::max(internal, 0.0) - exchange);
}

} // namespace ignis
