# SPDX-License-Identifier: GPL-3.0-or-later
"""Draws the detonation, and checks its speed against the Chapman-Jouguet speed."""

from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np

from foamcase.case import Case
from foamcase.fields import read_field
from foamcase.shocks import centres, front_history, front_speed
from foamcase.verdict import Verdict

CHAPMAN_JOUGUET = 1978.2  # m/s, from Cantera's equilibrium for this mechanism's species

case = Case(Path())
figure, (profiles, speeds) = plt.subplots(1, 2, figsize=(11, 4), layout="constrained")
for folder in case.times()[1:]:
    p = read_field(folder / "p")
    profiles.plot(centres(0.5, len(p)), p / 1e5, label=f"{float(folder.name) * 1e6:.0f} µs")
profiles.set(xlabel="x [m]", ylabel="p [bar]")
profiles.legend()

history = front_history(case.path)
time, position, _ = history[:: len(history) // 60].T
speeds.plot(position, np.gradient(position, time), label="front")
speeds.axhline(CHAPMAN_JOUGUET, color="black", linestyle=":", label="Chapman-Jouguet")
speeds.set(xlabel="x [m]", ylabel="speed [m/s]")
speeds.legend()
figure.suptitle("Detonation of stoichiometric hydrogen and air")

verdict = Verdict()
speed = front_speed(history, 0.35)  # before that, the driver still pushes
verdict.near("Detonation speed", speed, CHAPMAN_JOUGUET, 0.01 * CHAPMAN_JOUGUET, "m/s")
verdict.finish(figure, "detonation.png")
