# SPDX-License-Identifier: GPL-3.0-or-later
"""Timed runs of our integrators and of Cantera on a workload, at constant pressure."""

import time
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TypeVar

import cantera as ct
import numpy as np

from chembench.workloads import CACHE, Workload, chemkin_files, solution
from foamcase.case import ROOT, run
from foamcase.fields import Array

ROUNDS = 3
ABSOLUTE_SHARE = 1e-6  # every integrator's absTol, on mass fractions, over its relTol
Name = TypeVar("Name")


@dataclass(frozen=True)
class Run:
    seconds: float  # of CPU time, for one cell
    changes: Array  # of Y, a row for each cell
    steps: float = 0
    lu_entries: float = 0

    def error(self, exact: Array) -> float:
        """The relative L2 error of the change of Y, over all cells and species."""
        return float(np.linalg.norm(self.changes - exact) / np.linalg.norm(exact))


def in_turns(sides: Mapping[Name, Callable[[], Run]]) -> dict[Name, Run]:
    """Runs every side once in each round, so that all meet the same drift in the machine's speed.
    Each gets its median time."""
    rounds = [{name: side() for name, side in sides.items()} for _ in range(ROUNDS)]
    return {
        name: replace(first, seconds=float(np.median([each[name].seconds for each in rounds])))
        for name, first in rounds[0].items()
    }


def seconds_at(error: float, curve: Sequence[Run], exact: Array) -> float:
    """The cost at an error, between runs of ever tighter tolerance, on logarithmic scales."""
    errors = np.minimum.accumulate([each.error(exact) for each in curve])
    seconds = [each.seconds for each in curve]
    return float(np.exp(np.interp(-np.log(error), -np.log(errors), np.log(seconds))))


def ignis(
    load: Workload, dt: float, solver: str, rtol: float | None = None, build: Path = ROOT / "build"
) -> Run:
    """Times one pass over the cells, after one that finds their sub-steps."""
    program = ["env", f"LD_LIBRARY_PATH={build / 'lib'}", build / "bin/bench-integrate"]
    problem = [*chemkin_files(load.mechanism), load.path, dt]
    tolerances = [rtol, rtol * ABSOLUTE_SHARE] if rtol else []
    head, *rows = run(*program, *problem, 0, solver, *tolerances).splitlines()
    spent, steps, lu_entries, *_ = map(float, head.split())
    return Run(spent, np.loadtxt(rows), steps, lu_entries)


def cantera(load: Workload, dt: float, rtol: float, preconditioned: bool) -> Run:
    """Times the call that integrates, without the Python around it."""
    gas = solution(load.mechanism)
    kind = (
        ct.IdealGasConstPressureMoleReactor if preconditioned else ct.IdealGasConstPressureReactor
    )
    states = load.states()
    gas.TPY = states[0, 0], states[0, 1], states[0, 2:]
    reactor = kind(gas, clone=False)
    network = ct.ReactorNet([reactor])
    # Its unknowns are kmol, so the tolerance below is about the same one for a reactor of 1 kg.
    network.rtol, network.atol = rtol, rtol * ABSOLUTE_SHARE / (25 if preconditioned else 1)
    if preconditioned:
        network.derivative_settings = {"skip-third-bodies": True, "skip-falloff": True}
        network.preconditioner = ct.AdaptivePreconditioner()

    spent, changes = 0.0, []
    for state in states:
        gas.set_unnormalized_mass_fractions(np.maximum(state[2:], 0))
        gas.TP = state[:2]
        before = gas.Y
        reactor.volume = 1 / gas.density
        reactor.syncState()
        network.initial_time = 0
        network.reinitialize()
        start = time.process_time()
        network.advance(dt)
        spent += time.process_time() - start
        changes.append(reactor.phase.Y - before)
    return Run(spent / len(states), np.array(changes))


def exact_changes(load: Workload, dt: float) -> Array:
    """Cantera at a tight tolerance."""
    path = CACHE / f"{load.mechanism}-{load.name}-{dt:g}.npy"
    if not path.exists():
        large = solution(load.mechanism).n_species > 100
        np.save(path, cantera(load, dt, 1e-11, preconditioned=large).changes)
    return np.asarray(np.load(path), dtype=np.float64)
