# SPDX-License-Identifier: GPL-3.0-or-later
"""Computes cantera.csv, after ./Allrun has copied the mechanisms. Needs Cantera."""

import tempfile
from pathlib import Path

import cantera as ct
import numpy as np
from cantera import ck2yaml


def load(folder: str) -> ct.Solution:
    with tempfile.TemporaryDirectory() as scratch:
        out = f"{scratch}/mechanism.yaml"
        files = f"{folder}/chem.inp", f"{folder}/therm.dat"
        ck2yaml.convert(*files, out_name=out, quiet=True, permissive=True)
        return ct.Solution(out)


def delays(gas: ct.Solution) -> str:
    """The times of the highest peak of heating, and of an earlier one that a lull follows."""
    network = ct.ReactorNet([ct.IdealGasConstPressureMoleReactor(gas, clone=False)])
    network.preconditioner = ct.AdaptivePreconditioner()
    network.rtol, network.atol = 1e-8, 1e-20
    start, times, heating = gas.T, [], []
    while gas.T < start + 1500:
        times.append(network.step())
        heating.append(gas.heat_release_rate / (gas.density * gas.cp) * (gas.T > start + 1))
    main = int(np.argmax(heating))
    lulls = np.flatnonzero(heating[:main] < 0.5 * np.maximum.accumulate(heating[:main]))

    def peak(i: int) -> str:
        a, b, _ = np.polyfit(np.subtract(times[i - 1 : i + 2], times[i]), heating[i - 1 : i + 2], 2)
        return f"{times[i] - b / (2 * a):.5g}"

    return f"{peak(main)},{peak(int(np.argmax(heating[: lulls[0]]))) if lulls.size else ''}"


def main() -> None:
    ct.suppress_thermo_warnings()
    lines = [f"# Cantera {ct.__version__}, by reference.py", "fuel,T,delay,firstStage"]
    gas = load("chemkin")
    gas.TPX = 1000, 1e5, "CH4:1,O2:2,N2:7.52"
    lines.append(f"methane,1000,{delays(gas)}")
    gas = load("runs/chemkin")
    for T in range(650, 1001, 50):
        gas.TPX = T, 2e6, "NC7H16:1,O2:11,N2:41.36"
        lines.append(f"heptane,{T},{delays(gas)}")
    Path("cantera.csv").write_text("\n".join(lines) + "\n")


if __name__ == "__main__":
    main()
