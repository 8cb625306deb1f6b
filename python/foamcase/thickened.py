# SPDX-License-Identifier: GPL-3.0-or-later
"""Measures the flames of the thickened flame model."""

import numpy as np

from foamcase.case import Case
from foamcase.fields import Array


def laminar_flame(case: Case, equivalence_ratio: float) -> tuple[float, float]:
    """The speed and the thickness in the table that `FlameSpeed computed` left in a case."""
    ratio, speed, thickness = np.loadtxt(case.path / "constant/DTF/flameTable", unpack=True)
    return (
        float(np.interp(equivalence_ratio, ratio, speed)),
        float(np.interp(equivalence_ratio, ratio, thickness)),
    )


def front_position(x: Array, T: Array) -> float:
    """Where a profile that starts in the fresh gas first reaches 1000 K."""
    after = int(np.argmax(T > 1000))
    return float(np.interp(1000, T[after - 1 : after + 1], x[after - 1 : after + 1]))


def planar_speed(case: Case, x: Array, inflow: float) -> float:
    """The speed of a flame that faces the inflow, over the last two write intervals."""
    first, last = (front_position(x, case.field("T", time)) for time in (-3, -1))
    duration = float(case.times()[-1].name) - float(case.times()[-3].name)
    return inflow - (last - first) / duration


def thermal_thickness(x: Array, T: Array) -> float:
    return float((T.max() - T.min()) / np.abs(np.gradient(T, x)).max())
