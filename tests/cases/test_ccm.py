# SPDX-License-Identifier: GPL-3.0-or-later
"""Chemistry coordinate mapping, mostly in stock reactingFoam."""

import cantera as ct
import numpy as np
import pytest

from gases import burning_states, element_masses
from logs import fatal_error, logged
from setups import closure_box, edit_after_first_step, use_ccm

PUBLISHED = """
babaCCM on;   ratioOxygenToCarbonElementInFuel 0;
chemicallyFrozenT    chemicallyFrozenT [0 0 0 1 0] 600;       // colder cells do not react
minFlammabilityLimit minFlammabilityLimit [0 0 0 0 0] 1e-6;
maxFlammabilityLimit maxFlammabilityLimit [0 0 0 0 0] 20;
min:max:SpanZoneJe 0 20 0.01;   min:max:SpanZoneT 300 3000 5;   min:max:SpanZoneXi 0 1 0.025;
"""
COUNTS = "CCM: # cells, # states, # frozen, # zones, # s"


def mixing_layer(count, fuel="H2"):
    """From hot air to warm fuel and air, with no radicals yet."""
    gas, premixed = burning_states([1000], fuel)
    gas.set_equivalence_ratio(1, fuel, "O2:1, N2:3.76")
    fresh = gas.Y
    gas.X = "O2:1, N2:3.76"
    share = np.linspace(0, 1, count)
    states = ct.SolutionArray(gas, count)
    states.TPY = 1200 - 200 * share, premixed.P, np.outer(share, fresh) + np.outer(1 - share, gas.Y)
    return gas, states


def partition(labels):
    """Which cells share a label."""
    labels = np.reshape(labels, (len(labels), -1))
    return (labels[:, None] == labels[None, :]).all(axis=2)


def test_hydrogen_ignites_as_it_does_directly(tmp_path):
    box = closure_box(tmp_path, mixing_layer(400)[1], size=(0.02, 1, 1))
    box.steps(60, 3e-6, interval=2)

    def mean_temperatures():
        log = box.solve()
        return np.array([box.field("T", i).mean() for i in range(31)]), log

    direct, _ = mean_temperatures()
    use_ccm(box)
    mapped, log = mean_temperatures()
    assert direct[-1] > direct[0] + 150
    delays = [np.interp(direct[0] + 100, T, np.arange(31)) for T in (direct, mapped)]
    assert delays[1] == pytest.approx(delays[0], rel=0.01)
    assert logged(log, COUNTS)[:, 3].mean() < 200


@pytest.mark.parametrize("solver", ["rosenbrock", "cvode"])
def test_cells_of_a_wide_zone_keep_their_elements_and_signs(tmp_path, solver):
    gas, states = burning_states(np.linspace(1800, 1890, 30), "CH4")
    dt = 1e-5
    box = closure_box(tmp_path, states, dt=dt)
    box.chemistry(chemistryType=f"{{ solver {solver}; }}")
    box.solve()
    direct = box.rates()
    use_ccm(box, "binWidths { T 50; composition 0; radicals 0; } writeZones on; sampleFraction 1;")
    log = box.solve()

    assert logged(log, COUNTS)[0, :4].tolist() == [30, 30, 0, 2]
    assert np.array_equal(partition(box.field("CCMZone")), partition(states.T // 50))
    change = dt * box.rates() / states.density[:, None]
    assert (states.Y + change).min() > -1e-16  # the round-off of this sum
    assert abs(change @ element_masses(gas)).max() < 1e-13

    exact = dt * direct / states.density[:, None]
    samples, percent, _, largest = logged(log, "error in # samples: #% .*, #% .* at most # in")[0]
    assert samples == 30
    assert percent == pytest.approx(100 * abs(change - exact).sum() / abs(exact).sum(), rel=1e-3)
    assert largest == pytest.approx(abs(change - exact).max(), rel=1e-3)


def test_states_of_stor_share_one_zoning(tmp_path):
    _, states = burning_states(np.linspace(1001, 1199, 100))
    box = closure_box(tmp_path, states, "StoR", "deviationSimilarCoeff 100;")
    use_ccm(box, "binWidths { T 10; radicals 0; composition 0; reactants 0; } writeZones on;")
    assert logged(box.solve(), COUNTS)[0, :4].tolist() == [100, 300, 0, 22]
    assert np.array_equal(partition(box.field("CCMZone")), partition(states.T // 10))


@pytest.mark.parametrize("model", ["laminar", "StoR"])
def test_it_steps_aside_where_no_two_cells_are_alike(tmp_path, model):
    box = closure_box(tmp_path, burning_states(np.linspace(1200, 2400, 24), "CH4")[1], model)
    box.steps(2).solve()
    direct = box.state()
    log = box.chemistry(chemistryType="{ method CCM; }").solve()
    assert log.count("CCM stepped aside") == 2
    assert logged(log, "zones would cost #% of direct integration").min() > 80
    assert np.array_equal(box.state(), direct)


def test_it_steps_aside_alike_in_parallel_and_after_a_restart(tmp_path):
    """Cells that start alike share zones, until they have mixed with their neighbours."""
    states = burning_states(np.repeat([1500, 1900], 12), "CH4")[1]
    box = closure_box(tmp_path, states, size=(6e-3, 1, 1), solver="reactingRhoPimpleFoam")
    box.chemistry(chemistryType="{ method CCM; }")

    def zones(log):
        return logged(log, COUNTS)[:, 3].tolist()

    log = box.steps(12, interval=6).solve()
    serial = box.state()
    assert min(zones(log)) < 12 and 0 < log.count("CCM stepped aside") < 12
    assert zones(box.solve(parts=3)) == zones(log)
    assert box.state() == pytest.approx(serial, rel=1e-6, abs=1e-9)
    first = box.steps(6).solve()
    assert zones(first + box.steps(12, interval=6).solve(resume=True)) == zones(log)
    assert box.state() == pytest.approx(serial, rel=1e-6, abs=1e-9)


@pytest.mark.parametrize("table", ["", "CCMspecies\nname min max span\nN2 0 1 0.05\n"])
def test_published_properties_are_honoured(tmp_path, table):
    gas, states = mixing_layer(300, "CH4")
    states.TP = np.where(np.arange(300) < 280, np.linspace(1402, 1421, 300), 590), 1e5
    box = closure_box(tmp_path, states, size=(100, 1, 1))
    box.chemistry(chemistryType="{ CCM on; }", CCMCoeffs="{ writeZones on; }")
    box.write("constant/CCMProperties", PUBLISHED + table)
    assert logged(box.solve(), COUNTS)[0, 2] == 21

    fuel, oxygen, nitrogen = states("CH4").X, states("O2").X, states("N2").Y
    bins = [
        2 * fuel / oxygen // 0.01,
        states.T[:, None] // 5,
        nitrogen // (0.05 if table else 1e-3),
    ]
    zones = box.field("CCMZone")
    inner = slice(1, 280)
    assert np.array_equal(partition(zones[inner]), partition(np.hstack(bins)[inner]))
    assert np.array_equal(np.flatnonzero(zones < 0), [0, *range(280, 300)])
    assert not box.rates()[zones < 0].any()
    assert box.rates()[inner, gas.species_index("CH4")].max() < 0


def test_scalar_dissipation_separates_zones(tmp_path):
    gas, states = mixing_layer(40)
    states.TP = 1000, 1e5
    box = closure_box(tmp_path, states, size=(6e-4, 1, 1), dt=1e-14)
    widths = "T 0; composition 0; radicals 0; reactants 0; scalarDissipation 0.025;"
    use_ccm(box, f"binWidths {{ {widths} }} writeZones on;")
    write = {"functions": '{ rates { objects ("thermo:alpha"); } }'}
    box.set("system/controlDict", write)
    box.solve(parts=2)

    Z = np.pad(states.elemental_mass_fraction("H"), 1, mode="edge")
    gradient = (Z[2:] - Z[:-2]) / (2 * 6e-4 / 40)
    bins = np.exp(-2 * box.field("thermo:alpha") / states.density * gradient**2) // 0.025
    assert len(set(bins)) > 5
    assert np.array_equal(partition(box.field("CCMZone")), partition(bins))


def test_published_properties_can_switch_it_off_and_strange_entries_are_named(tmp_path):
    box = closure_box(tmp_path, mixing_layer(20)[1])
    box.solve()
    direct = box.rates()
    use_ccm(box)
    box.write("constant/CCMProperties", "babaCCM off; expChi on;")
    assert "Unknown keyword expChi" in box.solve()
    assert np.array_equal(box.rates(), direct)


def test_coefficients_are_read_again_during_a_run(tmp_path):
    box = closure_box(tmp_path, mixing_layer(50)[1])
    use_ccm(box, "writeZones on;")
    edit = "{ binWidths { T 0; composition 0; radicals 0; reactants 0; } }"
    edit_after_first_step(box, "constant/chemistryProperties", {"CCMCoeffs": edit})
    zones = logged(box.solve(), COUNTS)[:, 3]
    assert zones[0] > 20 and zones[-1] == 1


@pytest.mark.parametrize(
    ("coeffs", "properties", "message"),
    [
        ("binWidths { T -1; }", None, "T is -1"),
        ("binWidths { temperature 5; }", None, "Unknown keyword temperature"),
        ("binWidths { species { CH4 0.1; } }", None, "no species CH4"),
        ("sampleFraction 2;", None, "at most 1"),
        ("stepAside sometimes;", None, "sometimes"),
        ("", "min:max:SpanZoneT 300 3000;", "takes three numbers"),
        ("", "min:max:SpanZoneT 300 3000 0;", "positive width"),
        ("", "CCMspecies\nheading\nN2 0.001", "name min max span"),
    ],
)
def test_bad_settings_are_refused(tmp_path, coeffs, properties, message):
    box = closure_box(tmp_path, mixing_layer(3)[1])
    use_ccm(box, coeffs)
    if properties:
        box.write("constant/CCMProperties", properties)
    assert message in fatal_error(box.solve(fails=True))
