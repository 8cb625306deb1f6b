# SPDX-License-Identifier: GPL-3.0-or-later
"""What a solver's run costs, for the benchmarks."""

import re
from dataclasses import dataclass

from foamcase.case import Case


@dataclass(frozen=True)
class Cost:
    seconds: float  # of processor time, start-up included
    megabytes: float  # the peak resident memory
    log: str

    def step_seconds(self, skipped: int = 1) -> float:
        """The processor time of a step, without start-up and the first steps."""
        clock = [float(time) for time in re.findall(r"ExecutionTime = (\S+)", self.log)]
        return (clock[-1] - clock[skipped - 1]) / (len(clock) - skipped)


def measure(case: Case, *command: object) -> Cost:
    """Runs under GNU time, since a direct child would inherit Python's peak memory."""
    log = case.run("/usr/bin/time", "--format", "cost %U %S %M", *command)
    user, system, kilobytes = map(float, log.rsplit("cost ", 1)[1].split())
    return Cost(user + system, kilobytes / 1024, log)
