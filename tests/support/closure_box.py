# SPDX-License-Identifier: GPL-3.0-or-later
"""Boxes of gas for the tests of foxPaSR, StoR, CCM and load balancing."""

import os
import re
import shutil
from pathlib import Path

import cantera as ct
import numpy as np

from gas_box import GasBox

DATA = Path(ct.__file__).parent / "data"
TIGHT = "{ relTol 1e-8; absTol 1e-15; }"


def burning_states(T, fuel="H2", seed=1):
    """Cantera's gas, and mixtures of fuel and air with some of every species."""
    gas = ct.Solution("h2o2.yaml" if fuel == "H2" else "gri30.yaml")
    gas.set_equivalence_ratio(1, fuel, "O2:1, N2:3.76")
    T = np.ravel(T)
    traces = 1e-4 * np.random.default_rng(seed).random((len(T), gas.n_species))
    states = ct.SolutionArray(gas, len(T))
    states.TPY = T, 1e5, gas.Y + traces
    return gas, states


def element_masses(gas):
    """The mass fraction of each element (columns) in each species (rows)."""
    atoms = [[gas.n_atoms(k, e) for e in range(gas.n_elements)] for k in range(gas.n_species)]
    return np.array(atoms) * gas.atomic_weights / gas.molecular_weights[:, None]


class ClosureBox(GasBox):
    def __init__(self, path, states, model="laminar", coeffs="", thermo_entries="", **options):
        file = DATA / ("h2o2.yaml" if states.n_species == 10 else "gri30.yaml")
        reader = f'chemistryReader ignis; mechanismFile "{file}"; {thermo_entries}'
        super().__init__(path, states, reader, **options)
        self.combustion(model, coeffs)

    def zoned(self, coeffs=""):
        self.chemistry(chemistryType="{ method CCM; }", CCMCoeffs=f"{{ {coeffs} }}")

    def solve(self, solver="reactingFoam", parts=None):
        """Runs from the start, on as many ranks as there are parts, and returns the log."""
        for folder in self.times()[1:]:
            shutil.rmtree(folder)
        if not parts:
            return self.run(solver)
        self.decompose(parts)
        return self.solve_decomposed(int(np.prod(parts)), solver)

    def solve_decomposed(self, ranks, solver="reactingFoam"):
        log = self.run_parallel(ranks, solver)
        self.run("reconstructPar", "-latestTime")
        return log

    def solved_rates(self, *arguments, **options):
        self.solve(*arguments, **options)
        return self.rates()

    def refusal(self):
        """The message with which reactingFoam stops."""
        return self.run("reactingFoam", fails=True).split("FOAM FATAL")[1]

    def edit_after_first_step(self, name, entries):
        """Has the file replaced, during the run, by one with these entries added."""
        self.steps(3, interval=1)
        shutil.copy(self.path / name, self.path / "edited")
        self.set("edited", entries)
        os.utime(self.path / name, (1e9, 1e9))  # OpenFOAM overlooks an edit within seconds
        edit = f"""{{ edit {{ type timeActivatedFileUpdate; libs ("libutilityFunctionObjects.so");
            fileToUpdate "<case>/{name}"; timeVsFile ((1e-6 "<case>/edited")); }} }}"""
        self.set("system/controlDict", {"runTimeModifiable": "true", "functions": edit})


def logged(log, pattern):
    """The numbers that stand for each # in the matching lines of a log, a row for each line."""
    return np.array(re.findall(pattern.replace("#", r"([-+.e\d]+)"), log), dtype=float)
