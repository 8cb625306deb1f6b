# SPDX-License-Identifier: GPL-3.0-or-later
"""The cell states of a weak GRI-3.0 flame, on which several benchmarks run."""

import re
import tempfile
from pathlib import Path

import numpy as np

from foamcase.case import ROOT, SHARED, Case, stock_tutorial

TUTORIAL = "combustion/reactingFoam/laminar/counterFlowFlame2D_GRI"
COLUMNS = 100
ROWS = 4
NAME = "gri30-counterflow.csv"


def counterflow_states() -> Path:
    """A CSV file of T, p and the mass fractions. No repository holds it, so unless the data folder
    does, stock reactingFoam makes it once."""
    given, made = SHARED / "workloads" / NAME, ROOT / "build/benchmarks" / NAME
    if given.exists():
        return given
    if not made.exists():
        print(f"Making {made} with reactingFoam, which takes some minutes", flush=True)
        made.parent.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=made.parent) as folder:
            _burn(Path(folder)).replace(made)
    return made


def meshed_case(path: Path, columns: int, rows: int) -> Case:
    """The stock tutorial, on a mesh of other cell counts."""
    case = Case.copy(stock_tutorial(TUTORIAL), path)
    mesh = case.path / "system/blockMeshDict"
    mesh.write_text(mesh.read_text().replace("(100 40 1)", f"({columns} {rows} 1)"))
    case.run("blockMesh")
    return case


def _burn(folder: Path) -> Path:
    case = meshed_case(folder / "case", COLUMNS, ROWS)
    case.set("system/controlDict", {"endTime": 0.05, "writePrecision": 17})
    case.run("reactingFoam")
    species = case.run("foamDictionary", "-entry", "species", "-value", "constant/reactionsGRI")
    names = ["T", "p", *re.findall(r"(?<!\S)[A-Z]\S*", species)]
    states = np.column_stack([case.field(name, cells=COLUMNS * ROWS) for name in names])
    np.savetxt(folder / NAME, states, "%.17g", ",", header=",".join(names), comments="")
    return folder / NAME
