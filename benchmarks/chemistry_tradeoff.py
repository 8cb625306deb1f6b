# SPDX-License-Identifier: GPL-3.0-or-later
"""Draws error against cost for GRI-3.0, as the tolerances of each integrator tighten."""

from functools import partial

import matplotlib.pyplot as plt

from chembench import runs
from chembench.workloads import CACHE, workload

EXPONENTS = range(2, 8)  # of 1/relTol
DEFAULTS = {"rosenbrock": 4, "cvode": 6}


def main() -> None:
    figure, panels = plt.subplots(1, 2, figsize=(9, 3.6), sharey=True, layout="constrained")
    load = workload("gri30", "flame").sample(48)
    for panel, dt in zip(panels, (1e-6, 1e-4), strict=True):
        exact = runs.exact_changes(load, dt)
        sides = {solver: partial(runs.ignis, load, dt, solver) for solver in DEFAULTS}
        sides["Cantera"] = partial(runs.cantera, load, dt, preconditioned=False)
        timed = runs.in_turns(
            {(name, e): partial(side, 10.0**-e) for e in EXPONENTS for name, side in sides.items()}
        )
        points = {key: (run.seconds * 1e6, run.error(exact)) for key, run in timed.items()}
        for name in sides:
            curve = [points[name, e] for e in EXPONENTS]
            (line,) = panel.loglog(*zip(*curve, strict=True), ".-", label=name)
            if name in DEFAULTS:
                panel.plot(*points[name, DEFAULTS[name]], "*", color=line.get_color(), ms=12)
        panel.set(title=f"step {dt:g} s", xlabel="CPU time for a cell, µs")
        panel.grid(alpha=0.3)
    panels[0].set_ylabel("relative error of the change of Y")
    panels[1].legend(title="stars: defaults", loc="lower left")
    figure.suptitle("GRI-3.0, states from a premixed methane flame")
    figure.savefig(CACHE / "error-against-cost.png", dpi=90)
    print(f"Drew {CACHE / 'error-against-cost.png'}")


if __name__ == "__main__":
    main()
