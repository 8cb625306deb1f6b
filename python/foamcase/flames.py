# SPDX-License-Identifier: GPL-3.0-or-later
"""Measures of laminar flames along x, in cases for which writeCellCentres has run."""

import numpy as np

from foamcase.case import Case
from foamcase.fields import Array


def consumption_speed(case: Case, fuel: str) -> float:
    """Of a flame in one dimension with its fresh gas first. Needs RR.<fuel> and V."""
    x, volume, Y = case.geometry("Cx"), case.geometry("V"), case.field(fuel)
    area = 0.5 * (volume[0] + volume[1]) / (x[1] - x[0])
    burnt = -(case.field(f"RR.{fuel}") @ volume) / area
    return float(burnt / (case.field("rho")[0] * (Y[0] - Y[-1])))


def along_axis(case: Case, name: str) -> tuple[Array, Array]:
    """x and a field in the cells next to the axis of a wedge."""
    radius = case.geometry("Cy")
    innermost = radius < 1.5 * radius.min()
    return case.geometry("Cx")[innermost], case.field(name)[innermost]


def peak(x: Array, values: Array) -> tuple[float, float]:
    """The place and height of the parabola through the three highest neighbours."""
    top = int(values.argmax())
    parabola = np.polyfit(x[top - 1 : top + 2], values[top - 1 : top + 2], 2)
    place = -parabola[1] / (2 * parabola[0])
    return float(place), float(np.polyval(parabola, place))
