// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/flames/FlameAtlas.hpp"

#include "basicThermo.H"

namespace Foam::ignisFoam {

/// Laminar flames of the case's own mechanism and transport, by equivalence ratio, fresh
/// temperature and pressure. They are solved at the first use, and kept in constant/DTF for as long
/// as their inputs stay the same.
///
///     computedCoeffs
///     {
///         fuel     { CH4 0.9; H2 0.1; }     // by mole
///         oxidiser { O2 0.21; N2 0.79; }    // optional; this is the default
///         T        (300 500 700);           // of the fresh gas; one value or a list
///         p        101325;                  // likewise
///     }
class ComputedFlames {
public:
    ComputedFlames(const basicThermo& thermo, const dictionary& coeffs);

    /// Sets the values of each cell; 0 outside the flammable range. Every rank must call it.
    void lookUp(scalarField& speed, scalarField& thickness);

private:
    /// Reads or solves one table, on the master.
    ignis::FlameTable makeTable(scalar T, scalar p) const;
    ignis::FlameTable sharedTable(scalar T, scalar p) const;

    const basicThermo& thermo_;
    const dictionary coeffs_;
    const ignis::FuelMixture mixture_;
    const std::vector<double> temperatures_;
    const std::vector<double> pressures_;
    std::optional<ignis::FlameAtlas> atlas_;
    bool warnedOfRange_ = false;
};

} // namespace Foam::ignisFoam
