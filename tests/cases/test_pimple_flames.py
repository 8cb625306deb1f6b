# SPDX-License-Identifier: GPL-3.0-or-later
"""Laminar flames in reactingRhoPimpleFoam, from the tutorials' cases, against Cantera."""

import re
import shutil

import cantera as ct
import numpy as np
import pytest

from cantera_flames import AIR, counterflow_flame, flame_gas, free_flame
from foamcase.case import ROOT, Case, stock_tutorial
from foamcase.flames import along_axis, consumption_speed, peak
from setups import PIMPLE

TUTORIALS = ROOT / "tutorials" / PIMPLE


def tutorial(name, path, mechanism):
    for folder in ("constant", "system"):
        shutil.copytree(TUTORIALS / name / folder, path / folder)
    shutil.copytree(TUTORIALS / name / "0.orig", path / "0")
    shutil.copytree(stock_tutorial(f"combustion/chemFoam/{mechanism}/chemkin"), path / "chemkin")
    for product in ("H2O", "CO2"):
        shutil.copy(path / "0/Ydefault", path / "0" / product)
    return Case(path)


def premixed_case(path, fuel, ratio, speed, *, thickness, step, duration, cells=200):
    gas = flame_gas(fuel)
    gas.TP = 300, ct.one_atm
    gas.set_equivalence_ratio(ratio, fuel, AIR)
    fresh, mass_flux = gas.mass_fraction_dict(), speed * gas.density
    gas.equilibrate("HP")
    burnt = {"CO2": 0} | gas.mass_fraction_dict()

    case = tutorial("freeFlame", path, "h2" if fuel == "H2" else "gri")
    (path / "0/fuel").rename(path / "0" / fuel)
    (path / "constant/flame").write_text(
        f"""fuel {fuel}; fresh {{ fuel {fresh[fuel]}; O2 {fresh["O2"]}; N2 {fresh["N2"]}; }}
        burnt {{ H2O {burnt["H2O"]}; CO2 {burnt["CO2"]}; O2 {burnt["O2"]}; T {gas.T};
            U {mass_flux / gas.density}; }}
        speed {speed}; thickness {thickness}; step {step}; duration {duration};"""
    )
    mesh = path / "system/blockMeshDict"
    mesh.write_text(mesh.read_text().replace("(200 1 1)", f"({cells} 1 1)"))
    case.run("blockMesh")
    case.run("setFields")
    return case


def flame_speed(case, fuel):
    case.run(PIMPLE)
    case.run("postProcess", "-latestTime", "-funcs", "(writeCellCentres writeCellVolumes)")
    return consumption_speed(case, fuel)


def test_the_speed_of_a_hydrogen_flame(tmp_path):
    expected = free_flame("H2", 1).velocity[0]
    case = premixed_case(tmp_path, "H2", 1, expected, thickness=3.5e-4, step=4e-6, duration=1e-3)
    speed = flame_speed(case, "H2")
    print(speed, expected)
    assert speed == pytest.approx(expected, rel=0.02)


@pytest.mark.parametrize("model", ["foxPaSR", "StoR"])
def test_a_consistent_closure_keeps_the_speed_of_a_resolved_flame_in_an_les(tmp_path, model):
    """Smagorinsky's model takes the flame's expansion for turbulence. The filter is as wide as the
    cells in the flame are thick."""
    expected = free_flame("H2", 1).velocity[0]
    case = premixed_case(tmp_path, "H2", 1, expected, thickness=3.5e-4, step=4e-6, duration=1e-3)
    mesh = case.path / "system/blockMeshDict"
    for file in (mesh, *(case.path / "0").iterdir()):
        file.write_bytes(re.sub(rb"type +empty", b"type symmetry", file.read_bytes()))
    case.run("blockMesh")
    case.write(
        "constant/turbulenceProperties",
        """simulationType LES; LES { LESModel Smagorinsky; turbulence on;
            delta cubeRootVol; cubeRootVolCoeffs { deltaCoeff 0.1; } }""",
    )
    for name, dimensions in (("nut", "0 2 -1 0 0"), ("alphat", "1 -1 -1 0 0")):
        patches = '".*" { type zeroGradient; } #includeEtc "caseDicts/setConstraintTypes"'
        body = f"dimensions [{dimensions}]; internalField uniform 0; boundaryField {{ {patches} }}"
        case.write(f"0/{name}", body, "volScalarField")
    settings = {"combustionModel": model, f"{model}Coeffs": "{ variant consistent; }"}
    case.set("constant/combustionProperties", settings)
    speed = flame_speed(case, "H2")
    print(f">> {model}: {speed / expected - 1:+.2%}, nut up to {case.field('nut').max():.2g}")
    assert case.field("nut").max() > 1e-8
    assert speed == pytest.approx(expected, rel=0.05)


@pytest.mark.long
def test_the_speed_of_a_methane_flame(tmp_path):
    expected = free_flame("CH4", 1).velocity[0]
    case = premixed_case(tmp_path, "CH4", 1, expected, thickness=4.5e-4, step=1e-5, duration=6e-3)
    assert flame_speed(case, "CH4") == pytest.approx(expected, rel=0.02)


def with_flamelets(case, path, coeffs):
    """A copy of a case that has yet to run. Both get Lewis numbers of one."""
    case.set("constant/thermophysicalProperties", {"molecularTransport": "{ model unityLewis; }"})
    twin = Case.copy(case.path, path)
    settings = {"combustionModel": "flamelet", "flameletCoeffs": f"{{ {coeffs} }}"}
    twin.set("constant/combustionProperties", settings)
    twin.set("system/controlDict", {"#remove": "functions\n"})
    return twin


@pytest.mark.parametrize(
    ("fuel", "ratio", "speed", "sizes"),
    [
        ("H2", 1, 1.6, {"thickness": 3.5e-4, "step": 4e-6, "duration": 1.6e-3}),
        pytest.param(
            "CH4",
            0.8,
            0.24,
            {"thickness": 5.5e-4, "step": 1e-5, "duration": 0.016},
            marks=pytest.mark.long,
        ),
    ],
)
def test_a_premixed_table_gives_the_speed_of_finite_rates(tmp_path, fuel, ratio, speed, sizes):
    finite = premixed_case(tmp_path / "finite", fuel, ratio, speed, **sizes)
    interval = sizes["duration"] / 4
    finite.set("system/controlDict", {"writeControl": "runTime", "writeInterval": interval})
    coeffs = f"fuel {{ {fuel} 1; }} manifold premixed;"
    speeds = []
    for case in (finite, with_flamelets(finite, tmp_path / "flamelet", coeffs)):
        case.run(PIMPLE)
        case.run("postProcess", "-time", "0", "-func", "writeCellCentres")
        x = case.geometry("Cx")
        fronts = [np.interp(1000, np.maximum.accumulate(case.field("T", t)), x) for t in (-2, -1)]
        speeds.append(speed - (fronts[1] - fronts[0]) / interval)
    print(f">> {fuel}: {speeds[1]:.4f} m/s from the table, {speeds[0]:.4f} with finite rates")
    assert speeds[1] == pytest.approx(speeds[0], rel=0.03)


@pytest.mark.long
def test_a_diffusion_table_gives_the_counterflow_flame_of_finite_rates(tmp_path):
    finite = tutorial("counterflowFlame", tmp_path / "finite", "gri")
    for program in ("blockMesh", "setFields"):
        finite.run(program)
    coeffs = "fuel { CH4 1; } species (CO OH); NO on;"
    peaks = []
    for case in (finite, with_flamelets(finite, tmp_path / "flamelet", coeffs)):
        case.run(PIMPLE)
        case.run("postProcess", "-time", "0", "-func", "writeCellCentres")
        peaks.append(np.array([peak(*along_axis(case, q))[1] for q in ("T", "CO", "OH", "NO")]))
    print(f">> peaks of T, CO, OH and NO: {peaks[1]} from the table, {peaks[0]} with finite rates")
    assert peaks[1][0] == pytest.approx(peaks[0][0], rel=0.03)
    assert peaks[1][1:] == pytest.approx(peaks[0][1:], rel=0.05)


@pytest.mark.long
def test_soret_diffusion_slows_a_lean_hydrogen_flame(tmp_path):
    flame = free_flame("H2", 0.5)
    flame.transport_model = "multicomponent"
    speeds = []
    for soret in ("off", "on"):
        flame.soret_enabled = soret == "on"
        flame.solve(0)
        expected = flame.velocity[0]
        sizes = {"thickness": 4.5e-4, "step": 1.25e-5, "duration": 5e-3}
        case = premixed_case(tmp_path / soret, "H2", 0.5, expected, **sizes)
        transport = f"{{ model multicomponent; Soret {soret}; }}"
        case.set("constant/thermophysicalProperties", {"molecularTransport": transport})
        speeds.append((flame_speed(case, "H2"), expected))
    print(speeds)
    ours, canteras = np.array(speeds).T
    assert ours == pytest.approx(canteras, rel=0.03)
    assert ours[1] / ours[0] - 1 == pytest.approx(canteras[1] / canteras[0] - 1, rel=0.2)


def test_only_balanced_splitting_keeps_a_steady_flame_at_a_longer_step(tmp_path):
    """The inflow is slower than the flame, which therefore settles on the inlet."""
    sizes = {"thickness": 1e-4, "step": 1e-5, "duration": 4e-3, "cells": 50}
    steady = premixed_case(tmp_path / "steady", "H2", 1, 1.0, **sizes)
    steady.run(PIMPLE)

    def carry_on(start, name, splitting, step, steps):
        case = Case.copy(start.path, tmp_path / name)
        end = float(case.times()[-1].name) + steps * step
        timing = {"deltaT": step, "endTime": end, "writeControl": "timeStep", "writeInterval": 50}
        case.set("system/controlDict", timing)
        case.set("constant/chemistryProperties", {"splitting": splitting})
        case.run(PIMPLE)
        assert float(case.times()[-1].name) == pytest.approx(end)
        return case

    change = {}
    for splitting in ("balanced", "Strang", "sequential"):
        short = carry_on(steady, f"{splitting}-short", splitting, 1e-6, 100)
        long = carry_on(short, f"{splitting}-long", splitting, 1e-5, 50)
        change[splitting] = abs(long.field("T") - short.field("T")).max()
    print(change)
    assert change["balanced"] < 0.01
    assert min(change["Strang"], change["sequential"]) > 1


@pytest.mark.long
def test_the_peak_of_a_counterflow_flame(tmp_path):
    flame = counterflow_flame()
    case = tutorial("counterflowFlame", tmp_path, "gri")
    for program in ("blockMesh", "setFields", PIMPLE):
        case.run(program)
    case.run("postProcess", "-latestTime", "-func", "writeCellCentres")
    place, T = peak(*along_axis(case, "T"))
    expected_place, expected_T = peak(flame.grid, flame.T)
    assert T == pytest.approx(expected_T, rel=0.015)
    assert place == pytest.approx(expected_place, abs=3e-4)


@pytest.mark.long
def test_the_flame_index_keeps_the_peak_of_a_counterflow_flame(tmp_path):
    burning = tutorial("counterflowFlame", tmp_path / "laminar", "gri")
    for program in ("blockMesh", "setFields", PIMPLE):
        burning.run(program)
    burning.run("postProcess", "-time", "0", "-func", "writeCellCentres")
    peaks = {"laminar": peak(*along_axis(burning, "T"))[1]}
    for index in ("none", "Takeno"):
        case = Case.copy(burning.path, tmp_path / index)
        coeffs = f"{{ SL 0.37; deltaL 4.5e-4; flameIndex {index}; }}"
        case.set("constant/combustionProperties", {"combustionModel": "DTF", "DTFCoeffs": coeffs})
        case.set("system/controlDict", {"endTime": 0.5})
        case.run(PIMPLE)
        peaks[index] = peak(*along_axis(case, "T"))[1]
    print(f">> {peaks}")
    assert peaks["Takeno"] == pytest.approx(peaks["laminar"], rel=0.02)
    assert peaks["none"] != pytest.approx(peaks["laminar"], rel=0.02)
