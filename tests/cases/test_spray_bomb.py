# SPDX-License-Identifier: GPL-3.0-or-later
"""CCM with its defaults against direct integration, on the spray bomb."""

import shutil

import cantera as ct
import numpy as np
import pytest

from foamcase.case import stock_tutorial
from foamcase.spray_bomb import PUBLISHED_CELLS, History, spray_bomb, zone_counts
from gases import element_masses
from mechanisms import converted

pytestmark = pytest.mark.long

CELLS = 9 * 9 * 25
CCM = {"chemistryType": "{ method CCM; }", "CCMCoeffs": "{ stepAside off; }"}


def write_objects(case, names):
    write = f'type writeObjects; libs ("libutilityFunctionObjects.so"); objects ({names});'
    case.set(
        "system/controlDict", {"functions": f"{{ more {{ {write} writeControl writeTime; }} }}"}
    )


def check_next_step(case, gas, dt=1e-5):
    """sprayFoam clips mass fractions, so this looks at the rates of one more step."""
    Y = np.transpose([case.field(name, cells=CELLS) for name in gas.species_names])
    density = case.field("thermo:psi") * case.field("p")
    end = float(case.times()[-1].name) + dt
    step = {"adjustTimeStep": "no", "deltaT": dt, "writeControl": "timeStep", "writeInterval": 1}
    case.set("system/controlDict", {"startFrom": "latestTime", "endTime": end, **step})
    (case.times()[-1] / "uniform/time").unlink()
    write_objects(case, r'"RR\..*"')
    assert zone_counts(case.run("sprayFoam"))[0] < CELLS / 3
    rates = np.transpose([case.field(f"RR.{name}", cells=CELLS) for name in gas.species_names])
    change = dt * rates / density[:, None]
    drift = abs(change @ element_masses(gas)).max()
    print(f"least Y {(Y + change).min():.2g}, elements kept to {drift:.2g}")
    assert abs(change).max() > 1e-4
    assert (Y + change).min() > -1e-15  # the round-off of the density
    assert drift < 1e-12


@pytest.mark.parametrize(("mechanism", "end"), [("one step", 1e-3), ("c7_liu44", 2.8e-3)])
def test_ccm_follows_direct_integration(tmp_path, request, mechanism, end):
    if mechanism == "one step":
        files = tmp_path / "chemkin"
        shutil.copytree(stock_tutorial("lagrangian/sprayFoam/aachenBomb/chemkin"), files)
        text = (files / "chem.inp").read_text()
        (files / "chem.inp").write_text(text.replace("SPECIE", "SPECIES"))  # for Cantera
    else:
        files = request.getfixturevalue("shared") / "mechanisms" / mechanism
    gas = ct.Solution(yaml=converted(files))
    histories = []
    for name, settings in (("direct", {}), ("mapped", CCM)):
        case = spray_bomb(tmp_path / name, (9, 25), end, files)
        case.set("constant/chemistryProperties", settings)
        case.set("system/controlDict", {"maxDeltaT": 1e-5})
        write_objects(case, "thermo:psi")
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
    check_next_step(case, gas)


def test_zones_are_few_at_the_published_size(tmp_path):
    case = spray_bomb(tmp_path / "bomb", PUBLISHED_CELLS, 5.5e-4)
    case.set("constant/chemistryProperties", CCM)
    case.set("system/controlDict", {"maxCo": 0.5})
    zones = zone_counts(case.run("sprayFoam"))
    history = History.of(case.path)
    most = zones[history.time < history.ignition_delay() + 1e-5].max()
    print(f"{most:.0f} zones at ignition, after {history.ignition_delay():.3g} s")
    assert most <= case.field("T").size / 27
