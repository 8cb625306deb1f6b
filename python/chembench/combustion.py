# SPDX-License-Identifier: GPL-3.0-or-later
"""Times the whole combustion model of a case at its start time, without the flow."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from chembench.runs import ROUNDS
from foamcase.case import Case
from foamcase.spray_bomb import zone_counts

TIMER = "bench-foamCombustion"


@dataclass(frozen=True)
class Timing:
    seconds: float  # of CPU
    log: str

    def zones(self) -> str:
        aside = "stepped aside" in self.log.rsplit("CCM: ", 1)[1]
        return "stepped aside" if aside else f"{zone_counts(self.log)[-1]:.0f} zones"


def select(case: Case, model: str, method: str) -> None:
    case.set("constant/combustionProperties", {"combustionModel": model})
    case.set("constant/chemistryProperties", {"chemistryType": f"{{ method {method}; }}"})


def seconds(log: str) -> tuple[float, float]:
    """On the clock, and of CPU."""
    clock, cpu = re.findall(r"Best time: (\S+) s on the clock, (\S+) s of CPU", log)[0]
    return float(clock), float(cpu)


def time_models(case: Case, sides: Sequence[tuple[str, str]], repeats: int = 1) -> list[Timing]:
    """Of each combustion model and chemistry method: the median of several runs, each of which
    gives the least of its repeats. The sides take turns, as the machine's speed may drift."""
    logs: list[list[str]] = [[] for _ in sides]
    for _ in range(ROUNDS):
        for side, each in zip(sides, logs, strict=True):
            select(case, *side)
            each.append(case.run(TIMER, "-repeats", repeats))
    return [Timing(float(np.median([seconds(log)[1] for log in each])), each[0]) for each in logs]
