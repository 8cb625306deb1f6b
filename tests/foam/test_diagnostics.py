# SPDX-License-Identifier: GPL-3.0-or-later
"""The function objects CEMA, globalPathways and mixtureFraction, in stock reactingFoam."""

import re
import shutil

import numpy as np
import pytest

from box import Box
from diagnostics_reference import conserved, element_fluxes, explosive_mode
from foamcase.diagnostics import read_pathways
from gases import igniting_states
from mechanisms import hydrogen, hydrogen_files, ignis_reader

CELLS, LENGTH, STRAIN = 8, 2e-3, 300
FUNCTIONS = """{
    cema { type CEMA; species (H O2); reactions (2); }
    paths { type globalPathways; element O; source O2; sink H2O;
            pathways { viaHO2 (O2 HO2 OH H2O); } fresh { O2 1; H2O 2; N2 5; } }
    Z { type mixtureFraction; fuel { H2 1; N2 1; } oxidiser { O2 0.21; N2 0.79; } } }"""
FIELDS = """cema_lambda cema_logLambda cema_EI_H cema_PI_2 cema_phiChemistry cema_phiDiffusion
cema_phiCompression cema_phiPressure cema_alpha cema_mode paths_pathway paths_flux
paths_RGP_viaHO2 paths_Qdot_viaHO2 Z""".split()


def make_box(path, functions=FUNCTIONS):
    """A row of cells: one cold, some igniting and one burnt, in a flow that expands."""
    gas = hydrogen()
    states = igniting_states(gas, CELLS)
    T, Y = states.T, states.Y
    gas.TPY = 1500, 1e5, Y[-1]
    gas.equilibrate("HP")
    T[0], T[-1], Y[-1] = 300, gas.T - 200, gas.Y
    states.TPY = T, 1e5, Y
    box = Box(path, states, ignis_reader(hydrogen_files()), dt=1e-8, size=(LENGTH, 1, 1))
    x = (np.arange(CELLS) + 0.5) * LENGTH / CELLS
    box.fill(U=STRAIN * x)
    box.set("system/controlDict", {"functions": functions})
    return box, gas, states


def at(gas, states, cell):
    gas.TPY = states.T[cell], states.P[cell], states.Y[cell]
    return gas


@pytest.fixture(scope="module")
def analysed(tmp_path_factory):
    box, gas, states = make_box(tmp_path_factory.mktemp("diagnostics") / "box")
    box.set(
        "system/controlDict",
        {"functions": "{ gas { type writeObjects; objects (thermo:mu thermo:alpha); } }"},
    )
    box.run("reactingFoam", "-postProcess", "-time", 0)
    return box, gas, states


def test_modes_and_projections(analysed):
    box, gas, states = analysed
    fields = {name: box.field(name) for name in FIELDS}

    def laplacian(diffusivity, values):
        flux = 0.5 * (diffusivity[1:] + diffusivity[:-1]) * np.diff(values)
        return np.diff(flux, prepend=0, append=0) / (LENGTH / CELLS) ** 2

    gas.TP = 298.15, 1e5
    formation = gas.partial_molar_enthalpies / gas.molecular_weights
    species = np.array([laplacian(box.field("thermo:mu"), Y) for Y in states.Y.T])
    heat = laplacian(box.field("thermo:alpha"), states.enthalpy_mass - states.Y @ formation)
    diffusion = np.vstack([species, heat + formation @ species])

    assert all(fields[name][0] == 0 for name in FIELDS[:-1]), "the cold cell is skipped"
    for cell in range(1, CELLS):
        mode = explosive_mode(at(gas, states, cell))
        strain = STRAIN if cell < CELLS - 1 else STRAIN / 2
        alpha = mode.b @ diffusion[:, cell] / mode.chemistry
        expected = {
            "lambda": mode.value,
            "logLambda": np.sign(mode.value) * np.log10(1 + abs(mode.value)),
            "EI_H": mode.EI[gas.species_index("H")],
            "PI_2": mode.PI[1],
            "phiChemistry": mode.chemistry,
            "phiDiffusion": alpha * mode.chemistry,
            "phiCompression": -strain * mode.b @ conserved(gas),
            "phiPressure": -strain * mode.b[-1] * gas.P,
            "alpha": alpha,
            "mode": 0 if mode.value < 0 else 1 if alpha > 1 else 3 if alpha < -1 else 2,
        }
        found = {name: fields[f"cema_{name}"][cell] for name in expected}
        assert found == pytest.approx(expected, rel=0.01, abs=1e-9), cell
    assert fields["cema_lambda"][-1] < 0 < fields["cema_lambda"][3]


def test_fluxes_and_pathways(analysed):
    box, gas, states = analysed
    names = read_pathways(box.path, "paths")
    index = gas.species_index
    gas.TP = 298.15, 1e5
    stoichiometry = gas.product_stoich_coeffs - gas.reactant_stoich_coeffs
    heat = -gas.partial_molar_enthalpies @ stoichiometry
    radicals = sum(stoichiometry[index(name)] for name in ("H", "O", "OH"))

    def steps(pathway):
        route = [index(name) for name in pathway.split(" -> ")]
        return route[:-1], route[1:]

    total, reversed_reactions = 0, 0
    for cell in range(1, CELLS):
        flux = element_fluxes(at(gas, states, cell), "O")
        q = gas.net_rates_of_progress
        reversed_reactions += (q < 0).sum()
        total += flux.sum(axis=0) * LENGTH / CELLS
        along = flux.sum(axis=0)[steps(names[int(box.field("paths_pathway")[cell])])]
        assert box.field("paths_flux")[cell] == pytest.approx(np.exp(np.log(along).mean()), 1e-6)
        carries = flux[(slice(None), *steps("O2 -> HO2 -> OH -> H2O"))].any(axis=1)
        assert box.field("paths_RGP_viaHO2")[cell] == pytest.approx(0.5 * (q * carries) @ radicals)
        assert box.field("paths_Qdot_viaHO2")[cell] == pytest.approx((q * carries) @ heat)
    assert reversed_reactions > 10

    graph = (box.path / "postProcessing/paths/0/graph.dot").read_text()
    drawn = np.zeros_like(total)
    for source, sink, flux in re.findall(r'"(\w+)" -> "(\w+)" \[flux="(.*?)"', graph):
        drawn[index(source), index(sink)] = flux
    assert drawn == pytest.approx(total * (total > 0.01 * total.max()), rel=1e-8)
    table = (box.path / "postProcessing/paths/0/pathways.txt").read_text()
    shares = re.findall(r"^ +\d+ +(\S+)% .* O2 ->", table, re.MULTILINE)
    assert sum(map(float, shares)) == pytest.approx(100, abs=0.05)
    assert re.search(r"OH -> H2O, \S+ kmol/s\n +\S+%  R\d+: ", table)


def test_mixture_fraction(analysed):
    box, gas, states = analysed
    expected = [
        at(gas, states, cell).mixture_fraction("H2:1,N2:1", "O2:0.21,N2:0.79")
        for cell in range(CELLS)
    ]
    assert box.field("Z") == pytest.approx(expected, rel=1e-10)


def test_a_run_its_post_processing_and_three_ranks_agree(tmp_path):
    box, _, _ = make_box(tmp_path / "box")
    box.steps(4, dt=1e-8, interval=2)
    log = box.solve("reactingFoam")
    assert log.count("CEMA cema: 7 cells analysed") == 2 and len(box.times()) == 3
    during = {name: box.field(name) for name in FIELDS}
    numbers = read_pathways(box.path, "paths")
    table = box.path / "postProcessing/paths" / box.times()[-1].name / "pathways.txt"
    serial_table = table.read_text()

    def check():
        for name in FIELDS:
            assert box.field(name) == pytest.approx(during[name], rel=1e-6, abs=1e-12), name
            (box.times()[-1] / name).unlink()
        assert read_pathways(box.path, "paths") == numbers and table.read_text() == serial_table

    check()
    box.run("reactingFoam", "-postProcess", "-latestTime")
    check()

    shutil.rmtree(box.path / "postProcessing")
    box.decompose(3, owners=np.where(np.arange(CELLS) < 3, 0, 2))  # rank 1 has no cells
    box.run("decomposePar", "-fields", "-noZero")
    box.run_parallel(3, "reactingFoam", "-postProcess", "-noZero")
    box.run("reconstructPar", "-latestTime")
    check()


def test_a_cell_zone_and_a_schedule(tmp_path):
    box, _, _ = make_box(
        tmp_path / "box",
        "{ cema { type CEMA; cellZone few; writeControl timeStep; writeInterval 2; } }",
    )
    box.write(
        "constant/polyMesh/cellZones",
        "1 (few { type cellZone; cellLabels List<label> 2(2 3); })",
        "regIOobject",
    )
    box.steps(4, dt=1e-8)
    assert box.solve("reactingFoam").count("2 cells analysed") == 2
    assert list(np.flatnonzero(box.field("cema_lambda", 1))) == [2, 3]


@pytest.mark.parametrize(
    "function, message",
    [
        ("f { type CEMA; specie (H); }", "Unknown keyword specie"),
        ("f { type CEMA; species (CH4); }", "Unknown species CH4"),
        ("f { type CEMA; reactions (0); }", "must be at least 1"),
        ("f { type CEMA; cellZone none; }", "Unknown cellZone none"),
        ("f { type globalPathways; element Xe; source O2; sink H2O; }", "no element Xe"),
        ("f { type globalPathways; element H; source O2; sink H2O; }", "O2 holds no H"),
        ("f { type mixtureFraction; fuel { O2 1; } oxidiser { O2 1; } }", "do not differ"),
        ("T { type mixtureFraction; fuel { H2 1; } oxidiser { O2 1; } }", "already has a field T"),
    ],
)
def test_bad_input_stops_the_run(analysed, function, message, tmp_path):
    box = analysed[0].clone(tmp_path / "box")
    box.set("system/controlDict", {"functions": f"{{ {function} }}"})
    assert message in box.solve("reactingFoam", fails=True)
