# SPDX-License-Identifier: GPL-3.0-or-later
"""Draws the profiles of every RAS that has run, and compares the flamelets' with measurements."""

from pathlib import Path

from foamcase.case import Case
from foamcase.jet import Jet
from foamcase.sandia import DIAMETER, STATIONS, check_means, draw_profiles, print_errors
from foamcase.verdict import Verdict

OTHERS = {"laminar": "mean state", "foxPaSR": "foxPaSR", "StoR": "StoR", "stock": "SandiaD_LTS"}


def finished(run: str) -> Jet | None:
    case = Case(Path("runs") / run)
    axis = 2 if run == "stock" else 0
    return Jet(case, DIAMETER, axis) if any(case.path.glob("log.postProcess")) else None


def largest_difference(one: Jet, other: Jet, name: str, time: int = -1) -> float:
    """Over the stations, from a time of the other."""
    pairs = ((one.profile(x, name), other.profile(x, name, time)) for x in STATIONS)
    return float(max(abs(mine.values - theirs.at(mine.places)).max() for mine, theirs in pairs))


flame = Jet(Case(Path()), DIAMETER)
jets = {"flamelet": flame} | {label: jet for run, label in OTHERS.items() if (jet := finished(run))}
fine = finished("fine")
print_errors(jets | ({"fine mesh": fine} if fine else {}))

verdict = Verdict()
check_means(verdict, flame, list(STATIONS), {"Z": 0.06, "T": 170})
for name, unit, settled, resolved in (("Z", "", 0.002, 0.02), ("T", "K", 10, 60)):
    change = largest_difference(flame, flame, name, -2)
    verdict.below(f"Largest change of {name} since the write before", change, settled, unit)
    if fine:
        change = largest_difference(flame, fine, name)
        verdict.below(f"Largest change of {name} on the fine mesh", change, resolved, unit)
verdict.finish(draw_profiles(jets, ["U", "Z", "ZRms", "T", "CO", "OH", "NO"]), "sandiaD.png")
