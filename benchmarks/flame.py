# SPDX-License-Identifier: GPL-3.0-or-later
"""`ignis flame` beside Cantera's FreeFlame, each from its default guess, on one core."""

import resource
import time
from pathlib import Path

import cantera as ct

from foamcase.free_flame import ignis_flame

# Cantera goes on from each grid to the next, until its speed is this close to the converged one.
ACCURACY = 0.01
SLOPES = [0.1 / 1.5**i for i in range(8)]


def compare(name: str, fuel: str) -> None:
    mechanism = Path(ct.__file__).parent / "data" / name
    gas = ct.Solution(mechanism)
    gas.TP = 300, ct.one_atm
    gas.set_equivalence_ratio(1, fuel, "O2:1,N2:3.76")

    before = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
    ours = ignis_flame(mechanism, gas)["flame speed"]
    our_time = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - before
    converged = ignis_flame(mechanism, gas, "--tolerance", 1e-4)["flame speed"]

    start = time.process_time()
    flame = ct.FreeFlame(gas, width=0.03)
    for slope in SLOPES:
        flame.set_refine_criteria(ratio=3, slope=slope, curve=2 * slope)
        flame.solve(loglevel=0, auto=slope == SLOPES[0])
        if abs(flame.velocity[0] / converged - 1) < ACCURACY:
            break
    their_time = time.process_time() - start
    print(
        f"{fuel}-air, {gas.n_species} species: {their_time / our_time:.0f} times as fast as"
        f" Cantera ({our_time:.2f} s, start-up included, against {their_time:.1f} s); errors"
        f" {ours / converged - 1:+.2%} against {flame.velocity[0] / converged - 1:+.2%}"
        f" on {len(flame.grid)} points"
    )


def main() -> None:
    compare("h2o2.yaml", "H2")
    compare("gri30.yaml", "CH4")


if __name__ == "__main__":
    main()
