# SPDX-License-Identifier: GPL-3.0-or-later
"""A thickened ball of flame grows as fast as a resolved one that is F times as small."""

import sys
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np

from foamcase.case import Case
from foamcase.fields import Array
from foamcase.thickened import front_position
from foamcase.verdict import Verdict

F = float(sys.argv[1])
thick, resolved = Case(Path("runs/thickened")), Case(Path("runs/resolved"))
n = round(len(thick.field("T")) ** (1 / 3))
x = (np.arange(n) + 0.5) / n * 50


def history(case: Case, scale: float) -> tuple[Array, Array]:
    """Times in ms, and radii along an axis in mm, as they would be in the large cube."""
    times = np.array([1e3 * scale * float(folder.name) for folder in case.times()])
    rows = (case.field("T", i)[:n] for i in range(len(times)))
    return times, np.array([front_position(x[::-1], T[::-1]) for T in rows])


histories = {
    "thickened": history(thick, 1),
    f"resolved, {F:g} times as large": history(resolved, F),
}
growth, reference = (np.polyfit(t[-4:], radius[-4:], 1)[0] for t, radius in histories.values())

verdict = Verdict()
verdict.near("Growth of the radius", growth, reference, 0.1 * reference, "m/s")
verdict.near("Largest F", thick.field("DTF:F").max(), F, 0.01 * F, "")

figure, axes = plt.subplots(1, 3, figsize=(13, 4), layout="constrained")
for axis, name, title in ((axes[0], "T", "T, K"), (axes[1], "DTF:F", "Thickening factor F")):
    quarter = thick.field(name).reshape(n, n, n)[0]
    plane = np.pad(quarter, ((n, 0), (n, 0)), mode="symmetric")
    figure.colorbar(axis.imshow(plane, extent=(-50, 50, -50, 50), cmap="inferno"))
    axis.set(title=title, xlabel="x, mm", ylabel="y, mm")
for label, (times, radii) in histories.items():
    axes[2].plot(times, radii, "o-", label=label)
axes[2].set(xlabel="Time, ms", ylabel="Radius, mm")
axes[2].legend()
verdict.finish(figure, "hydrogenFlameKernel.png")
