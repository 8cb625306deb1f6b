# SPDX-License-Identifier: GPL-3.0-or-later
"""The fused momentum, pressure and eddy viscosity, against OpenFOAM's operators and solvers."""

import re
import shutil

import numpy as np
import pytest

from gases import AIR, MIXTURE, blend, hydrogen_states
from logs import logged
from setups import edit_after_first_step, pimple_box
from writers import NO_SLIP, SLIP, fixed, inlet_outlet, write_mesh

LENGTH = 2e-2
SKEWED = {"outline": ((0, 0), (1, 0.2), (0.9, 1), (0.2, 0.8)), "grading": (2, 0.5, 1)}
TURNED = "transform rotational; rotationAxis (0 0 1); rotationCentre (0 0 0); neighbourPatch"
RISING_INFLOW = "type uniformFixedValue; uniformValue table ((0 (10 0 0)) (1e-4 (14 2 0)));"
FIXED_FLUX = fixed(1e5, "fixedFluxPressure")
TOLERANCE = "tolerance 1e-13; relTol 0;"


def stirred_box(path, cells, kinds, U=None, p=None, **shape):
    """Random velocities and temperatures, with the conditions that U and p give by patch."""
    rng = np.random.default_rng(1)
    # The last layer in z repeats the first, as decomposePar takes the values beyond a cyclic patch
    # from the cells before it.
    count = np.prod(cells)
    drawn = np.arange(count) % (cells[0] * cells[1] * max(cells[2] - 1, 1))
    T, share, pressure = rng.uniform([300, 0, 1e5 - 30], [600, 1, 1e5 + 30], (count, 3))[drawn].T
    velocity = rng.normal([8, 0, 0], 3, (count, 3))[drawn] * [1, 1, kinds[2] != "empty"]
    states = hydrogen_states(T, blend(AIR, MIXTURE, share))
    box = pimple_box(path, states, length=LENGTH, cells=cells, kinds=kinds, **shape)
    box.fill(U=velocity, on=U).fill(p=pressure, on=p)
    box.schemes(divSchemes="{ div(phi,Yi_h) Gauss upwind; }").pimple("momentumPredictor yes;")
    return box.chemistry(chemistry="off").steps(4, 2e-5)


def channel(path):
    U = {"left": RISING_INFLOW, "right": inlet_outlet("(0 0 0)"), "bottom": NO_SLIP, "top": SLIP}
    p = {"right": fixed(1e5), "left": FIXED_FLUX}
    return stirred_box(path, (5, 4, 3), ("patch", "wall", "cyclic"), U, p, **SKEWED)


def plane(path):
    U = {"left": fixed("(0 0 0)", "pressureInletOutletVelocity")}
    p = {
        "left": fixed(1e5, "totalPressure", "p0 uniform 100050;"),
        "right": fixed(1e5, "waveTransmissive", "gamma 1.4;"),
    }
    kinds = ("patch", ("symmetryPlane", "symmetry"), "empty")
    return stirred_box(path, (6, 5, 1), kinds, U, p, **SKEWED)


def wedge(path):
    cells = (6, 5, 1)
    U = {"left": fixed("(8 0 1)"), "bottom": NO_SLIP}
    box = stirred_box(path, cells, ("patch", "wall", "patch"), U, {"right": fixed(1e5)})
    box.patches |= {name: ("wedge", [name]) for name in ("back", "front")}
    corners = [(x, y + 0.2, z * (y + 0.2)) for z in (-0.03, 0.03) for x, y in SKEWED["outline"]]
    write_mesh(box, LENGTH * np.array(corners), cells, SKEWED["grading"], box.patches)
    for file in (box.path / "0").iterdir():
        text = re.sub(r"(back|front) \{[^}]*\}", r"\1 { type wedge; }", file.read_text())
        file.write_text(text)
    return box


def sector(path, kind="cyclic"):
    """Closed, and a quarter of a square whose two inner sides are each other's image."""
    left, bottom = (f"{kind}; {TURNED} {image}" for image in ("bottom", "left"))
    outline = ((0, 0), (1, 0), (0.8, 0.8), (0, 1))
    return stirred_box(
        path, (5, 5, 1), ((left, "wall"), (bottom, "wall"), "empty"), outline=outline
    )


def use_turbulence(box, model):
    if model == "kEpsilon":
        box.frozen_turbulence(1, 100)
        box.set("constant/turbulenceProperties", {"RAS": "{ turbulence on; }"})
    elif model != "laminar":
        entries = f"LESModel {model}; turbulence on; delta cubeRootVol; Prt 0.7; Cw 0.5; Ck 0.2;"
        box.write("constant/turbulenceProperties", f"simulationType LES; LES {{ {entries} }}")
        box.fill(nut=0, alphat=0, boundary=fixed(0, "calculated"))
    return box


# Each list is dealt out anew, in a seeded order, whenever it is used up.
CHOICES = {
    "shape": [channel, plane, wedge, sector],
    "turbulence": ["laminar", "WALE", "Smagorinsky", "kEpsilon", "WALE"],
    "time": ["Euler", "backward", "backward 0.7", "localEuler", "CrankNicolson 0.9"],
    "U": [
        "linear",
        "upwind",
        "LUST grad(U)",
        "linearUpwind other",
        "limitedLinear 0.6",
        "limitedLinearV 1",
    ],
    "K": ["linear", "upwind", "limitedLinear 1", "LUST other"],
    "gradient": ["Gauss linear", "cellLimited Gauss linear 0.7", "Gauss linear", "leastSquares"],
    "normal": ["corrected", "uncorrected", "orthogonal", "limited corrected 0.1", "corrected"],
    "pimple": [
        "",
        "momentumPredictor no; nCorrectors 3;",
        "consistent yes; nNonOrthogonalCorrectors 1;",
        "nOuterCorrectors 2; nNonOrthogonalCorrectors 2;",
    ],
    "relaxation": ["", 'equations { "U.*" 0.8; } fields { p 0.6; }', 'equations { "U.*" 1; }'],
    "U solver": [
        "solver PBiCGStab; preconditioner DILU;",
        "solver smoothSolver; smoother symGaussSeidel;",
        "solver smoothSolver; smoother GaussSeidel; nSweeps 2;",
        "solver PBiCG; preconditioner DILU;",
    ],
    "p solver": ["solver PCG;", "solver PCG;", "solver GAMG; smoother DICGaussSeidel;"],
    "energy": ["sensibleEnthalpy", "sensibleInternalEnergy"],
    "thermo": ["hePsiThermo", "heRhoThermo"],
}


def drawn_box(path, draw):
    chosen = {}
    for number, (name, options) in enumerate(CHOICES.items()):
        deal, card = divmod(draw, len(options))
        chosen[name] = options[
            np.random.default_rng([number, deal]).permutation(len(options))[card]
        ]
    print(chosen)
    box = use_turbulence(chosen["shape"](path), chosen["turbulence"])
    box.thermo(thermoType=f"{{ type {chosen['thermo']}; energy {chosen['energy']}; }}")
    box.schemes(
        ddtSchemes=f"{{ default {chosen['time']}; }}",
        divSchemes=f"""{{ div(phi,U) Gauss {chosen["U"]}; div(phi,K) Gauss {chosen["K"]};
            div(phi,k) Gauss upwind; div(phi,epsilon) Gauss upwind; }}""",
        gradSchemes=f"{{ default {chosen['gradient']}; other cellLimited Gauss linear 1; }}",
        laplacianSchemes=f"{{ default Gauss linear {chosen['normal']}; }}",
        snGradSchemes=f"{{ default {chosen['normal']}; }}",
    )
    box.pimple(f"{chosen['pimple']} maxCo 0.05; rDeltaTSmoothingCoeff 1;")
    solvers = f""""U.*" {{ {chosen["U solver"]} {TOLERANCE} }}
        "(p|pFinal)" {{ {chosen["p solver"]} {TOLERANCE} }}"""
    box.set("system/fvSolution", {"solvers": f"{{ {solvers} }}"})
    box.set("system/fvSolution", {"relaxationFactors": f"{{ {chosen['relaxation']} }}"})
    return box


def general_twin(box):
    return box.clone(box.path.with_name("general")).pimple("fusedFlow no;")


def assert_same_flow(box, other):
    """The pressure is 1e5 Pa and varies by about 100, so that round-off alone is 1e-13 of that. Its
    solver stops at about that level, and the limiters magnify it."""
    for name in ("U", "p", "T", "phi", "nut", "alphat", "mechanicalPower"):
        if (other.times()[-1] / name).exists():
            expected = other.field(name)
            assert box.field(name) == pytest.approx(expected, abs=1e-9 * np.ptp(expected), rel=0), (
                name
            )


@pytest.mark.parametrize("draw", range(12))
def test_drawn_cases(tmp_path, draw):
    box = drawn_box(tmp_path / "fused", draw)
    general = general_twin(box)
    log = box.solve()
    assert "Fused: momentum, pressure, kinetic energy" in log and "Not fused" not in log
    assert "Fused:" not in general.solve()
    assert_same_flow(box, general)


@pytest.mark.parametrize(("draw", "parts"), [(12, (2, 1, 1)), (13, (1, 3, 1)), (None, (2, 1, 2))])
def test_ranks(tmp_path, draw, parts):
    """The last divides a cyclic patch from its image."""
    box = drawn_box(tmp_path / "fused", draw) if draw else large_eddies(tmp_path / "fused")
    general = general_twin(box)
    assert "Not fused" not in box.solve(parts=parts)
    general.solve()
    assert_same_flow(box, general)


def large_eddies(path):
    box = use_turbulence(channel(path), "WALE")
    return box.schemes(
        ddtSchemes="{ default backward; }", divSchemes="{ div(phi,U) Gauss LUST grad(U); }"
    )


def test_a_restart_is_exact_although_it_has_no_gradients_to_share(tmp_path):
    whole = large_eddies(tmp_path / "whole").steps(6, 2e-5, interval=3)
    resumed = whole.clone(tmp_path / "resumed")
    assert "eddy viscosity" in whole.solve()
    shutil.copytree(whole.times()[1], resumed.path / whole.times()[1].name)
    resumed.solve(resume=True)
    assert_same_flow(resumed, whole)


@pytest.mark.parametrize("solver", CHOICES["U solver"][:3])
def test_loose_solutions_log_and_record_what_openfoam_does(tmp_path, solver):
    box = large_eddies(tmp_path / "fused").steps(2, 2e-5)
    solvers = f""""U.*" {{ {solver} tolerance 1e-7; }}
        p {{ solver PCG; preconditioner DIC; tolerance 0; maxIter 3; }}
        pFinal {{ $p; tolerance 1; maxIter 9; minIter 5; }}"""
    box.set("system/fvSolution", {"solvers": f"{{ {solvers} }}"})
    record = 'type solverInfo; libs ("libutilityFunctionObjects.so"); fields (U p);'
    box.set("system/controlDict", {"functions": f"{{ record {{ {record} }} }}"})
    general = general_twin(box)
    logs = [case.solve() for case in (box, general)]
    line = r"Solving for \w+, Initial residual = #, Final residual = #, No Iterations #"
    assert len(logged(logs[0], line)) == 10
    assert logged(logs[0], line) == pytest.approx(logged(logs[1], line), rel=1e-6, abs=1e-14)
    names = [re.findall(r"\w+:  Solving for \w+", log) for log in logs]
    assert names[0] == names[1]
    rows = [next(c.path.glob("postProcessing/record/0/*")).read_text() for c in (box, general)]
    words = [re.findall(r"\b[A-Za-z]\w+|\b\d+\b(?=\s)", re.sub(r"\S*\.\S*", "", r)) for r in rows]
    assert words[0] == words[1] and "DICPCG" in words[0]
    assert_same_flow(box, general)


def test_options_on_the_velocity(tmp_path):
    box = channel(tmp_path / "fused")
    box.write(
        "constant/fvOptions",
        """push { type vectorSemiImplicitSource; selectionMode all; volumeMode specific;
            injectionRateSuSp { U ((1e4 0 2e4) -1e3); } }
        cap { type limitVelocity; selectionMode all; max 12; }""",
    )
    general = general_twin(box)
    assert "Not fused" not in box.solve()
    general.solve()
    assert_same_flow(box, general)


def with_gravity(path):
    box = channel(path)
    field = "dimensions [0 1 -2 0 0 0 0]; value (0 -1e4 0);"
    box.write("constant/g", field, "uniformDimensionedVectorField")
    return box


@pytest.mark.parametrize(
    ("make", "line"),
    [
        (with_gravity, "pressure, as gravity"),
        (
            lambda path: sector(path, "cyclicAMI"),
            "momentum, pressure, kinetic energy, as a coupled",
        ),
        (
            lambda path: channel(path).schemes(divSchemes="{ div(phi,U) Gauss vanLeerV; }"),
            "momentum, as div(phi,U) is Gauss vanLeerV",
        ),
        (
            lambda path: channel(path).schemes(interpolationSchemes='{ "flux.*" midPoint; }'),
            "pressure, as the interpolation flux.* is midPoint",
        ),
    ],
)
def test_what_is_not_covered_is_logged_once(tmp_path, make, line):
    box = make(tmp_path / "fused")
    general = general_twin(box)
    log = box.solve()
    assert log.count("Not fused") == log.count(f"Not fused: {line}") == 1
    assert 300 < box.field("T").min() < box.field("T").max() < 600
    general.solve()
    assert_same_flow(box, general)


@pytest.mark.parametrize("scheme", ["upwind", "vanLeerV"])
def test_schemes_edited_during_a_run(tmp_path, scheme):
    box = large_eddies(tmp_path / "fused")
    unedited = box.clone(tmp_path / "unedited").steps(3)
    general = general_twin(box)
    for case in (box, general):
        edited = {"divSchemes": f"{{ div(phi,U) Gauss {scheme}; }}"}
        edit_after_first_step(case, "system/fvSchemes", edited)
    assert ("Not fused: momentum" in box.solve()) == (scheme == "vanLeerV")
    general.solve()
    unedited.solve()
    assert_same_flow(box, general)
    assert abs(box.field("U") - unedited.field("U")).max() > 1e-4
