# SPDX-License-Identifier: GPL-3.0-or-later
"""The cost of CEMA and of global pathways for a GRI-3.0 cell, beside Cantera with NumPy."""

import re
import time
from pathlib import Path

import cantera as ct
import numpy as np

from foamcase.case import run
from foamcase.counterflow_states import counterflow_states

STATES = counterflow_states()
FROZEN_T = 350  # the default of both analyses
PASSES = 5  # of which the best counts, as in bench-diagnostics


def peer_cost(mechanism: Path) -> float:
    """µs for Cantera's analytic derivatives and NumPy's right eigenvectors: most of a CEMA."""
    gas = ct.Solution(mechanism)
    names = STATES.read_text().split("\n", 1)[0].split(",")[2:]
    states = [row for row in np.loadtxt(STATES, delimiter=",", skiprows=1) if row[0] >= FROZEN_T]
    start = time.process_time()
    for T, p, *Y in states:
        gas.TPY = T, p, dict(zip(names, Y, strict=True))
        cooling = gas.partial_molar_int_energies / (gas.density * gas.cv)
        heating = np.outer(gas.net_production_rates_ddT, cooling)
        np.linalg.eig(gas.net_production_rates_ddCi - heating)
    return 1e6 * (time.process_time() - start) / len(states)


def main() -> None:
    if not STATES.is_file():
        print(f"Diagnostics: skipped, as it needs {STATES}")
        return
    mechanism = Path(ct.__file__).parent / "data/gri30.yaml"
    output = run("bench-diagnostics", mechanism, STATES)
    for name, cells, cost in re.findall(r"^(.*),(\d+),(\S+)$", output, re.MULTILINE):
        print(f"{name}: {float(cost):.0f} µs for each of {cells} cells that are not frozen")
        if name == "CEMA":
            peer = min(peer_cost(mechanism) for _ in range(PASSES))
            print(f"  Cantera with NumPy: {peer:.0f} µs, {peer / float(cost):.1f} times as long")


if __name__ == "__main__":
    main()
