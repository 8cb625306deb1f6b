# SPDX-License-Identifier: GPL-3.0-or-later
"""nonReflecting in both solvers, against linear acoustics in a duct."""

import shutil

import numpy as np
import pytest

from box import Box
from gases import hydrogen_states, mass_fractions
from logs import fatal_error
from mechanisms import hydrogen_files, ignis_reader
from setups import CENTRAL, OUR_SOLVERS, PIMPLE
from writers import FREE, fixed

P = 1e5
AIR = hydrogen_states(np.array([300.0]), mass_fractions("O2:0.21, N2:0.79")[None], P)[0]
SOUND, IMPEDANCE = AIR.sound_speed, AIR.sound_speed * AIR.density
OPEN = f"type nonReflecting; pInf {P};"


def duct(path, solver, speed=0, cells=(400, 1, 1), **options):
    """1 m of air, which enters on the left."""
    box = Box(path, None, ignis_reader(hydrogen_files()), solver=solver, cells=cells, **options)
    box.set("system/controlDict", {"functions": "{ rates { enabled false; } }"})
    box.combustion("none").pimple("momentumPredictor yes;")
    box.schemes(
        ddtSchemes="{ default backward; }" if solver == PIMPLE else "{ default Euler; }",
        divSchemes='{ "div\\(phi.*" Gauss linear; }',
        interpolationSchemes='{ "reconstruct.*" vanLeer; reconstruct(U) vanLeerV; }',
        timeScheme="SSPRK2",
    )
    box.fill(O2=AIR("O2").Y[0], N2=AIR("N2").Y[0]).fill(T=300, on={"left": fixed(300)})
    box.fill(U=speed, on={"left": fixed(f"({speed} 0 0)")})
    return box.fill(p=P, on={"right": OPEN})


def send_pulse(box, speed, height, outlet=OPEN):
    pulse = height * np.exp(-(((box.x - 0.7) / 0.05) ** 2))
    box.fill(p=P + pulse, on={"right": outlet})
    box.fill(T=300 * (1 + pulse / P) ** (2 / 7), on={"left": fixed(300)})
    return box.fill(U=speed + pulse / IMPEDANCE, on={"left": fixed(f"({speed} 0 0)")})


@pytest.mark.parametrize("solver", OUR_SOLVERS)
@pytest.mark.parametrize(("speed", "height"), [(0, 100), (0, -100), (20, 100), (100, 2000)])
def test_a_plane_pulse_leaves(tmp_path, solver, speed, height):
    box = send_pulse(duct(tmp_path, solver, speed), speed, height)
    box.steps(800, end=0.6 / SOUND).solve()
    left = abs(box.field("p") - P).max() / abs(height)
    print(f">> {solver}, {speed} m/s, {height} Pa: {left:.2%} is left")
    assert left < 0.03


@pytest.mark.parametrize("solver", OUR_SOLVERS)
def test_sigma_sets_how_much_comes_back(tmp_path, solver):
    """The incoming wave is K/2 times the time integral of p, while that is small."""
    box = send_pulse(duct(tmp_path, solver), 0, 100, OPEN + "sigma 0.5; L 0.5;")
    box.steps(800, end=0.7 / SOUND).solve()
    expected = -0.5 * 100 * np.sqrt(np.pi) * 0.05 * np.exp(-0.5 * 0.2)
    assert np.interp(0.8, box.x, box.field("p") - P) == pytest.approx(expected, rel=0.05)


@pytest.mark.parametrize("solver", OUR_SOLVERS)
def test_the_mean_pressure_holds_in_a_flow_that_speeds_up_against_a_drag(tmp_path, solver):
    """waveTransmissive would settle at lInf times the gradient above its fieldInf."""
    box = duct(tmp_path, solver, 10, cells=(40, 1, 1))
    ramp = "type uniformFixedValue; uniformValue table ((0 (10 0 0)) (0.005 (30 0 0)));"
    box.fill(U=10, on={"left": ramp})
    box.write(
        "constant/fvOptions",
        """drag { type vectorSemiImplicitSource; selectionMode all; volumeMode specific;
            injectionRateSuSp { U ((-1000 0 0) 0); } }""",
    )
    box.steps(6000 if solver == CENTRAL else 600, end=0.2).solve()
    p = box.field("p")
    outlet = 1.5 * p[-1] - 0.5 * p[-2]
    print(f">> {solver}: the outlet is at {outlet - P:+.2g} Pa")
    assert p[0] - p[-1] == pytest.approx(1000, rel=0.1)
    assert outlet == pytest.approx(P, rel=1e-3)


@pytest.mark.parametrize("solver", OUR_SOLVERS)
def test_hot_gas_leaves_without_a_sound(tmp_path, solver):
    """The impedance times the speed changes by 12% of p. The schemes make some sound too."""
    box = duct(tmp_path, solver, 50, cells=(200, 1, 1))
    box.schemes(divSchemes="{ div(phi,Yi_h) Gauss vanLeer; }", fluxScheme="HLLC", doubleFlux="on")
    box.fill(T=300 + 1500 * np.exp(-(((box.x - 0.75) / 0.1) ** 2)), on={"left": fixed(300)})
    box.steps(5000, end=0.01, interval=500).solve()
    assert box.field("T").max() < 320
    assert max(abs(box.field("p", time) - P).max() for time in range(11)) < 1e-3 * P


def test_it_serves_a_pure_gas_with_the_method_of_rho_central_foam(tmp_path):
    box = Box(tmp_path, solver=CENTRAL, cells=(400, 1, 1)).without_chemistry().unit_gas()
    box.schemes(interpolationSchemes='{ "reconstruct.*" vanLeer; reconstruct(U) vanLeerV; }')
    pulse = 1e-3 * np.exp(-(((box.x - 0.7) / 0.05) ** 2))
    box.fill(p=1 + pulse, on={"right": "type nonReflecting; pInf 1;"})
    box.fill(T=(1 + pulse) ** (2 / 7), U=pulse / np.sqrt(1.4))
    box.steps(2000, end=0.5).solve()
    assert abs(box.field("p") - 1).max() < 0.03e-3


def test_it_serves_p_rgh(tmp_path):
    box = send_pulse(duct(tmp_path, PIMPLE, 20), 20, 100)
    box.write(
        "constant/g", "dimensions [0 1 -2 0 0]; value (0 0 0);", "uniformDimensionedVectorField"
    )
    p = box.field("p")
    box.fill(p_rgh=p, on={"right": OPEN}).fill(p=p, boundary=fixed(P, "calculated"))
    box.set("system/fvSolution", {"solvers": '{ "p_rgh.*" { solver PCG; preconditioner DIC; } }'})
    box.steps(800, end=0.6 / SOUND).solve()
    assert abs(box.field("p") - P).max() < 3


@pytest.mark.parametrize("solver", OUR_SOLVERS)
def test_local_time_steps_settle_at_the_far_pressure(tmp_path, solver):
    box = duct(tmp_path, solver, 50, cells=(20, 1, 1)).schemes(ddtSchemes="{ default localEuler; }")
    box.fill(p=1.02 * P, on={"right": OPEN}).pimple("maxCo 0.5;")
    box.steps(3000, 1, courant=0.3).solve()
    assert box.field("p") == pytest.approx(P, rel=1e-4)


def test_a_supersonic_outflow_takes_no_notice(tmp_path):
    box = duct(tmp_path, CENTRAL, 700, cells=(20, 1, 1))
    box.fill(p=P, on={"left": fixed(P), "right": "type nonReflecting; pInf 2e5;"})
    box.steps(200, 1e-5).solve()
    assert box.field("p") == pytest.approx(P, rel=1e-9)


@pytest.mark.parametrize("solver", OUR_SOLVERS)
def test_ranks_and_a_restart_change_nothing(tmp_path, solver):
    box = duct(tmp_path, solver, 20, cells=(30, 4, 1), kinds=("patch", "wall", "empty"))
    send_pulse(box, 20, 500 * (1 + box.y)).steps(60, 2.5e-5, 30).solve()
    whole = box.field("p")
    assert abs(whole - P).max() > 10
    shutil.rmtree(box.times()[-1])
    box.solve(resume=True)
    assert box.field("p") == pytest.approx(whole, abs=1e-4)
    box.solve(parts=(2, 2, 1))
    assert box.field("p") == pytest.approx(whole, abs=1e-4)

    box.steps(30, 2.5e-5).solve(parts=(1, 2, 1))
    box.steps(60, 2.5e-5, 30).solve(resume=True)
    assert box.field("p") == pytest.approx(whole, abs=1e-4)


def test_it_serves_stock_reacting_foam(tmp_path):
    box = duct(tmp_path, "reactingFoam", 20)
    box.schemes(divSchemes="{ div(phi,Yi_h) Gauss limitedLinear 1; }")
    send_pulse(box, 20, 100).steps(800, end=0.6 / SOUND).solve()
    assert abs(box.field("p") - P).max() < 3


@pytest.mark.parametrize(
    ("entries", "message"),
    [("", "pInf"), ("pInf -1;", "pInf is -1"), ("pInf 1e5; lInf 1;", "Unknown keyword lInf")],
)
def test_bad_entries_are_named(tmp_path, entries, message):
    box = duct(tmp_path, PIMPLE, cells=(4, 1, 1))
    box.fill(p=P, on={"left": FREE, "right": f"type nonReflecting; {entries}"})
    assert message in fatal_error(box.solve(fails=True))
