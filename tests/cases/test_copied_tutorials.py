# SPDX-License-Identifier: GPL-3.0-or-later
"""A tutorial runs from wherever a user has copied it, and finds the published data."""

import os

import pytest

from foamcase.case import ROOT, run
from foamcase.tutorials import copy_tutorial

TUTORIALS = ROOT / "tutorials"
NAMES = sorted(str(path.parent.relative_to(TUTORIALS)) for path in TUTORIALS.glob("*/*/Allrun"))


@pytest.mark.parametrize("name", NAMES)
def test_every_script_finds_its_functions(tmp_path, name):
    copy = copy_tutorial(name, tmp_path / "my runs").path
    for script in (copy / "Allrun", *copy.glob("*/Allrun")):
        assert "Unknown option -x" in run(script, "-x", fails=True)
    run(copy / "Allclean")


def test_a_copy_runs_and_cleans_up(tmp_path):
    copy = copy_tutorial("reactingRhoCentralFoam/inertShockTube", tmp_path).path
    before = set(copy.iterdir())
    run("bash", "Allrun", cwd=copy)
    assert list(copy.glob("*.png"))
    run(copy / "Allclean")
    assert set(copy.iterdir()) == before


def test_without_the_environment_the_remedy_is_named(tmp_path):
    script = copy_tutorial(NAMES[0], tmp_path).path / "Allrun"
    (tmp_path / "dirname").symlink_to(run("which", "dirname").strip())
    assert "source the env.sh" in run("env", f"PATH={tmp_path}", script, fails=True)
    # In the source tree it needs none.
    in_place = ("env", "-i", f"PATH={os.defpath}", TUTORIALS / NAMES[0] / "Allrun", "-x")
    assert "Unknown option -x" in run(*in_place, fails=True)


def test_fetched_data_are_used_unless_the_user_names_others(tmp_path):
    script = tmp_path / "Allrun"
    script.write_text('. ignisFunctions\nusePublished X reference/burrowsKurkov\necho "[${X-}]"')
    command = ("env", f"IGNIS_DATA={tmp_path}")
    assert "fetch-data burrowsKurkov\n[]" in run(*command, "bash", script)
    folder = tmp_path.resolve() / "reference/burrowsKurkov"
    folder.mkdir(parents=True)
    (folder / "exit_profiles.csv").touch()
    assert run(*command, "bash", script) == f"[{folder}]\n"
    for own in ("mine", ""):
        assert run(*command, f"X={own}", "bash", script) == f"[{own}]\n"
