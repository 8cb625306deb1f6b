# SPDX-License-Identifier: GPL-3.0-or-later
"""`ignis psr` and `ignis psr-scalar`."""

import cantera as ct
import numpy as np
import pytest

from ignis_program import chemkin_files, ignis, table, write_states
from mechanisms import hydrogen, hydrogen_files

NEAR_LIMIT = ("-T", 875, "-p", 80 * ct.one_atm, "-X", "H2:0.5,O2:0.5,N2:1.88,H:0.02")
HOT = ("-T", 1200, "-p", 1e5, "-X", "H2:2,O2:1,N2:3.76,H:0.02")


def psr(inflow, tau, end, splitting, *options):
    timing = ("--tau", tau, "--end", end, "--splitting", splitting)
    return table("psr", *chemkin_files(hydrogen_files()), *inflow, *timing, *options)[1]


@pytest.mark.parametrize(
    ("splitting", "extinction", "ignition", "rounding"),
    [
        ("unsplit", 1222, 2.960e5, 100),
        ("balanced", 1222, 2.958e5, 100),
        ("Strang", 752, 1.76e5, 500),
        ("sequential", None, 1.7e4, 500),
    ],
)
def test_the_scalar_reactor_near_its_limits(splitting, extinction, ignition, rounding):
    def crossing(T, tau, end):
        options = ("-T", T, "--tau", tau, "--dt", tau / 10, "--end", end, "--splitting", splitting)
        time, history = table("psr-scalar", *options)[1].T
        crossed = (history > 0.5) != (T > 0.5)
        return time[crossed][0] if crossed.any() else None

    assert crossing(1, 15.89, 3000) == pytest.approx(extinction, abs=1)
    assert crossing(0.15, 833, 3e5) == pytest.approx(ignition, abs=rounding)


def test_the_unsplit_reactor_is_canteras(tmp_path):
    gas, tau = hydrogen(), 2e-5
    gas.TPX = HOT[1::2]
    inflow = ct.Reservoir(gas, clone=True)
    gas.TPX = 1000, 1e5, "N2:1, H2O:0.2"
    start = write_states(tmp_path / "start.csv", gas, [[gas.T, gas.P, *gas.Y]])
    reactor = ct.IdealGasConstPressureReactor(gas, clone=False)
    ct.MassFlowController(inflow, reactor, mdot=reactor.mass / tau)
    ct.MassFlowController(reactor, inflow, mdot=reactor.mass / tau)
    network = ct.ReactorNet([reactor])
    network.rtol, network.atol = 1e-11, 1e-18

    for time, T, *Y in psr(HOT, tau, 5 * tau, "unsplit", "--dt", tau, "--initial", start)[1:]:
        network.advance(time)
        assert T == pytest.approx(reactor.T, rel=1e-6)
        assert Y == pytest.approx(reactor.phase.Y, abs=1e-6)


@pytest.mark.parametrize(
    ("splitting", "order"), [("balanced", 2), ("Strang", 2), ("sequential", 1)]
)
def test_order_in_time(splitting, order):
    tau, tight = 2e-5, ("--rtol", 1e-9, "--atol", 1e-14)
    exact = psr(HOT, tau, tau, "unsplit")[-1]
    errors = [
        abs(psr(HOT, tau, tau, splitting, "--dt", tau / steps, *tight)[-1] - exact)
        for steps in (100, 200)
    ]
    observed = [
        np.log2(errors[0][part].max() / errors[1][part].max()) for part in (1, slice(2, None))
    ]
    print(observed)
    assert observed == pytest.approx([order, order], abs=0.2)


def test_only_balanced_is_right_on_both_sides_of_the_ignition_limit():
    def ignites(tau, splitting, times=170, *options):
        return psr(NEAR_LIMIT, tau, times * tau, splitting, "--every", 1000, *options)[-1, 1] > 1500

    low, high = 5.98e-4, 6.0e-4
    for _ in range(6):
        tau = (low + high) / 2
        low, high = (low, tau) if ignites(tau, "unsplit", 2000, "--dt", 10) else (tau, high)
    for splitting in ("unsplit", "balanced"):
        assert [ignites(side * tau, splitting) for side in (0.999, 1.001)] == [False, True]
    assert not ignites(1.001 * tau, "Strang")
    assert ignites(0.999 * tau, "sequential", 100)


@pytest.mark.parametrize(
    ("options", "message"),
    [(("--splitting", "Lie"), "Strang"), (("--dt", 1e-20), "billion"), (("--every", 0), "--every")],
)
def test_bad_options_are_named(options, message):
    assert message in ignis("psr-scalar", "--tau", 1, "--end", 1, *options, fails=True)
