# SPDX-License-Identifier: GPL-3.0-or-later
"""The exact Riemann solution for a gas of variable heat capacity, and measures of fronts."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from foamcase.fields import Array

GAS_CONSTANT = 8314.462618


@dataclass(frozen=True)
class PerfectGas:
    """An ideal gas of fixed composition, with cp in J/(kg K) as a function of T."""

    R: float
    cp: Callable[[Array], Array]

    @classmethod
    def from_chemkin(
        cls, thermo: Path, moles: Mapping[str, float], molar_mass: float
    ) -> "PerfectGas":
        """A mixture of species from a thermo file whose fits all change range at 1000 K."""
        lines = thermo.read_text().splitlines()
        fit = np.zeros(14)
        for name, amount in moles.items():
            first = next(i for i, line in enumerate(lines) if line.startswith(f"{name} "))
            text = "".join(line[:75] for line in lines[first + 1 : first + 4])
            share = amount / sum(moles.values())
            fit += share * np.array([float(text[i : i + 15]) for i in range(0, 210, 15)])
        R = GAS_CONSTANT / molar_mass
        high, low = np.poly1d(fit[4::-1]), np.poly1d(fit[11:6:-1])
        return cls(R, lambda T: R * np.where(T > 1000, high(T), low(T)))


def _integral(y: Array, x: Array) -> Array:
    return np.concatenate(([0], np.cumsum(0.5 * (y[1:] + y[:-1]) * np.diff(x))))


def _wave_curve(gas: PerfectGas, p0: float, T0: float) -> Array:
    """The states behind a wave that runs to the left into gas at rest, by rising pressure.

    Its rows are p, T, u and the speed at which that state travels.
    """
    T = T0 * np.geomspace(1, 1e-2, 20001)
    cp = gas.cp(T)
    c = np.sqrt(cp / (cp - gas.R) * gas.R * T)
    u = -_integral(cp / c, T)
    fan = np.array([p0 * np.exp(_integral(cp / gas.R, np.log(T))), T, u, u - c])

    # The Hugoniot, 2 (h - h0) = (p - p0) (v + v0), is a quadratic in p/p0 at each T.
    T = T0 * np.geomspace(1, 8, 20001)
    half = 0.5 * (T / T0 - 1) - _integral(gas.cp(T), T) / (gas.R * T0)
    ratio, T = (np.sqrt(half**2 + T / T0) - half)[1:], T[1:]
    v0 = gas.R * T0 / p0
    squeeze = v0 * (1 - T / (T0 * ratio))
    mass_flux = np.sqrt(p0 * (ratio - 1) / squeeze)
    shock = np.array([p0 * ratio, T, -mass_flux * squeeze, -mass_flux * v0])
    return np.hstack((fan[:, ::-1], shock))


State = tuple[float, float, float]


def riemann(gas: PerfectGas, left: State, right: State, speed: Array) -> dict[str, Array]:
    """p, T, u and rho at each x/t, for initial states (p, T, u). The gas may heat eightfold."""
    curves = [_wave_curve(gas, p, T) for p, T, _ in (left, right)]
    p = curves[0][0]
    excess = right[2] - left[2] - curves[0][2] - np.interp(p, curves[1][0], curves[1][2])
    star = float(np.interp(0, excess, p))

    sides = []
    for sense, (p0, T0, u0), curve in zip((1, -1), (left, right), curves, strict=True):
        behind = np.array([np.interp(star, curve[0], row) for row in curve])
        local = sense * (speed - u0)
        if star > p0:
            values = np.where(local < behind[3], np.array([[p0], [T0], [0]]), behind[:3, None])
        else:
            fan = np.column_stack((behind, curve[:, (curve[0] > star) & (curve[0] <= p0)]))[:, ::-1]
            values = np.array([np.interp(local, fan[3], row) for row in fan[:3]])
        values[2] = u0 + sense * values[2]
        sides.append((values, local < behind[2]))
    p, T, u = np.where(sides[0][1], sides[0][0], sides[1][0])
    return {"p": p, "T": T, "u": u, "rho": p / (gas.R * T)}


def centres(length: float, cells: int) -> Array:
    """Of equal cells from 0 to `length`."""
    return (np.arange(cells, dtype=np.float64) + 0.5) * (length / cells)


def leading_edge(x: Array, values: Array, level: float) -> float:
    """The largest x at which the values fall through a level."""
    last = np.flatnonzero(values >= level)[-1]
    return float(np.interp(level, values[[last + 1, last]], x[[last + 1, last]]))


def front_history(case: Path) -> Array:
    """Rows of time, position and peak pressure, from the function object named `front`."""
    files = sorted(
        case.glob("postProcessing/front/*/front.dat"), key=lambda f: float(f.parent.name)
    )
    return np.vstack([np.loadtxt(file, ndmin=2) for file in files])


def front_speed(history: Array, start: float) -> float:
    """The mean speed of the front beyond a position."""
    late = history[history[:, 1] > start]
    return float(np.polyfit(late[:, 0], late[:, 1], 1)[0])
