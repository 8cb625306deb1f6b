# SPDX-License-Identifier: GPL-3.0-or-later
"""Cell states from flames, ignitions and a stirred reactor. Kept in build/."""

import contextlib
import csv
import io
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

import cantera as ct
import numpy as np
from cantera import ck2yaml

from foamcase.case import ROOT, SHARED, run
from foamcase.counterflow_states import counterflow_states
from foamcase.fields import Array

CACHE = ROOT / "build" / "benchmarks"
AIR = "O2:1, N2:3.76"
CELLS = 96


@dataclass(frozen=True)
class Fuel:
    species: str
    pressure: float
    ignition_temperatures: tuple[float, ...]
    flame_mechanism: str  # a small one, whose flame is carried over by the names of its species


FUELS = {
    "h2_burke2012": Fuel("H2", ct.one_atm, (1000, 1200, 1500), "h2_burke2012"),
    "gri30": Fuel("CH4", ct.one_atm, (1200, 1500, 1800), "gri30"),
    "c7_lu68": Fuel("NC7H16", 20 * ct.one_atm, (750, 1000, 1300), "c7_lu68"),
    "aramco13": Fuel("CH4", 10 * ct.one_atm, (1100, 1500), "gri30"),
    "c7_llnl31": Fuel("NC7H16", 20 * ct.one_atm, (750, 1200), "c7_lu68"),
}


def chemkin_file(mechanism: str, name: str) -> str:
    """The path of one of a mechanism's files, or nothing if it has none."""
    path = SHARED / "mechanisms" / mechanism / name
    return str(path) if path.exists() else ""


def chemkin_files(mechanism: str) -> list[str]:
    return [chemkin_file(mechanism, name) for name in ("chem.inp", "therm.dat")]


@cache
def solution(mechanism: str) -> Any:
    """The mechanism in Cantera."""
    path = CACHE / f"{mechanism}.yaml"
    ct.suppress_thermo_warnings()
    if not path.exists():
        CACHE.mkdir(parents=True, exist_ok=True)
        has_flame = FUELS[mechanism].flame_mechanism == mechanism
        with contextlib.redirect_stdout(io.StringIO()):
            ck2yaml.convert(
                chemkin_file(mechanism, "chem.inp"),
                thermo_file=chemkin_file(mechanism, "therm.dat") or None,
                transport_file=chemkin_file(mechanism, "tran.dat") if has_flame else None,
                out_name=str(path),
                quiet=True,
                permissive=True,
            )
    return ct.Solution(str(path), transport_model=None)


@dataclass(frozen=True)
class Workload:
    mechanism: str
    name: str
    path: Path

    def states(self) -> Array:
        """A row for each cell: T, p, and the mass fractions in the order of the mechanism."""
        with self.path.open() as file:
            header, *rows = csv.reader(file)
        values = np.array(rows, dtype=np.float64)
        return np.hstack([values[:, :2], _carried_over(header[2:], values[:, 2:], self.mechanism)])

    def sample(self, cells: int) -> "Workload":
        """So many of the cells, evenly spread, as a workload of their own."""
        states = self.states()
        if cells >= len(states):
            return self
        name = f"{self.name}{cells}"
        path = CACHE / f"{self.mechanism}-{name}.csv"
        _write(
            path, self.mechanism, states[(2 * np.arange(cells) + 1) * len(states) // (2 * cells)]
        )
        return Workload(self.mechanism, name, path)


def _carried_over(names: list[str], fractions: Array, mechanism: str) -> Array:
    column = {name.upper(): i for i, name in enumerate(names)}
    zero = np.zeros(len(fractions))
    targets = [name.upper() for name in solution(mechanism).species_names]
    return np.column_stack([fractions[:, column[n]] if n in column else zero for n in targets])


def _fresh_gas(mechanism: str, temperature: float, pressure: float) -> Any:
    gas = solution(mechanism)
    gas.TP = temperature, pressure
    gas.set_equivalence_ratio(1, f"{FUELS[mechanism].species}:1", AIR)
    return gas


def _ignition_states(mechanism: str) -> Array:
    """From each history, evenly in the integrator's steps, which crowd where chemistry is hard."""
    fuel = FUELS[mechanism]
    samples = []
    for temperature in fuel.ignition_temperatures:
        gas = _fresh_gas(mechanism, temperature, fuel.pressure)
        reactor = ct.IdealGasConstPressureMoleReactor(gas, clone=False)
        network = ct.ReactorNet([reactor])
        network.preconditioner = ct.AdaptivePreconditioner()
        network.rtol, network.atol = 1e-6, 1e-14
        history, end = [], np.inf
        while network.time < end:
            network.step()
            history.append([gas.T, gas.P, *gas.Y])
            if temperature + 600 < gas.T:
                end = min(end, 1.5 * network.time)
        picks = np.linspace(0, len(history) - 1, CELLS // len(fuel.ignition_temperatures))
        samples.append(np.array(history)[picks.astype(int)])
    return np.vstack(samples)


def _flame_states(mechanism: str) -> Array:
    """Points of a stoichiometric flame's adapted grid, at 1 atm."""
    source = FUELS[mechanism].flame_mechanism
    if source != mechanism:
        states = workload(source, "flame").states()
        fractions = _carried_over(solution(source).species_names, states[:, 2:], mechanism)
        return np.hstack([states[:, :2], fractions / fractions.sum(axis=1, keepdims=True)])
    gas = _fresh_gas(mechanism, 400, ct.one_atm)
    gas.transport_model = "mixture-averaged"
    flame = ct.FreeFlame(gas, width=0.02)
    flame.set_refine_criteria(ratio=3, slope=0.2, curve=0.4)
    flame.solve(loglevel=0, auto=True)
    states = np.column_stack([flame.T, np.full_like(flame.T, flame.P), flame.Y.T])
    return np.asarray(states[np.linspace(0, len(states) - 1, CELLS).astype(int)])


def _stirred_states(mechanism: str) -> Array:
    """Particles of a stirred reactor that mix in pairs (after Pope, 1997).

    Fresh gas at 600 K, lean to rich, replaces burnt gas. The states are taken just after mixing,
    which is how a flow solver hands them to its chemistry.
    """
    dt, mixing_time, residence_time, steps = 5e-5, 2e-4, 4e-3, 40
    random = np.random.default_rng(1)
    fuel, gas = FUELS[mechanism], solution(mechanism)

    def inflow(burnt: bool) -> list[float]:
        gas.TP = 600, fuel.pressure
        gas.set_equivalence_ratio(random.uniform(0.7, 1.4), f"{fuel.species}:1", AIR)
        if burnt:
            gas.equilibrate("HP")
        return [gas.T, gas.P, *gas.Y]

    particles = ct.SolutionArray(gas, CELLS)
    states = np.array([inflow(burnt=True) for _ in range(CELLS)])
    chemistry, thermo = chemkin_files(mechanism)
    advance = ["advance", chemistry, *(["--thermo", thermo] if thermo else []), "--dt", dt]
    path = CACHE / "particles.csv"
    for _ in range(steps):
        _write(path, mechanism, states)
        lines = run(ROOT / "build/bin/ignis", *advance, "--states", path).splitlines()
        states = np.loadtxt([line for line in lines if line[:1].isdigit()], delimiter=",")
        for i in np.flatnonzero(random.random(CELLS) < dt / residence_time):
            states[i] = inflow(burnt=False)
        particles.TPY = states[:, 0], states[:, 1], states[:, 2:]
        pairs = random.permutation(CELLS).reshape(2, -1)
        carried = np.column_stack([particles.h, particles.Y])
        carried[pairs] += (carried[pairs].mean(0) - carried[pairs]) * -np.expm1(-dt / mixing_time)
        particles.HPY = carried[:, 0], fuel.pressure, carried[:, 1:]
        states = np.column_stack([particles.T, particles.P, particles.Y])
    return states


def _write(path: Path, mechanism: str, states: Array) -> None:
    with path.open("w") as file:
        writer = csv.writer(file)
        writer.writerow(["T", "p", *solution(mechanism).species_names])
        writer.writerows(np.maximum(states, 0).tolist())


def workload(mechanism: str, name: str) -> Workload:
    """`name` is flame, ignition or stirred, or counterflow for GRI-3.0."""
    if name == "counterflow":
        return Workload(mechanism, name, counterflow_states())
    path = CACHE / f"{mechanism}-{name}.csv"
    if not path.exists():
        make = {"flame": _flame_states, "ignition": _ignition_states, "stirred": _stirred_states}
        _write(path, mechanism, make[name](mechanism))
    return Workload(mechanism, name, path)
