# SPDX-License-Identifier: GPL-3.0-or-later
"""The freeFlame tutorial's analyses in reactingRhoPimpleFoam, on a flame from `ignis flame`."""

import shutil
import sys

import cantera as ct
import numpy as np

from box import Box
from foamcase.case import ROOT
from ignis_program import chemkin_files, ignis
from mechanisms import hydrogen, hydrogen_files, ignis_reader

TUTORIAL = ROOT / "tutorials/reactingRhoPimpleFoam/freeFlame"
CELLS, START, LENGTH = 200, -0.6e-3, 2e-3


def test_a_hydrogen_flame(tmp_path):
    mixture = ["-T", 300, "-p", 101325, "-X", "H2:2,O2:1,N2:3.76"]
    ignis("flame", *chemkin_files(hydrogen_files()), *mixture, "--profile", tmp_path / "f.csv")
    flame = np.genfromtxt(tmp_path / "f.csv", delimiter=",", names=True)
    x = START + (np.arange(CELLS) + 0.5) * LENGTH / CELLS
    profile = {name: np.interp(x, flame["x"], flame[name]) for name in flame.dtype.names}
    states = ct.SolutionArray(hydrogen(), CELLS)
    states.TPY = profile["T"], 101325, np.array([profile[k] for k in states.species_names]).T

    reader = ignis_reader(hydrogen_files()) + "molecularTransport { model mixtureAveraged; }"
    box = Box(tmp_path / "box", states, reader, size=(LENGTH, 1, 1))
    box.fill(U=profile["u"])
    box.fill(Cx=x)
    shutil.copy(TUTORIAL / "system/diagnostics", box.path / "system")
    box.run("reactingRhoPimpleFoam", "-postProcess", "-dict", "system/diagnostics", "-time", 0)

    report = box.run(sys.executable, TUTORIAL / "diagnostics.py")
    print(report)
    assert report.count("expected above 99") == 7 and "OUT OF TOLERANCE" not in report
