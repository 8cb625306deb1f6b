# SPDX-License-Identifier: GPL-3.0-or-later
"""Both integrators against Cantera at equal error, on the states of five mechanisms, over 1 µs."""

from functools import partial

from chembench import runs
from chembench.workloads import CELLS, FUELS, Workload, workload
from foamcase.fields import Array

DT = 1e-6
SOLVERS = ("rosenbrock", "cvode")
# Cantera takes a second for a few cells of these, so both sides get a sample.
FEWER_CELLS = {"aramco13": 16, "c7_llnl31": 6}
STIRRED = ("h2_burke2012", "gri30", "aramco13")


def cantera_settings(load: Workload, exact: Array, error: float) -> tuple[bool, list[float]]:
    """Whether its preconditioned solver is the faster, and relTol from loose down to that error."""
    few = load.sample(len(exact) // 6)
    preconditioned = min((False, True), key=lambda p: runs.cantera(few, DT, 1e-5, p).seconds)
    tolerances = []
    for exponent in range(2, 11):
        tolerances.append(10.0**-exponent)
        if runs.cantera(load, DT, tolerances[-1], preconditioned).error(exact) < error:
            break
    return preconditioned, tolerances


def compare(name: str, load: Workload) -> None:
    exact = runs.exact_changes(load, DT)
    least_error = min(runs.ignis(load, DT, solver).error(exact) for solver in SOLVERS)
    preconditioned, tolerances = cantera_settings(load, exact, least_error)
    timed = runs.in_turns(
        {solver: partial(runs.ignis, load, DT, solver) for solver in SOLVERS}
        | {f"{r:g}": partial(runs.cantera, load, DT, r, preconditioned) for r in tolerances}
    )
    ours = [timed.pop(solver) for solver in SOLVERS]
    columns = []
    for run in ours:
        peer = runs.seconds_at(run.error(exact), list(timed.values()), exact)
        rtol = next((r for r in timed if timed[r].error(exact) < run.error(exact)), "none")
        columns.append(
            f"{run.seconds * 1e6:8.1f} {run.error(exact):8.1e} {peer / run.seconds:6.1f} {rtol:>6}"
        )
    per_entry = ours[0].seconds / ours[0].steps / ours[0].lu_entries
    print(
        f"{load.mechanism:12} {name:11} {len(exact):3} | {' | '.join(columns)} "
        f"| {'preconditioned' if preconditioned else 'dense':14} "
        f"| {ours[0].lu_entries:6.0f} {per_entry * 1e9:5.1f}",
        flush=True,
    )


def main() -> None:
    print(
        f"Both sides: the median of {runs.ROUNDS} runs, with absTol {runs.ABSOLUTE_SHARE:g} times"
        " relTol, which is 1e-4 for rosenbrock and 1e-6 for cvode\n"
        "mechanism, states, cells | rosenbrock: µs a cell, error, times as fast as Cantera at that "
        "error, Cantera's first relTol below it | cvode: the same | Cantera's set-up "
        "| entries of the LU, ns for each in a step"
    )
    compare("counterflow", workload("gri30", "counterflow").sample(CELLS))
    for mechanism in FUELS:
        for name in ["flame", "ignition"] + (["stirred"] if mechanism in STIRRED else []):
            compare(name, workload(mechanism, name).sample(FEWER_CELLS.get(mechanism, CELLS)))


if __name__ == "__main__":
    main()
