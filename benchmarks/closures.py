# SPDX-License-Identifier: GPL-3.0-or-later
"""On the spray bomb: what load balancing saves, and what CCM costs where it cannot save anything.

For balancing, a run with c7_liu44 gives the states just after ignition, and is kept in build/. The
whole combustion model is timed, without the flow. Those figures need two idle cores.
"""

import re
import shutil
import tempfile
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from chembench.combustion import TIMER, seconds, select, time_models
from chembench.runs import ROUNDS
from chembench.workloads import CACHE
from foamcase.case import SHARED, Case
from foamcase.spray_bomb import History, spray_bomb

MECHANISM = SHARED / "mechanisms/c7_liu44"
COARSE = (9, 25)
FINE = (15, 37)
END = 2.8e-3  # s
STEP = 2.5e-6  # s, the tutorial's


def ignite(cells: tuple[int, int]) -> Path:
    """The time folder of the young flame."""
    folder = CACHE / f"sprayBomb{cells[0]}x{cells[1]}"
    if not (folder / "finished").exists():
        shutil.rmtree(folder, ignore_errors=True)
        case = spray_bomb(folder, cells, END, MECHANISM)
        case.set("system/controlDict", {"maxCo": 0.5, "maxDeltaT": 2.5e-5, "writeInterval": 1e-4})
        case.run("sprayFoam")
        (folder / "finished").touch()
    times = Case(folder).times()
    delay = History.of(folder).ignition_delay()
    return [time for time in times if float(time.name) >= delay][1]


def restarted(state: Path, folder: Path, cells: tuple[int, int]) -> Case:
    """The state after two more steps, of the tutorial's length."""
    case = spray_bomb(folder, cells, float(state.name) + 2 * STEP, MECHANISM)
    shutil.copytree(state, folder / state.name, ignore=shutil.ignore_patterns("time"))
    steps = {"adjustTimeStep": "no", "deltaT": STEP, "startFrom": "latestTime"}
    case.set("system/controlDict", steps | {"writeControl": "timeStep", "writeInterval": 2})
    case.run("sprayFoam")
    return case


def time_cheap_zoning(folder: Path) -> None:
    """With the tutorial's single reaction, which costs less than a zone's key."""
    case = spray_bomb(folder, FINE, 1e-3)
    case.run("sprayFoam")
    case.set("system/controlDict", {"startFrom": "latestTime"})
    direct, zoned = time_models(case, (("laminar", "standard"), ("laminar", "CCM")), repeats=3)
    print(
        f"One reaction, {FINE[0] ** 2 * FINE[1]} cells, the median of {ROUNDS} runs: CCM takes"
        f" {zoned.seconds / direct.seconds:.2f} times as long as rosenbrock alone, {zoned.zones()}"
    )


def time_balancing(case: Case, load: str, ranks: NDArray[np.int64]) -> float:
    """The time with balancing over the time without."""
    case.write("constant/cellRanks", f"{ranks.size}({' '.join(map(str, ranks))})", "labelList")
    manual = 'numberOfSubdomains 2; method manual; coeffs { dataFile "cellRanks"; }'
    case.write("system/decomposeParDict", manual)
    case.run("decomposePar", "-force", "-latestTime")
    times = [np.inf, np.inf]
    for balanced in (0, 1) * 6:  # in turns, as the machine's speed may drift
        case.set("constant/chemistryProperties", {"loadBalancing": ("off", "on")[balanced]})
        log = case.run_parallel(2, TIMER, "-repeats", 10)
        times[balanced] = min(times[balanced], seconds(log)[0])
    imbalance = re.findall(r"imbalance .* after", log)[-1]
    print(f"{load}: {times[0]:.4f} s without balancing, {times[1]:.4f} s with ({imbalance})")
    return times[1] / times[0]


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        time_cheap_zoning(folder / "cheap")

        case = restarted(ignite(COARSE), folder / "two", COARSE)
        select(case, "laminar", "standard")
        cost = case.field("chemistryCost")
        order = np.argsort(np.argsort(cost, kind="stable"))
        uneven = time_balancing(case, "Burning cells on one rank", 2 * order // order.size)
        even = time_balancing(case, "Even load", order % 2)
        print(f"Balancing makes the uneven load {1 / uneven:.2f} times as fast (aim: 1.7)")
        print(f"On the even load it costs {100 * (even - 1):.1f}% (aim: 3%)")


if __name__ == "__main__":
    main()
