# SPDX-License-Identifier: GPL-3.0-or-later
"""Explosive modes and element fluxes from Cantera and NumPy alone."""

from types import SimpleNamespace

import numpy as np


def conserved(gas):
    return np.append(gas.density * gas.Y, gas.density * gas.int_energy_mass)


def source(gas, state):
    density = state[:-1].sum()
    gas.set_unnormalized_mass_fractions(state[:-1] / density)
    for _ in range(4):  # Cantera's own search for T stops short of round-off
        gas.TD = gas.T + (state[-1] / density - gas.int_energy_mass) / gas.cv_mass, density
    return np.append(gas.net_production_rates * gas.molecular_weights, 0)


def explosive_mode(gas):
    """By finite differences in (rho Y, rho e), with the conservation modes shifted away."""
    saved, state = gas.state, conserved(gas)
    omega = source(gas, state)
    steps = 1e-5 * np.append(np.maximum(state[:-1], 1e-3 * gas.density), gas.P)
    columns = []
    for step in np.diag(steps):  # one-sided and of second order, so that nothing turns negative
        near, far = source(gas, state + step), source(gas, state + 2 * step)
        columns.append((4 * near - far - 3 * omega) / (2 * step.sum()))
    J = np.array(columns).T
    gas.state = saved

    stoichiometry = gas.product_stoich_coeffs - gas.reactant_stoich_coeffs
    changes = np.vstack([stoichiometry * gas.molecular_weights[:, None], np.zeros(gas.n_reactions)])
    laws = np.linalg.svd(changes)[0][:, np.linalg.matrix_rank(changes) :]
    values, vectors = np.linalg.eig(J - 1e9 * laws @ laws.T)
    i = np.argmax(values.real)
    value, a = values[i], vectors[:, i]
    values, vectors = np.linalg.eig(J.T)
    b = vectors[:, np.argmin(abs(values - value))]
    b = b / np.linalg.norm(b[:-1]) * np.exp(-1j * np.angle(b @ omega))
    explosive, participation = abs(a * b)[:-1], abs(b @ changes * gas.net_rates_of_progress)
    return SimpleNamespace(
        value=value.real,
        b=b.real,
        chemistry=(b @ omega).real,
        EI=explosive / explosive.sum(),
        PI=participation / participation.sum(),
    )


def element_fluxes(gas, element):
    """flux[r, i, j], that reaction r carries from species i to species j."""
    atoms = np.array([gas.n_atoms(name, element) for name in gas.species_names])
    stoichiometry = (gas.product_stoich_coeffs - gas.reactant_stoich_coeffs).T
    gained = stoichiometry * atoms * gas.net_rates_of_progress[:, None]
    given, received = np.maximum(-gained, 0), np.maximum(gained, 0)
    moved = np.maximum(received.sum(axis=1), 1e-300)
    return given[:, :, None] * (received / moved[:, None])[:, None, :]
