# SPDX-License-Identifier: GPL-3.0-or-later
"""A planar hydrogen flame keeps its speed when DTF thickens it on a coarser mesh."""

import re
import shutil

import cantera as ct
import numpy as np
import pytest

from box import Box
from foamcase.case import ROOT, Case
from foamcase.thickened import laminar_flame, planar_speed, thermal_thickness
from mechanisms import hydrogen, hydrogen_files, stock_chemkin_reader
from writers import fixed

CELLS = 150
LENGTH = 3e-3  # of the resolved flame's domain, m
STEP = 5e-7
STEPS = 1000
INFLOW = 1.5


def flame(path, program, F=1, sensor=None, E=1, more=""):
    """The speed and the thermal thickness; without a sensor, those of `laminar`."""
    gas = hydrogen()
    gas.TPX = 300, 101325, "H2:2, O2:1, N2:3.76"
    enthalpy, fresh, density = gas.h, gas.Y, gas.density
    gas.equilibrate("HP")
    x = (np.arange(CELLS) + 0.5) / CELLS * LENGTH
    burnt = 0.5 + 0.5 * np.tanh((x - 0.5 * LENGTH) / 2e-4)
    states = ct.SolutionArray(gas, CELLS)
    states.HPY = enthalpy, 101325, fresh + np.outer(burnt, gas.Y - fresh)

    case = Box(path, states, stock_chemkin_reader(hydrogen_files()), size=(F * LENGTH, 1, 1))
    inflow = E * INFLOW
    case.fill(T=states.T, on={"left": fixed(300)})
    # Sound must leave, or the flame would sing in the tube.
    far = f"gamma 1.25; fieldInf 101325; lInf {3 * F * LENGTH};"
    case.fill(p=101325, on={"right": fixed(101325, "waveTransmissive", far)})
    case.fill(U=inflow * density / states.density, on={"left": fixed(f"({inflow} 0 0)")})
    for name, Y, inlet in zip(case.species, states.Y.T, fresh, strict=True):
        case.fill(**{name: Y}, on={"left": fixed(inlet)})
    # The limiter that all species share would react to round-off in the inert ones.
    central = 'div(phi,Yi_h) Gauss multivariateIndependent { ".*" linear; };'
    case.set("system/fvSchemes", {"divSchemes": f'{{ "div\\(phi.*" Gauss linear; {central} }}'})
    case.set("system/fvSolution", {"solvers": '{ ".*" { tolerance 1e-10; } }'})
    case.steps(STEPS, F * STEP / E, STEPS // 5)
    if sensor:
        # N is the number of cells in the resolved flame, so that Fmax decides the thickening.
        case.combustion(
            "DTF",
            f"""Fmax {F}; N 16; SL 1.5; deltaL 3e-4; flameSensor {sensor};
            efficiencyFunction constant; constantCoeffs {{ E {E}; }} {more}""",
        )
    (path / "log").write_text(case.solve(program))
    return planar_speed(case, F * x, inflow), thermal_thickness(F * x, case.field("T"))


@pytest.fixture(
    scope="module",
    params=["reactingFoam", pytest.param("reactingRhoPimpleFoam", marks=pytest.mark.long)],
)
def resolved(request, tmp_path_factory):
    return request.param, *flame(tmp_path_factory.mktemp("resolved"), request.param)


@pytest.mark.parametrize("sensor", ["none", "tanh"])
@pytest.mark.parametrize(
    "F", [pytest.param(5, marks=pytest.mark.long), pytest.param(10, marks=pytest.mark.long), 20]
)
def test_thickening_keeps_the_speed(tmp_path, resolved, F, sensor):
    program, true_speed, true_thickness = resolved
    speed, thickness = flame(tmp_path, program, F, sensor)
    print(
        f">> {program}, F {F}, {sensor}: {speed:.4f} m/s, {speed / true_speed - 1:+.2%}; "
        f"{thickness / true_thickness:.3f} times {true_thickness:.3g} m"
    )
    assert speed == pytest.approx(true_speed, rel=0.03)
    if sensor == "none":
        assert thickness == pytest.approx(F * true_thickness, rel=0.05)


@pytest.mark.parametrize("sensor", ["tanh", "front"])
def test_the_flame_index_leaves_a_premixed_flame_thickened_and_its_speed(
    tmp_path, resolved, sensor
):
    program, true_speed, true_thickness = resolved
    speed, thickness = flame(tmp_path, program, 10, sensor, more="flameIndex Takeno;")
    print(f">> {program}, {sensor} with the index: {speed / true_speed - 1:+.2%}")
    assert speed == pytest.approx(true_speed, rel=0.02)
    assert thickness == pytest.approx(10 * true_thickness, rel=0.1)


def test_an_efficiency_of_two_doubles_the_speed(tmp_path, resolved):
    program, true_speed, _ = resolved
    speed, _ = flame(tmp_path, program, 10, "tanh", E=2)
    print(f">> {program}, E 2: {speed / true_speed:.4f} times as fast")
    assert speed == pytest.approx(2 * true_speed, rel=0.03)


@pytest.mark.long
def test_the_estimate_of_the_flame_is_within_a_factor_of_three(tmp_path, resolved):
    program, true_speed, true_thickness = resolved
    flame(tmp_path, program, 10, "tanh", more="FlameSpeed true; Fmax 100;")
    estimates = re.findall(
        r"estimated SL (\S+) m/s, deltaL (\S+) m", (tmp_path / "log").read_text()
    )
    ratios = np.array(estimates[-1], dtype=float) / [true_speed, true_thickness]
    print(f">> {program}, estimate over truth: {ratios}")
    assert (1 / 3 < ratios).all() and (ratios < 3).all()


@pytest.mark.long
def test_more_cells_across_the_flame_approach_the_computed_speed(tmp_path):
    errors = []
    for across, cells, dt in ((5, 54, 1.25e-5), (10, 107, 6.25e-6), (28, 300, 2.5e-6)):
        case = Case.copy(ROOT / "tutorials/reactingFoam/thickenedFlame", tmp_path / str(across))
        shutil.copytree(hydrogen_files(), case.path / "chemkin", dirs_exist_ok=True)
        for written in case.times()[1:]:
            shutil.rmtree(written)
        mesh = case.path / "system/blockMeshDict"
        mesh.write_text(mesh.read_text().replace("(150 ", f"({cells} "))
        shutil.copytree(case.path / "0.orig", case.path / "0", dirs_exist_ok=True)
        case.set("system/controlDict", {"deltaT": dt, "writeInterval": round(2e-3 / dt)})
        case.set("constant/combustionProperties", {"DTFCoeffs": f"{{ N {across}; }}"})
        for program in ("blockMesh", "setFields", "reactingFoam"):
            case.run(program)
        speed = planar_speed(case, (np.arange(cells) + 0.5) / cells * 0.03, INFLOW)
        errors.append(abs(speed / laminar_flame(case, 1)[0] - 1))
        print(f">> N {across}: {errors[-1]:.1%} from the steady solver's speed")
    assert errors == sorted(errors, reverse=True) and errors[-1] < 0.03
