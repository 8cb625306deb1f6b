# SPDX-License-Identifier: GPL-3.0-or-later
"""reactingRhoCentralFoam beside rhoCentralFoam and reactingFoam, on one core."""

import re
import tempfile
from pathlib import Path

import numpy as np

from foamcase.case import Case
from foamcase.central import SOLVER, fix_steps, stock_forward_step, tutorial
from foamcase.cost import measure


def forward_step(folder: Path, refinement: int, steps: int) -> None:
    ours = tutorial("forwardStep", folder / "ours")
    mesh = ours.path / "system/blockMeshDict"

    def finer(counts: re.Match[str]) -> str:
        return f"({refinement * int(counts[1])} {refinement * int(counts[2])} 1) simple"

    mesh.write_text(re.sub(r"\((\d+) (\d+) 1\) +simple", finer, mesh.read_text()))
    ours.run("blockMesh")
    fix_steps(ours, steps, 5e-4 / refinement)
    stock = stock_forward_step(ours, folder / "stock")
    new, old = measure(ours, SOLVER), measure(stock, "rhoCentralFoam")
    p = ours.field("p")
    print(
        f"Forward step, {len(p)} cells, {steps} steps: {old.seconds / new.seconds:.1f} times as"
        f" fast as rhoCentralFoam ({new.seconds:.2f} s against {old.seconds:.2f} s);"
        f" {new.megabytes:.0f} MB against {old.megabytes:.0f} MB;"
        f" p differs by {np.abs(p / stock.field('p') - 1).max():.1e}"
    )


def to_reacting_foam(case: Case) -> None:
    """The same inviscid gas and mechanism at our tolerances, otherwise set as in the tutorials."""
    case.write("chemkin/transport", '".*" { transport { As 0; Ts 0; } }')
    case.set(
        "constant/thermophysicalProperties",
        {
            "thermoType": "{ energy sensibleEnthalpy; }",
            "inertSpecie": "AR",
            "chemistryReader": "chemkinReader",
            "CHEMKINFile": '"<constant>/chem.inp"',
            "CHEMKINThermoFile": '"<case>/chemkin/therm.dat"',
            "CHEMKINTransportFile": '"<case>/chemkin/transport"',
        },
    )
    case.set(
        "constant/chemistryProperties",
        {
            "chemistryType": "{ solver ode; }",
            "odeCoeffs": "{ solver seulex; absTol 1e-10; relTol 1e-4; }",
        },
    )
    schemes = "default Gauss limitedLinear 1; div(phi,U) Gauss limitedLinearV 1;"
    schemes += " div(((rho*nuEff)*dev2(T(grad(U))))) Gauss linear;"
    case.set("system/fvSchemes", {"divSchemes": f"{{ {schemes} }}"})
    case.write(
        "system/fvSolution",
        'solvers { ".*" { solver PBiCGStab; preconditioner DILU; tolerance 1e-6; }'
        ' "p.*" { solver PCG; preconditioner DIC; tolerance 1e-6; }'
        ' "rho.*" { solver diagonal; } }\n'
        "PIMPLE { momentumPredictor no; nOuterCorrectors 1; nCorrectors 2; }",
    )


def stepping_time(case: Case, solver: str, start: Path, step: float, steps: int) -> float:
    """The processor time of a step after the first few, in which chemistry finds its sub-steps."""
    time = float(start.name)
    case.set(
        "system/controlDict",
        {"startFrom": "startTime", "startTime": time, "endTime": time + steps * step}
        | {"deltaT": step, "adjustTimeStep": "no", "writeControl": "none"},
    )
    return measure(case, solver).step_seconds(skipped=3)


def shock_tube(folder: Path) -> None:
    """Both solvers take the same steps on 2400 cells, from states spread evenly over the run.

    The states come from a run on a coarser mesh, as the whole would take reactingFoam too long.
    """
    coarse = tutorial("reactingShockTube", folder / "coarse", "gri", "600 1 1")
    coarse.run(SOLVER)
    ours = tutorial("reactingShockTube", folder / "ours", "gri")
    starts = coarse.times()[2::4]
    for start in starts:
        (ours.path / start.name).mkdir()
        for initial in start.iterdir():
            if initial.is_file():
                refine_field(initial, ours.path / start.name / initial.name, 4)
    stock = Case.copy(ours.path, folder / "stock")
    to_reacting_foam(stock)

    step, steps = 2e-8, 60
    new = np.mean([stepping_time(ours, SOLVER, start, step, steps) for start in starts])
    old = np.mean([stepping_time(stock, "reactingFoam", start, step, steps) for start in starts])
    print(
        f"Reacting shock tube, 2400 cells, sampled at {len(starts)} times: {old / new:.1f} times as"
        f" fast as reactingFoam ({1e3 * new:.2f} ms against {1e3 * old:.1f} ms a step)"
    )


def refine_field(source: Path, target: Path, factor: int) -> None:
    """Copies a binary field of a 1-D mesh, with each cell split into several."""
    data = source.read_bytes()
    found = re.search(rb"(?:internalField|value)\s+nonuniform\s+List<(\w+)>\s*(\d+)\s*\(", data)
    if found:
        cells, width = int(found[2]), 3 if found[1] == b"vector" else 1
        values = np.frombuffer(data, np.float64, cells * width, found.end()).reshape(cells, width)
        head = data[: found.start(2)] + f"{cells * factor}(".encode()
        data = head + values.repeat(factor, axis=0).tobytes() + data[found.end() + values.nbytes :]
    target.write_bytes(data)


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        forward_step(Path(folder) / "step", 1, 400)
        forward_step(Path(folder) / "fineStep", 2, 100)
        shock_tube(Path(folder) / "tube")


if __name__ == "__main__":
    main()
