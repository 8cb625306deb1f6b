# SPDX-License-Identifier: GPL-3.0-or-later
"""The parts of the thickened flame, in OpenFOAM's own solvers."""

import os
import re
import shutil

import cantera as ct
import numpy as np
import pytest

from box import Box
from foamcase.case import Case, stock_tutorial
from foamcase.thickened import laminar_flame
from gases import igniting_states, mean_rates, relative_error
from mechanisms import hydrogen, hydrogen_files, ignis_reader, stock_chemkin_reader
from writers import NO_SLIP, SLIP

SCALES = "SL 2; deltaL 4e-4;"
PUBLISHED = """Fmax 15; N 3; FlameSpeed true; SL 3; deltaL 0.001; lowerLimit 0.9999; upperLimit 1;
    filters 2; flameSensor tanh; tanhCoeffs { beta 10; n_filters 10; }
    efficiencyFunction colin; colinCoeffs { alpha 0.02; }"""


def box(path, states, coeffs=None, size=(0.02, 1, 1), **options):
    case = Box(path, states, stock_chemkin_reader(hydrogen_files()), size=size, **options)
    if coeffs:
        case.combustion("DTF", coeffs)
    return case


def uniform(count, T=300, X="N2:1"):
    states = ct.SolutionArray(hydrogen(), count)
    states.TPX = T, 1e5, X
    return states


def front(count=40):
    """Fresh gas, a few reacting cells and burnt gas."""
    gas = hydrogen()
    gas.TPX = 300, 1e5, "H2:2, O2:1, N2:3.76"
    enthalpy, fresh = gas.h, gas.Y
    gas.equilibrate("HP")
    burnt = np.clip((np.arange(count) - 0.6 * count) / 4, 0, 1)
    states = ct.SolutionArray(gas, count)
    states.HPY = enthalpy, 1e5, fresh + np.outer(burnt, gas.Y - fresh)
    return states


def test_without_thickening_it_is_laminar(tmp_path):
    cases = [box(tmp_path / "laminar", front()), box(tmp_path / "DTF", front(), SCALES + "Fmax 1;")]
    for case in cases:
        case.chemistry(rosenbrockCoeffs="{ relTol 1e-8; absTol 1e-14; }")
        case.steps(10)
        case.solve("reactingFoam")
    # The sensor's first pass leaves other sub-steps, hence the integrator's tolerance.
    assert relative_error(cases[1].state()[:-2], cases[0].state()[:-2]) < 1e-7


@pytest.mark.parametrize("T", [300, 600])
def test_a_mixing_flow_that_does_not_burn_is_not_thickened(tmp_path, T):
    states = uniform(20, T)
    fuel = np.linspace(0.01, 0.9, 20)
    states.TPX = T, 1e5, np.outer(fuel, np.eye(10)[0]) + np.outer(1 - fuel, np.eye(10)[2])
    case = box(tmp_path, states, PUBLISHED)
    case.steps(5)
    case.solve("reactingFoam")
    assert (case.field("DTF:F") == 1).all() and (case.field("DTF:E") == 1).all()


def test_chemistry_is_integrated_over_the_scaled_step(tmp_path):
    states = igniting_states(hydrogen(), 6)
    coeffs = "Fmax 8; flameSensor none; efficiencyFunction constant; constantCoeffs { E 2; }"
    case = box(tmp_path, states, SCALES + coeffs, dt=4e-5)
    case.solve("reactingFoam")
    assert relative_error(case.rates(), mean_rates(hydrogen(), states, 1e-5) / 4) < 1e-3


@pytest.mark.parametrize("cells", [(4, 1, 1), (4, 3, 1), (4, 3, 2)])
def test_the_cell_size_counts_only_the_solved_directions(tmp_path, cells):
    size = (0.02, 0.009, 0.05)
    case = box(
        tmp_path,
        uniform(int(np.prod(cells))),
        SCALES + "N 2; Fmax 1000; flameSensor none;",
        cells=cells,
        size=size,
        grading=(8, 1, 1),
    )
    case.solve("reactingFoam")
    others = [length / n for length, n in zip(size[1:], cells[1:], strict=True) if n > 1]
    delta = (0.02 * np.array([1, 2, 4, 8]) / 15 * np.prod(others)) ** (1 / (1 + len(others)))
    assert case.field("DTF:F")[:4] == pytest.approx(2 * delta / 4e-4, rel=1e-9)


def decay_rate(path, program, thermo, coeffs, turbulent=False):
    """How fast small cosine waves of T and of a mass fraction die away."""
    wave = np.cos(np.pi * (np.arange(20) + 0.5) / 20)
    case = box(path, uniform(20), coeffs, size=(0.002, 1, 1), thermo=thermo)
    case.fill(T=300 + 0.01 * wave)
    case.fill(O2=1e-6 * (1 + wave))
    if turbulent:
        case.frozen_turbulence(k=1, epsilon=1e3)
    # Far beyond the limit of an explicit term.
    case.steps(1, 1e-3)
    case.solve(program)
    left = np.array([case.field("T") @ wave / 0.01, case.field("O2") @ wave / 1e-6]) / 10
    return 1 / left - 1


@pytest.mark.parametrize(
    ("program", "thermo"), [("reactingFoam", "hePsiThermo"), ("rhoReactingFoam", "heRhoThermo")]
)
def test_molecular_diffusion_of_heat_and_species_is_scaled_implicitly(tmp_path, program, thermo):
    coeffs = SCALES + "N 100; Fmax 7; flameSensor none;"
    coeffs += "efficiencyFunction constant; constantCoeffs { E 3; }"
    plain = decay_rate(tmp_path / "plain", program, thermo, None)
    thick = decay_rate(tmp_path / "thick", program, thermo, coeffs)
    assert thick == pytest.approx(21 * plain, rel=1e-3)
    turbulent = decay_rate(tmp_path / "turbulent", program, thermo, None, True)
    both = decay_rate(tmp_path / "both", program, thermo, coeffs, True)
    assert both - thick == pytest.approx(turbulent - plain, rel=0.01)


def colin(F, v, alpha=0.1):
    def gamma(r):
        return 0.75 * np.exp(-1.2 * v**-0.3) * r ** (2 / 3)

    return (1 + alpha * v * gamma(F)) / (1 + alpha * v * gamma(1))


def power_law(F, v, C=1.5, b=1.4):
    Re = 4 * F * v
    a = 0.6 + 0.2 * np.exp(-0.1 * v) - 0.2 * np.exp(-0.01 * F)
    f_u = 4 * np.sqrt(27 * C / 110) * (18 * C / 55) * v**2
    f_delta = np.sqrt(27 * C * np.pi ** (4 / 3) * (F ** (4 / 3) - 1) / 110)
    f_Re = np.sqrt(9 / 55 * np.exp(-1.5 * C * np.pi ** (4 / 3) / Re) * Re)
    gamma = ((f_u**-a + f_delta**-a) ** (b / a) + f_Re**-b) ** (-1 / b)
    return np.sqrt(1 + np.minimum(F - 1, gamma * v))


EFFICIENCIES = {
    "colin; colinCoeffs { alpha 0.1; }": colin,
    "powerLaw;": power_law,
    "powerLaw; powerLawCoeffs { beta 0.3; }": lambda F, v: power_law(F, v) ** 0.6,
}


@pytest.mark.parametrize("function", EFFICIENCIES)
def test_efficiency_in_a_shear_of_known_subgrid_velocity(tmp_path, function):
    """For u_y = c x⁴, the Laplacian of the curl is 24 c x, also in differences."""
    coeffs = f"{SCALES} N 4; flameSensor none; efficiencyFunction {function}"
    case = box(tmp_path, uniform(48), coeffs, cells=(16, 3, 1), size=(0.016, 0.003, 1), dt=1e-14)
    x = np.tile(np.arange(16) + 0.5, 3) * 1e-3
    case.fill(U=np.outer(3e10 * (x - 0.008) ** 4, [0, 1, 0]))
    case.solve("reactingFoam")
    v = 2 * 1e-9 * 24 * 3e10 * abs(x - 0.008) / 2
    inner = abs(x - 0.008) < 0.004
    expected = EFFICIENCIES[function](10, v[inner])
    assert expected.max() > 1.1
    assert case.field("DTF:E")[inner] == pytest.approx(expected, rel=1e-6)


@pytest.mark.parametrize("function", EFFICIENCIES)
def test_a_pure_dilatation_is_no_turbulence(tmp_path, function):
    coeffs = f"{SCALES} flameSensor none; efficiencyFunction {function}"
    options = {"cells": (5, 4, 3), "size": (0.01, 0.01, 0.01), "grading": (5, 0.3, 2), "dt": 1e-18}
    case = box(tmp_path, uniform(60), coeffs, **options)
    case.run("postProcess", "-func", "writeCellCentres")
    # In seconds, the position is a velocity whose divergence is 3/s.
    text = (tmp_path / "0/C").read_bytes().replace(b"[0 1 0 0 0 0 0]", b"[0 1 -1 0 0 0 0]")
    (tmp_path / "0/U").write_bytes(text.replace(b"calculated", b"fixedValue"))
    case.combustion("DTF", "SL 1e-4;")
    case.solve("reactingFoam")
    assert case.field("DTF:F").min() > 5
    assert case.field("DTF:E") == pytest.approx(1, abs=1e-9)


def test_a_symmetry_plane_makes_no_turbulence(tmp_path):
    """The vorticity of a parabolic profile is linear, and changes sign at the plane."""
    coeffs = f"{SCALES} flameSensor none; efficiencyFunction powerLaw;"
    kinds = (("symmetry", "patch"), "patch", "empty")
    options = {"cells": (12, 3, 1), "size": (0.012, 0.003, 1), "kinds": kinds, "dt": 1e-14}
    case = box(tmp_path, uniform(36), coeffs, **options)
    x = np.tile(np.arange(12) + 0.5, 3) * 1e-3
    case.fill(U=np.outer(1e8 * x**2, [0, 1, 0]))
    case.solve("reactingFoam")
    E = case.field("DTF:E")
    assert E[x < 0.006] == pytest.approx(1, abs=1e-6) and E.max() > 2


def test_the_sensor_covers_the_preheat_zone_and_no_more(tmp_path):
    states = front(80)
    case = box(tmp_path, states, SCALES, size=(0.08, 1, 1))
    case.steps(20)
    case.solve("reactingFoam")
    sensor, T = case.field("DTF:sensor"), case.field("T")
    assert sensor[(T > 400) & (T < 2000)].min() > 0.9
    assert not sensor[:30].any()
    assert case.field("DTF:F") == pytest.approx(1 + 11.5 * sensor)


def test_the_front_sensor_covers_the_front_and_leaves_the_burnt_gas(tmp_path):
    case = box(tmp_path, front(80), SCALES, size=(0.08, 1, 1)).steps(20)
    case.solve("reactingFoam")
    behind = case.x > 0.055
    assert case.field("DTF:sensor")[behind].max() > 0.8
    case.combustion("DTF", "flameSensor front;").solve("reactingFoam")
    sensor, T = case.field("DTF:sensor"), case.field("T")
    assert sensor[(T > 400) & (T < 2000)].min() > 0.9
    assert sensor[behind].max() < 0.01 and sensor[case.x < 0.045].max() < 0.01


def test_the_flame_index_thickens_a_premixed_flame_and_not_a_diffusion_flame_beside_it(tmp_path):
    """A lean flame, whose spare oxygen then meets hydrogen."""
    gas = hydrogen()
    ends = []
    for X, burnt in (("H2:1, O2:1, N2:3.76", 0), ("H2:1, O2:1, N2:3.76", 1), ("H2:1, N2:1", 0)):
        gas.TPX = 300, 1e5, X
        if burnt:
            gas.equilibrate("HP")
        ends.append([gas.h, *gas.Y])
    rows = np.array(ends)[[0, 1, 1, 2]]
    h, *Y = (np.interp(np.arange(120), [28, 32, 84, 94], column) for column in rows.T)
    states = ct.SolutionArray(gas, 120)
    states.HPY = h, 1e5, np.transpose(Y)
    for cell in range(84, 94):
        gas.HPY = h[cell], 1e5, states.Y[cell]
        gas.equilibrate("HP")
        states[cell].TPY = gas.TPY

    case = box(tmp_path, states, SCALES, size=(0.12, 1, 1)).steps(40, 5e-6)
    factors = []
    for index in ("none", "Takeno"):
        case.combustion("DTF", f"flameIndex {index};").solve("reactingFoam")
        factors.append(np.split(case.field("DTF:F"), 2))
    (premixed, diffusion), (premixed_by_index, diffusion_by_index) = factors
    assert diffusion.max() > 5 and diffusion_by_index.max() == 1
    assert premixed_by_index.max() == pytest.approx(premixed.max(), rel=0.01) and premixed.max() > 5


@pytest.mark.parametrize(
    ("length", "ends", "warnings"),
    [(0.02, "patch", 1), (0.08, "patch", 0), (0.02, ("patch", "symmetry"), 0), (0.02, "cyclic", 0)],
)
def test_a_flame_that_fills_the_mesh_brings_one_warning(tmp_path, length, ends, warnings):
    shape = {"size": (length, 1, 1), "kinds": (ends, "empty", "empty")}
    case = box(tmp_path, front(round(length / 1e-3)), SCALES, **shape)
    assert case.steps(22).solve("reactingFoam").count("The thickened flame is") == warnings


def test_the_published_block_runs_with_solver_ode(tmp_path):
    case = box(tmp_path, front(), PUBLISHED, size=(0.2, 1, 1))
    case.chemistry(chemistryType="{ solver ode; }")
    case.steps(5)
    assert "estimated SL" in case.solve("reactingFoam")
    assert case.field("DTF:F").max() > 1.5


COMPUTED = "FlameSpeed computed; computedCoeffs { fuel { H2 1; } T 300; p 1e5; }"


def mixtures(ratios):
    gas = hydrogen()
    states = ct.SolutionArray(gas)
    for ratio in ratios:
        gas.set_equivalence_ratio(ratio, "H2", "O2:0.21, N2:0.79")
        states.append(T=300, P=1e5, Y=gas.Y)
    return states


def test_computed_flames_are_looked_up_by_the_local_equivalence_ratio(tmp_path):
    ratios = [0, 0.05, 0.6, 1, 2.5, 1e4]
    case = box(tmp_path, mixtures(ratios), COMPUTED + "flameSensor none; Fmax 1e4;")
    case.solve("reactingFoam")
    expected = [5 * 0.02 / 6 / laminar_flame(case, ratio)[1] for ratio in ratios[2:5]]
    # Atomic weights differ from Cantera's by 3e-5.
    assert case.field("DTF:F") == pytest.approx([1, 1, *expected, 1], rel=1e-3)


def test_computed_flames_are_looked_up_by_fresh_temperature_and_pressure(tmp_path):
    """Between the tables, fresh or burnt, a gas gets the flame that is solved for it alone."""

    def thickened(name, axes):
        states = mixtures([1, 1])
        states.TP = 450, 1.5e5
        burnt = states[1:]
        burnt.equilibrate("HP")
        coeffs = f"FlameSpeed computed; computedCoeffs {{ fuel {{ H2 1; N2 1; }} {axes} }}"
        case = box(tmp_path / name, states, coeffs + "flameSensor none; Fmax 1e4;")
        return case, case.solve("reactingFoam")

    exact, _ = thickened("exact", "T 450; p 1.5e5;")
    between, log = thickened("between", "T (300 600); p (1e5 2e5);")
    assert log.count("solving laminar flames") == 4 and "far from" not in log
    assert between.field("T")[1] > 2000
    assert between.field("DTF:F") == pytest.approx(exact.field("DTF:F"), rel=0.03)

    # The table of one state serves among many, and a gas that is far from all is reported.
    exact.combustion("DTF", "computedCoeffs { T (450 460); }").fill(T=900)
    log = exact.solve("reactingFoam")
    assert (
        log.count("flames read from") == log.count("solving laminar") == log.count("far from") == 1
    )


def test_computed_flames_have_the_transport_of_the_running_solver(tmp_path):
    speeds = {}
    for program in ("reactingFoam", "reactingRhoPimpleFoam"):
        case = box(tmp_path / program, mixtures([1, 1]), COMPUTED)
        transport = {"molecularTransport": "{ model mixtureAveraged; }"}
        case.set("constant/thermophysicalProperties", transport)
        case.solve(program)
        speeds[program] = laminar_flame(case, 1)[0]
    # Hydrogen burns at over 2 m/s, but not if every species diffuses as slowly as momentum.
    assert 2 < speeds["reactingRhoPimpleFoam"] < 2.6 and 1.2 < speeds["reactingFoam"] < 1.8


def test_the_table_of_flames_is_kept_until_it_is_damaged_or_an_input_changes(tmp_path):
    case = box(tmp_path, mixtures([1, 1]), COMPUTED)
    file = tmp_path / "constant/DTF/flameTable"

    def solves():
        log = case.solve("reactingFoam")
        assert ("solving laminar flames" in log) != ("flames read from" in log)
        return "solving laminar flames" in log

    assert solves() and not solves()
    whole = file.read_text()
    file.write_text(whole[:-30])
    assert solves() and file.read_text() == whole
    case.combustion("DTF", "computedCoeffs { T 350; }")
    assert solves()
    mechanism = (hydrogen_files() / "chem.inp").read_text()
    (tmp_path / "chem.inp").write_text(mechanism.replace("2.14E+08", "2.15E+08"))
    case.set("constant/thermophysicalProperties", {"CHEMKINFile": '"<case>/chem.inp"'})
    assert solves()

    assert "flames read from" in case.solve("reactingFoam", parts=2)


def turbulent_front(path):
    """Two rows of cells, sheared, with everything that the model can switch on."""
    line = front(20)
    states = ct.SolutionArray(hydrogen(), 40)
    states.TPY = np.tile(line.T, 2), 1e5, np.tile(line.Y, (2, 1))
    case = box(
        path,
        states,
        PUBLISHED + "dampTurbulentDiffusion on; flameSensor front; flameIndex Takeno;",
        cells=(20, 2, 1),
        size=(0.03, 0.002, 1),
        grading=(2, 1, 1),
    )
    case.frozen_turbulence(k=1, epsilon=100)
    case.fill(U=np.outer(20 * np.sin(np.arange(40)), [0, 1, 0]), boundary=SLIP)
    case.steps(6, interval=1)
    return case


def test_polyhedra_burn_and_keep_the_gas_bounded(tmp_path):
    coeffs = SCALES + "efficiencyFunction powerLaw;"
    case = box(tmp_path, uniform(96), coeffs, cells=(6, 4, 4), size=(0.012, 0.008, 0.008))
    case.run("polyDualMesh", "60", "-overwrite", "-noFunctionObjects")
    shutil.rmtree(tmp_path / "0")
    case.fill(p=1e5)
    case.run("postProcess", "-funcs", "(writeCellCentres writeCellVolumes)")
    x, volume = case.field("Cx"), case.field("V")
    line = front(12)
    nearest = np.minimum((x / 0.001).astype(int), 11)
    case.count = len(x)
    case.fill(T=line.T[nearest])
    case.fill(U=0, boundary=NO_SLIP)
    for name, Y in zip(case.species, line.Y.T, strict=True):
        case.fill(**{name: Y[nearest]})
    case.steps(20)
    case.solve("reactingFoam")
    assert case.field("DTF:F").max() > 15
    assert volume @ case.field("Qdot") > 0
    # Every state is a mixture of fresh and burnt gas, which have the same share of nitrogen.
    assert case.field("N2") == pytest.approx(line.Y[0, -1], abs=1e-6)
    assert 290 < case.field("T").min() and case.field("T").max() < 2600


def test_two_ranks_match_one(tmp_path):
    serial, parallel = turbulent_front(tmp_path / "serial"), turbulent_front(tmp_path / "parallel")
    serial.solve("reactingFoam")
    parallel.solve("reactingFoam", parts=(1, 2, 1))
    assert serial.field("DTF:E").max() > 1.001
    for name in ("T", "H2", "DTF:F", "DTF:E"):
        assert relative_error(parallel.field(name), serial.field(name)) < 1e-7


def test_a_restart_thickens_as_the_whole_run_did(tmp_path):
    case = turbulent_front(tmp_path)
    case.solve("reactingFoam")
    whole = [case.field(name) for name in ("DTF:F", "DTF:sensor", "RR.H2")]
    shutil.rmtree(case.times()[-1])
    case.solve("reactingFoam", resume=True)
    again = [case.field(name) for name in ("DTF:F", "DTF:sensor", "RR.H2")]
    assert relative_error(np.array(again), np.array(whole)) < 1e-4


def test_editing_fv_options_during_a_run_does_no_harm(tmp_path):
    cases = [box(tmp_path / name, front(), SCALES) for name in ("untouched", "edited")]
    limit = "hot {{ type limitTemperature; selectionMode all; min 200; max {}; }}"
    for case in cases:
        case.write("constant/fvOptions", limit.format(4000))
        case.steps(8)
    edited = cases[1].path
    os.utime(edited / "constant/fvOptions", (1e9, 1e9))
    cases[1].write("constant/later", limit.format(4500))
    edit = f"""type timeActivatedFileUpdate; libs ("libutilityFunctionObjects.so");
        fileToUpdate "{edited}/constant/fvOptions";
        timeVsFile ((3e-6 "{edited}/constant/later"));"""
    cases[1].set(
        "system/controlDict", {"runTimeModifiable": "true", "functions": f"{{ edit {{ {edit} }} }}"}
    )
    logs = [case.solve("reactingFoam") for case in cases]
    assert re.search(r"Re-reading object \S*fvOptions", logs[1])
    assert (cases[1].state() == cases[0].state()).all()


@pytest.mark.parametrize(
    ("coeffs", "message"),
    [
        (SCALES + "FMax 5;", "Unknown keyword FMax"),
        (SCALES + "Fmax 0.5;", "Fmax is 0.5, but must be at least 1"),
        (SCALES + "flameSensor arrhenius;", "Unknown flameSensor arrhenius"),
        (SCALES + "efficiencyFunction colin;", "Give either alpha or Ret"),
        ("FlameSpeed computed;", "needs the fresh gas"),
        (COMPUTED.replace("H2 1", "CH4 1"), "Unknown keyword CH4"),
        (COMPUTED.replace("H2 1", "N2 1"), "the fuel must need oxygen"),
        (COMPUTED.replace("H2 1;", "H2 1; N2 99;"), "carries no flame"),
        (COMPUTED.replace("T 300", "T (600 300)"), "rise from each to the next"),
        (SCALES + "flameIndex on;", "Takeno"),
        ("SL 2;", "Give both, or set 'FlameSpeed computed'"),
    ],
)
def test_bad_coefficients_are_named(tmp_path, coeffs, message):
    log = box(tmp_path, uniform(2), coeffs).solve("reactingFoam", fails=True)
    assert message in log and "combustionProperties" in log


@pytest.mark.parametrize(
    ("program", "splitting"),
    [
        ("reactingRhoPimpleFoam", "sequential"),
        ("reactingRhoPimpleFoam", "Strang"),
        ("reactingRhoPimpleFoam", "balanced"),
        ("reactingRhoCentralFoam", "Strang"),
    ],
)
def test_our_solvers_run_a_thickened_flame_as_a_scaled_copy(tmp_path, program, splitting):
    """With a constant F, the flame is the laminar one on F times the lengths and times."""
    results = []
    for F in (1, 10):
        coeffs = f"{SCALES} N 1000; Fmax {F}; flameSensor none;" if F > 1 else None
        energy = "sensibleInternalEnergy" if "Central" in program else "sensibleEnthalpy"
        case = Box(
            tmp_path / str(F),
            front(),
            ignis_reader(hydrogen_files()),
            size=(F * 2e-3, 1, 1),
            energy=energy,
        )
        if coeffs:
            case.combustion("DTF", coeffs)
        case.set(
            "constant/thermophysicalProperties",
            {"molecularTransport": "{ model mixtureAveraged; }"},
        )
        limiters = '{ "reconstruct.*" vanLeer; reconstruct(U) vanLeerV; }'
        case.set("system/fvSchemes", {"interpolationSchemes": limiters})
        case.chemistry(splitting=splitting)
        case.steps(200, F * 1e-8)
        assert "DTF:heatDiffusion" not in case.solve(program)
        results.append(case.field("T") - front().T)
    assert abs(results[0]).max() > 20
    # Viscosity is not thickened.
    assert relative_error(results[1], results[0]) < 0.02


def test_spray_foam(tmp_path):
    case = Case.copy(stock_tutorial("lagrangian/sprayFoam/aachenBomb"), tmp_path / "bomb")
    mesh = case.path / "system/blockMeshDict"
    mesh.write_text(mesh.read_text().replace("(41 41 100)", "(3 3 10)"))
    case.run("blockMesh")
    control = {"libs": '("libignisFoam.so")', "adjustTimeStep": "no", "deltaT": 1e-5}
    case.set("system/controlDict", control | {"endTime": 1e-4, "writeInterval": 1e-4})
    peaks = []
    for E in (1, 2):
        coeffs = f"{SCALES} Fmax 10; flameSensor none; efficiencyFunction constant;"
        block = f"{{ {coeffs} constantCoeffs {{ E {E}; }} }}"
        case.set("constant/combustionProperties", {"combustionModel": "DTF", "DTFCoeffs": block})
        assert "DTF:heatDiffusion" in case.run("sprayFoam", "-noFunctionObjects")
        peaks.append(case.field("Qdot").max())
    # The vapour has only begun to react, so the rate is in proportion to E/F.
    assert peaks[1] == pytest.approx(2 * peaks[0], rel=0.05) and peaks[0] > 0
