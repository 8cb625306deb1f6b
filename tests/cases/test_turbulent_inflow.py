# SPDX-License-Identifier: GPL-3.0-or-later
"""turbulentInflow delivers the statistics that it is given."""

import re
import shutil

import numpy as np
import pytest

from box import Box
from logs import fatal_error
from mechanisms import hydrogen_files, ignis_reader
from setups import OUR_SOLVERS, PIMPLE
from writers import bracketed, fixed

SIDE, SCALE, BULK = 0.1, 0.008, 10
STRESSES = np.array([[1, -0.3, 0.1], [-0.3, 0.5, 0], [0.1, 0, 0.25]])
R = bracketed(STRESSES[np.triu_indices(3)])
UNIFORM = f"UMean uniform ({BULK} 0 0); R uniform {R}; L {SCALE};"


def channel(path, inlet, across=6, solver=PIMPLE):
    cells, kinds = (2, across, across), ("patch", "wall", "wall")
    reader = ignis_reader(hydrogen_files())
    box = Box(path, None, reader, solver=solver, cells=cells, size=(SIDE,) * 3, kinds=kinds)
    box.set("system/controlDict", {"functions": "{ rates { enabled false; } }"})
    box.combustion("none").fill(N2=1).fill(T=300, on={"left": fixed(300)})
    box.fill(p=1e5, on={"right": "type nonReflecting; pInf 1e5;"})
    return box.fill(U=BULK, on={"left": inlet})


def inlet_values(folder):
    data = (folder / "U").read_bytes()
    found = re.search(rb"(?s)\bleft\s.*?\svalue\s+nonuniform\s+List<vector>\s*(\d+)\s*\(", data)
    return np.frombuffer(data, float, 3 * int(found[1]), found.end()).reshape(-1, 3)


def profile(y):
    """The mean velocity, and the factor on the stresses."""
    return BULK * (0.8 + 0.4 * y / SIDE), 0.5 + y / SIDE


def write_profiles(box):
    points = np.array([(0, y, z) for y in (-0.01, 0.11) for z in (-0.01, 0.11)])
    speed, factor = profile(points[:, 1])
    lists = {
        "points": points,
        "0/UMean": np.outer(speed, [1, 0, 0]),
        "0/R": np.outer(factor, STRESSES[np.triu_indices(3)]),
    }
    for name, rows in lists.items():
        file = box.path / "constant/boundaryData/left" / name
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_text(bracketed(map(bracketed, rows)))


MAPPED = f"""type turbulentInflow; L {SCALE};
    UMean {{ type mappedFile; }} R {{ type mappedFile; }}"""


def integral_scale(series, axis, spacing):
    """From the correlation over one spacing, if that has the Gaussian's shape."""
    ahead, behind = np.delete(series, 0, axis), np.delete(series, -1, axis)
    correlation = np.mean(ahead * behind) / np.mean(series**2)
    return spacing * np.sqrt(-np.pi / (4 * np.log(correlation)))


def test_the_mean_profile_the_stresses_and_the_scale_are_those_given(tmp_path):
    across, dt = 20, 5e-4
    box = channel(tmp_path, MAPPED, across)
    write_profiles(box)
    box.set("system/fvSolution", {"solvers": '{ "(p|pFinal)" { tolerance 1e-6; } }'})
    box.steps(600, dt, 1).solve()
    # By time, z and y.
    U = np.array([inlet_values(folder) for folder in box.times()[1:]]).reshape(
        -1, across, across, 3
    )
    speed, factor = profile((np.arange(across) + 0.5) * SIDE / across)
    assert U[..., 0].mean(axis=(1, 2)) == pytest.approx(BULK, rel=1e-4)
    assert U[..., 0].mean(axis=(0, 1)) == pytest.approx(speed, rel=0.01)

    scaled = (U - np.outer(speed, [1, 0, 0])) / np.sqrt(factor)[:, None]
    for half in np.split(scaled, 2, axis=2):
        found = np.cov(half.reshape(-1, 3).T)
        print(f">> largest error of a stress: {abs(found - STRESSES).max():.3f}")
        assert found == pytest.approx(STRESSES, abs=0.05)
    scales = [integral_scale(scaled[..., 2], axis, 0.005) for axis in range(3)]
    print(f">> integral scales over L: {np.array(scales) / SCALE}")
    assert scales == pytest.approx([SCALE] * 3, rel=0.05)


@pytest.mark.parametrize("solver", OUR_SOLVERS)
@pytest.mark.parametrize("profiles", ["uniform", "nonuniform", "mappedFile"])
def test_ranks_and_a_restart_change_nothing(tmp_path, solver, profiles):
    speeds = bracketed(f"({speed} 0 0)" for speed in np.linspace(8, 12, 36))
    inlet = {
        "uniform": f"type turbulentInflow; {UNIFORM}",
        "nonuniform": f"type turbulentInflow; {UNIFORM} UMean nonuniform List<vector> 36 {speeds};",
        "mappedFile": MAPPED,
    }
    box = channel(tmp_path, inlet[profiles], solver=solver)
    write_profiles(box)
    box.steps(20, 1e-5, 10).solve()
    whole = inlet_values(box.times()[-1])
    assert whole[:, 1].std() > 0.3 and (whole != inlet_values(box.times()[-2])).all()
    shutil.rmtree(box.times()[-1])
    box.solve(resume=True)
    assert inlet_values(box.times()[-1]) == pytest.approx(whole, abs=1e-9)

    box.steps(10, 1e-5).solve(parts=(2, 2, 1))
    box.steps(20, 1e-5, 10).solve(resume=True, parts=(1, 1, 2))
    assert inlet_values(box.times()[-1]) == pytest.approx(whole, abs=1e-9)


@pytest.mark.parametrize(
    ("entries", "message"),
    [
        ("R uniform (1 2 0 1 0 1);", "no flow can have"),
        ("L 0;", "L is 0"),
        ("UMean uniform (-1 0 0);", "a UMean that enters"),
        ("delta 1;", "Unknown keyword delta"),
    ],
)
def test_bad_entries_are_named(tmp_path, entries, message):
    box = channel(tmp_path, f"type turbulentInflow; {UNIFORM} {entries}")
    assert message in fatal_error(box.solve(fails=True))


@pytest.mark.long
def test_openfoams_digital_filter_has_the_stresses_but_depends_on_the_ranks(tmp_path):
    entries = f"""variant digitalFilter; planeDivisions (20 20); L {bracketed([SCALE] * 9)};
        patchNormalSpeed {BULK}; UMean uniform ({BULK} 0 0); R uniform {R};"""
    box = channel(tmp_path, fixed(f"({BULK} 0 0)", "turbulentDigitalFilterInlet", entries), 20)
    box.set("system/fvSolution", {"solvers": '{ "(p|pFinal)" { tolerance 1e-6; } }'})
    box.steps(600, 5e-4, 1).solve()
    U = np.array([inlet_values(folder) for folder in box.times()[1:]]).reshape(-1, 20, 20, 3)
    found = np.cov(U.reshape(-1, 3).T)
    scales = [integral_scale(U[..., 2], axis, 0.005) / SCALE for axis in range(3)]
    print(
        f">> error of a stress {abs(found - STRESSES).max():.3f}, scales over L {np.array(scales)}"
    )
    assert found == pytest.approx(STRESSES, abs=0.1)
    box.steps(10, 5e-4).solve(parts=(1, 2, 1))
    assert abs(inlet_values(box.times()[-1]) - U[9].reshape(-1, 3)).max() > 0.1
