# SPDX-License-Identifier: GPL-3.0-or-later
"""OpenFOAM's chemFoam tutorials on ignisFoam's chemistry."""

import numpy as np

from foamcase.case import Case, stock_tutorial


def chem_foam(path, name, solver="rosenbrock"):
    case = Case.copy(stock_tutorial(f"combustion/chemFoam/{name}"), path / name)
    case.set("system/controlDict", {"libs": '("libignisFoam.so")', "writeInterval": 1})
    case.set("constant/chemistryProperties", {"chemistryType": f"{{ solver {solver}; }}"})
    return case


def history(case):
    """Time, T and p after each step."""
    return np.loadtxt(case.path / "chemFoam.out", unpack=True)


def rise_time(time, T, rise=200):
    """When T first is `rise` above its first value."""
    after = np.argmax(T > T[0] + rise)
    assert after > 0, "no ignition"
    return np.interp(T[0] + rise, T[after - 1 : after + 1], time[after - 1 : after + 1])
