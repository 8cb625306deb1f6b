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

        # The tutorial's copy of GRI-3.0 has rounded numbers, which alone change Y by 1e-4.
        exact = burning_case(Path(folder) / "exact", WORKLOAD_ROWS)
        use_ignis(exact, "cvode")
        tight = {"cvodeCoeffs": "{ relTol 1e-10; absTol 1e-16; }"}
        exact.set("constant/chemistryProperties", tight)

        print("Errors: in the case against tight CVODE, and on published GRI-3.0 against Cantera")
        print(
            f"{'step, s':8} {'integrator':12} {'µs a cell':>10} {'times stock':>12} {'errors':>8}"
        )
        for dt in (1e-6, 1e-4):
            in_case = {name: measure(case, dt, 0.5) for name, case in cases.items()}
            published = {
                name: runs.ignis(load, dt, name, seconds=0) for name in cases if name != "seulex"
            }
            published["Cantera"] = runs.cantera(load, dt, 1e-6, preconditioned=False)
            references = measure(exact, dt, 0).changes, runs.exact_changes(load, dt)
            for name, run in (published | in_case).items():
                errors = [
                    f"{group[name].error(reference):8.1e}" if name in group else " " * 8
                    for group, reference in zip((in_case, published), references, strict=True)
                ]
                ratio = in_case["seulex"].seconds / run.seconds
                print(f"{dt:<8g} {name:12} {run.seconds * 1e6:10.1f} {ratio:12.1f}", *errors)


if __name__ == "__main__":
    main()
