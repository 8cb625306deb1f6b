# SPDX-License-Identifier: GPL-3.0-or-later
"""OpenFOAM's own reactingFoam tutorials, as they stand, in reactingRhoPimpleFoam."""

import numpy as np
import pytest

from foamcase.case import Case, stock_tutorial
from pimple_box import SOLVER


def stock_case(path, name, end):
    case = Case.copy(stock_tutorial(f"combustion/reactingFoam/{name}"), path)
    case.set("system/controlDict", {"endTime": end, "writeInterval": end, "writePrecision": 12})
    return case


def coarsen(case, cells, fewer):
    mesh = case.path / "system/blockMeshDict"
    assert cells in mesh.read_text()
    mesh.write_text(mesh.read_text().replace(cells, fewer))
    case.run("blockMesh")


@pytest.mark.parametrize(
    ("name", "end"), [("counterFlowFlame2D", 0.3), ("counterFlowFlame2DLTS", 400)]
)
def test_a_counterflow_flame_burns_as_in_reactingFoam(tmp_path, name, end):
    results = []
    for solver in ("reactingFoam", SOLVER):
        case = stock_case(tmp_path / solver, f"laminar/{name}", end)
        coarsen(case, "(100 40 1)", "(40 6 1)")
        case.run(solver)
        results.append([case.field(name) for name in ("T", "CO2", "U")])
    for stock, ours in zip(*results, strict=True):
        difference = np.linalg.norm(ours - stock) / np.linalg.norm(stock)
        print(difference, stock.max(), ours.max())
        assert difference < 0.1


def test_the_sandia_tutorial_runs_as_in_reactingFoam(tmp_path):
    """RAS, local time steps, EDC on TDAC, radiation as an fvOption, and wall functions."""
    results = []
    for solver in ("reactingFoam", SOLVER):
        case = stock_case(tmp_path / solver, "RAS/SandiaD_LTS", 3)
        coarsen(case, "(60 1 70)", "(3 1 70)")
        case.run("setFields")
        case.run(solver)
        results.append([case.field("T"), case.field("CH4"), case.field("G")])
    for stock, ours in zip(*results, strict=True):
        assert np.linalg.norm(ours - stock) < 0.02 * np.linalg.norm(stock)
