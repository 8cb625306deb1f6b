# SPDX-License-Identifier: GPL-3.0-or-later
"""Global schemes for methane and propane, with GRI-3.0's thermo and transport data.

The constants are in cm, mol, s and cal, and belong to:

- Westbrook and Dryer, Combust. Sci. Technol. 27 (1981) 31.
- Jones and Lindstedt, Combust. Flame 73 (1988) 233, who give them in m and kmol.
- Franzelli, Riber, Gicquel and Poinsot, Combust. Flame 159 (2012) 621 (BFER, here without its
  correction for rich mixtures).
"""

import json
from dataclasses import dataclass, field, replace

import cantera as ct
import numpy as np


@dataclass
class Step:
    equation: str
    A: float
    b: float
    E: float
    orders: dict = field(default_factory=dict)


def jones_lindstedt(fuel, carbon, oxidation, hydrogen):
    """`oxidation` is A of the fuel's attack by oxygen, and `hydrogen` the step that burns H2."""
    H2, CO = carbon + 1, f"{carbon} CO"
    return [
        Step(
            f"{fuel} + {carbon / 2} O2 => {CO} + {H2} H2",
            oxidation,
            0,
            3e4,
            {fuel: 0.5, "O2": 1.25},
        ),
        Step(f"{fuel} + {carbon} H2O => {CO} + {H2 + carbon} H2", 3e11, 0, 3e4, {"H2O": 1}),
        Step("CO + H2O <=> CO2 + H2", 2.75e12, 0, 2e4),
        hydrogen,
    ]


def westbrook_dryer(fuel_step):
    return [
        fuel_step,
        Step("CO + 0.5 O2 => CO2", 10**14.6, 0, 4e4, {"O2": 0.25, "H2O": 0.5}),
        Step("CO2 => CO + 0.5 O2", 5e8, 0, 4e4),
    ]


# Jones and Lindstedt give two forms of the step that burns hydrogen.
INHIBITED = {"H2": 0.5, "O2": 2.25, "H2O": -1}
UNINHIBITED = {"H2": 0.25, "O2": 1.5}
METHANE = "CH4 + 2 O2 => CO2 + 2 H2O"
METHANE_TO_CO = "CH4 + 1.5 O2 => CO + 2 H2O"

SCHEMES = {
    "methane-1": [Step(METHANE, 6.7e12, 0, 48400, {"CH4": 0.2, "O2": 1.3})],
    "methane-2": [
        Step(METHANE_TO_CO, 4.9e9, 0, 35500, {"CH4": 0.5, "O2": 0.65}),
        Step("CO + 0.5 O2 <=> CO2", 2e8, 0.7, 12000),
    ],
    "methane-4": jones_lindstedt(
        "CH4", 1, 7.82e13, Step("H2 + 0.5 O2 <=> H2O", 4.45e18, -1, 4e4, INHIBITED)
    ),
    "propane-1": [Step("C3H8 + 5 O2 => 3 CO2 + 4 H2O", 8.6e11, 0, 3e4, {"C3H8": 0.1, "O2": 1.65})],
    "propane-2": westbrook_dryer(
        Step("C3H8 + 3.5 O2 => 3 CO + 4 H2O", 1e12, 0, 3e4, {"C3H8": 0.1, "O2": 1.65})
    ),
    "propane-4": jones_lindstedt(
        "C3H8", 3, 7.11e13, Step("H2 + 0.5 O2 <=> H2O", 1.51e18, -1, 4e4, UNINHIBITED)
    ),
}


def reverse_of(step, species):
    """The irreversible step that holds a step with orders at its equilibrium. Cantera refuses
    orders on a reversible one. k_f/K_c is fitted over the temperatures of flames."""
    reaction = ct.Reaction(equation=step.equation, rate=ct.ArrheniusRate(1, 0, 0))
    gas = ct.Solution(thermo="ideal-gas", kinetics="gas", species=species, reactions=[reaction])
    change = {name: -n for name, n in reaction.reactants.items()} | reaction.products
    states = ct.SolutionArray(gas, 20)
    states.TP = np.linspace(1000, 3000, 20), ct.one_atm
    Kc = states.equilibrium_constants[:, 0] * 1e-3 ** sum(change.values())
    terms = np.column_stack([states.T**0, np.log(states.T), -4184 / ct.gas_constant / states.T])
    log_A, b, E = np.linalg.lstsq(terms, -np.log(Kc))[0].tolist()
    forward = reaction.reactants | step.orders
    orders = {name: forward.get(name, 0) + change.get(name, 0) for name in forward | change}
    equation = " => ".join(reversed(step.equation.split(" <=> ")))
    return Step(equation, step.A * float(np.exp(log_A)), step.b + b, step.E + E, orders)


def write_scheme(path, steps):
    """Writes a YAML file for both programs, and returns Cantera's reading of it."""
    names = {word for step in steps for word in [*step.equation.split(), *step.orders]}
    species = [s for s in ct.Species.list_from_file("gri30.yaml") if s.name in names | {"N2"}]
    reactions = []
    for step in steps:
        ways = [step]
        if step.orders and "<=>" in step.equation:
            ways = [
                replace(step, equation=step.equation.replace("<", "")),
                reverse_of(step, species),
            ]
        for way in ways:
            rate = {"A": way.A, "b": way.b, "Ea": way.E}
            reactions.append({"equation": way.equation, "rate-constant": rate})
            if way.orders:
                allowances = {"negative-orders": True, "nonreactant-orders": True}
                reactions[-1] |= {"orders": way.orders, **allowances}
    phase = {"name": "gas", "thermo": "ideal-gas", "kinetics": "gas"}
    document = {
        "units": {"length": "cm", "quantity": "mol", "activation-energy": "cal/mol"},
        "phases": [phase | {"transport": "mixture-averaged"}],
        "species": [one.input_data for one in species],
        "reactions": reactions,
    }
    path.write_text(json.dumps(document, indent=1))
    return ct.Solution(path)
