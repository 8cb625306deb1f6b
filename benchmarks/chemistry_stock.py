# SPDX-License-Identifier: GPL-3.0-or-later
"""The shared GRI-3.0 states through OpenFOAM's chemistry interface: stock seulex against ours."""

import re
import tempfile
from pathlib import Path

import numpy as np

from chembench import runs
from chembench.counterflow import WORKLOAD_ROWS, burning_case, use_ignis
from chembench.workloads import solution, workload
from foamcase.case import ROOT, Case


def measure(case: Case, dt: float, seconds: float) -> runs.Run:
    log = case.run(ROOT / "build" / "bin" / "bench-foamChemistry", dt, seconds)
    lines = [line.split() for line in (case.path / "changes").read_text().splitlines()]
    changes = {name: np.array(values, dtype=np.float64) for name, *values in lines}
    ordered = np.column_stack([changes[name] for name in solution("gri30").species_names])
    return runs.Run(float(re.findall(r"seconds per cell: (\S+)", log)[0]), ordered)


def main() -> None:
    load = workload("gri30", "counterflow")
    with tempfile.TemporaryDirectory() as folder:
        cases = {
            name: burning_case(Path(folder) / name, WORKLOAD_ROWS)
            for name in ("seulex", "rosenbrock", "cvode")
        }
        cases["seulex"].set("constant/chemistryProperties", {"odeCoeffs": "{ relTol 1e-4; }"})
        use_ignis(cases["rosenbrock"])
        use_ignis(cases["cvode"], "cvode")

        print("Errors are against Cantera at rtol 1e-11, on the published GRI-3.0.")
        print(f"{'step, s':8} {'integrator':12} {'µs a cell':>10} {'times stock':>12} {'error':>8}")
        for dt in (1e-6, 1e-4):
            results = {name: measure(case, dt, 0.5) for name, case in cases.items()}
            results["Cantera"] = runs.cantera(load, dt, 1e-7, preconditioned=False)
            for name, run in results.items():
                print(
                    f"{dt:<8g} {name:12} {run.seconds * 1e6:10.1f} "
                    f"{results['seulex'].seconds / run.seconds:12.1f} "
                    f"{run.error(runs.exact_changes(load, dt)):8.1e}"
                )


if __name__ == "__main__":
    main()
