# SPDX-License-Identifier: GPL-3.0-or-later
"""Spray A at 900 K: what CCM saves on its fields, and whole steps against stock TDAC.

The fields come from the default tutorial, which is run once and kept in build/.
"""

import re
import shutil
import statistics
import tempfile
from pathlib import Path

from chembench.combustion import TIMER, select, time_models
from chembench.counterflow import use_tdac
from chembench.runs import ROUNDS
from chembench.spray_fields import revolved
from chembench.workloads import CACHE
from foamcase.case import SHARED, Case, run, stock_tutorial
from foamcase.cost import measure
from foamcase.spray_a import Spray
from foamcase.tutorials import copy_tutorial

MECHANISM = "c12_yao54"
SIZES = (5_000, 30_000, 170_000, 1_000_000)
STAGES = {"before ignition": 6, "burning": 16}  # writes, which are 0.05 ms apart
SAMPLES = 5000  # cells for the error of CCM

SAMPLED_WRITES = (3, 6, 11, 17)
STEP, STEPS = 5e-7, 20
SKIPPED = 10  # steps in which the integrators find their sub-steps, and ISAT fills its table
PEERS = {
    "at our tolerances": "{ relTol 1e-4; absTol 1e-10; }",
    "at its tutorial's": "{ relTol 0.1; absTol 1e-12; }",
}

# OpenFOAM's reader cannot spell the first, and only our library knows the second as a liquid.
STOCK_NAMES = {"CH2*": "CH2S", "NC12H26": "C12H26"}

# What that reader needs changed in the layout of the published files.
STOCK_LAYOUT = {
    r"[ \t]*(!.*)?$": "",
    r"^THERMO$": "THERMO ALL",
    r"^(\w.{77})\d1$": r"\1 1",
    "ENDOFDATA": "END",
    "duplicate": "DUPLICATE",
}


def tutorial_runs() -> Path:
    folder = CACHE / "sprayA"
    tutorial = folder / "tutorials/sprayFoam/sprayA"
    if not tutorial.exists():
        copy_tutorial("sprayFoam/sprayA", folder)
        (tutorial / "report.py").write_text("")  # only the fields are of use here
    run("env", f"DODECANE_MECHANISM={SHARED / 'mechanisms' / MECHANISM}", tutorial / "Allrun")
    return tutorial / "runs/dodecane/900"


def at_write(source: Case, write: int, folder: Path) -> Case:
    """A copy that starts from one of the written times, and has no other."""
    for part in ("chemkin", "constant", "system", source.times()[write].name):
        shutil.copytree(source.path / part, folder / part)
    case = Case(folder)
    case.set("system/controlDict", {"startFrom": "latestTime", "#remove": "functions\n"})
    return case


def mapping_error(case: Case, model: str, cells: int) -> str:
    select(case, model, "CCM")
    coeffs = f"{{ sampleFraction {min(SAMPLES / cells, 1)}; }}"
    case.set("constant/chemistryProperties", {"CCMCoeffs": coeffs})
    errors = re.findall(r"samples: (\S+)% .*?, (\S+)% ", case.run(TIMER, "-repeats", 0))[0]
    return "{:.1f}% of the change in Y and {:.1f}% of the heat".format(*map(float, errors))


def time_zoning(case: Case, stage: str) -> None:
    cells = len(case.field("T"))
    sides = (("laminar", "standard"), ("laminar", "CCM"), ("StoR", "CCM"))
    direct, zoned, stor = time_models(case, sides, repeats=1 + 20_000 // cells)
    print(
        f"{cells} cells, {stage}: {1e6 * direct.seconds / cells:.1f} us a cell directly.\n"
        f"    CCM is {direct.seconds / zoned.seconds:.2f} times as fast, {zoned.zones()};"
        f" zones are off by {mapping_error(case, 'laminar', cells)}\n"
        f"    StoR with CCM costs {stor.seconds / zoned.seconds:.2f} times that, {stor.zones()};"
        f" zones are off by {mapping_error(case, 'StoR', cells)}",
        flush=True,
    )


def time_stepping_aside(case: Case, stage: str) -> None:
    """The worst for CCM: it finds every key, and then has no use for them."""
    case.set("constant/chemistryProperties", {"CCMCoeffs": "{ binWidths { T 1e-9; } }"})
    direct, zoned = time_models(case, (("laminar", "standard"), ("laminar", "CCM")), repeats=10)
    ratio = zoned.seconds / direct.seconds
    print(f"No two cells alike, {stage}: CCM takes {ratio:.3f} times as long, {zoned.zones()}")


def use_stock(case: Case) -> None:
    """OpenFOAM alone, with the settings of its TDAC tutorial, on the same reactions."""
    files = [case.path / "chemkin" / name for name in ("chem.inp", "therm.dat")]
    for file in files:
        text = file.read_text()
        for pattern, replacement in STOCK_LAYOUT.items():
            text = re.sub(pattern, replacement, text, flags=re.MULTILINE)
        file.write_text(text)
    files += [case.path / f"constant/{name}Properties" for name in ("thermophysical", "sprayCloud")]
    for ours, theirs in STOCK_NAMES.items():
        for file in files:
            file.write_text(
                re.sub(rf"\b{re.escape(ours)}", theirs.ljust(len(ours)), file.read_text())
            )
        for file in [file for file in case.times()[-1].rglob("*") if ours in file.name]:
            file.rename(file.with_name(file.name.replace(ours, theirs)))
    sutherland = stock_tutorial("lagrangian/sprayFoam/aachenBomb/chemkin/transportProperties")
    reader = {"chemistryReader": "chemkinReader", "newFormat": "no"}
    reader |= {"CHEMKINFile": f'"{files[0]}"', "CHEMKINThermoFile": f'"{files[1]}"'}
    case.set(
        "constant/thermophysicalProperties", reader | {"CHEMKINTransportFile": f'"{sutherland}"'}
    )
    case.set("system/controlDict", {"libs": "()"})
    use_tdac(case)
    targets = "{ #remove initialSet\ninitialSet { C12H26; CO; HO2; } }"
    case.set("constant/chemistryProperties", {"reduction": targets})


def time_steps(source: Case, write: int, folder: Path) -> list[float]:
    """The seconds of a step: ours, and then each peer's."""
    cases = [at_write(source, write, folder / str(side)) for side in range(1 + len(PEERS))]
    for case, tolerances in zip(cases[1:], PEERS.values(), strict=True):
        use_stock(case)
        case.set("constant/chemistryProperties", {"odeCoeffs": tolerances})
    start = float(source.times()[write].name)
    for case in cases:
        case.set("system/controlDict", {"endTime": start + STEPS * STEP, "writeInterval": 10**9})
    rounds = [[measure(case, "sprayFoam") for case in cases] for _ in range(ROUNDS)]
    steps = [
        statistics.median(cost.step_seconds(SKIPPED) for cost in costs)
        for costs in zip(*rounds, strict=True)
    ]
    peaks = [re.findall(r"T gas min/max\s*=?\s*\S+ (\S+)", cost.log)[-1] for cost in rounds[0]]
    sides = [f"{step:.3f} s, {float(T):.0f} K" for step, T in zip(steps, peaks, strict=True)]
    print(f"At {1e3 * start:g} ms, a step and the last peak T: {'; '.join(sides)}", flush=True)
    return steps


def main() -> None:
    runs = tutorial_runs()
    print(f"All sides: the median of {ROUNDS} runs, with steps of {STEP} s")
    spray = Spray(runs / "StoR")
    for stage, write in STAGES.items():
        with tempfile.TemporaryDirectory() as scratch:
            time_stepping_aside(at_write(spray.case, write, Path(scratch, "fine")), stage)
            time_zoning(at_write(spray.case, write, Path(scratch, "own")), stage)
            for cells in SIZES:
                time_zoning(revolved(spray, write, cells, Path(scratch, str(cells))), stage)

    with tempfile.TemporaryDirectory() as scratch:
        source = Case(runs / "laminar")
        steps = [time_steps(source, write, Path(scratch, str(write))) for write in SAMPLED_WRITES]
    ours, *peers = map(sum, zip(*steps, strict=True))
    for name, theirs in zip(PEERS, peers, strict=True):
        print(f"Whole steps are {theirs / ours:.1f} times as fast as stock TDAC {name}")


if __name__ == "__main__":
    main()
