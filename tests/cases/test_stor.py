# SPDX-License-Identifier: GPL-3.0-or-later
"""StoR in stock reactingFoam, against weighted sums of Cantera's reactors."""

import shutil

import cantera as ct
import numpy as np
import pytest
from scipy.integrate import quad
from scipy.stats import norm

from box import Box
from foamcase.case import ROOT
from foamcase.central import copy_chemkin
from foamcase.volvo import BURNT, FRESH
from gases import burning_states, heating_rates, mean_rates, relative_error
from logs import fatal_error, logged
from setups import OUR_SOLVERS, PIMPLE, TIGHT, any_solver_box, closure_box, edit_after_first_step
from writers import fixed

RAMP = 1000 + 120.0 * np.arange(6)
# Two of the six neighbours differ by 120 K; at either end, one does.
RAMP_DEVIATION = 120 * np.sqrt([11 / 144, *[2 / 12] * 4, 11 / 144])


def hat_rule(count, truncation):
    nodes = np.linspace(-truncation, truncation, count)

    def weight(hat):
        return quad(lambda x: norm.pdf(x) * np.interp(x, nodes, hat), *nodes[[0, -1]], points=nodes)

    weights = np.array([weight(hat)[0] for hat in np.eye(count)])
    return nodes, weights / weights.sum()


def filtered(field):
    padded = np.pad(field, 1, mode="edge")
    neighbours = sum(np.roll(padded, shift, axis) for axis in range(3) for shift in (-1, 1))
    return (6 * field + neighbours[1:-1, 1:-1, 1:-1]) / 12


@pytest.mark.parametrize(
    ("coeffs", "rule"),
    [
        ("", hat_rule(3, 1)),
        ("nStates 5; truncationForPDF 2; temperaturePDF NormalDistribution;", hat_rule(5, 2)),
        ("weights (0.24 0.52 0.24);", ([-1, 0, 1], [0.24, 0.52, 0.24])),
        ("quadrature GaussHermite;", ([-(3**0.5), 0, 3**0.5], [1 / 6, 2 / 3, 1 / 6])),
    ],
)
def test_rates_are_a_weighted_sum_of_reactors(tmp_path, coeffs, rule):
    gas, states = burning_states(RAMP)
    dt = 2e-5
    box = closure_box(tmp_path, states, "StoR", coeffs, dt=dt)
    box.chemistry(rosenbrockCoeffs=TIGHT)
    log = box.solve()
    assert logged(log, "xi #, weight #") == pytest.approx(np.transpose(rule), abs=1e-9)
    assert box.field("Tsgs") == pytest.approx(RAMP_DEVIATION, rel=1e-10)

    expected = 0
    shifted = ct.SolutionArray(gas, len(RAMP))
    for node, weight in zip(*rule, strict=True):
        shifted.TPY = RAMP + node * RAMP_DEVIATION, states.P, states.Y
        own_density = (states.density / shifted.density)[:, None]
        expected += weight * own_density * mean_rates(gas, shifted, dt)
    error = relative_error(box.rates(), expected)
    print(f"error {error:.2g}")
    assert error < 1e-6
    assert relative_error(mean_rates(gas, states, dt), expected) > 0.01


@pytest.mark.parametrize("model", ["similarity", "residual"])
def test_variance_in_three_dimensions_and_in_parallel(tmp_path, model):
    T = np.random.default_rng(4).uniform(900, 1500, (3, 4, 5))
    coeffs = f"varianceModel {model}; deviationSimilarCoeff 2;"
    box = closure_box(tmp_path, burning_states(T)[1], "StoR", coeffs, cells=(5, 4, 3))
    if model == "similarity":
        variance = filtered(T**2) - filtered(T) ** 2
    else:
        variance = filtered((filtered(T) - T) ** 2)
    for parts in (None, 2):
        box.solve(parts=parts)
        assert box.field("Tsgs") == pytest.approx(np.sqrt(2 * variance).ravel(), rel=1e-9)


def test_the_consistent_variant_burns_in_layers(tmp_path):
    gas, states = burning_states(RAMP)
    coeffs = "variant consistent; integrateReactionRate false;"
    box = closure_box(tmp_path, states, "StoR", coeffs, dt=1e-18, size=(0.06, 1, 1))
    write = 'type writeObjects; libs ("libutilityFunctionObjects.so"); objects ("thermo:alpha");'
    box.set("system/controlDict", {"functions": f"{{ conduction {{ {write} }} }}"})
    box.solve()
    # σ² over D |∇T|², away from the ends.
    decay_time = 0.01**2 / 6 * states.density / box.field("thermo:alpha")
    segregation = np.tanh(10 * RAMP_DEVIATION / RAMP) ** 2

    expected = 0
    shifted = ct.SolutionArray(gas, len(RAMP))
    for node, weight in zip(*hat_rule(3, 1), strict=True):
        shifted.TPY = RAMP + node * RAMP_DEVIATION, states.P, states.Y
        share = (1 + 40 * segregation * heating_rates(gas, shifted, states) * decay_time) ** -0.5
        assert share.min() < 0.3
        scale = weight * share * states.density / shifted.density
        expected += scale[:, None] * shifted.net_production_rates * gas.molecular_weights
    assert relative_error(box.rates()[1:-1], expected[1:-1]) < 1e-7


def unresolved_front(path, spacing, model, coeffs=""):
    """The speed at which a lean propane flame burns while a flow carries it through the mesh."""
    mechanism = ROOT / "tutorials/reactingRhoPimpleFoam/volvo/constant/propane.inp"
    reader = f"""chemistryReader ignis; mechanismFile "{mechanism}";
        thermoFile "<case>/chemkin/therm.dat";"""
    box = Box(path, None, reader, solver=PIMPLE, cells=(100, 1, 1), size=(100 * spacing, 1, 1))
    copy_chemkin(box, "gri")
    burnt = box.x > 20 * spacing
    for name, fresh in FRESH.items():
        box.fill(**{name: np.where(burnt, BURNT[name], fresh)}, on={"left": fixed(fresh)})
    box.fill(U=5, on={"left": fixed("(5 0 0)")})
    box.fill(p=101325, on={"right": "type nonReflecting; pInf 101325; sigma 1;"})
    box.schemes(divSchemes="{ div(phi,Yi_h) Gauss limitedLinear 1; }")
    box.combustion(model, coeffs).steps(300, spacing / 25, 100).solve()
    fuel = [spacing * box.field("rho", time) @ box.field("C3H8", time) for time in (1, 3)]
    return 5 - (fuel[1] - fuel[0]) / (8 * spacing * box.field("rho")[0] * FRESH["C3H8"])


@pytest.mark.parametrize("spacing", [2e-3, 4e-3, 8e-3])
def test_the_consistent_variant_slows_a_front_that_the_mesh_does_not_resolve(tmp_path, spacing):
    """The flame is 0.64 mm thick, and burns at 0.154 m/s."""
    published, consistent = (
        unresolved_front(tmp_path / variant, spacing, "StoR", f"variant {variant};") / 0.154
        for variant in ("published", "consistent")
    )
    print(f">> {spacing} m: {published:.2f} and {consistent:.2f} times the laminar speed")
    assert published > 3 and consistent == pytest.approx(1, abs=0.25)


@pytest.mark.parametrize("cells", [20, 80])
def test_the_variance_of_ras_balances_production_and_decay_on_any_mesh(tmp_path, cells):
    """In a steady gradient σ² settles at ν_t k |∇T|²/(Pr_t ε), at the rate 2 ε/k."""
    k, epsilon, gradient = 0.1, 10, 500
    T = 400 + gradient * (np.arange(cells) + 0.5) / cells
    box = closure_box(tmp_path, burning_states(T)[1], "StoR", "variant consistent;")
    box.frozen_turbulence(k, epsilon).chemistry(chemistry="off")
    box.steps(200, 2.5e-4, 20).solve()
    settled = 0.09 * k**3 / epsilon**2 * gradient**2
    middle = abs(box.x - 0.5) < 0.2
    assert box.field("Tsgs")[middle] ** 2 == pytest.approx(settled, rel=0.01)
    assert box.field("Tsgs", 1)[middle] ** 2 == pytest.approx(settled * (1 - 1 / np.e), rel=0.02)


@pytest.mark.parametrize("solver", ["reactingFoam", *OUR_SOLVERS])
def test_the_variance_of_ras_is_the_same_on_two_ranks_and_after_a_restart(tmp_path, solver):
    box = any_solver_box(tmp_path, "StoR").combustion("StoR", "variant consistent;")
    box.steps(6, 1e-7, 3).solve(solver)
    whole = box.field("Tsgs")
    assert whole.max() > 0.1
    shutil.rmtree(box.times()[-1])
    box.solve(solver, resume=True)
    # A restart works out the frozen alphat anew. Had it lost the variance, 30% would be missing.
    assert box.field("Tsgs") == pytest.approx(whole, rel=1e-5 if solver == PIMPLE else 3e-3)
    box.solve(solver, parts=2)
    assert box.field("Tsgs") == pytest.approx(whole, rel=1e-9)


@pytest.mark.parametrize("variant", ["published", "consistent"])
def test_equals_laminar_in_a_uniform_temperature(tmp_path, variant):
    box = closure_box(tmp_path, burning_states(np.full(5, 1300))[1], dt=1e-5)
    box.solve()
    laminar = box.state()
    box.combustion("StoR", f"nStates 4; variant {variant};")
    box.solve()
    assert np.array_equal(box.state(), laminar)
    assert not box.field("Tsgs").any()


def test_extreme_variance_consumes_no_more_than_is_there(tmp_path):
    _, states = burning_states([300, 3000, 300, 3000])
    dt = 1e-4
    box = closure_box(tmp_path, states, "StoR", "truncationForPDF 6;", dt=dt)
    box.solve()
    change = dt * box.rates() / states.density[:, None]
    assert abs(change[0]).max() > 1e-3
    assert (states.Y + change).min() > -1e-16


def test_coefficients_are_read_again_during_a_run(tmp_path):
    box = closure_box(tmp_path, burning_states(RAMP)[1], "StoR")
    edit = {"StoRCoeffs": "{ deviationSimilarCoeff 4; nStates 5; }"}
    edit_after_first_step(box, "constant/combustionProperties", edit)
    assert len(logged(box.solve(), "weight #")) == 3 + 5
    assert box.field("Tsgs") == pytest.approx(2 * RAMP_DEVIATION, rel=0.1)


@pytest.mark.parametrize(
    ("coeffs", "message"),
    [
        ("nStates 0;", "nStates is 0"),
        ("truncationForPDF 0;", "truncationForPDF is 0"),
        ("deviationSimilarCoeff -1;", "deviationSimilarCoeff is -1"),
        ("temperaturePDF beta;", "NormalDistribution"),
        ("weights (0.5 0.5);", "weights has 2 entries"),
        ("weights (1 2 1);", "sum to 4"),
        ("weights (-1 3 -1);", "weights is -1"),
        ("varianceModel transport;", "needs a RAS model"),
        ("Cwrinkle -1;", "Cwrinkle is -1"),
        ("states 3;", "Unknown keyword states"),
    ],
)
def test_bad_coefficients_are_refused(tmp_path, coeffs, message):
    box = closure_box(tmp_path, burning_states(RAMP)[1], "StoR", coeffs)
    assert message in fatal_error(box.solve(fails=True))
