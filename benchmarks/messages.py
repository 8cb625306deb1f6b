# SPDX-License-Identifier: GPL-3.0-or-later
"""The messages and reductions of a rank in a step of the Volvo LES, with 6 species and with 53."""

import tempfile
from pathlib import Path

from foamcase.case import Case
from foamcase.messages import count_traffic
from foamcase.volvo import COARSE_STEP, develop, set_steps, use_gri, volvo

PARTS, RANKS = (4, 1, 1), 4
SKIPPED, STEPS = 2, 4


def report(title: str, case: Case) -> None:
    case.decompose(PARTS)
    for solver in ("reactingFoam", "reactingRhoPimpleFoam"):
        counts = []
        for steps in (SKIPPED, SKIPPED + STEPS):
            set_steps(case, steps, COARSE_STEP)
            counts.append(count_traffic(case, RANKS, solver))
        start, whole = counts
        # Such a reduction takes a message from every rank but the first, and one back to each.
        gathers = whole.from_third_to_first - start.from_third_to_first
        messages = whole.messages - start.messages - gathers * 2 * (RANKS - 1) / RANKS
        reductions = whole.reductions - start.reductions + gathers
        print(
            f"{title}, {solver}: {messages / STEPS:.0f} messages to neighbours and"
            f" {reductions / STEPS:.0f} reductions"
        )


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        case = volvo(Path(folder) / "volvo", 0.5)
        develop(case, 100)
        case.set("constant/chemistryProperties", {"chemistry": "off"})
        # The pressure takes the same iterations in all runs, so that only the species differ.
        pressure = "p { minIter 5; maxIter 5; } pFinal { minIter 15; maxIter 15; }"
        case.set("system/fvSolution", {"solvers": f"{{ {pressure} }}"})
        report("6 species", case)
        use_gri(case)
        report("53 species", case)


if __name__ == "__main__":
    main()
