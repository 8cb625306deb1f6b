# SPDX-License-Identifier: GPL-3.0-or-later
"""Small rectangular cases for reactingRhoCentralFoam, with fields given as arrays."""

import re
import shutil

import cantera as ct
import numpy as np
from cantera import ck2yaml

from foamcase.case import Case
from foamcase.central import OPENFOAM_GAS_CONSTANT, SOLVER, TUTORIALS, copy_chemkin, pure_gas
from foamcase.shocks import centres

FLUXES = ["Kurganov", "Tadmor", "HLLC", "AUSM+up"]
ARGON_MIXTURE = {"H2": 0.012772, "O2": 0.101362, "AR": 0.885866}

_SIDES = {
    "x": ("(0 4 7 3)", "(1 2 6 5)"),
    "y": ("(0 1 5 4)", "(3 7 6 2)"),
    "z": ("(0 3 2 1)", "(4 5 6 7)"),
}
_DIMENSIONS = {"p": "1 -1 -2 0", "T": "0 0 0 1", "U": "0 1 -1 0"}


def cantera_gas(case):
    """Cantera's reading of the case's mechanism."""
    own = case.path / "constant/chem.inp"
    converted = case.path / "mechanism.yaml"
    ck2yaml.convert(
        str(own if own.exists() else case.path / "chemkin/chem.inp"),
        thermo_file=str(case.path / "chemkin/therm.dat"),
        out_name=str(converted),
        quiet=True,
        permissive=True,
    )
    return ct.Solution(converted)


class Box(Case):
    """A block with the patches x0, x1, y0, ... `kinds` gives wall, patch, cyclic or empty for each
    axis. It starts with the shock tube's dictionaries and mechanism."""

    def __init__(self, path, cells, size, kinds=("wall", "empty", "empty"), grading="1 1 1"):
        super().__init__(path)
        self.cells, self.size, self.kinds = cells, size, kinds
        self.count = int(np.prod(cells))
        for folder in ("constant", "system"):
            source = TUTORIALS / "reactingShockTube" / folder
            shutil.copytree(source, path / folder, ignore=shutil.ignore_patterns("polyMesh"))
        copy_chemkin(self, "gri")
        z, y, x = np.meshgrid(*map(centres, size[::-1], cells[::-1]), indexing="ij")
        self.x, self.y, self.z = x.ravel(), y.ravel(), z.ravel()

        a, b, c = size
        corners = [f"({i} {j} {k})" for k in (0, c) for i, j in ((0, 0), (a, 0), (a, b), (0, b))]
        patches = [
            f"{axis}{end} {{ type {kind}; neighbourPatch {axis}{1 - end}; faces ({faces}); }}"
            for (axis, pair), kind in zip(_SIDES.items(), kinds, strict=True)
            for end, faces in enumerate(pair)
        ]
        counts = " ".join(map(str, cells))
        self.write(
            "system/blockMeshDict",
            f"vertices ({' '.join(corners)});\nboundary ({' '.join(patches)});\n"
            f"blocks (hex (0 1 2 3 4 5 6 7) block ({counts}) simpleGrading ({grading}));",
        )
        self.set("system/controlDict", {"writePrecision": 17, "timePrecision": 10})
        self.run("blockMesh")

    def unit_gas(self, mu=0):
        """A pureMixture with p = rho T, a gamma of 1.4 and a Prandtl number of 1."""
        pure_gas(self, OPENFOAM_GAS_CONSTANT, 3.5, mu)
        return self

    def without_chemistry(self):
        for name in ("chemistryProperties", "combustionProperties"):
            (self.path / "constant" / name).unlink()
        return self

    def viscous(self, model="mixtureAveraged"):
        entries = {"inviscid": "false", "molecularTransport": f"{{ model {model}; }}"}
        self.set("constant/thermophysicalProperties", entries)
        return self

    def schemes(self, **entries):
        self.set("system/fvSchemes", entries)
        return self

    def fill(self, conditions=None, **fields):
        """Writes initial fields. A U of one column is along x. Walls slip unless `conditions`, by
        field and patch, says otherwise."""
        for name, given in {"Ydefault": 0, "U": 0, **fields}.items():
            values = np.asarray(given, dtype=float)
            if name == "U":
                values = values if values.ndim == 2 else np.outer(values, [1, 0, 0])
                rows = np.broadcast_to(values, (self.count, 3)).tolist()
                items = [f"({u!r} {v!r} {w!r})" for u, v, w in rows]
            else:
                items = map(repr, np.broadcast_to(values, self.count).tolist())
            patches = {}
            for axis, kind in zip(_SIDES, self.kinds, strict=True):
                wall = "slip" if name == "U" else "zeroGradient"
                condition = {"wall": wall, "patch": "zeroGradient"}.get(kind, kind)
                patches |= {f"{axis}{end}": condition for end in (0, 1)}
            patches |= (conditions or {}).get(name, {})
            boundary = " ".join(f"{patch} {{ type {text}; }}" for patch, text in patches.items())
            kind = "vector" if name == "U" else "scalar"
            self.write(
                f"0/{name}",
                f"dimensions [{_DIMENSIONS.get(name, '0 0 0 0')} 0 0 0];\n"
                f"internalField nonuniform List<{kind}> {self.count}({' '.join(items)});\n"
                f"boundaryField {{ {boundary} }}",
                f"vol{kind.title()}Field",
            )
        return self

    def until(self, end, steps=None, courant=0.3):
        """Sets the end, and either a number of equal steps or a Courant number."""
        controls = {"endTime": end, "writeInterval": end, "maxCo": courant}
        controls |= {"deltaT": end / (steps or 1000), "adjustTimeStep": str(not steps).lower()}
        controls["writeControl"] = "runTime" if steps else "adjustableRunTime"
        self.set("system/controlDict", controls)
        return self

    def solve(self, fails=False):
        return self.run(SOLVER, fails=fails)

    def solve_afresh(self):
        self.forget()
        return self.solve()

    def solve_on_two_ranks(self, parts=(2, 1, 1)):
        self.forget()
        self.decompose(parts)
        log = self.run_parallel(2, SOLVER)
        self.run("reconstructPar", "-latestTime")
        return log

    def forget(self):
        for folder in self.times()[1:]:
            shutil.rmtree(folder)

    def values(self, name, time=-1):
        return self.field(name, time, self.count)


def gas_states(case, gas, time=-1):
    """Cantera's states of the cells."""
    T = case.field("T", time, getattr(case, "count", 1))
    folder = case.times()[time]
    Y = [
        case.field(name, time, len(T)) if (folder / name).exists() else np.zeros(len(T))
        for name in gas.species_names
    ]
    states = ct.SolutionArray(gas, len(T))
    states.TPY = T, case.field("p", time, len(T)), np.transpose(Y)
    return states


def totals(case, gas, time=-1, volumes=1):
    """Mass, total energy and the mass of each element, from p, T, U and Y alone."""
    states = gas_states(case, gas, time)
    mass = states.density * volumes
    energy = states.int_energy_mass + 0.5 * np.sum(case.field("U", time, len(mass)) ** 2, axis=1)
    elements = [mass @ states.elemental_mass_fraction(name) for name in gas.element_names]
    return np.array([mass.sum(), mass @ energy, *elements])


def fallbacks(log):
    faces, cells = re.search(r"in this run: (\S+) faces, (\S+) cells", log).groups()
    return float(faces), float(cells)


def observed_order(coarse, medium, fine):
    """From the results of steps that halve."""
    return np.log2(np.abs(coarse - medium).mean() / np.abs(medium - fine).mean())
