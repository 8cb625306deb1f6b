// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/flames/tables/Axis.hpp"
#include "core/flames/tables/MappedFile.hpp"
#include "core/flames/tables/TableFormat.hpp"

namespace ignis {

/// A table's file, open for looking up. Values are Favre means, and linear between the nodes.
class FlameletTable {
public:
    /// Throws InputError, which names the file and what is wrong with it. Checking its sum reads
    /// all of it, which one process may do for the others.
    explicit FlameletTable(const std::string& path, bool checksSum = true);

    const table::Header& header() const { return header_; }
    std::size_t bytes() const { return file_.bytes().size(); }

    /// What a solver carries.
    struct Scalars {
        double Z = 0;
        double variance = 0;
        double Yc = 0;
        double lostHeat = 0; ///< J/kg, below the enthalpy of the mixed streams
    };

    double mixedEnthalpy(double Z) const {
        return header_.enthalpies[0] + Z * (header_.enthalpies[1] - header_.enthalpies[0]);
    }

    /// Where some scalars lie among the nodes.
    struct Place {
        static constexpr int mostLines = 8;
        int lines = 0;
        std::array<std::size_t, mostLines> firstNodes;
        std::array<double, mostLines> weights;
        table::Axis::Interval along;
        table::Axis::Interval loss;
        double range = 0;      ///< Yc of the burnt gas
        double progress = 0;   ///< Yc over that, within 0 to 1
        double excessHeat = 0; ///< J/kg, above the enthalpy of the nodes
    };
    Place locate(const Scalars& scalars) const;

    struct Gas {
        double T;
        double pressureOverDensity;
        double viscosity;
        double diffusivity;
        double cp;
        double heatRelease; ///< W/kg
        double excessT;     ///< what the excess heat has added to T
        double fading;      ///< the factor that it puts on rates
    };

    /// The excess heat warms or cools the gas at a frozen composition.
    Gas gasAt(const Place& place) const;

    /// The lost heat that gives the other scalars a temperature. Theirs is the first guess.
    double lostHeatAt(Scalars scalars, double T) const;

    /// Yc of gas with this normalised progress, in place of that of the scalars.
    double progressVariableAt(Scalars scalars, double progress) const;

    /// The exact solution of dYc/dt = factor (the table's rate) + forcing over a time step, in
    /// which the other scalars stay. Beyond the ends of the table only the forcing acts.
    double advance(const Place& place, double Yc, double factor, double forcing, double dt) const;

    /// A value for each node. `stride` is the distance between them.
    struct Quantity {
        const float* values;
        std::size_t stride = 1;
    };
    Quantity state(table::StateColumn column) const { return {data_ + column, table::stateWidth}; }
    Quantity plane(std::size_t index) const {
        return {data_ + header_.nodes() * (table::stateWidth + index)};
    }
    Quantity species(std::size_t k) const { return plane(table::planesBeforeSpecies + k); }

    /// Of the quantity Header::varying[i].
    Quantity variance(std::size_t i) const { return species(header_.species.size() + i); }

    /// Yc at the end of each line.
    const float* ranges() const { return ranges_; }

    double valueAt(const Place& place, const Quantity& quantity) const;

    /// For a rate that falls exponentially with the loss: its logarithm is linear along that axis.
    double steepValueAt(const Place& place, const Quantity& quantity) const;

private:
    double rateAtNode(const Place& place, std::size_t point) const;

    MappedFile file_;
    std::string_view unread_;
    table::Header header_;
    table::Axis Z_;
    table::Axis segregation_;
    table::Axis loss_;
    table::Axis progress_;
    const float* data_ = nullptr;
    const float* ranges_ = nullptr;
};

} // namespace ignis
