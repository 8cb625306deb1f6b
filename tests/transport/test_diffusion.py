# SPDX-License-Identifier: GPL-3.0-or-later
"""The diffusion terms of our solvers, against Cantera's coefficients and OpenFOAM's operators."""

import re

import cantera as ct
import numpy as np
import pytest

from box import Box
from foamcase.case import Case, stock_tutorial
from foamcase.fields import read_field
from mechanisms import hydrogen_files, ignis_reader, stock_chemkin_reader
from writers import fixed

DRIVER = "bench-foamDiffusion"
LENGTH = 1e-3
THERMO = "constant/thermophysicalProperties"


@pytest.fixture(scope="module")
def gas():
    gri = ct.Solution("gri30.yaml")
    species = [gri.species(name) for name in ("H2", "H", "O2", "H2O", "CO2", "N2")]
    return ct.Solution(thermo="ideal-gas", species=species, transport_model="multicomponent")


def mixture(gas, x, y=0, T=None):
    """Smooth and periodic over the box."""
    phase = 2 * np.pi * np.asarray(x) / LENGTH + np.sin(2 * np.pi * y / LENGTH)
    waves = 1 + 0.8 * np.sin(phase[:, None] + np.arange(gas.n_species))
    states = ct.SolutionArray(gas, len(phase))
    states.TPY = T or 1100 + 700 * np.cos(phase), 1e5, waves * [0.03, 0.002, 0.2, 0.2, 0.1, 0.5]
    return states


def centres(count):
    return (np.arange(count) + 0.5) * LENGTH / count


def layer(path, gas, block=None, cells=(64, 1, 1), T=None, **options):
    path.mkdir(exist_ok=True)
    gas.write_yaml(path / "gas.yaml")
    y, x = np.meshgrid(centres(cells[1]), centres(cells[0]), indexing="ij")
    states = mixture(gas, x.ravel(), y.ravel() if cells[1] > 1 else 0, T)
    reader = f'chemistryReader ignis; mechanismFile "{path}/gas.yaml";'
    reader += f"molecularTransport {{ {block} }}" if block else ""
    return Box(path, states, reader, cells=cells, size=(LENGTH,) * 3, **options)


def make_turbulent(case, **coefficients):
    case.frozen_turbulence(1, 1)
    entries = " ".join(f"{key} {value};" for key, value in coefficients.items())
    case.set("constant/turbulenceProperties", {"RAS": f"{{ kEpsilonCoeffs {{ {entries} }} }}"})
    case.fill(nut=1e-3 * case.states.Y[:, 0] / 0.03, alphat=2e-4 * case.states.Y[:, 2] / 0.2)


def written_terms(case, kind="inflow", names=None):
    return np.array([case.field(f"{kind}.{name}", 0) for name in names or case.species]).T


def evaluate(case, *options, energy="h"):
    case.run(DRIVER, *options)
    return written_terms(case, names=[*case.species, energy])


def deviation(ours, theirs):
    """The largest difference in any column, over the largest value of that column."""
    return (np.abs(ours - theirs).max(axis=0) / np.abs(theirs).max(axis=0)).max()


def sensible_enthalpies(gas, T):
    def at(temperature):
        return np.array([species.thermo.h(temperature) for species in gas.species()])

    return (at(T) - at(298.15)) / gas.molecular_weights


def textbook_inflow(gas, states, model, soret, lewis):
    """Of a row of cells between closed ends, from gradients of mole fraction."""
    dx, W = LENGTH / len(states.T), gas.molecular_weights
    averaged = ct.Solution(
        thermo="ideal-gas", species=gas.species(), transport_model="mixture-averaged"
    )
    fluxes = np.zeros((len(states.T) + 1, gas.n_species + 1))
    grad_X, grad_T = np.diff(states.X, axis=0) / dx, np.diff(states.T) / dx
    middle = (states.T[1:] + states.T[:-1]) / 2, (states.Y[1:] + states.Y[:-1]) / 2
    for face, (T, Y) in enumerate(zip(*middle, strict=True)):
        gas.TPY = averaged.TPY = T, 1e5, Y
        conductivity = (gas if model == "multicomponent" else averaged).thermal_conductivity
        drive = grad_X[face] * W / gas.mean_molecular_weight
        if model == "multicomponent":
            j = gas.density * W / gas.mean_molecular_weight * (gas.multi_diff_coeffs @ drive)
        elif model == "mixtureAveraged":
            j = -gas.density * averaged.mix_diff_coeffs * drive
        else:
            j = -conductivity / gas.cp_mass / lewis * drive
        j -= soret * gas.thermal_diff_coeffs * grad_T[face] / T
        j -= Y * j.sum()
        fluxes[face + 1] = *j, sensible_enthalpies(gas, T) @ j - conductivity * grad_T[face]
    return -np.diff(fluxes, axis=0) / dx


@pytest.mark.parametrize(
    ("model", "soret"),
    [
        ("unityLewis", False),
        ("constantLewis", False),
        ("mixtureAveraged", False),
        ("mixtureAveraged", True),
        ("multicomponent", False),
        ("multicomponent", True),
    ],
)
def test_terms_match_the_equations_with_canteras_coefficients(tmp_path, gas, model, soret):
    constant = model == "constantLewis"
    block = f"model {model}; Soret {'on' if soret else 'off'};"
    case = layer(tmp_path, gas, block + "Le { H2 0.3; H 0.2; default 1.2; }" * constant)
    ours = evaluate(case)
    lewis = np.array([0.3, 0.2, 1.2, 1.2, 1.2, 1.2]) if constant else 1
    # The cells at the ends hold a whole flux, which would hide errors in the others.
    theirs = textbook_inflow(gas, case.states, model, soret, lewis)
    assert deviation(ours[1:-1], theirs[1:-1]) < 0.01
    assert np.abs(ours[:, :-1].sum(axis=1)).max() < 1e-12 * np.abs(ours[:, :-1]).max()
    assert (np.abs(ours.sum(axis=0)) < 1e-12 * np.abs(ours).sum(axis=0)).all()


@pytest.mark.parametrize("energy", ["sensibleEnthalpy", "sensibleInternalEnergy"])
def test_isothermal_mixing_carries_just_the_enthalpy_of_its_species(tmp_path, gas, energy):
    case = layer(tmp_path, gas, "model multicomponent; Soret on; Sct 0.5;", T=900, energy=energy)
    make_turbulent(case)
    ours = evaluate(case, energy="h" if energy == "sensibleEnthalpy" else "e")
    assert deviation(ours[:, -1], ours[:, :-1] @ sensible_enthalpies(gas, 900)) < 1e-9


def open_boundaries(case):
    """Conditions of every kind, with N2 left to make up the rest."""
    for name, Y in zip(case.species[:-1], case.states.Y.T, strict=False):
        mixed = f"refValue uniform {Y.min()}; refGradient uniform 0; valueFraction uniform 0.3;"
        gradient = f"type fixedGradient; gradient uniform {100 * Y.mean()};"
        ends = {"left": fixed(Y.mean()), "right": gradient}
        case.fill(**{name: Y}, on=ends, boundary=fixed(0, "mixed", mixed))
    case.fill(N2=case.states.Y[:, -1], boundary=fixed(0.5, "calculated"))


@pytest.mark.parametrize("scheme", ["corrected", "uncorrected"])
def test_default_is_openfoams_laplacian_on_a_skewed_turbulent_mesh(tmp_path, gas, scheme):
    skewed = ((0, 0), (1, 0), (1.6, 1.2), (0, 1))
    case = layer(tmp_path, gas, cells=(12, 10, 1), grading=(3, 0.5, 1), outline=skewed)
    case.set("system/fvSchemes", {"laplacianSchemes": f"{{ default Gauss linear {scheme}; }}"})
    make_turbulent(case)
    open_boundaries(case)
    case.run(DRIVER)
    names = case.species[:-1]
    assert (
        deviation(written_terms(case, names=names), written_terms(case, "laplacian", names)) < 1e-9
    )


@pytest.mark.parametrize("energy", ["sensibleEnthalpy", "sensibleInternalEnergy"])
def test_diagnostics_get_a_stock_solvers_own_terms(tmp_path, gas, energy):
    name = "h" if energy == "sensibleEnthalpy" else "e"
    block, kinds = "model mixtureAveraged; Sct 0.1;", ("cyclic", "empty", "empty")
    case = layer(tmp_path, gas, block, (256, 1, 1), energy=energy, kinds=kinds)
    make_turbulent(case)
    ours = evaluate(case, "-stock", energy=name)
    assert deviation(ours[:, :-1], written_terms(case, "laplacian")) < 1e-9
    # The gradient of energy is taken through those of T and Y, which differs at second order.
    assert deviation(ours[:, -1:], written_terms(case, "laplacian", [name])) < 0.01


def test_schmidt_and_prandtl_numbers_and_factors_scale_their_own_terms(tmp_path, gas):
    def terms(name, block, turbulent=None, **factors):
        case = layer(tmp_path / name, gas, f"model mixtureAveraged; Soret on; {block}", (16, 1, 1))
        if turbulent is not None:
            make_turbulent(case, **turbulent)
        for field, value in factors.items():
            case.fill(**{f"DTF:{field}": value})
        return evaluate(case)

    molecular = terms("laminar", "")
    eddies = terms("unit", "Prt 1;", {}) - molecular
    assert deviation(terms("half", "Sct 0.5; Prt 0.5;", {}), molecular + 2 * eddies) < 1e-9
    assert deviation(terms("coeffs", "Prt 2;", {"Sct": 2}), molecular + eddies / 2) < 1e-9
    scaled = terms("scaled", "Prt 1;", {}, diffusionFactor=7, turbulentFactor=0.25)
    assert deviation(scaled, 7 * molecular + eddies / 4) < 1e-9


def test_ranks_match_serial_and_one_may_be_empty(tmp_path, gas):
    shape = {"kinds": ("cyclic", "patch", "empty"), "outline": ((0, 0), (1, 0), (1.4, 1), (0.4, 1))}
    case = layer(tmp_path, gas, "model multicomponent; Soret on;", (8, 6, 1), **shape)
    make_turbulent(case)
    owners = np.where(np.arange(48) % 8 < 3, 1, 2)
    case.decompose(3, owners)
    serial = evaluate(case)
    case.run_parallel(3, DRIVER)
    for rank in (1, 2):
        folder = case.path / f"processor{rank}/0"
        part = [read_field(folder / f"inflow.{name}") for name in [*case.species, "h"]]
        assert deviation(np.transpose(part), serial[owners == rank]) < 1e-9


def test_no_species_leak_through_a_cold_wall(tmp_path, gas):
    case = layer(tmp_path, gas, "model mixtureAveraged; Soret on;")
    case.fill(T=case.states.T, boundary=fixed(400))
    ours = evaluate(case)
    assert (np.abs(ours[:, :-1].sum(axis=0)) < 1e-12 * np.abs(ours[:, :-1]).sum(axis=0)).all()
    assert ours[:, -1].sum() < 0


def test_flow_rate_condition_delivers_its_flow_rate(tmp_path, gas):
    case = layer(tmp_path, gas, "model mixtureAveraged; Soret on;")
    case.fill(U=20)
    shares = np.array([0.1, 0, 0.2, 0, 0, 0.7])
    for name, Y, share in zip(case.species, case.states.Y.T, shares, strict=True):
        inlet = fixed(Y[0], "totalFlowRateAdvectiveDiffusive", f"massFluxFraction {share};")
        case.fill(**{name: Y}, on={"left": inlet})
    diffused = evaluate(case)[:, :-1].sum(axis=0) * LENGTH / case.count
    first = case.states[0]
    mass_flux = 20 * first.density
    # The condition's own weights give the value at the face.
    conductance = case.field("conductivity", 0)[0] / first.cp_mass * 2 * case.count / LENGTH
    face = (mass_flux * shares + conductance * first.Y) / (mass_flux + conductance)
    assert diffused + mass_flux * face == pytest.approx(mass_flux * shares, abs=1e-4 * mass_flux)


def test_turbulence_models_see_the_same_viscosity_and_conductivity(tmp_path, gas):
    case = layer(tmp_path, gas, "model multicomponent;", (8, 1, 1))
    case.run(DRIVER)
    assert case.field("viscosity", 0) == pytest.approx(case.states.viscosity, rel=0.01)
    theirs = case.states.thermal_conductivity
    assert case.field("conductivity", 0) == pytest.approx(theirs, rel=0.01)


def test_lewis_numbers_are_ready_for_constant_lewis(tmp_path, gas):
    case = layer(tmp_path, gas, "model mixtureAveraged;", (8, 1, 1))
    case.write("constant/combustionProperties", "combustionModel none;")
    case.set("system/controlDict", {"functions": "{ Lewis { type LewisNumbers; } }"})
    case.steps(1, 1e-12)
    case.fill(T=np.linspace(300, 2000, 8))
    log = case.solve("reactingFoam", parts=2, reconstruct=False)
    assert log.count("Schmidt number of 1") == 1
    file = case.path / "postProcessing/Lewis/1e-12/Le"
    ours = dict(re.findall(r"(\w+) +(\S+);", file.read_text()))
    hottest = ct.Solution(
        thermo="ideal-gas", species=gas.species(), transport_model="mixture-averaged"
    )
    hottest.TPY = 2000, 1e5, case.states.Y[-1]
    diffusivity = hottest.thermal_conductivity / (hottest.density * hottest.cp_mass)
    lewis = [float(ours[name]) for name in case.species]
    assert lewis == pytest.approx(diffusivity / hottest.mix_diff_coeffs, rel=0.01)
    case.set(THERMO, {"molecularTransport": f'{{ model constantLewis; #include "{file}"\n}}'})
    assert "Molecular transport: constantLewis" in case.run(DRIVER)


def invented_species_case(path, gas, reader):
    """Two species under a stock reader or ours, of which the built-in table lacks one."""
    invented = ct.Species.from_dict({**gas.species("H2").input_data, "name": "FUEL"})
    pair = ct.Solution(
        thermo="ideal-gas",
        species=[invented, gas.species("N2")],
        transport_model="mixture-averaged",
    )
    thermo = (hydrogen_files() / "therm.dat").read_text()
    (path / "therm.dat").write_text(re.sub(r"^H2  ", "FUEL", thermo, flags=re.M))
    (path / "chem.inp").write_text("ELEMENTS\nH N\nEND\nSPECIES\nFUEL N2\nEND\n")
    (path / "tran.dat").write_text("fuel 1 38.0 2.92 0.0 0.79 280.0\n")
    states = ct.SolutionArray(pair, 2)
    states.TPY = [400, 1500], 1e5, [0.1, 0.9]
    return Box(path, states, reader(path)), states


def test_transport_file_serves_a_stock_reader(tmp_path, gas):
    case, states = invented_species_case(tmp_path, gas, stock_chemkin_reader)
    assert "Molecular transport: unitySchmidt" in case.run(DRIVER)
    case.set(THERMO, {"molecularTransport": "{ model mixtureAveraged; }"})
    assert "no transport data for these species: FUEL\n" in case.run(DRIVER, fails=True)
    case.set(THERMO, {"transportFile": '"<case>/tran.dat"'})
    case.run(DRIVER)
    assert case.field("viscosity", 0) == pytest.approx(states.viscosity, rel=0.01)


def test_stock_solver_warns_when_its_thermo_cannot_use_the_block(tmp_path):
    case = Case.copy(
        stock_tutorial("combustion/reactingFoam/laminar/counterFlowFlame2D"), tmp_path / "case"
    )
    case.set("system/controlDict", {"libs": '("libignisFoam.so")', "endTime": 0})
    case.set(THERMO, {"molecularTransport": "{ model unityLewis; }"})
    case.run("blockMesh")
    assert "keeps its own viscosity" not in case.run("reactingFoam")
    case.set(
        THERMO, {"thermoType": "{ type heRhoThermo; equationOfState incompressiblePerfectGas; }"}
    )
    reference = {
        name: "{ equationOfState { pRef 1e5; } }" for name in ("O2", "H2O", "CH4", "CO2", "N2")
    }
    case.set("constant/thermo.compressibleGas", reference)
    assert case.run("rhoReactingFoam").count("keeps its own viscosity") == 1


def test_our_reader_warns_of_a_species_without_data(tmp_path, gas):
    case, _ = invented_species_case(tmp_path, gas, ignis_reader)
    assert "take those of N2: FUEL" in case.run(DRIVER)


@pytest.mark.parametrize(
    ("block", "message"),
    [
        ("model mixtureAverage;", "Unknown model mixtureAverage"),
        ("model unityLewis; soret on;", "Unknown keyword soret"),
        ("model unityLewis; Sct 0;", "Sct is 0, but must be above 0"),
        ("model constantLewis;", "LewisNumbers writes them"),
        ("model constantLewis; Le { H2 0.3; }", "Le has no entry for H."),
        ("model constantLewis; Le { CH4 1; default 1; }", "Unknown keyword CH4"),
    ],
)
def test_bad_entries_are_explained(tmp_path, gas, block, message):
    assert message in layer(tmp_path, gas, block, (2, 1, 1)).run(DRIVER, fails=True)
