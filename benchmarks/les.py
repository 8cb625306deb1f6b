# SPDX-License-Identifier: GPL-3.0-or-later
"""A step of a 3-D LES of the Volvo flame in reactingRhoPimpleFoam, beside one in reactingFoam.

Both run the same case files, with our reader, thermo and chemistry, from the same burning state and
over the same steps. They take turns, and each is given the median of its runs.
"""

import statistics
import tempfile
from pathlib import Path

from foamcase.case import Case
from foamcase.cost import measure
from foamcase.volvo import COARSE_STEP, develop, set_steps, use_gri, volvo

SOLVERS = ("reactingFoam", "reactingRhoPimpleFoam")
RUNS = 7
SKIPPED = 4  # steps, in which the flux settles and memory is first touched
TENFOLD = 10 ** (1 / 3)


def compare(title: str, case: Case, steps: int, step: float) -> None:
    set_steps(case, SKIPPED + steps, step)
    cells = len(case.field("T", 0))
    runs = [[measure(case, solver) for solver in SOLVERS] for _ in range(RUNS)]
    (stock, stock_memory), (ours, memory) = (
        (
            statistics.median(1e6 * cost.step_seconds(SKIPPED) / cells for cost in costs),
            statistics.median(cost.megabytes for cost in costs),
        )
        for costs in zip(*runs, strict=True)
    )
    print(
        f"{title}, {cells} cells: {stock / ours:.2f} times as fast ({ours:.2f} us a cell against"
        f" {stock:.2f}), in {memory:.0f} MB against {stock_memory:.0f}",
        flush=True,
    )


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        coarse = volvo(folder / "coarse")
        develop(coarse, 200)
        compare("Two steps", coarse, 30, COARSE_STEP)

        detailed = Case.copy(coarse.path, folder / "detailed")
        use_gri(detailed)
        compare("GRI-3.0, mixtureAveraged, chemistry off", detailed, 10, COARSE_STEP)

        fine = volvo(folder / "fine", TENFOLD)
        fine.run("mapFields", coarse.path, "-consistent", "-sourceTime", 0)
        compare("Two steps", fine, 8, COARSE_STEP / TENFOLD)


if __name__ == "__main__":
    main()
