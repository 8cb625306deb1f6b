# SPDX-License-Identifier: GPL-3.0-or-later
"""A few steps of each combination of solver, model, integrator, CCM, transport and splitting.

The quick tests take a selection in which every two choices meet; the long ones take the rest.
"""

import itertools
from collections import namedtuple

import numpy as np
import pytest

from gases import burning_states, element_masses
from setups import MODELS, OUR_SOLVERS, SPLITTINGS, STEP, any_solver_box, supported

Choice = namedtuple("Choice", "solver model integrator method transport splitting")
CHEMISTRY = (MODELS, ["rosenbrock", "cvode"], ["standard", "CCM"])
TRANSPORT = {
    "unitySchmidt": "model unitySchmidt;",
    "unityLewis": "model unityLewis;",
    "constantLewis": "model constantLewis; Le { H2 0.3; H 0.2; default 1; }",
    "mixtureAveraged": "model mixtureAveraged;",
    "multicomponent": "model multicomponent; Soret on;",
}
TABLE = [
    Choice(*row)
    for rows in (
        itertools.product(["reactingFoam", "rhoReactingFoam"], *CHEMISTRY, ["own"], ["own"]),
        itertools.product(OUR_SOLVERS, *CHEMISTRY, TRANSPORT, SPLITTINGS),
    )
    for row in rows
]


def covering_pairs(table):
    pairs = {row: set(itertools.combinations(enumerate(row), 2)) for row in table}
    unmet, chosen = set().union(*pairs.values()), set()
    while unmet:
        best = max(table, key=lambda row: len(pairs[row] & unmet))
        chosen.add(best)
        unmet -= pairs[best]
    return chosen


QUICK = covering_pairs([row for row in TABLE if supported(row.model, row.splitting)])
QUICK.add(Choice(OUR_SOLVERS[0], "PaSR", "cvode", "CCM", "unityLewis", "balanced"))
QUICK.add(Choice(OUR_SOLVERS[1], "EDC", "cvode", "CCM", "unityLewis", "balanced"))


def select(case, choice):
    coeffs = {f"{choice.model}Coeffs": f"{{ {MODELS[choice.model]} }}"}
    case.set("constant/combustionProperties", {"combustionModel": choice.model, **coeffs})
    chemistry = {"chemistryType": f"{{ solver {choice.integrator}; method {choice.method}; }}"}
    chemistry["CCMCoeffs"] = "{ stepAside off; }"  # or so few cells would never be zoned
    thermo = {"thermoType": "{ type heRhoThermo; }"} if choice.solver == "rhoReactingFoam" else {}
    if choice.solver in OUR_SOLVERS:
        chemistry["splitting"] = choice.splitting
        thermo["molecularTransport"] = f"{{ {TRANSPORT[choice.transport]} }}"
    case.set("constant/chemistryProperties", chemistry)
    case.set("constant/thermophysicalProperties", thermo)


@pytest.fixture(scope="module")
def box(tmp_path_factory):
    box = any_solver_box(tmp_path_factory.mktemp("box"))
    box.steps(5, STEP)
    return box


def mass_fractions(case, time=-1):
    return np.transpose([case.field(name, time) for name in case.species])


@pytest.fixture(scope="module")
def plainest(box, tmp_path_factory):
    """The mass fractions that each model gives in OpenFOAM's own solver."""
    results = {}
    for model in MODELS:
        case = box.clone(tmp_path_factory.mktemp(model) / "case")
        select(case, Choice("reactingFoam", model, "rosenbrock", "standard", "own", "own"))
        case.solve("reactingFoam")
        results[model] = mass_fractions(case)
    return results


@pytest.mark.parametrize(
    "choice",
    [pytest.param(row, marks=[] if row in QUICK else [pytest.mark.long]) for row in TABLE],
    ids="-".join,
)
def test_combination(tmp_path, box, plainest, choice):
    case = box.clone(tmp_path / "case")
    select(case, choice)
    if not supported(choice.model, choice.splitting):
        log = case.solve(choice.solver, fails=True)
        assert "'splitting balanced' needs" in log and "\nTime = " not in log
        return
    case.solve(choice.solver)

    start, Y = mass_fractions(case, 0), mass_fractions(case)
    assert Y.min() >= 0
    assert Y.sum(axis=1) == pytest.approx(1, abs=1e-12)
    # The steps are so short that the numerics and the transport hardly matter beside the model.
    water = box.species.index("H2O")
    made, expected = ((values - start)[:, water].sum() for values in (Y, plainest[choice.model]))
    assert expected > 1e-4
    assert made == pytest.approx(expected, rel=0.03)
    if choice.solver in OUR_SOLVERS:
        gas, states = burning_states(case.field("T", 0))
        before = states.density @ start @ element_masses(gas)
        assert case.field("rho") @ Y @ element_masses(gas) == pytest.approx(before, rel=1e-10)
