# SPDX-License-Identifier: GPL-3.0-or-later
"""Whole steps of reactingFoam on the burning counterFlowFlame2D_GRI: speed, growth, two ranks."""

import shutil
import subprocess
import tempfile
import time
from pathlib import Path

import numpy as np

from chembench.counterflow import burning_case, use_ignis, use_tdac
from foamcase.case import Case
from foamcase.cost import Cost, measure
from foamcase.counterflow_states import COLUMNS

SHIPPED_ROWS = 40
STEP = 1e-4  # s; near the tutorial's Courant limit
STEPS = 5
SKIPPED = 2  # steps in which the integrators find their sub-steps, and ISAT fills its table


def set_steps(case: Case, steps: int) -> None:
    end = float(case.times()[-1].name) + steps * STEP
    controls = {"startFrom": "latestTime", "endTime": end, "deltaT": STEP, "adjustTimeStep": "no"}
    case.set("system/controlDict", controls | {"writeControl": "none"})


def settled_case(folder: Path, rows: int) -> tuple[Case, Case]:
    """Stock's case and ours, at a time when the flow has adjusted to the burning states."""
    stock = burning_case(folder / f"stock{rows}", rows)
    ours = Case.copy(stock.path, folder / f"ours{rows}")
    use_ignis(ours)
    set_steps(ours, 10)
    ours.set("system/controlDict", {"writeControl": "timeStep", "writeInterval": 10})
    ours.run("reactingFoam")
    shutil.copytree(ours.times()[-1], stock.path / ours.times()[-1].name)
    return stock, ours


def cost(case: Case) -> Cost:
    set_steps(case, STEPS)
    return measure(case, "reactingFoam")


def against_tutorials(folder: Path, stock: Case, old: Cost, new: Cost) -> None:
    tdac = Case.copy(stock.path, folder / "tdac")
    use_tdac(tdac)
    print(
        f"All sides: the mean of steps {SKIPPED + 1} to {STEPS} of one run. relTol and absTol are "
        "0.1 and 1e-12 in the tutorials, and 1e-4 and 1e-10 for rosenbrock"
    )
    ours = new.step_seconds(SKIPPED)
    for name, peer in (("The tutorial as shipped", old), ("Its twin with TDAC", cost(tdac))):
        theirs = peer.step_seconds(SKIPPED)
        print(f"{name}: {theirs / ours:.1f} times as long ({theirs:.2f} s against {ours:.3f} s)")


def wall_seconds(case: Case, ranks: int, steps: int) -> float:
    """The shortest time on the clock between two steps, which other tenants disturb least."""
    set_steps(case, steps)
    command = ["reactingFoam"]
    if ranks > 1:
        command = ["mpirun", "-np", str(ranks), *command, "-parallel"]
    with subprocess.Popen(command, cwd=case.path, stdout=subprocess.PIPE, text=True) as solver:
        ends = [time.perf_counter() for line in solver.stdout or () if "ExecutionTime" in line]
    if solver.returncode != 0:
        raise RuntimeError(f"{command} failed")
    return float(np.diff(ends).min())


def two_ranks(case: Case) -> None:
    case.decompose((2, 1, 1))
    best = {"serial": np.inf, "on": np.inf, "off": np.inf}
    for name in [*best] * 3:
        case.set("constant/chemistryProperties", {"loadBalancing": str(name != "off").lower()})
        best[name] = min(best[name], wall_seconds(case, 1 if name == "serial" else 2, 12))
    for name in ("on", "off"):
        ratio = best["serial"] / best[name]
        print(f"Two ranks, split along the flame, balancing {name}: {ratio:.2f} times one")


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        stock, ours = settled_case(Path(folder), SHIPPED_ROWS)
        old, new = cost(stock), cost(ours)
        against_tutorials(Path(folder), stock, old, new)
        two_ranks(ours)

        large_stock, large = settled_case(Path(folder), 10 * SHIPPED_ROWS)
        # Stock's fields are the same however few cells react, and it would take minutes for all.
        large_stock.set("constant/chemistryProperties", {"Treact": 1e4})
        old_large, new_large = cost(large_stock), cost(large)
        growth = new_large.step_seconds(SKIPPED) / new.step_seconds(SKIPPED)
        print(
            f"Ten times the cells: {growth:.1f} times the "
            f"time, {new_large.megabytes / new.megabytes:.1f} times the memory"
        )
        added = 1024 / (9 * COLUMNS * SHIPPED_ROWS)
        print(
            f"Peak memory for each cell: {(new_large.megabytes - new.megabytes) * added:.2f} kB "
            f"against stock's {(old_large.megabytes - old.megabytes) * added:.2f} kB"
        )


if __name__ == "__main__":
    main()
