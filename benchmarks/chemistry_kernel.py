# SPDX-License-Identifier: GPL-3.0-or-later
"""rosenbrock against that of an earlier commit, at equal error, on GRI-3.0 and AramcoMech 1.3."""

import shutil
from functools import partial
from pathlib import Path

import numpy as np

from chembench import runs
from chembench.workloads import CACHE, Workload, workload
from foamcase.case import ROOT, run
from foamcase.fields import Array

COMMIT = "03bda58"
UNUSED = "closures diagnostics fluxes linear reactors transport"
TOLERANCES = np.logspace(-3, -5, 5)
DEFAULT = 2  # the place of relTol 1e-4
STATES = {
    "gri30": ("counterflow", "flame", "ignition", "stirred"),
    "aramco13": ("flame", "ignition", "stirred"),
}


def build_peer() -> Path:
    """Builds that commit's integrators once, by its own rules, and returns the build folder."""
    source = CACHE / COMMIT
    build = source / "build"
    if not (build / "bin/bench-integrate").exists():
        source.mkdir(parents=True, exist_ok=True)
        run("git", "archive", f"--output={source}/source.tar", COMMIT, cwd=ROOT)
        run("tar", "xf", "source.tar", cwd=source)
        for folder in UNUSED.split():
            shutil.rmtree(source / "src/core" / folder)
        run("cmake", "-S", source, "-B", build, "-DIGNIS_FOAM=OFF", "-DIGNIS_TESTS=ON")
        run("cmake", "--build", build, "--target", "bench-integrate")
    return build


def reference(load: Workload, dt: float, peer: Path) -> Array:
    """The peer's CVODE at a tight tolerance, which shares no code with the integrator on trial."""
    path = peer / f"{load.mechanism}-{load.name}-{dt:g}.npy"
    if not path.exists():
        np.save(path, runs.ignis(load, dt, "cvode", 1e-10, peer).changes)
    return np.asarray(np.load(path), dtype=np.float64)


def ratio_at_equal_error(old: list[runs.Run], new: list[runs.Run], exact: Array) -> float:
    """The distance between two parallel lines, fitted to log cost against log error."""
    terms = [[1, np.log(each.error(exact)), side is old] for side in (old, new) for each in side]
    costs = np.log([each.seconds for each in old + new])
    return float(np.exp(np.linalg.lstsq(np.array(terms), costs, rcond=None)[0][2]))


def compare(load: Workload, dt: float, peer: Path) -> tuple[float, float]:
    """How many times as fast, at equal error and at equal tolerances."""
    exact = reference(load, dt, peer)
    old, new = [], []
    for rtol in TOLERANCES:
        side = partial(runs.ignis, load, dt, "rosenbrock", rtol)
        timed = runs.in_turns({"old": partial(side, peer), "new": side})
        old.append(timed["old"])
        new.append(timed["new"])
    at_error = ratio_at_equal_error(old, new, exact)
    at_tolerance = geometric_mean([a.seconds / b.seconds for a, b in zip(old, new, strict=True)])
    sides = [f"{s[DEFAULT].seconds * 1e6:7.1f} {s[DEFAULT].error(exact):.1e}" for s in (old, new)]
    print(
        f"{load.mechanism:9} {load.name:11} {dt:<6g} | {' | '.join(sides)} "
        f"| {at_error:.2f} {at_tolerance:.2f}",
        flush=True,
    )
    return at_error, at_tolerance


def geometric_mean(values: list[float]) -> float:
    return float(np.exp(np.mean(np.log(values))))


def main() -> None:
    if not (ROOT / ".git").exists():
        print("Skipped, as this needs the project's git history")
        return
    peer = build_peer()
    print(
        f"Both sides: the median of {runs.ROUNDS} runs at each relTol of {TOLERANCES[0]:g} to"
        f" {TOLERANCES[-1]:g}, with absTol {runs.ABSOLUTE_SHARE:g} times that\n"
        f"mechanism, states, step in s | {COMMIT} at the defaults: µs a cell, error | this build: "
        "the same | times as fast at equal error, and at equal tolerances"
    )
    for mechanism, names in STATES.items():
        loads = [workload(mechanism, name) for name in names]
        ratios = [compare(load, dt, peer) for load in loads for dt in (1e-6, 1e-4)]
        at_error, at_tolerance = (
            geometric_mean(list(column)) for column in zip(*ratios, strict=True)
        )
        print(
            f"{mechanism}: {at_error:.2f} times as fast at equal error (aim: 1.5), and"
            f" {at_tolerance:.2f} at equal tolerances"
        )


if __name__ == "__main__":
    main()
