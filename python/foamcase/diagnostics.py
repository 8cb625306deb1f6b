# SPDX-License-Identifier: GPL-3.0-or-later
"""Reads the files of the globalPathways function object."""

from pathlib import Path


def read_pathways(case: Path, name: str) -> dict[int, str]:
    """What each value of the field <name>_pathway stands for, such as 'O2 -> OH -> H2O'."""
    lines = (case / "postProcessing" / name / "numbers.txt").read_text().splitlines()[1:]
    return {int(number): pathway for number, pathway in (line.split(" ", 1) for line in lines)}
