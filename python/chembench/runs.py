# SPDX-License-Identifier: GPL-3.0-or-later
"""Timed runs of our integrators and of Cantera on a workload, at constant pressure."""

import time
from dataclasses import dataclass

import cantera as ct
import numpy as np

from chembench.workloads import CACHE, Workload, chemkin_file, solution
from foamcase.case import ROOT, run
from foamcase.fields import Array


@dataclass(frozen=True)
class Run:
    seconds: float  # of CPU time, for one cell
    changes: Array  # of Y, a row for each cell
    steps: float = 0
    lu_entries: float = 0
    lu_operations: float = 0

    def error(self, exact: Array) -> float:
        """The relative L2 error of the change of Y, over all cells and species."""
        return float(np.linalg.norm(self.changes - exact) / np.linalg.norm(exact))


def ignis(load: Workload, dt: float, solver: str, *tolerances: float, seconds: float = 0.3) -> Run:
    files = [chemkin_file(load.mechanism, name) for name in ("chem.inp", "therm.dat")]
    program = ROOT / "build" / "bin" / "bench-integrate"
    head, *rows = run(program, *files, load.path, dt, seconds, solver, *tolerances).splitlines()
    spent, *counts = map(float, head.split())
    return Run(spent, np.loadtxt(rows), *counts)


def cantera(load: Workload, dt: float, rtol: float, preconditioned: bool, stride: int = 1) -> Run:
    """Times the call that integrates, without the Python around it, in every stride-th cell."""
    gas = solution(load.mechanism)
    kind = (
        ct.IdealGasConstPressureMoleReactor if preconditioned else ct.IdealGasConstPressureReactor
    )
    states = load.states()[::stride]
    gas.TPY = states[0, 0], states[0, 1], states[0, 2:]
    reactor = kind(gas, clone=False)
    network = ct.ReactorNet([reactor])
    # Its unknowns are kmol, so the tolerance below is about the same one for a reactor of 1 kg.
    network.rtol, network.atol = rtol, rtol * (1e-6 / 25 if preconditioned else 1e-6)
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
