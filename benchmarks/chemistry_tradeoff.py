# SPDX-License-Identifier: GPL-3.0-or-later
"""Draws error against cost for GRI-3.0, as the tolerances of each integrator tighten."""

import matplotlib.pyplot as plt

from chembench import runs
from chembench.workloads import CACHE, workload


def main() -> None:
    figure, panels = plt.subplots(1, 2, figsize=(9, 3.6), sharey=True, layout="constrained")
    load = workload("gri30", "flame")
    for panel, dt in zip(panels, (1e-6, 1e-4), strict=True):
        exact = runs.exact_changes(load, dt)
        tolerances = [10.0**-exponent for exponent in range(2, 9)]
        curves = {
            solver: [runs.ignis(load, dt, solver, r, r * 1e-6, seconds=0.05) for r in tolerances]
            for solver in ("rosenbrock", "cvode")
        }
        curves["Cantera"] = [runs.cantera(load, dt, r, preconditioned=False) for r in tolerances]
        for name, curve in curves.items():
            points = [(run.seconds * 1e6, run.error(exact)) for run in curve]
            (line,) = panel.loglog(*zip(*points, strict=True), ".-", label=name)
            if name != "Cantera":
                run = runs.ignis(load, dt, name, seconds=0.05)
                panel.plot(run.seconds * 1e6, run.error(exact), "*", color=line.get_color(), ms=12)
        panel.set(title=f"step {dt:g} s", xlabel="CPU time for a cell, µs")
        panel.grid(alpha=0.3)
    panels[0].set_ylabel("relative error of the change of Y")
    panels[0].legend(title="stars: defaults")
    figure.suptitle("GRI-3.0, states from a premixed methane flame")
    figure.savefig(CACHE / "error-against-cost.png", dpi=90)
    print(f"Drew {CACHE / 'error-against-cost.png'}")


if __name__ == "__main__":
    main()
