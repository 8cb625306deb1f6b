# SPDX-License-Identifier: GPL-3.0-or-later
"""Draws the ignition of methane and of n-heptane, and checks the delays against Cantera's."""

import matplotlib.pyplot as plt
import numpy as np

from foamcase.verdict import Verdict

TOLERANCE = 0.01

cantera = np.genfromtxt("cantera.csv", delimiter=",", skip_header=2)[:, 1:]
methane, heptane = cantera[0], cantera[1:]
time, T = np.loadtxt("chemFoam.out", usecols=(0, 1), unpack=True)
delays = np.genfromtxt("runs/delays.csv", delimiter=",", skip_header=1)
history = np.loadtxt("runs/history.csv", delimiter=",", skiprows=1, usecols=(0, 1))

verdict = Verdict()
halfway = time[np.argmax(T > 0.5 * (T[0] + T[-1]))]  # chemFoam prints too few digits for a slope
verdict.near("Methane, delay", halfway, methane[1], TOLERANCE * methane[1], "s")
ours = delays[np.isin(delays[:, 0].round(), heptane[:, 0])]
for column, name in ((1, "delay"), (2, "first stage")):
    known = np.isfinite(heptane[:, column])
    error = np.abs(ours[known, column] / heptane[known, column] - 1).max()
    verdict.below(f"n-Heptane, largest error in the {name}", 100 * error, 100 * TOLERANCE, "%")

figure, (left, middle, right) = plt.subplots(1, 3, figsize=(13, 4), layout="constrained")
left.plot(time, T, label="chemFoam")
left.axvline(methane[1], color="k", linestyle=":", label="Cantera's delay")
left.set(title="Methane-air, 1000 K, 1 bar", xlabel="time, s", ylabel="T, K")

_, delay, first = heptane[heptane[:, 0] == 750][0]
middle.plot(1e3 * history[:, 0], history[:, 1], label="ignis ignite")
middle.vlines([1e3 * first, 1e3 * delay], 700, 2700, "k", ":", label="Cantera's stages")
middle.set(title="n-Heptane-air, 750 K, 20 bar", xlabel="time, ms", xlim=(0, 1.3e3 * delay))

for column, name in ((1, "delay"), (2, "first stage")):
    right.semilogy(1000 / delays[:, 0], 1e3 * delays[:, column], label=name)
right.plot(1000 / heptane[:, 0], 1e3 * heptane[:, 1], "ko", fillstyle="none", label="Cantera")
right.plot(1000 / heptane[:, 0], 1e3 * heptane[:, 2], "ko", fillstyle="none")
right.set(title="n-Heptane-air, 20 bar", xlabel="1000 K / T", ylabel="time, ms")
for axes in (left, middle, right):
    axes.legend()
verdict.finish(figure, "autoIgnition.png")
