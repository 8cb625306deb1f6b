# SPDX-License-Identifier: GPL-3.0-or-later
"""GRI-3.0 states through OpenFOAM's chemistry interface: seulex and TDAC against ours."""

import re
import tempfile
from functools import partial
from pathlib import Path

import numpy as np

from chembench import runs
from chembench.counterflow import filled_case, use_ignis, use_tdac
from chembench.workloads import CELLS, Workload, solution, workload
from foamcase.case import Case

PROPERTIES = "constant/chemistryProperties"
TOLERANCES = {  # relTol and absTol
    "seulex as shipped": (1e-1, 1e-12),
    "TDAC without ISAT": (1e-1, 1e-12),
    "seulex": (1e-4, 1e-10),
    "cvode": (1e-6, 1e-12),
    "rosenbrock": (1e-4, 1e-10),
}


def make_case(folder: Path, load: Workload, name: str, tolerances: tuple[float, float]) -> Case:
    case = filled_case(folder, load.states()[np.newaxis])
    coefficients = "odeCoeffs"
    if name in ("rosenbrock", "cvode"):
        use_ignis(case, name)
        coefficients = f"{name}Coeffs"
    elif name.startswith("TDAC"):
        use_tdac(case)
        # The states repeat, so ISAT would only look them up. chemistry_case has it in a real run.
        case.set(PROPERTIES, {"tabulation": "{ active off; }"})
    case.set(PROPERTIES, {coefficients: f"{{ relTol {tolerances[0]}; absTol {tolerances[1]}; }}"})
    return case


def measure(case: Case, dt: float) -> runs.Run:
    """Times one pass over the cells, after one that finds their sub-steps."""
    log = case.run("bench-foamChemistry", dt, 0)
    lines = [line.split() for line in (case.path / "changes").read_text().splitlines()]
    changes = {name: np.array(values, dtype=np.float64) for name, *values in lines}
    ordered = np.column_stack([changes[name] for name in solution("gri30").species_names])
    return runs.Run(float(re.findall(r"seconds per cell: (\S+)", log)[0]), ordered)


def compare(folder: Path, states: str) -> None:
    load = workload("gri30", states).sample(CELLS)
    cases = {
        name: make_case(folder / f"side{i}", load, name, tolerances)
        for i, (name, tolerances) in enumerate(TOLERANCES.items())
    }
    # Not Cantera: the tutorial's copy of GRI-3.0 has rounded numbers, which change Y by 1e-4.
    tight = make_case(folder / "exact", load, "cvode", (1e-10, 1e-16))
    for dt in (1e-6, 1e-4):
        exact = measure(tight, dt).changes
        timed = runs.in_turns({name: partial(measure, case, dt) for name, case in cases.items()})
        for name, run in timed.items():
            relative, absolute = TOLERANCES[name]
            print(
                f"{states:11} {dt:<6g} {name:17} {relative:<6g} {absolute:<6g} "
                f"{run.seconds * 1e6:8.1f} {run.error(exact):8.1e} "
                f"{run.seconds / timed['rosenbrock'].seconds:6.1f}",
                flush=True,
            )


def main() -> None:
    print(
        f"All sides: the median of {runs.ROUNDS} runs on {CELLS} cells\n"
        "states, step in s, integrator, relTol, absTol, µs a cell, error against tight CVODE, "
        "time over rosenbrock's"
    )
    with tempfile.TemporaryDirectory() as folder:
        for states in ("counterflow", "stirred"):
            compare(Path(folder) / states, states)


if __name__ == "__main__":
    main()
