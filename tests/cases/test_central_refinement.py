# SPDX-License-Identifier: GPL-3.0-or-later
"""planarRefineFvMesh and balancedRefineFvMesh, against uniform meshes and conservation laws."""

import shutil

import numpy as np
import pytest

from foamcase.case import Case, foam_version, stock_tutorial
from foamcase.refined import Foil, cell_counts, imbalances, refine
from foamcase.shocks import centres, front_history
from gases import ARGON_MIXTURE, totals
from mechanisms import cantera_gas
from setups import CENTRAL, any_solver_box, blow_through, central_box, make_viscous, record_front
from writers import NO_SLIP, bracketed, fixed

PLANAR = ("wall", "wall", "empty")
RULES = {"lowerRefineLevel": 0.2, "unrefineLevel": 0.1, "refineInterval": 4, "maxRefinement": 2}


def parts_of(box, ranks):
    """The case, or its processors' folders, with the geometry of their last time."""
    if ranks == 1:
        for function in ("writeCellVolumes", "writeCellCentres"):
            box.run("postProcess", "-func", function, "-latestTime")
        return [Case(box.path)]
    box.set("system/controlDict", {"functions": "{ }"})
    functions = "(writeCellVolumes writeCellCentres)"
    box.run_parallel(ranks, "postProcess", "-funcs", functions, "-latestTime")
    return [Case(box.path / f"processor{rank}") for rank in range(ranks)]


def sorted_fields(box, names, ranks=1):
    """A column for each name, with the cells in an order that depends on their positions alone."""
    parts = parts_of(box, ranks)
    sizes = [len(part.field("C")) for part in parts]

    def joined(name):
        return np.concatenate([p.field(name, cells=n) for p, n in zip(parts, sizes, strict=True)])

    order = np.argsort(joined("C") @ [1, np.pi, np.e])
    return np.column_stack([joined(name)[order] for name in names])


def mass_and_energy(box, ranks=1):
    """Of the unit gas."""
    V, rho, p, *U = sorted_fields(box, ["V", "rho", "p", "U"], ranks).T
    return np.array([V @ rho, V @ (2.5 * p + 0.5 * rho * np.sum(np.square(U), axis=0))])


def light(box, spot):
    """A blast in the unit gas. Returns its mass and energy."""
    box.unit_gas().schemes(fluxScheme="HLLC").steps(end=0.18, courant=0.4)
    # Newer OpenFOAM counts energy from 298 K, which would cost this gas of 1 K two digits.
    box.thermo(mixture="{ thermodynamics { Tref 0; } }")
    box.fill(U=0, p=1, T=1).run("postProcess", "-funcs", "(writeCellVolumes writeCellCentres)")
    centres, V = box.field("C"), box.field("V")
    p = np.where(spot(*centres.T), 8.0, 1.0)
    box.fill(p=p, T=np.sqrt(p))
    refine(box, **RULES)
    return np.array([V @ np.sqrt(p), 2.5 * V @ p])


def corner(x, y, _):
    return np.hypot(x - 0.12, y - 0.1) < 0.17


def blast(path, kinds=PLANAR, **shape):
    box = central_box(path, (16, 12, 1), (1, 0.75, 0.1), kinds, **shape)
    return box, light(box, corner)


def collapsed(path, cells, vertices, block, **patches):
    """A block with repeated vertices. Each patch is given its type and its faces."""
    box = central_box(path, cells, (1, 1, 1))
    boundary = (f"{name} {{ type {kind}; faces ({of}); }}" for name, (kind, of) in patches.items())
    box.write(
        "system/blockMeshDict",
        f"""vertices {bracketed(map(bracketed, vertices))}; boundary {bracketed(boundary)};
        blocks (hex ({block}) {bracketed(cells)} simpleGrading (1 1 1));""",
    )
    box.run("blockMesh")
    box.patches = {name: (kind, []) for name, (kind, _) in patches.items()}
    return box.fill(Ydefault=0)


def wedge(path, cells, ends="wall"):
    """About the x axis, to which its first cells reach."""
    y, z = 0.75 * np.cos(0.04), 0.75 * np.sin(0.04)
    return collapsed(
        path,
        cells,
        [(0, 0, 0), (1, 0, 0), (1, y, -z), (0, y, -z), (1, y, z), (0, y, z)],
        "0 1 2 3 0 1 4 5",
        ends=(ends, "(0 0 5 3) (1 2 4 1)"),
        top=("wall", "(3 5 4 2)"),
        back=("wedge", "(0 3 2 1)"),
        front=("wedge", "(0 1 4 5)"),
    )


def sphere(path):
    """A row of cells from the centre of a sphere."""
    return collapsed(
        path,
        (16, 1, 1),
        [(0, 0, 0), (1, -0.04, -0.04), (1, 0.04, -0.04), (1, -0.04, 0.04), (1, 0.04, 0.04)],
        "0 1 2 0 0 3 4 0",
        outside=("wall", "(1 2 4 3)"),
        bottom=("wedge", "(0 1 3 0)"),
        top=("wedge", "(0 0 4 2)"),
        back=("wedge", "(0 0 2 1)"),
        front=("wedge", "(0 3 4 0)"),
    )


def fan(path):
    """Planar, with triangles at its tip."""
    return collapsed(
        path,
        (12, 6, 1),
        [(x, y, z) for z in (0, 0.1) for x, y in ((0, 0), (1, -0.6), (1, 0.6))],
        "0 1 2 0 3 4 5 3",
        walls=("wall", "(0 1 4 3) (1 2 5 4) (0 3 5 2)"),
        sides=("empty", "(0 0 2 1) (3 4 5 3)"),
    )


def with_baffle(box):
    """A thin wall, whose two sides share their points."""
    sides = "master { name near; type wall; } slave { name far; type wall; }"
    box.write(
        "system/createBafflesDict",
        "internalFacesOnly true; noFields true; baffles { plate { type searchableSurface;"
        f" surface plate; origin (0.25 -1 -1); span (0 1.25 2); patches {{ {sides} }} }} }}",
    )
    box.run("createBaffles", "-overwrite")
    box.patches |= {"near": ("wall", []), "far": ("wall", [])}
    return box.fill(Ydefault=0)


def shaped(path, shape):
    if shape == "planar":
        return blast(path)
    if shape == "cyclic":
        return blast(path, ("cyclic", "cyclic", "empty"))
    if shape == "skewed":
        outline = ((0, 0), (1, -0.1), (1.2, 1), (0.1, 0.8))
        return blast(
            path, ("wall", ("symmetryPlane", "wall"), "empty"), outline=outline, grading=(2, 0.6, 1)
        )
    if shape == "row":
        box = central_box(path, (16, 1, 1), (1, 0.1, 0.1))
        return box, light(box, lambda x, *_: x < 0.2)
    if shape == "cylindrical":
        box = wedge(path, (1, 16, 1), "empty")
        return box, light(box, lambda _, y, __: y < 0.3)
    if shape in ("spherical", "fan"):
        box = (fan if shape == "fan" else sphere)(path)
        return box, light(box, lambda x, *_: (x > 0.2) & (x < 0.4))
    box = wedge(path, (16, 12, 1)) if shape == "wedge" else with_baffle(blast(path)[0])
    return box, light(box, corner)


SHAPES = ["planar", "cyclic", "skewed", "wedge", "fan", "baffle", "row", "cylindrical", "spherical"]


@pytest.mark.parametrize("shape", SHAPES)
def test_conserves_on_a_valid_mesh_and_on_any_ranks(tmp_path, shape):
    box, initial = shaped(tmp_path, shape)
    assert len(cell_counts(box.solve())) > 5
    np.testing.assert_allclose(mass_and_energy(box), initial, rtol=1e-12)
    assert "Mesh OK" in box.run("checkMesh", "-latestTime")
    names = ["cellLevel", "p", "T", "U"]
    serial = sorted_fields(box, names)
    assert serial[:, 0].max() == 2

    parts = {"row": (3, 1, 1), "spherical": (2, 1, 1), "cylindrical": (1, 3, 1)}.get(
        shape, (2, 2, 1)
    )
    log = box.solve(parts=parts, reconstruct=False)
    assert "Redistributing" in log
    np.testing.assert_allclose(sorted_fields(box, names, np.prod(parts)), serial, atol=1e-9)


@pytest.mark.parametrize("shape", SHAPES)
def test_all_cells_merge_back_into_the_base_mesh(tmp_path, shape):
    box, initial = shaped(tmp_path, shape)
    base = sorted_fields(box, ["C", "V"])
    before = box.run("checkMesh")
    box.solve()
    refine(box, **RULES | {"lowerRefineLevel": 5, "unrefineLevel": 5})
    box.set("system/controlDict", {"endTime": 0.36})
    box.solve(resume=True)
    np.testing.assert_allclose(sorted_fields(box, ["C", "V"]), base, atol=1e-14)
    np.testing.assert_allclose(mass_and_energy(box), initial, rtol=1e-12)

    def sizes(report):
        return report[report.index("Mesh stats") : report.index("Checking topology")]

    assert sizes(box.run("checkMesh", "-latestTime")) == sizes(before)


@pytest.mark.parametrize("seed", range(6))
def test_random_marks_give_valid_meshes(tmp_path, seed):
    random = np.random.default_rng(seed)
    box, _ = shaped(tmp_path, SHAPES[seed])
    initial = light(box, lambda x, *_: random.random(len(x)) < 0.04)
    refine(
        box,
        lowerRefineLevel=0.3,
        unrefineLevel=0.3,
        refineInterval=1,
        maxRefinement=3,
        nBufferLayers=1,
    )
    box.steps(end=0.04).solve()
    assert "Mesh OK" in box.run("checkMesh", "-latestTime")
    np.testing.assert_allclose(mass_and_energy(box), initial, rtol=1e-12)


def detonation(path, scale=1, length=32):
    """In a closed channel, from a hot layer with a step. `scale` refines the whole mesh."""
    box = central_box(path, (length * scale, 4 * scale, 1), (length * 1e-3, 4e-3, 1e-3), PLANAR)
    hot = box.x < np.where(box.y < 1e-3, 4e-3, 3e-3)
    box.fill(p=np.where(hot, 1.5e6, 3e4), T=np.where(hot, 2500, 300), **ARGON_MIXTURE)
    record_front(box, 1.5e5)
    return box.schemes(fluxScheme="HLLC").steps(end=length * 4e-7, courant=0.8)


def test_detonation_follows_the_fine_mesh_and_keeps_its_foil(tmp_path):
    fine = detonation(tmp_path / "fine", 4)
    fine.solve()
    box = detonation(tmp_path / "refined")
    refine(box, **RULES)
    gas = cantera_gas(box)
    initial = totals(box, gas, 0)
    assert max(cell_counts(box.solve())) < 0.6 * fine.count

    final = totals(box, gas, volumes=4 ** -box.field("cellLevel"))
    np.testing.assert_allclose(final, initial, rtol=1e-10)
    front, expected = (front_history(case.path)[-1, 1] for case in (box, fine))
    assert expected > 0.02 and front == pytest.approx(expected, abs=0.25e-3)

    # Most of this stretch is coarse again, and the mesh's own field has lost the tracks.
    foil = Foil.latest(box.path)
    assert foil.spacing == pytest.approx((0.25e-3, 0.25e-3))
    tracks, exact = (peak[:, 20:60] for peak in (foil.peak, fine.field("pMax").reshape(16, -1)))
    assert np.mean(box.field("cellLevel") < 2) > 0.1
    assert np.abs(tracks / exact - 1).mean() < 0.02


@pytest.mark.parametrize("reconstruction", ["limited", "WENO5"])
def test_detonation_on_one_two_and_four_ranks(tmp_path, reconstruction):
    box = detonation(tmp_path, length=24).schemes(reconstruction=reconstruction)
    refine(box, **RULES)
    box.solve()
    names = ["cellLevel", "p", "T", "OH"]
    serial, foil = sorted_fields(box, names), Foil.latest(box.path)
    for ranks in (2, 4):
        shutil.rmtree(box.path / "postProcessing")
        log = box.solve(parts=ranks, reconstruct=False)
        assert "Redistributing" in log and max(imbalances(log)) < 0.15
        np.testing.assert_allclose(Foil.latest(box.path).peak, foil.peak, rtol=1e-4)
        np.testing.assert_allclose(sorted_fields(box, names, ranks), serial, rtol=1e-4, atol=1e-7)


def test_restarts_also_on_other_ranks(tmp_path):
    box = make_viscous(detonation(tmp_path, length=16)).steps(96, 3e-8, interval=48)
    refine(box, **RULES)
    box.solve()
    names = ["cellLevel", "p", "T", "OH"]
    whole, foil = sorted_fields(box, names), Foil.latest(box.path)

    def check(ranks):
        np.testing.assert_allclose(Foil.latest(box.path).peak, foil.peak, rtol=1e-4)
        np.testing.assert_allclose(sorted_fields(box, names, ranks), whole, rtol=1e-4, atol=1e-7)

    shutil.rmtree(box.times()[-1])
    box.solve(resume=True)
    check(1)

    # This decomposition parts siblings, which must come together again in order to merge.
    shutil.rmtree(box.times()[-1])
    box.write(
        "system/decomposeParDict", "numberOfSubdomains 3; method simple; coeffs { n (1 3 1); }"
    )
    box.run("decomposePar", "-latestTime")
    box.run_parallel(3, box.solver)
    check(3)

    box.run("reconstructParMesh", "-latestTime")
    box.run("reconstructPar", "-latestTime")
    check(1)
    box.set("system/controlDict", {"endTime": 144 * 3e-8})
    assert cell_counts(box.solve(resume=True))


def test_averages_go_on_when_the_first_step_changes_the_mesh(tmp_path):
    box, _ = blast(tmp_path)
    box.set("system/controlDict", {"functions": "{ mean { type favreAverage; fields (T); } }"})
    box.steps(14, 0.003, interval=7).solve()
    whole = sorted_fields(box, ["TFavre"])
    shutil.rmtree(box.times()[-1])
    box.solve(resume=True)
    np.testing.assert_allclose(sorted_fields(box, ["TFavre"]), whole, rtol=1e-10)


@pytest.mark.parametrize("model", ["kEpsilon", "kOmegaSST"])
def test_wall_functions_and_zones_survive_redistribution(tmp_path, model):
    box, _ = blast(tmp_path)
    box.unit_gas(1e-4).steps(40, 0.003)
    entries = f"simulationType RAS; RAS {{ RASModel {model}; turbulence on; }}"
    box.write("constant/turbulenceProperties", entries)
    box.fill(epsilon=0.005, boundary=fixed(0.005, "epsilonWallFunction"))
    box.fill(U=0, boundary=NO_SLIP).fill(k=0.01, boundary=fixed(0.01, "kqRWallFunction"))
    box.fill(omega=5, boundary=fixed(5, "omegaWallFunction"))
    box.fill(nut=0, boundary=fixed(0, "nutkWallFunction")).fill(alphat=0)
    box.schemes(
        wallDist="{ method meshWave; nRequired true; }", divSchemes="{ default Gauss upwind; }"
    )
    if model == "kEpsilon" and foam_version() < 2306:
        # That model corrects with the wall cells' old epsilon where they lie on another rank.
        box.schemes(laplacianSchemes="{ default Gauss linear uncorrected; }")
    solver = "{ solver PBiCGStab; preconditioner DILU; tolerance 1e-14; }"
    box.set("system/fvSolution", {"solvers": f'{{ "(k|epsilon|omega)" {solver} }}'})
    box.write(
        "constant/fvOptions",
        "heat { type scalarSemiImplicitSource; selectionMode cellZone; cellZone block;"
        " volumeMode specific; injectionRateSuSp { e (2 0); } }",
    )
    box.solve()
    names = ["p", "T", "k"]
    serial = sorted_fields(box, names)
    assert serial[:, 1].min() > 0.9
    assert "Redistributing" in box.solve(parts=3, reconstruct=False)
    errors = abs(sorted_fields(box, names, 3) / serial - 1)
    assert errors.mean(axis=0).max() < 1e-5
    if model == "kOmegaSST" and foam_version() >= 2506 and np.sum(errors >= 1e-4) == 1:
        pytest.xfail(f"one value is {errors.max():.1e} off, as meshWave depends on the ranks")
    assert errors.max() < (1e-9 if model == "kEpsilon" else 1e-4)


@pytest.mark.parametrize("model", ["foxPaSR", "StoR", "DTF"])
def test_closures_and_open_boundaries_follow_the_mesh(tmp_path, model):
    box = make_viscous(blow_through(any_solver_box(tmp_path, model, 2), 50))
    box.fill(p=box.states.P, on={"right": "type nonReflecting; pInf 1e5;"})
    box.fill(T=np.where(box.x > 4e-3, 1700, 1200)).steps(12, 2e-8)
    refine(box, **RULES | {"refineInterval": 2})
    box.solve(CENTRAL)
    serial = sorted_fields(box, ["p", "T", "OH"])
    assert "Redistributing" in box.solve(CENTRAL, parts=2, reconstruct=False)
    np.testing.assert_allclose(sorted_fields(box, ["p", "T", "OH"], 2), serial, rtol=1e-6)


def test_a_stock_solver_can_use_the_mesh(tmp_path):
    """interFoam's column of water, which keeps its volume."""
    case = Case.copy(
        stock_tutorial("multiphase/interFoam/laminar/damBreak/damBreak"), tmp_path / "c"
    )
    case.run("gunzip", "-rq", "0", "constant", "system")
    case.run("sh", "-c", "[ -f 0/alpha.water ] || cp 0/alpha.water.orig 0/alpha.water")
    case.coarsen(2)
    case.run("setFields")
    case.set("system/controlDict", {"libs": '("libignisFoam.so")', "endTime": 0.1})
    case.set("system/controlDict", {"writeFormat": "binary"})
    case.set("system/fvSolution", {"PIMPLE": "{ correctPhi yes; }"})
    case.set("system/fvSchemes", {"fluxRequired": "{ pcorr; }"})
    case.run("postProcess", "-func", "writeCellVolumes")
    water = case.field("V") @ case.field("alpha.water")
    refine(
        case,
        field="alpha.water",
        lowerRefineLevel=0.01,
        upperRefineLevel=0.99,
        unrefineLevel=2,
        refineInterval=1,
        maxRefinement=2,
        correctFluxes="((phi U))",
    )
    assert len(cell_counts(case.run("interFoam"))) > 10
    case.run("postProcess", "-func", "writeCellVolumes", "-latestTime")
    assert case.field("V") @ case.field("alpha.water") == pytest.approx(water, rel=1e-6)
    assert case.field("cellLevel").max() == 2 and case.field("alpha.water").max() < 1.001


def test_standard_options_and_cell_sets(tmp_path):
    box, _ = blast(tmp_path)
    record_front(box, 2)
    box.dry_run()
    box.steps(24, 0.003, interval=12).solve()
    foil = Foil.latest(box.path)
    box.run(CENTRAL, "-postProcess", "-func", "MachNo", "-noZero")
    box.run(CENTRAL, "-postProcess", "-noZero")
    assert len(box.field("Ma")) == len(box.field("p")) > box.count
    np.testing.assert_array_equal(Foil.latest(box.path).peak, foil.peak)

    box.write("constant/polyMesh/sets/spot", "1(0)", "cellSet")
    box.write(
        "constant/fvOptions",
        "cap { type limitTemperature; selectionMode cellSet; cellSet spot; min 0.1; max 9; }",
    )
    refine(box, **RULES | {"refineInterval": 0})
    assert "Use 'selectionMode cellZone'" in box.solve()


def test_three_dimensions_are_balanced_too(tmp_path):
    box = central_box(tmp_path, (24, 4, 4), (1.5, 0.25, 0.25), ("wall",) * 3)
    initial = light(box, lambda x, *_: x < 0.2)
    rules = RULES | {"upperRefineLevel": 3, "maxCells": 100000, "nBufferLayers": 1}
    rules |= {"maxRefinement": 1, "correctFluxes": "((phi none))", "dumpLevel": "true"}
    refine(box, "dynamicRefineFvMesh", **rules)
    box.steps(120, 0.003, interval=60).solve()
    stock = sorted_fields(box, ["p", "T"])

    refine(box, "balancedRefineFvMesh", **rules)
    log = box.solve(parts=4, reconstruct=False)
    assert log.count("Redistributing") > 1 and "Unrefined from" in log
    assert max(imbalances(log)) < 0.15
    np.testing.assert_allclose(sorted_fields(box, ["p", "T"], 4), stock, rtol=1e-6)
    np.testing.assert_allclose(mass_and_energy(box, 4), initial, rtol=1e-12)

    for rank in range(4):
        shutil.rmtree(Case(box.path / f"processor{rank}").times()[-1])
    box.run_parallel(4, box.solver)
    np.testing.assert_allclose(sorted_fields(box, ["p", "T"], 4), stock, rtol=1e-6)


def test_max_cells_holds_and_says_so(tmp_path):
    box, _ = blast(tmp_path)
    refine(box, **RULES, maxCells=600)
    log = box.solve()
    assert 400 < max(cell_counts(log)) <= 600
    assert log.count("would exceed maxCells") == 1


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"maxRefinment": 2}, "Unknown keyword maxRefinment"),
        ({"maxRefinement": 13}, "at most 12"),
        ({"field": "nothing"}, "no field nothing"),
        ({"correctFluxes": "((phi V))"}, "velocity V"),
        ({"kind": "balancedRefineFvMesh", "correctFluxes": "()", "dumpLevel": 1}, "Select planar"),
    ],
)
def test_bad_settings(tmp_path, settings, message):
    box, _ = blast(tmp_path)
    refine(box, **RULES | settings)
    assert message in box.solve(fails=True)


def test_what_cannot_be_refined_or_restarted_is_refused(tmp_path):
    box, _ = blast(tmp_path / "planar")
    assert "works in parallel" in box.solve(parts=2, owners=1 * (box.x > 0.5), fails=True)
    box.solve()
    (box.times()[-1] / "cellPath").unlink()
    assert "cellPath" in box.solve(resume=True, fails=True)
    box.set("system/controlDict", {"writeFormat": "ascii", "writePrecision": 2})
    assert "needs 3 digits" in box.solve(fails=True)

    box = central_box(tmp_path / "solid", (2, 2, 2), (1, 1, 1), ("wall",) * 3)
    light(box, corner)
    assert "select balancedRefineFvMesh" in box.solve(fails=True)


@pytest.mark.parametrize(("waves", "slope"), [(4, 0.6), (7, 0.5), (12, 0.7)])
@pytest.mark.parametrize("unevenness", [0, 0.3])
def test_the_width_of_drawn_cells_is_measured(waves, slope, unevenness):
    """Each wave bounces between the walls of a channel of unit width."""
    y, x = np.meshgrid(centres(1, 200), centres(8, 1600), indexing="ij")
    offsets = np.arange(waves) + unevenness * np.random.default_rng(waves).uniform(-0.5, 0.5, waves)
    tracks = sum(
        np.exp(-((((2 * offset / waves + slope * x + side * y + 1) % 2 - 1) / 0.012) ** 2))
        for offset in offsets
        for side in (-1, 1)
    )
    cells = Foil(1 + tracks, (0.005, 0.005)).cells(0, 8, 0.02)
    assert cells.slope == pytest.approx(slope, rel=0.04)
    assert cells.width == pytest.approx(2 / waves, rel=0.05)
