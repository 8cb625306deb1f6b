# SPDX-License-Identifier: GPL-3.0-or-later
"""Whole steps of reactingFoam on the burning counterFlowFlame2D_GRI: speed, growth, two ranks."""

import shutil
import tempfile
import time
from pathlib import Path

from chembench.counterflow import burning_case, use_ignis
from foamcase.case import Case
from foamcase.cost import Cost, measure

SHIPPED_ROWS = 40
STEP = 1e-4  # s; near the tutorial's Courant limit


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


def cost(case: Case, steps: int) -> Cost:
    set_steps(case, steps)
    return measure(case, "reactingFoam")


def wall_seconds(case: Case, ranks: int, steps: int) -> float:
    """Of the steps after the first two."""
    spent = []
    for count in (2, 2 + steps):
        set_steps(case, count)
        start = time.perf_counter()
        case.run("reactingFoam") if ranks == 1 else case.run_parallel(ranks, "reactingFoam")
        spent.append(time.perf_counter() - start)
    return spent[1] - spent[0]


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        stock, ours = settled_case(Path(folder), SHIPPED_ROWS)
        small_stock, small = settled_case(Path(folder), SHIPPED_ROWS // 10)
        old, new = cost(stock, 2), cost(ours, 11)
        old_small, new_small = cost(small_stock, 2), cost(small, 51)
        print(
            f"As shipped: {old.step_seconds() / new.step_seconds():.1f} times as fast as stock "
            f"({new.step_seconds():.3f} s against {old.step_seconds():.2f} s a step)"
        )
        print(
            f"Ten times the cells: {new.step_seconds() / new_small.step_seconds():.1f} times the "
            f"time, {new.megabytes / new_small.megabytes:.1f} times the memory"
        )
        added = 1024 / (90 * SHIPPED_ROWS)
        print(
            f"Peak memory: {new.megabytes:.0f} MB against stock's {old.megabytes:.0f} MB; for each "
            f"cell {(new.megabytes - new_small.megabytes) * added:.2f} kB against "
            f"{(old.megabytes - old_small.megabytes) * added:.2f} kB"
        )

        serial = wall_seconds(ours, 1, 20)
        ours.decompose((2, 1, 1))
        for balancing in ("on", "off"):
            ours.set("constant/chemistryProperties", {"loadBalancing": balancing})
            ratio = serial / wall_seconds(ours, 2, 20)
            print(f"Two ranks, split along the flame, balancing {balancing}: {ratio:.2f} times one")


if __name__ == "__main__":
    main()
