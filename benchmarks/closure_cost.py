# SPDX-License-Identifier: GPL-3.0-or-later
"""What PaSR and foxPaSR cost beside `laminar`, on one core.

The cells are those of a counterflow flame of methane, after a few steps with the scheme that is
timed. Every model starts from that state. Each is timed alone, without the flow, and in whole steps
of reactingRhoPimpleFoam. All take turns, and a figure is the least processor time of its runs.
"""

import re
import shutil
import tempfile
from pathlib import Path

from chembench.counterflow import burning_case, use_ignis
from chembench.workloads import chemkin_file
from foamcase.case import Case
from foamcase.cost import measure

MODELS = ("laminar", "PaSR", "foxPaSR")
ROWS = {"ch4_2step": 160, "gri30": 16}  # of 100 cells each
TURBULENCE = {
    "RAS": "RAS { RASModel kEpsilon; turbulence off; }",
    "LES": "LES { LESModel WALE; turbulence on; delta cubeRootVol; }",
}
STEP = 1e-6  # s
LONG_STEP = 1e-4  # s
PARTS = (
    f"model alone, {LONG_STEP:.0e} s",
    f"model alone, {STEP:.0e} s",
    f"whole step, {STEP:.0e} s",
)
REPEATS = 5  # of the model alone, in each run
SETTLING_STEPS = 10
TIMED_STEPS = 30
SKIPPED_STEPS = 2
ROUNDS = 7
TURBULENT_FIELDS = {
    "k": ("0 2 -2 0 0", 1),
    "epsilon": ("0 2 -3 0 0", 1000),
    "nut": ("0 2 -1 0 0", 0),
    "alphat": ("1 -1 -1 0 0", 0),
}


def write_turbulent_fields(case: Case, time: str) -> None:
    for name, (dimensions, value) in TURBULENT_FIELDS.items():
        body = f"""dimensions [{dimensions} 0 0]; internalField uniform {value};
            boundaryField {{ ".*" {{ type zeroGradient; }} frontAndBack {{ type empty; }} }}"""
        case.write(f"{time}/{name}", body, "volScalarField")


def settled_flame(folder: Path, mechanism: str) -> Case:
    case = burning_case(folder, ROWS[mechanism])
    use_ignis(case)
    files = {"mechanismFile": "chem.inp", "thermoFile": "therm.dat", "transportFile": "tran.dat"}
    reader = {keyword: f'"{chemkin_file(mechanism, name)}"' for keyword, name in files.items()}
    case.set("constant/thermophysicalProperties", {"chemistryReader": "ignis", **reader})
    # PaSR cannot take the balanced splitting, and all must solve the same problems.
    case.set("constant/chemistryProperties", {"splitting": "Strang"})
    case.set("constant/combustionProperties", {"PaSRCoeffs": "{ Cmix 1; }"})
    steps = {"adjustTimeStep": "no", "deltaT": STEP, "endTime": SETTLING_STEPS * STEP}
    output = {"writeControl": "timeStep", "writeInterval": SETTLING_STEPS, "writeFormat": "binary"}
    case.set("system/controlDict", {**steps, **output, "startFrom": "latestTime"})
    case.run("reactingRhoPimpleFoam")

    shutil.rmtree(folder / "0")
    write_turbulent_fields(case, case.times()[-1].name)
    end = (SETTLING_STEPS + SKIPPED_STEPS + TIMED_STEPS) * STEP
    case.set("system/controlDict", {"endTime": end, "writeInterval": 1000})
    return case


def seconds(case: Case, model: str) -> list[float]:
    """For each of PARTS."""
    case.set("constant/combustionProperties", {"combustionModel": model})
    costs = []
    for step in (LONG_STEP, STEP):
        log = case.run("bench-foamCombustion", "-repeats", REPEATS, "-deltaT", step)
        costs.append(float(re.findall(r"(\S+) s of CPU", log)[0]))
    return [*costs, measure(case, "reactingRhoPimpleFoam").step_seconds(SKIPPED_STEPS)]


def compare(case: Case, title: str, cells: int) -> None:
    rounds = [[seconds(case, model) for model in MODELS] for _ in range(ROUNDS)]
    for part, what in enumerate(PARTS):
        plain, *closed = (min(run[i][part] for run in rounds) for i in range(len(MODELS)))
        ratios = "".join(f"{cost / plain:10.2f}" for cost in closed)
        print(f"{title + ', ' + what:40}{1e6 * plain / cells:10.2f}{ratios}")


def main() -> None:
    print("Microseconds a cell with laminar, and the others as multiples of that (aim: 1.2)")
    print(f"{'':40}" + "".join(f"{model:>10}" for model in MODELS))
    with tempfile.TemporaryDirectory() as scratch:
        for mechanism, rows in ROWS.items():
            case = settled_flame(Path(scratch) / mechanism, mechanism)
            for kind, block in TURBULENCE.items():
                case.write("constant/turbulenceProperties", f"simulationType {kind}; {block}")
                compare(case, f"{mechanism}, {kind}", 100 * rows)


if __name__ == "__main__":
    main()
