# SPDX-License-Identifier: GPL-3.0-or-later
"""Both integrators against Cantera, on flames and ignitions of five mechanisms, at a step of 1 µs."""

from chembench import runs
from chembench.workloads import FUELS, Workload, solution, workload
from foamcase.fields import Array

DT = 1e-6
ERROR_LIMIT = 1e-4


def fastest_cantera(load: Workload, exact: Array) -> tuple[float, str]:
    """The seconds of its faster set-up, at the loosest tolerance that meets the limit.

    Ours is more accurate than the limit, so this favours Cantera over a match of the errors.
    """
    species = solution(load.mechanism).n_species
    found = []
    for preconditioned in (False, True):
        # A sample serves to find the tolerance, and to rule out a dense solve that takes seconds.
        stride = 12 if species > 100 else 1
        for exponent in range(3, 12):
            rtol = 10.0**-exponent
            run = runs.cantera(load, DT, rtol, preconditioned, stride)
            if run.error(exact[::stride]) < ERROR_LIMIT:
                break
        found.append((run.seconds, rtol, preconditioned))
    _, rtol, preconditioned = min(found)
    seconds = runs.cantera(load, DT, rtol, preconditioned).seconds
    return seconds, f"{'preconditioned' if preconditioned else 'dense'}, rtol {rtol:g}"


def main() -> None:
    print(
        "mechanism, states | rosenbrock: µs a cell, error, times Cantera | cvode: the same | "
        "Cantera: µs a cell, set-up | entries of the LU, ns for each in a step"
    )
    loads = [workload(name, kind) for name in FUELS for kind in ("flame", "ignition")]
    for load in [workload("gri30", "counterflow"), *loads]:
        exact = runs.exact_changes(load, DT)
        peer, setup = fastest_cantera(load, exact)
        ours = [runs.ignis(load, DT, solver) for solver in ("rosenbrock", "cvode")]
        columns = [f"{r.seconds * 1e6:8.1f} {r.error(exact):8.1e} {peer / r.seconds:6.1f}" for r in ours]
        per_entry = ours[0].seconds / ours[0].steps / ours[0].lu_entries
        print(
            f"{load.mechanism:12} {load.name:11} | {' | '.join(columns)} | {peer * 1e6:8.1f} "
            f"{setup:27} | {ours[0].lu_entries:6.0f} {per_entry * 1e9:5.1f}",
            flush=True,
        )


if __name__ == "__main__":
    main()
