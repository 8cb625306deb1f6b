// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/flames/premixed/Flame.hpp"
#include "core/flames/tables/TableSpec.hpp"

namespace ignis {

/// The states that laminar flames pass through at one Z, with a column for each. They run from the
/// unburnt gas, which is all there is if nothing burns, to the most burnt.
struct Track {
    /// The rows that come before the mass fractions. Their rates of change, in 1/s, follow those.
    enum Row : Eigen::Index { rowT, rowProductionOfNO, rowDestructionOfNO, firstSpecies };
    static Eigen::Index rowsFor(Eigen::Index species) { return firstSpecies + 2 * species; }

    Eigen::MatrixXd states;

    Eigen::Index size() const { return states.cols(); }
    Eigen::Index species() const { return (states.rows() - firstSpecies) / 2; }
    auto T() const { return states.row(rowT); }
    auto Y() const { return states.middleRows(firstSpecies, species()); }
    auto Y() { return states.middleRows(firstSpecies, species()); }
    auto rates() const { return states.bottomRows(species()); }
    bool burns() const { return size() > 1; }

    /// The progress variable of each state: Yc = Σ w_k (Y_k - Y_k of the unburnt gas).
    Eigen::VectorXd progress(const std::vector<double>& weights) const {
        const Eigen::VectorXd sums =
            Y().transpose() * Eigen::VectorXd::Map(weights.data(), species());
        return sums.array() - sums[0];
    }
};

/// The tracks of one heat loss, by the points of Z.
using Family = std::vector<Track>;

/// The factor on the rates of gas at T that was tabulated at `tabulatedT`, where no flame gives its
/// own: an Arrhenius law with an activation temperature like that of a hydrocarbon flame.
inline double fadingOfRates(double T, double tabulatedT) {
    constexpr double activationTemperature = 15000;
    return T < tabulatedT ? std::exp(activationTemperature * (1 / tabulatedT - 1 / T)) : 1;
}

/// How a long computation is shared out and followed.
struct Workers {
    using Job = std::function<std::vector<double>(std::size_t)>;

    /// Gives every process the results of the jobs 0 to count - 1. By default it runs them in turn.
    std::function<std::vector<std::vector<double>>(std::size_t count, const Job&)> run = inTurn;

    /// Receives a line of text after each stage.
    std::function<void(const std::string&)> report = [](const std::string&) {};

    static std::vector<std::vector<double>> inTurn(std::size_t count, const Job& job);
};

/// A heat loss: the share of the heat of reaction, and the offsets of flame::FlameChemistry.
struct HeatLoss {
    double share = 0;
    std::vector<double> enthalpyOffsets{};
};

/// Solves the flames of a table: a family for each loss.
std::vector<Family> solveFamilies(const Mechanism& mechanism, const TableSpec& spec,
                                  const std::vector<HeatLoss>& losses, const Workers& workers);

/// That of all flames in a table. Every species must have transport data.
FlameTransport unityLewisTransport(const Mechanism& mechanism);

} // namespace ignis
