# SPDX-License-Identifier: GPL-3.0-or-later
"""Cantera's states to fill a case with, and what its results are compared with."""

import cantera as ct
import numpy as np

from mechanisms import hydrogen

AIR = "O2:1, N2:3.76"
MIXTURE = f"H2:2, {AIR}"
ARGON_MIXTURE = {"H2": 0.012772, "O2": 0.101362, "AR": 0.885866}


def centres(cells):
    """The cell centres of the unit square, x running fastest."""
    x, y = np.meshgrid(*((np.arange(n) + 0.5) / n for n in cells[:2]))
    return x.ravel(), y.ravel()


def mass_fractions(X):
    gas = hydrogen()
    gas.X = X
    return gas.Y


def blend(first, second, share):
    """Mass fractions that go from one composition to another as the share goes from 0 to 1."""
    return np.outer(1 - share, mass_fractions(first)) + np.outer(share, mass_fractions(second))


def hydrogen_states(T, Y, p=1e5):
    states = ct.SolutionArray(hydrogen(), len(Y))
    states.TPY = T, p, Y
    return states


def igniting_states(gas, count, seed=1):
    """Hydrogen and air with some of every radical, from 900 to 1500 K."""
    random = np.random.default_rng(seed)
    gas.X = "H2:2, O2:1, N2:3.76"
    Y = gas.Y + 1e-4 * random.random((count, gas.n_species))
    states = ct.SolutionArray(gas, count)
    states.TPY = np.linspace(900, 1500, count), 1e5, Y
    return states


def burning_states(T, fuel="H2", seed=1):
    """Cantera's gas, and mixtures of fuel and air with some of every species."""
    gas = ct.Solution("h2o2.yaml" if fuel == "H2" else "gri30.yaml")
    gas.set_equivalence_ratio(1, fuel, "O2:1, N2:3.76")
    T = np.ravel(T)
    traces = 1e-4 * np.random.default_rng(seed).random((len(T), gas.n_species))
    states = ct.SolutionArray(gas, len(T))
    states.TPY = T, 1e5, gas.Y + traces
    return gas, states


def read_states(case, gas, time=-1):
    """Cantera's states of the cells."""
    T = case.field("T", time)
    folder = case.times()[time]
    Y = [
        case.field(name, time, len(T)) if (folder / name).exists() else np.zeros(len(T))
        for name in gas.species_names
    ]
    states = ct.SolutionArray(gas, len(T))
    states.TPY = T, case.field("p", time, len(T)), np.transpose(Y)
    return states


def totals(case, gas, time=-1, volumes=1):
    """Mass, total energy and the mass of each element, from p, T, U and Y alone."""
    states = read_states(case, gas, time)
    mass = states.density * volumes
    energy = states.int_energy_mass + 0.5 * np.sum(case.field("U", time, len(mass)) ** 2, axis=1)
    elements = [mass @ states.elemental_mass_fraction(name) for name in gas.element_names]
    return np.array([mass.sum(), mass @ energy, *elements])


def element_masses(gas):
    """The mass fraction of each element (columns) in each species (rows)."""
    atoms = [[gas.n_atoms(k, e) for e in range(gas.n_elements)] for k in range(gas.n_species)]
    return np.array(atoms) * gas.atomic_weights / gas.molecular_weights[:, None]


def mean_rates(gas, states, dt, reactor=ct.IdealGasConstPressureReactor):
    """Cantera's rho dY/dt over a step of each state."""
    rates = []
    steps = np.broadcast_to(dt, states.shape)
    for T, p, Y, step in zip(states.T, states.P, states.Y, steps, strict=True):
        gas.TPY = T, p, Y
        density = gas.density
        vessel = reactor(gas, clone=False)
        network = ct.ReactorNet([vessel])
        network.rtol, network.atol = 1e-10, 1e-18
        network.advance(step)
        rates.append(density * (gas.Y - Y) / step)
    return np.array(rates)


def heating_rates(gas, states, cells=None):
    """|Qdot| of the states over ρ cp T of the cells, with the heats of formation at 298.15 K."""
    cells = states if cells is None else cells
    formation = [species.thermo.h(298.15) for species in gas.species()]
    heat = states.net_production_rates @ formation
    return abs(heat) / (cells.density * cells.cp_mass * cells.T)


def relative_error(values, reference):
    """The largest difference in any cell, over the largest value of that cell."""
    return (abs(values - reference).max(axis=-1) / abs(reference).max(axis=-1)).max()


def observed_order(coarse, medium, fine):
    """From the results of steps that halve."""
    return np.log2(np.abs(coarse - medium).mean() / np.abs(medium - fine).mean())
