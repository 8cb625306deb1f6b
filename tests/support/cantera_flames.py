# SPDX-License-Identifier: GPL-3.0-or-later
"""Cantera's laminar flames, on grids fine enough to be within about 0.3% of their limit."""

import cantera as ct

from mechanisms import hydrogen

AIR = "O2:1, N2:3.76"


def flame_gas(fuel):
    """The mechanisms of the tutorials, with GRI-3.0's transport data."""
    gri = ct.Solution("gri30.yaml")
    if fuel == "CH4":
        return gri
    gas = hydrogen()
    species = gas.species()
    for one in species:
        one.transport = gri.species(one.name).transport
    return ct.Solution(
        thermo="ideal-gas",
        kinetics="gas",
        species=species,
        reactions=gas.reactions(),
        transport_model="mixture-averaged",
    )


def refine(flame, slope):
    flame.max_grid_points = 3000
    flame.set_refine_criteria(ratio=2.5, slope=0.1, curve=0.2)
    flame.solve(0, auto=True)
    flame.set_refine_criteria(ratio=2.5, slope=slope, curve=2 * slope)
    flame.solve(0)
    return flame


def free_flame(fuel, equivalence_ratio):
    gas = flame_gas(fuel)
    gas.TP = 300, ct.one_atm
    gas.set_equivalence_ratio(equivalence_ratio, fuel, AIR)
    return refine(ct.FreeFlame(gas, width=0.02), 0.02 if fuel == "CH4" else 0.007)


def counterflow_flame():
    gas = flame_gas("CH4")
    flame = ct.CounterflowDiffusionFlame(gas, width=0.02)
    flame.P = ct.one_atm
    for inlet, Y in ((flame.fuel_inlet, "CH4:1"), (flame.oxidizer_inlet, "O2:0.233, N2:0.767")):
        gas.TPY = 300, ct.one_atm, Y
        inlet.T, inlet.Y, inlet.mdot = 300, gas.Y, 0.1 * gas.density
    return refine(flame, 0.04)
