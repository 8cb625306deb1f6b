# SPDX-License-Identifier: GPL-3.0-or-later
"""A step of reactingRhoPimpleFoam without chemistry, beside one of reactingFoam."""

import re
import tempfile
from pathlib import Path

import numpy as np

from foamcase.case import Case
from foamcase.cost import measure
from foamcase.counterflow_states import counterflow_states, meshed_case

COLUMNS, ROWS, STEPS = 100, 200, 14


def burning_counterflow(folder: Path) -> Case:
    """OpenFOAM's GRI-3.0 counterflow case on a finer mesh, with a flame's species in every row."""
    case = meshed_case(folder, COLUMNS, ROWS)

    source = counterflow_states()
    names = source.read_text().split("\n", 1)[0].split(",")
    states = np.loadtxt(source, delimiter=",", skiprows=1)[COLUMNS : 2 * COLUMNS]
    for name, row in zip(names, states.T, strict=True):
        if name != "p":
            file = case.path / "0" / name
            text = (file if file.exists() else file.with_name("Ydefault")).read_text()
            values = " ".join([" ".join(f"{value:.8g}" for value in row)] * ROWS)
            listed = f"internalField nonuniform List<scalar> {COLUMNS * ROWS} ({values});"
            file.write_text(re.sub(r"internalField\s+uniform[^;]*;", listed, text))

    case.set("constant/chemistryProperties", {"chemistry": "off"})
    step = 1e-4  # a Courant number of about 0.4, as in the tutorial
    case.set(
        "system/controlDict",
        {"deltaT": step, "endTime": STEPS * step, "adjustTimeStep": "no", "writeControl": "none"},
    )
    return case


def step_cost(case: Case, solver: str) -> tuple[float, float]:
    """Microseconds for a cell in a step, once the flow has started, and the peak megabytes."""
    cost = measure(case, solver)
    return 1e6 * cost.step_seconds(skipped=4) / (COLUMNS * ROWS), cost.megabytes


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        case = burning_counterflow(Path(folder) / "flame")
        stock_time, stock_memory = step_cost(case, "reactingFoam")
        print(f"reactingFoam, GRI-3.0: {stock_time:.1f} us a cell, {stock_memory:.0f} MB")
        transport = {"molecularTransport": "{ model mixtureAveraged; }"}
        case.set("constant/thermophysicalProperties", transport)
        case.set("constant/chemistryProperties", {"chemistryType": "{ solver rosenbrock; }"})
        for splitting in ("balanced", "sequential"):
            case.set("constant/chemistryProperties", {"splitting": splitting})
            time, memory = step_cost(case, "reactingRhoPimpleFoam")
            print(
                f"reactingRhoPimpleFoam, mixtureAveraged, {splitting}: {time / stock_time:.2f}"
                f" times the time ({time:.1f} us), {memory / stock_memory:.2f} times the memory"
            )


if __name__ == "__main__":
    main()
