# SPDX-License-Identifier: GPL-3.0-or-later
"""What each transport model costs for a cell of a 2-D flame with GRI-3.0, on one core."""

import re
import tempfile
import time
from pathlib import Path

import cantera as ct
import numpy as np

from chembench.counterflow import burning_case

ROWS = 40  # of 100 cells each
REPEATS = 10  # every figure is the best of these
MODELS = [
    ("unityLewis", False),
    ("mixtureAveraged", False),
    ("mixtureAveraged", True),
    ("multicomponent", False),
    ("multicomponent", True),
]


def cantera_cost(model: str, soret: bool) -> float:
    """Microseconds for the coefficients of one state, less those of setting it from Python."""
    multicomponent = model == "multicomponent"
    gas = ct.Solution(
        "gri30.yaml", transport_model="multicomponent" if multicomponent else "mixture-averaged"
    )
    names = ["viscosity", "thermal_conductivity"]
    names += ["multi_diff_coeffs" if multicomponent else "mix_diff_coeffs"] * (
        model != "unityLewis"
    )
    names += ["thermal_diff_coeffs"] * soret
    states = np.random.default_rng(1).random((500, gas.n_species))

    def cost(properties: list[str]) -> float:
        start = time.process_time()
        for Y in states:
            gas.TPY = 300 + 2000 * Y[0], 1e5, Y
            for name in properties:
                getattr(gas, name)
        return 1e6 * (time.process_time() - start) / len(states)

    def best(properties: list[str]) -> float:
        return min(cost(properties) for _ in range(REPEATS))

    return best(names) - best(["T"] * len(names))


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        case = burning_case(Path(folder) / "case", ROWS)
        print("Microseconds a cell: the thermo with mu and lambda, and all diffusion terms; beside")
        print("OpenFOAM's explicit laplacians of the species, and Cantera's coefficients alone.")
        print(f"{'':28}{'thermo':>10}{'diffusion':>10}{'OpenFOAM':>10}{'Cantera':>10}")
        for model, soret in MODELS:
            block = f"{{ model {model}; Soret {str(soret).lower()}; }}"
            case.set("constant/thermophysicalProperties", {"molecularTransport": block})
            log = case.run("bench-foamDiffusion", "-repeat", REPEATS)
            costs = [*map(float, re.findall(r"(\S+) us a cell", log)), cantera_cost(model, soret)]
            print(f"{model + ' with Soret' * soret:28}" + "".join(f"{c:10.2f}" for c in costs))


if __name__ == "__main__":
    main()
