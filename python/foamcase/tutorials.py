# SPDX-License-Identifier: GPL-3.0-or-later
"""Copies of the tutorials, as users make them."""

import shutil
from pathlib import Path

from foamcase.case import ROOT, Case


def copy_tutorial(name: str, folder: Path) -> Case:
    """Such as 'reactingRhoPimpleFoam/volvo', without what a run in the source tree has left."""
    results = ("runs", "log.*", "polyMesh", "flamelet", "0", "[1-9]*")
    path = folder / "tutorials" / name
    shutil.copytree(ROOT / "tutorials" / name, path, ignore=shutil.ignore_patterns(*results))
    return Case(path)
