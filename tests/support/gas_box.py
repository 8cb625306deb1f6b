# SPDX-License-Identifier: GPL-3.0-or-later
"""A closed box of gas for OpenFOAM's own reacting solvers, with a state of its own in each cell."""

import functools
import tempfile
from pathlib import Path

import cantera as ct
import numpy as np

from foamcase.case import Case, stock_tutorial
from ignis_program import convert

DIMENSIONS = {
    "T": "0 0 0 1 0",
    "p": "1 -1 -2 0 0",
    "U": "0 1 -1 0 0",
    "k": "0 2 -2 0 0",
    "epsilon": "0 2 -3 0 0",
    "nut": "0 2 -1 0 0",
    "alphat": "1 -1 -1 0 0",
}


@functools.cache
def converted(folder):
    """The text of Cantera's conversion of chem.inp and therm.dat."""
    with tempfile.TemporaryDirectory() as scratch:
        file = Path(scratch) / "mechanism.yaml"
        convert(folder / "chem.inp", folder / "therm.dat", file)
        return file.read_text()


def hydrogen_files():
    return stock_tutorial("combustion/chemFoam/h2/chemkin")


def hydrogen():
    return ct.Solution(yaml=converted(hydrogen_files()))


def stock_chemkin_reader(folder):
    sutherland = stock_tutorial("lagrangian/sprayFoam/aachenBomb/chemkin/transportProperties")
    return (
        f'CHEMKINFile "{folder}/chem.inp"; CHEMKINThermoFile "{folder}/therm.dat";'
        f'CHEMKINTransportFile "{sutherland}";'
    )


def ignis_reader(folder):
    return (
        f'chemistryReader ignis; mechanismFile "{folder}/chem.inp";thermoFile "{folder}/therm.dat";'
    )


def igniting_states(gas, count, seed=1):
    """Hydrogen and air with some of every radical, from 900 to 1500 K."""
    random = np.random.default_rng(seed)
    gas.X = "H2:2, O2:1, N2:3.76"
    Y = gas.Y + 1e-4 * random.random((count, gas.n_species))
    states = ct.SolutionArray(gas, count)
    states.TPY = np.linspace(900, 1500, count), 1e5, Y
    return states


def mean_rates(gas, states, dt, reactor=ct.IdealGasConstPressureReactor):
    """Cantera's rho dY/dt over a step of each state."""
    rates = []
    steps = np.broadcast_to(dt, states.shape)
    for T, p, Y, step in zip(states.T, states.P, states.Y, steps, strict=True):
        gas.TPY = T, p, Y
        density = gas.density
        vessel = reactor(gas, clone=False)
        network = ct.ReactorNet([vessel])
        network.rtol, network.atol = 1e-10, 1e-18
        network.advance(step)
        rates.append(density * (gas.Y - Y) / step)
    return np.array(rates)


def relative_error(values, reference):
    """The largest difference in any cell, over the largest value of that cell."""
    return (abs(values - reference).max(axis=-1) / abs(reference).max(axis=-1)).max()


class GasBox(Case):
    """Takes one step of `dt` with `laminar` and rosenbrock, unless it is told otherwise."""

    def __init__(
        self,
        path,
        states,
        reader,
        *,
        dt=1e-6,
        thermo="hePsiThermo",
        energy="sensibleEnthalpy",
        cells=None,
        size=(1, 1, 1),
        grading=(1, 1, 1),
    ):
        super().__init__(path)
        self.count = len(states.T)
        self.species = states.species_names
        self.write(
            "system/controlDict",
            f"""libs ("libignisFoam.so"); startFrom latestTime; startTime 0; stopAt endTime;
            endTime {dt}; deltaT {dt}; writeControl timeStep; writeInterval 1; writeFormat binary;
            writePrecision 17; timePrecision 9; runTimeModifiable false;
            functions {{ rates {{ type writeObjects; libs ("libutilityFunctionObjects.so");
                objects ("RR\\..*"); writeControl writeTime; }} }}""",
        )
        self.write(
            "system/fvSchemes",
            """ddtSchemes { default Euler; } gradSchemes { default Gauss linear; }
            divSchemes { default Gauss linear; "div\\(phi.*" Gauss upwind; }
            laplacianSchemes { default Gauss linear corrected; }
            interpolationSchemes { default linear; } snGradSchemes { default corrected; }""",
        )
        self.write(
            "system/fvSolution",
            """solvers {
                ".*" { solver PBiCGStab; preconditioner DILU; tolerance 1e-14; relTol 0; }
                "(p|pFinal)" { solver PCG; preconditioner DIC; tolerance 1e-14; relTol 0; }
                "rho.*" { solver diagonal; } }
            PIMPLE { momentumPredictor no; nOuterCorrectors 1; nCorrectors 2; }""",
        )
        self.write(
            "constant/thermophysicalProperties",
            f"""thermoType {{ type {thermo}; mixture reactingMixture; transport sutherland;
                thermo janaf; energy {energy}; equationOfState perfectGas; specie specie; }}
            inertSpecie N2; {reader}""",
        )
        self.write(
            "constant/chemistryProperties",
            """chemistryType { solver rosenbrock; } chemistry on; initialChemicalTimeStep 1e-7;
            odeCoeffs { solver seulex; absTol 1e-14; relTol 1e-6; }""",
        )
        self.write("constant/combustionProperties", "combustionModel laminar; active true;")
        self.write("constant/turbulenceProperties", "simulationType laminar;")
        self.mesh(cells or (self.count, 1, 1), size, grading)
        self.initial("T", states.T)
        self.initial("p", states.P)
        self.initial("U", np.zeros((self.count, 3)), "type noSlip;")
        self.initial("Ydefault", 0)
        for name, Y in zip(self.species, states.Y.T, strict=True):
            if Y.any():
                self.initial(name, Y)

    def mesh(self, cells, size, grading):
        """Directions of one cell, other than x, are empty."""
        corners = [(0, 0), (1, 0), (1, 1), (0, 1)]
        vertices = " ".join(
            f"({x * size[0]} {y * size[1]} {z * size[2]})" for z in (0, 1) for x, y in corners
        )
        sides = {1: "(0 1 5 4) (3 7 6 2)", 2: "(0 3 2 1) (4 5 6 7)"}
        walls = " ".join(faces for axis, faces in sides.items() if cells[axis] > 1)
        empty = " ".join(faces for axis, faces in sides.items() if cells[axis] == 1)
        self.write(
            "system/blockMeshDict",
            f"""vertices ({vertices}); blocks (hex (0 1 2 3 4 5 6 7) ({" ".join(map(str, cells))})
                simpleGrading ({" ".join(map(str, grading))}));
            boundary (left {{ type patch; faces ((0 4 7 3)); }}
                right {{ type patch; faces ((1 2 6 5)); }} sides {{ type patch; faces ({walls}); }}
                unsolved {{ type empty; faces ({empty}); }});""",
        )
        self.run("blockMesh")

    def initial(self, name, values, boundary="type zeroGradient;", patches=""):
        values = np.asarray(values, dtype=float)
        kind = "vector" if values.ndim == 2 else "scalar"
        if values.ndim == 0:
            internal = f"uniform {values:.17g}"
        else:
            rows = (" ".join(f"{x:.17g}" for x in np.atleast_1d(row)) for row in values)
            items = " ".join(f"({row})" if kind == "vector" else row for row in rows)
            internal = f"nonuniform List<{kind}> {len(values)} ({items})"
        self.write(
            f"0/{name}",
            f"""dimensions [{DIMENSIONS.get(name, "0 0 0 0 0")}]; internalField {internal};
            boundaryField {{ ".*" {{ {boundary} }} unsolved {{ type empty; }}
                symmetry {{ type symmetry; }} {patches} }}""",
            f"vol{kind.title()}Field",
        )

    def chemistry(self, **entries):
        self.set("constant/chemistryProperties", entries)

    def combustion(self, model, coeffs=""):
        entries = {"combustionModel": model, f"{model}Coeffs": f"{{ {coeffs} }}"}
        self.set("constant/combustionProperties", entries)

    def steps(self, count, dt=1e-6, interval=None):
        entries = {"deltaT": dt, "endTime": count * dt, "writeInterval": interval or count}
        self.set("system/controlDict", entries)

    def frozen_turbulence(self, k, epsilon):
        self.write(
            "constant/turbulenceProperties",
            "simulationType RAS; RAS { RASModel kEpsilon; turbulence off; }",
        )
        for name, value in {"k": k, "epsilon": epsilon, "nut": 0, "alphat": 0}.items():
            self.initial(name, value)

    def values(self, name, time=-1):
        return self.field(name, time, self.count)

    def rates(self):
        return np.array([self.values(f"RR.{name}") for name in self.species]).T

    def state(self):
        return np.array([self.values(name) for name in ["T", "p", *self.species]])
