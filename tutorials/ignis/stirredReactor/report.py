# SPDX-License-Identifier: GPL-3.0-or-later
"""Draws the reactors' histories, and checks when each one ignites or goes out."""

from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np

from foamcase.fields import Array
from foamcase.verdict import Verdict

SCHEMES = {"unsplit": "k-", "balanced": "C1--", "Strang": "C0-", "sequential": "C2-"}

# When T crosses 0.5 under each scheme, and half of the last digit; None if it never does.
CROSSINGS: dict[str, list[tuple[float, float] | None]] = {
    "extinction": [(1222, 1), (1222, 1), (752, 1), None],
    "ignition": [(2.960e5, 100), (2.958e5, 100), (1.76e5, 500), (1.7e4, 500)],
}


def history(name: str) -> Array:
    return np.loadtxt(f"runs/{name}.csv", delimiter=",", skiprows=1, usecols=(0, 1)).T


verdict = Verdict()
figure, panels = plt.subplots(2, 2, figsize=(10, 7), layout="constrained")
for panel, (event, crossings) in zip(panels[0], CROSSINGS.items(), strict=True):
    for (scheme, style), expected in zip(SCHEMES.items(), crossings, strict=True):
        time, T = history(f"{event}-{scheme}")
        panel.plot(time, T, style, label=scheme)
        if expected is None:
            verdict.above(f"Scalar {event}, {scheme}: lowest T", T.min(), 0.5)
        else:
            crossing = time[np.argmax((T > 0.5) != (T[0] > 0.5))]
            verdict.near(f"Scalar {event}, {scheme}: time", crossing, *expected, "")
    panel.set(title=f"Scalar model near {event}", xlabel="time", ylabel="T")
    panel.locator_params("x", nbins=5)

critical = float(Path("runs/critical").read_text())
print(f"Critical residence time of hydrogen: {critical:.5g} s")
for panel, side in zip(panels[1], (0.999, 1.001), strict=True):
    for scheme, style in SCHEMES.items():
        time, T = history(f"hydrogen-{side}-{scheme}")
        panel.plot(time / critical, T, style)
        what = f"Hydrogen at {side} times that, {scheme}: last T"
        if scheme == "unsplit":
            reference = T[-1]
            (verdict.above if side > 1 else verdict.below)(what, reference, 1500, "K")
        elif scheme == "balanced":
            verdict.near(what, T[-1], reference, 1, "K")
        else:
            print(f"{what}: {T[-1]:.5g} K, {'right' if abs(T[-1] - reference) < 50 else 'wrong'}")
    title = f"Hydrogen at {side} times the critical residence time"
    panel.set(title=title, xlabel="residence times", ylabel="T, K")
panels[0, 0].legend()
verdict.finish(figure, "stirredReactor.png")
