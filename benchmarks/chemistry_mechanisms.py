# SPDX-License-Identifier: GPL-3.0-or-later
"""Both integrators against Cantera, on flames and ignitions of five mechanisms, over 1 µs."""

import numpy as np

from chembench import runs
from chembench.workloads import FUELS, Workload, solution, workload
from foamcase.fields import Array

DT = 1e-6


def cantera_curve(
    load: Workload, exact: Array, error: float
) -> tuple[list[float], list[float], str]:
    """Errors and seconds of Cantera's faster set-up, from a loose tolerance down to `error`."""
    # A sample of the cells shapes the curve, and rules out a dense solve that takes seconds.
    stride = 12 if solution(load.mechanism).n_species > 100 else 3
    preconditioned = min(
        (False, True), key=lambda p: runs.cantera(load, DT, 1e-5, p, 4 * stride).seconds
    )
    errors: list[float] = []
    seconds: list[float] = []
    for exponent in range(3, 11):
        run = runs.cantera(load, DT, 10.0**-exponent, preconditioned, stride)
        errors.append(run.error(exact[::stride]))
        seconds.append(run.seconds)
        if errors[-1] < error:
            break
    return errors, seconds, "preconditioned" if preconditioned else "dense"


def main() -> None:
    print(
        "mechanism, states | rosenbrock: µs a cell, error, times as fast as Cantera at that error "
        "| cvode: the same | Cantera's set-up | entries of the LU, ns for each in a step"
    )
    loads = [workload(name, kind) for name in FUELS for kind in ("flame", "ignition")]
    for load in [workload("gri30", "counterflow"), *loads]:
        exact = runs.exact_changes(load, DT)
        ours = [runs.ignis(load, DT, solver) for solver in ("rosenbrock", "cvode")]
        errors, seconds, setup = cantera_curve(load, exact, min(run.error(exact) for run in ours))
        columns = []
        for run in ours:
            peer = np.interp(-np.log(run.error(exact)), -np.log(errors), seconds)
            columns.append(
                f"{run.seconds * 1e6:8.1f} {run.error(exact):8.1e} {peer / run.seconds:6.1f}"
            )
        per_entry = ours[0].seconds / ours[0].steps / ours[0].lu_entries
        print(
            f"{load.mechanism:12} {load.name:11} | {' | '.join(columns)} | {setup:14} "
            f"| {ours[0].lu_entries:6.0f} {per_entry * 1e9:5.1f}",
            flush=True,
        )


if __name__ == "__main__":
    main()
