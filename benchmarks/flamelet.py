# SPDX-License-Identifier: GPL-3.0-or-later
"""The tables of GRI-3.0, and a step of the LES of Sandia flame D with and without them.

The two LES start from one burning field, and take the same steps. They take turns, and each is
given the median of its runs.
"""

import statistics
import tempfile
from pathlib import Path

from foamcase.case import Case, run
from foamcase.cost import measure
from foamcase.tutorials import copy_tutorial

SOLVER = "reactingRhoPimpleFoam"
RUNS, STEPS, SKIPPED, STEP = 3, 12, 4, 1e-5
TABLES = [
    ("diffusion", "CH4:1"),
    ("diffusion", "CH4:0.25,O2:0.1575,N2:0.5925"),
    ("premixed", "CH4:1"),
]


def time_tables(case: Case) -> None:
    mechanism = ["chemkin/chem.inp", "--thermo", "chemkin/therm.dat"]
    for manifold, fuel in TABLES:
        options = ["--fuel", fuel, "--manifold", manifold, "-o", "table"]
        cost = measure(case, "ignis", "table", *mechanism, *options)
        print(
            f"A {manifold} table for {fuel}: {cost.seconds:.1f} s, {cost.megabytes:.0f} MB",
            flush=True,
        )


def compare_steps(cases: list[Case]) -> None:
    for case in cases:
        end = float(case.times()[-1].name) + (SKIPPED + STEPS) * STEP
        controls = {"endTime": end, "deltaT": STEP, "adjustTimeStep": "no"}
        case.set(
            "system/controlDict", controls | {"writeControl": "timeStep", "writeInterval": 10**9}
        )
        case.set("system/controlDict", {"#remove": "functions\n"})
    cells = len(cases[0].field("T"))
    runs = [[measure(case, SOLVER) for case in cases] for _ in range(RUNS)]
    ours, finite = (
        statistics.median(1e6 * cost.step_seconds(SKIPPED) / cells for cost in costs)
        for costs in zip(*runs, strict=True)
    )
    memory = " MB against ".join(f"{cost.megabytes:.0f}" for cost in runs[0])
    print(
        f"An LES step on {cells} cells: {finite / ours:.1f} times as fast with flamelets"
        f" ({ours:.2f} us a cell against {finite:.2f}), in {memory}"
    )


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        tutorial = copy_tutorial("reactingRhoPimpleFoam/sandiaD", Path(name))
        (tutorial.path / "LES/report.py").write_text("")  # only the fields are of use here
        run(tutorial.path / "LES/Allrun")
        cases = [Case(tutorial.path / "runs/LES" / name) for name in ("flamelet", "finiteRate")]
        time_tables(cases[0])
        compare_steps(cases)


if __name__ == "__main__":
    main()
