// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/flames/FlameTable.hpp"
#include "core/flames/FuelMixture.hpp"

#include "basicThermo.H"

namespace Foam::ignisFoam {

/// Laminar flames of the case's own mechanism and transport, by equivalence ratio. They are solved
/// at the first use, and kept in constant/DTF/flameTable for as long as their inputs stay the same.
///
///     computedCoeffs
///     {
///         fuel     { CH4 0.9; H2 0.1; }     // by mole
///         oxidiser { O2 0.21; N2 0.79; }    // optional; this is the default
///         T        300;                     // of the fresh gas
///         p        101325;
///     }
class ComputedFlames {
public:
    ComputedFlames(const basicThermo& thermo, const dictionary& coeffs);

    /// Sets the values of each cell; 0 outside the flammable range. Every rank must call it.
    void lookUp(scalarField& speed, scalarField& thickness);

private:
    /// Reads or solves the table, on the master.
    ignis::FlameTable makeTable() const;

    const basicThermo& thermo_;
    const dictionary coeffs_;
    const ignis::FuelMixture mixture_;
    const scalar T_;
    const scalar p_;
    ignis::FlameTable table_;
};

} // namespace Foam::ignisFoam
