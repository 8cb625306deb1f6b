# SPDX-License-Identifier: GPL-3.0-or-later
"""OpenFOAM's counterFlowFlame2D_GRI tutorial, filled with the burning states of the workload."""

import re
import shutil
from pathlib import Path

import numpy as np

from chembench.workloads import solution, workload
from foamcase.case import Case, stock_tutorial
from foamcase.counterflow_states import COLUMNS, ROWS, TUTORIAL, meshed_case
from foamcase.fields import Array


def burning_case(path: Path, rows: int) -> Case:
    """The tutorial on 100 x rows cells. It ships with 40 rows."""
    table = workload("gri30", "counterflow").states().reshape(ROWS, COLUMNS, -1)
    return filled_case(path, table[np.arange(rows) * ROWS // rows])


def filled_case(path: Path, states: Array) -> Case:
    """The tutorial with a cell for each GRI-3.0 state, which are given by row and column."""
    rows, columns, _ = states.shape
    case = meshed_case(path, columns, rows)
    fields = states.reshape(rows * columns, -1).T
    for name, values in zip(["T", "p", *solution("gri30").species_names], fields, strict=True):
        _set_cells(case.path / "0" / name, values)
    return case


def _set_cells(file: Path, values: Array) -> None:
    if not file.exists():
        shutil.copy(file.with_name("Ydefault"), file)
    text = file.read_text()
    initial = re.search(r"internalField\s+(uniform[^;]*);", text)
    assert initial, file
    cells = f"internalField nonuniform List<scalar> {len(values)} ({' '.join(map(str, values))});"
    file.write_text(text.replace(initial[0], cells).replace("$internalField", initial[1]))


def use_tdac(case: Case) -> None:
    """The chemistry of the tutorial's twin: reduction by DAC and tabulation by ISAT."""
    name = "constant/chemistryProperties"
    shutil.copy(stock_tutorial(f"{TUTORIAL}_TDAC") / name, case.path / name)


def use_ignis(case: Case, solver: str = "rosenbrock") -> None:
    """All that a user changes."""
    case.set("system/controlDict", {"libs": '("libignisFoam.so")'})
    case.set("constant/chemistryProperties", {"chemistryType": f"{{ solver {solver}; }}"})
