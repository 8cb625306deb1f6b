# SPDX-License-Identifier: GPL-3.0-or-later
"""What goes wrong on a cluster ends in a correct continuation, or in a message with advice."""

import fcntl
import itertools
import os
import re
import shutil
import subprocess

import numpy as np
import pytest

from logs import fatal_error
from setups import MODELS, OUR_SOLVERS, SPLITTINGS, STEP, any_solver_box, supported

SOLVERS = ["reactingFoam", *OUR_SOLVERS]
FIELDS = ("T", "p", "U", "H2O", "OH")


def assert_same(case, whole, names=FIELDS, tolerance=1e-7):
    """U follows from differences of p near its round-off, which a restart does not repeat."""
    assert case.times()[-1].name == whole.times()[-1].name
    for name in names:
        expected = whole.field(name)
        assert case.field(name) == pytest.approx(expected, abs=tolerance * abs(expected).max()), (
            name
        )


def interruptions():
    """All are long but for one of each solver and model, with the splittings in turn."""
    for (i, solver), (j, model) in itertools.product(enumerate(SOLVERS), enumerate(MODELS)):
        splittings = [s for s in SPLITTINGS if supported(model, s)]
        splittings = splittings if solver in OUR_SOLVERS else splittings[:1]
        for splitting in splittings:
            quick = splitting == splittings[(i + j) % len(splittings)]
            yield pytest.param(solver, model, splitting, marks=[] if quick else [pytest.mark.long])


def kill_after(case, solver, steps):
    """The log's pipe is small, so the solver can be at most a page of output further on."""
    reader, writer = os.pipe()
    fcntl.fcntl(writer, fcntl.F_SETPIPE_SZ, 4096)
    with (
        subprocess.Popen(solver, cwd=case.path, stdout=writer) as process,
        open(reader, "rb", 0) as log,
    ):
        os.close(writer)
        for line in log:
            steps -= line.startswith(b"ExecutionTime")
            if steps == 0:
                break
        process.kill()


@pytest.mark.parametrize(("solver", "model", "splitting"), list(interruptions()))
def test_a_killed_run_continues(tmp_path, solver, model, splitting):
    whole = any_solver_box(tmp_path / "whole", model)
    whole.chemistry(splitting=splitting)
    whole.set("constant/turbulenceProperties", {"RAS": "{ turbulence on; }"})
    whole.steps(80, STEP / 10, 40)
    killed = whole.clone(tmp_path / "killed")
    whole.solve(solver)

    kill_after(killed, solver, 41)
    assert len(killed.times()) == 2
    killed.solve(solver, resume=True)
    if solver in OUR_SOLVERS:
        assert_same(killed, whole)
    else:  # it does not store the rate of change of pressure, and so makes a little sound
        assert_same(killed, whole, ("T", "p", "H2O", "OH"), 1e-3)


@pytest.fixture(scope="module", params=SOLVERS)
def halfway(request, tmp_path_factory):
    """A solver, a case that has written one of its two times, and the same case run to its end."""
    box = any_solver_box(tmp_path_factory.mktemp("halfway"))
    box.steps(2, STEP)
    box.solve(request.param)
    box.steps(4, STEP, 2)
    whole = box.clone(tmp_path_factory.mktemp("whole") / "case")
    whole.solve(request.param, resume=True)
    return request.param, box, whole


@pytest.fixture
def resumed(halfway, tmp_path):
    return halfway[0], halfway[1].clone(tmp_path / "case")


def refusal(case, solver):
    before = case.times()
    log = case.solve(solver, resume=True, fails=True)
    assert case.times() == before
    return fatal_error(log)


@pytest.mark.parametrize(
    ("name", "share"), [("OH", 0), ("OH", 0.1), ("OH", 0.7), ("T", 0.7), ("deltaTChem", 0)]
)
def test_a_truncated_field_is_named(resumed, name, share):
    solver, case = resumed
    file = case.times()[-1] / name
    file.write_bytes(file.read_bytes()[: int(share * file.stat().st_size)])
    assert f"{file.parent.name}/{name}" in refusal(case, solver)


def test_a_lost_species_is_not_taken_for_a_new_one(resumed):
    solver, case = resumed
    (case.times()[-1] / "OH").unlink()
    assert '/OH" is missing' in refusal(case, solver)
    shutil.copy(case.path / "0/Ydefault", case.times()[-1])
    case.solve(solver, resume=True)
    assert len(case.times()) == 3


def spoil(file):
    """Makes the second cell of a binary scalar field, or the first of a vector field, a NaN."""
    data = bytearray(file.read_bytes())
    start = re.search(rb"internalField\s+nonuniform\s+List<\w+>\s*\d+\s*\(", data).end() + 8
    data[start : start + 8] = np.float64("nan").tobytes()
    file.write_bytes(data)


@pytest.mark.parametrize("name", ["T", "p", "OH"])
def test_a_nan_is_named(resumed, name):
    solver, case = resumed
    spoil(case.times()[-1] / name)
    assert f"/{name}, in cell 1 at" in refusal(case, solver)


@pytest.mark.parametrize("halfway", OUR_SOLVERS, indirect=True)
def test_a_nan_on_one_rank_stops_all(resumed):
    solver, case = resumed
    case.write("system/decomposeParDict", "numberOfSubdomains 2; method simple; n (2 1 1);")
    case.run("decomposePar", "-latestTime")
    spoil(case.path / "processor1" / case.times()[-1].name / "U")
    log = case.run_parallel(2, solver, fails=True)
    assert re.search(r"processor1/\S+/U, in cell 0 at", log)


@pytest.mark.parametrize("solver", OUR_SOLVERS)
@pytest.mark.parametrize("fault", ["no room at all", "no room for U", "killed while writing U"])
def test_an_unfinished_write_loses_nothing(tmp_path, solver, fault):
    """A limit on the size of files stands for the disk. Unless ignored, its signal is fatal."""
    case = any_solver_box(tmp_path / "case", repeats=25)
    case.steps(2, STEP)
    case.solve(solver)
    case.steps(4, STEP, 2)
    case.set("system/controlDict", {"purgeWrite": 1})
    whole = case.clone(tmp_path / "whole")
    whole.solve(solver, resume=True)

    good, bad = case.times()[-1], case.path / whole.times()[-1].name
    blocks = 1 if fault == "no room at all" else (good / "U").stat().st_size // 512 - 1
    trap = "" if fault.startswith("killed") else "trap '' XFSZ;"
    limited = ["sh", "-c", f"{trap} ulimit -c 0; ulimit -f {blocks}; exec $0"]
    log = case.solve(solver, resume=True, prefix=limited, fails=True)
    if trap:
        assert bad.name in fatal_error(log)
    if fault != "no room at all":
        assert f"stopped while it wrote time {bad.name}" in refusal(case, solver)
        shutil.rmtree(bad)
    assert case.times()[-1] == good
    case.solve(solver, resume=True)
    assert_same(case, whole)
    assert not list(case.path.glob("unfinished.*"))


@pytest.mark.parametrize(
    ("file", "entries", "named"),
    [
        ("chemistryProperties", {"chemistryType": "{ solver rosenbrok; }"}, "rosenbrock"),
        ("chemistryProperties", {"rosenbrockCoeffs": "{ reltol 1e-5; }"}, "keyword reltol"),
        ("combustionProperties", {"combustionModel": "Stor"}, "StoR"),
    ],
)
def test_a_misspelling_is_named_with_the_right_word(resumed, file, entries, named):
    solver, case = resumed
    case.set(f"constant/{file}", entries)
    assert named in refusal(case, solver)
