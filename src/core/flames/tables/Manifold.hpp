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

    /// The gas of one loss. Each matrix has a row for each sheet, and a column for each point of Z.
    struct Level {
        Eigen::MatrixXd Yc;
        std::vector<Eigen::MatrixXd> quantities; ///< the state columns, and the planes of means
    };
    std::vector<Level> levels;
};

} // namespace ignis
