// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/flames/tables/TableFormat.hpp"
#include "core/flames/tables/Tracks.hpp"

namespace ignis {

/// The laminar states of a table, before they are averaged over Z.
struct Manifold {
    /// Solves the flames. Throws InputError if the streams do not burn.
    Manifold(const Mechanism& mechanism, const TableSpec& spec, const Workers& workers);

    table::Header header;

    /// One for each state column and then each plane. Its columns are the points of Z, and its rows
    /// those of loss and, faster, of progress.
    std::vector<Eigen::MatrixXd> quantities;

    /// Yc of the burnt gas, by loss and Z.
    Eigen::MatrixXd ranges;
};

/// The factor on the rates of gas at T that was tabulated at `tabulatedT`, where no flame gives its
/// own: an Arrhenius law with an activation temperature like that of a hydrocarbon flame.
inline double fadingOfRates(double T, double tabulatedT) {
    constexpr double activationTemperature = 15000;
    return T < tabulatedT ? std::exp(activationTemperature * (1 / tabulatedT - 1 / T)) : 1;
}

} // namespace ignis
