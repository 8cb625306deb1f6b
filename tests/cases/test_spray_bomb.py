# SPDX-License-Identifier: GPL-3.0-or-later
"""CCM with its defaults against direct integration, on the spray bomb."""

import numpy as np
import pytest

from foamcase.spray_bomb import PUBLISHED_CELLS, History, spray_bomb, zone_counts

pytestmark = pytest.mark.long

CCM = {"chemistryType": "{ method CCM; }"}


@pytest.mark.parametrize("mechanism", ["one step", "c7_liu44"])
def test_ccm_follows_direct_integration(tmp_path, request, mechanism):
    files = None
    if mechanism != "one step":
        files = request.getfixturevalue("shared") / "mechanisms" / mechanism
    histories = []
    for name, settings in (("direct", {}), ("mapped", CCM)):
        case = spray_bomb(tmp_path / name, (9, 25), 1.5e-3, files)
        case.set("constant/chemistryProperties", settings)
        rates = 'type writeObjects; libs ("libutilityFunctionObjects.so"); objects ("RR\\..*" rho);'
        case.set("system/controlDict", {"functions": f"{{ rates {{ {rates} writeControl writeTime; }} }}"})
        case.run("sprayFoam")
        histories.append(History.of(case.path))

    for measure, tolerance in (
        (History.ignition_delay, 0.03),
        (History.hottest, 0.01),
        (History.total_heat, 0.02),
    ):
        direct, mapped = map(measure, histories)
        print(f"{mechanism}, {measure.__name__}: {direct:.5g}, {mapped / direct - 1:+.2%} with CCM")
        assert mapped == pytest.approx(direct, rel=tolerance)


def test_zones_are_few_at_the_published_size(tmp_path):
    case = spray_bomb(tmp_path / "bomb", PUBLISHED_CELLS, 5.5e-4)
    case.set("constant/chemistryProperties", CCM)
    case.set("system/controlDict", {"maxCo": 0.5})
    zones = zone_counts(case.run("sprayFoam"))
    history = History.of(case.path)
    most = zones[history.time < history.ignition_delay() + 1e-5].max()
    print(f"{most:.0f} zones at ignition, after {history.ignition_delay():.3g} s")
    assert most <= case.field("T").size / 27
