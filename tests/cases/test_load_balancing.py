# SPDX-License-Identifier: GPL-3.0-or-later
"""Load balancing and CCM under MPI, with all of the burning cells on the first rank."""

import numpy as np
import pytest

from gases import burning_states
from logs import fatal_error, logged
from setups import closure_box, use_ccm

CELLS = 240
IMBALANCE = "imbalance #% before, #% after; moved # of #"


def uneven_box(path, model="laminar"):
    T = np.where(np.arange(CELLS) < CELLS // 4, np.linspace(1501, 1901, CELLS), 401)
    box = closure_box(path, burning_states(T)[1], model)
    box.frozen_turbulence(10, 1e6)
    box.steps(4, 3e-6)
    return box


def assert_same(state, reference):
    """To the round-off that the flow's linear solvers and the order of a zone's sum bring."""
    assert (abs(state - reference).max(axis=1) <= 1e-9 * abs(reference).max(axis=1)).all()


@pytest.mark.parametrize(
    ("model", "zoned"), [("laminar", False), ("laminar", True), ("foxPaSR", False), ("StoR", True)]
)
def test_results_do_not_depend_on_ranks_or_balancing(tmp_path, model, zoned):
    box = uneven_box(tmp_path, model)
    if zoned:
        use_ccm(box, "writeZones on;")
    assert "Load balancing" not in box.solve()
    serial = box.state()
    zones = box.field("CCMZone") if zoned else None

    for ranks in (2, 4) if model == "laminar" else (3,):
        box.chemistry(loadBalancing="off")
        assert "Load balancing" not in box.solve(parts=ranks)
        unbalanced = box.state()
        box.chemistry(loadBalancing="on")
        report = logged(box.solve(parts=ranks), IMBALANCE)
        assert np.array_equal(box.state(), unbalanced)
        assert_same(box.state(), serial)
        assert len(report) == 4
        if zoned:
            assert np.array_equal(box.field("CCMZone"), zones)
        else:
            before, after, moved, problems = report[-1]
            assert after < before / 3 and 0 < moved < problems == CELLS


@pytest.mark.parametrize("zoned", [False, True])
def test_a_rank_without_cells_takes_its_share(tmp_path, zoned):
    box = uneven_box(tmp_path, "StoR")
    if zoned:
        use_ccm(box, "binWidths { scalarDissipation 0.025; } sampleFraction 0.1; writeZones on;")
    box.solve()
    serial = box.state()
    report = logged(box.solve(parts=2, owners=1), IMBALANCE)  # on by default
    assert_same(box.state(), serial)
    assert report[-1, 1] < 15


def test_a_failure_on_another_rank_names_the_cell_and_stops_all(tmp_path):
    box = uneven_box(tmp_path)
    box.chemistry(chemistryType="{ solver cvode; }", cvodeCoeffs="{ maxSteps 2; }")
    assert "ignis advance" in box.solve(parts=2, fails=True)


def test_unknown_coefficient_is_refused(tmp_path):
    box = uneven_box(tmp_path)
    box.chemistry(loadBalancingCoeffs="{ threshold 0.1; }")
    assert "Unknown keyword threshold" in fatal_error(box.solve(fails=True))
