# SPDX-License-Identifier: GPL-3.0-or-later
"""One drop in stock sprayFoam sees the properties of the gas around it, as Cantera gives them."""

import re

import cantera as ct
import numpy as np
import pytest

from box import Box
from foamcase.case import ROOT
from mechanisms import converted, ignis_reader

DIAMETER, SPEED, DROP_T, GAS_T, PRESSURE, STEP = 1e-4, 1e-7, 300, 1200, 6e6, 1e-7

ONE_DROP = f"""{{
    #remove injectionModels
    injectionModels {{ drop {{
        type manualInjection; SOI 0; positionsFile "drop"; U0 ({SPEED} 0 0);
        parcelBasisType fixed; nParticle 1; massTotal 0;
        sizeDistribution {{ type fixedValue; fixedValueDistribution {{ value {DIAMETER}; }} }} }} }}
    breakupModel none; dispersionModel none; }}"""


def drop_in(folder, mechanism, gas, liquid):
    states = ct.SolutionArray(gas, 1)
    reader = ignis_reader(mechanism) + f'transportFile "{mechanism}/tran.dat";'
    kinds = ["wall"] * 3
    box = Box(folder, states, reader, solver="sprayFoam", dt=STEP, kinds=kinds).steps(2, STEP, 1)
    box.chemistry(chemistry="off").thermo(liquids=f"{{ {liquid}; }}", solids="{}")
    box.write(
        "constant/g", "dimensions [0 1 -2 0 0]; value (0 0 0);", "uniformDimensionedVectorField"
    )
    box.write("constant/drop", "((0.4 0.3 0.45))", "vectorField")
    tutorial = ROOT / "tutorials/sprayFoam/sprayA"
    cloud = (tutorial / "constant/sprayCloudProperties").read_text()
    cloud = cloud.replace("../system", str(tutorial / "system")).replace("NC12H26", liquid)
    (folder / "constant/sprayCloudProperties").write_text(cloud)
    changes = {"subModels": ONE_DROP, "constantProperties": f"{{ T0 {DROP_T}; }}"}
    box.set("constant/sprayCloudProperties", changes | {"solution": "{ coupled false; }"})
    box.set("system/controlDict", {"writeFormat": "ascii"})
    return box


def history(box, name):
    """Of the drop, at the two written times."""
    texts = [(time / "lagrangian/sprayCloud" / name).read_text() for time in box.times()[1:]]
    return np.array(
        [re.findall(r"^1\s*[({]+\s*([^\s)}]+)", text, re.M)[0] for text in texts], float
    )


@pytest.mark.parametrize("ambient", ["N2", "H2", "H2O"])
def test_a_drop_is_heated_and_slowed_by_the_real_gas(tmp_path, shared, ambient):
    mechanism = shared / "mechanisms/c12_yao54"
    gas = ct.Solution(yaml=converted(mechanism, transport=True))
    gas.TPX = GAS_T, PRESSURE, {ambient: 1}
    box = drop_in(tmp_path, mechanism, gas, "NC12H26")
    box.solve()

    # A drop this slow has a Nusselt number of 2 and Stokes's drag, at the film's temperature.
    gas.TP = (2 * DROP_T + GAS_T) / 3, PRESSURE
    T, U, rho, cp = (history(box, name) for name in ("T", "U", "rho", "Cp"))
    inertia = rho[1] * DIAMETER**2 / STEP
    conductivity = inertia * cp[1] * (T[1] - T[0]) / (12 * (GAS_T - T[0]))
    viscosity = inertia * (U[0] / U[1] - 1) / 18
    assert conductivity == pytest.approx(gas.thermal_conductivity, rel=0.01)
    assert viscosity == pytest.approx(gas.viscosity, rel=0.01)


@pytest.mark.parametrize("name", ["C12H26", "nc12h26", "n-C12H26"])
def test_a_liquid_has_the_name_that_the_mechanism_gives_its_vapour(tmp_path, shared, name):
    for file in ("chem.inp", "therm.dat", "tran.dat"):
        text = (shared / "mechanisms/c12_yao54" / file).read_text(errors="replace")
        (tmp_path / file).write_text(re.sub(r"\bNC12H26 ?", name.ljust(8), text))
    gas = ct.Solution(yaml=converted(tmp_path, transport=True))
    gas.TPX = GAS_T, PRESSURE, "N2:1"
    box = drop_in(tmp_path / "box", tmp_path, gas, name)
    box.solve()
    assert history(box, "rho")[0] == pytest.approx(744, rel=0.01)  # n-dodecane at 300 K (NIST)
