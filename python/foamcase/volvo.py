# SPDX-License-Identifier: GPL-3.0-or-later
"""An LES of the Volvo bluff-body flame (Sjunnesson et al., AIAA 92-3650), for the benchmarks.

Lean propane and air pass a triangle of side D in a channel 3 D high, with a periodic span of D.
"""

import shutil
from pathlib import Path

import numpy as np

from foamcase.case import ROOT, SHARED, Case
from foamcase.counterflow_states import counterflow_states
from foamcase.fields import Array

D = 0.04
INFLOW = 17.3
FRESH = {"T": 288.0, "C3H8": 0.0400, "O2": 0.2237, "N2": 0.7363, "CO2": 0.0, "H2O": 0.0}
BURNT = {"T": 1790.0, "C3H8": 0.0, "O2": 0.0786, "N2": 0.7363, "CO2": 0.1197, "H2O": 0.0654}
COARSE_STEP = 2.5e-5  # a Courant number of about 0.3 at 25,000 cells

TWO_STEPS = ROOT / "tutorials/reactingRhoPimpleFoam/volvo/constant/propane.inp"

DICTIONARIES = {
    "system/controlDict": """libs ("libignisFoam.so"); startFrom startTime; startTime 0;
        stopAt endTime; writeFormat binary; writePrecision 12; timePrecision 9;""",
    "system/fvSchemes": """ddtSchemes { default backward; } gradSchemes { default Gauss linear; }
        divSchemes { default none; div(phi,U) Gauss LUST grad(U); div(phi,K) Gauss linear;
            div(phi,Yi_h) Gauss limitedLinear 1;
            div(((rho*nuEff)*dev2(T(grad(U))))) Gauss linear; }
        laplacianSchemes { default Gauss linear corrected; }
        interpolationSchemes { default linear; } snGradSchemes { default corrected; }""",
    "system/fvSolution": """solvers {
            "rho.*" { solver diagonal; }
            p { solver PCG; preconditioner DIC; tolerance 1e-6; relTol 0.05; }
            pFinal { $p; relTol 0; }
            "(U|h|Yi).*" { solver PBiCGStab; preconditioner DILU; tolerance 1e-6; relTol 0; } }
        PIMPLE { momentumPredictor yes; nOuterCorrectors 1; nCorrectors 2;
            nNonOrthogonalCorrectors 0; }""",
    "constant/thermophysicalProperties": """thermoType { type hePsiThermo; mixture reactingMixture;
            transport sutherland; thermo janaf; energy sensibleEnthalpy;
            equationOfState perfectGas; specie specie; }
        inertSpecie N2; chemistryReader ignis; mechanismFile "<case>/chem.inp";
        thermoFile "<case>/therm.dat"; transportFile "<case>/tran.dat";""",
    "constant/chemistryProperties": """chemistryType { solver rosenbrock; } chemistry on;
        initialChemicalTimeStep 1e-7;""",
    "constant/combustionProperties": "combustionModel laminar; active true;",
    "constant/turbulenceProperties": """simulationType LES;
        LES { LESModel WALE; turbulence on; delta cubeRootVol; }""",
}

DIMENSIONS = {
    "T": "0 0 0 1 0",
    "p": "1 -1 -2 0 0",
    "U": "0 1 -1 0 0",
    "nut": "0 2 -1 0 0",
    "alphat": "1 -1 -1 0 0",
}


def _write_mesh(case: Case, refinement: float) -> None:
    apex, inlet, outlet, wall, edge = -np.sqrt(3) / 2, -5, 17, 1.5, 0.5
    # The corners of each block, counter-clockwise; its cells along x; and their grading.
    blocks = [([(0, -edge), (outlet, -edge), (outlet, edge), (0, edge)], 67, 5.0)]
    for x0, y0, x1, y1, cells, grading in (
        (inlet, 0, apex, 0, 16, 0.2),
        (apex, 0, 0, edge, 9, 1),
        (0, edge, outlet, edge, 67, 5),
    ):
        blocks.append(([(x0, y0), (x1, y1), (x1, wall), (x0, wall)], cells, grading))
        blocks.append(([(x0, -wall), (x1, -wall), (x1, -y1), (x0, -y0)], cells, grading))
    points = sorted({corner for corners, _, _ in blocks for corner in corners})
    count, across = len(points), round(10 * refinement)

    hexes = ""
    faces = dict.fromkeys(("inlet", "outlet", "back", "front"), "")
    for corners, cells, grading in blocks:
        a, b, c, d = back = [points.index(corner) for corner in corners]
        e, f, g, h = (corner + count for corner in back)
        hexes += f"hex ({a} {b} {c} {d} {e} {f} {g} {h}) ({round(cells * refinement)} {across} "
        hexes += f"{across}) simpleGrading ({grading} 1 1)\n"
        faces["back"] += f"({a} {d} {c} {b})"
        faces["front"] += f"({e} {f} {g} {h})"
        faces["inlet"] += f"({a} {e} {h} {d})" if corners[0][0] == inlet else ""
        faces["outlet"] += f"({b} {c} {g} {f})" if corners[1][0] == outlet else ""
    case.write(
        "system/blockMeshDict",
        f"""scale {D}; vertices ({" ".join(f"({x} {y} {z})" for z in (0, 1) for x, y in points)});
        blocks ({hexes}); defaultPatch {{ name walls; type wall; }}
        boundary (inlet {{ type patch; faces ({faces["inlet"]}); }}
            outlet {{ type patch; faces ({faces["outlet"]}); }}
            back {{ type cyclic; neighbourPatch front; faces ({faces["back"]}); }}
            front {{ type cyclic; neighbourPatch back; faces ({faces["front"]}); }});""",
    )
    case.run("blockMesh")


def _write_field(case: Case, name: str, values: Array | float, inflow: object = None) -> None:
    kind = "vector" if name == "U" else "scalar"
    free = "type zeroGradient;"
    inlet, outlet, walls = f"type fixedValue; value uniform {inflow};", free, free
    if name == "U":
        outlet = f"type inletOutlet; inletValue uniform (0 0 0); value uniform {inflow};"
        walls = "type noSlip;"
    elif name == "p":
        inlet = free
        outlet = f"""type waveTransmissive; gamma 1.3; fieldInf {values}; lInf 1;
            value uniform {values};"""
    elif inflow is None:
        inlet = free
    internal = f"uniform {values}"
    if isinstance(values, np.ndarray):
        rows = [f"({' '.join(map(str, v))})" if name == "U" else str(v) for v in values.tolist()]
        internal = f"nonuniform List<{kind}> {len(rows)} ({' '.join(rows)})"
    case.write(
        f"0/{name}",
        f"""dimensions [{DIMENSIONS.get(name, "0 0 0 0 0")}]; internalField {internal};
        boundaryField {{ inlet {{ {inlet} }} outlet {{ {outlet} }} walls {{ {walls} }}
            "back|front" {{ type cyclic; }} }}""",
        f"vol{kind.title()}Field",
    )


def _write_burning_wake(case: Case) -> None:
    """A wrinkled wedge of burnt gas behind the triangle, in a flow that carries its expansion."""
    _write_field(case, "p", 101325.0)
    case.run("postProcess", "-func", "writeCellCentres")
    x, y, z = (case.geometry(name) / D for name in ("Cx", "Cy", "Cz"))
    for name in ("C", "Cx", "Cy", "Cz"):
        (case.path / "0" / name).unlink()
    wrinkles = np.sin(3 * x + 2 * np.pi * z) + np.sin(5 * x - 4 * np.pi * z + 2 * y)
    width = 0.5 + np.clip(x, 0, None) * 0.03 + 0.08 * np.tanh(np.clip(x, 0, None)) * wrinkles
    burnt = np.where(x > 0, 0.5 * (1 + np.tanh((width - np.abs(y)) / 0.1)), 0)
    for name, fresh in FRESH.items():
        _write_field(case, name, fresh + burnt * (BURNT[name] - fresh), fresh)

    blocked = np.clip(1 + x * 2 / np.sqrt(3), 0, 1) / 3
    still = burnt * np.exp(-((x / 3) ** 2))
    U = np.outer(INFLOW / (1 - blocked) * (1 - still), [1, 0, 0])
    U[:, 1] = 3 * burnt * np.cos(3 * x + 2 * np.pi * z)
    U[:, 2] = 3 * burnt * np.cos(5 * x + 4 * y)
    _write_field(case, "U", U, f"({INFLOW} 0 0)")
    _write_field(case, "Ydefault", 0.0, 0)
    _write_field(case, "nut", 0.0)
    _write_field(case, "alphat", 0.0)


def set_steps(case: Case, count: int, step: float, writes: bool = False) -> None:
    control = {"writeControl": "timeStep", "writeInterval": count if writes else 2 * count}
    case.set("system/controlDict", {"deltaT": step, "endTime": count * step, **control})


def volvo(folder: Path, refinement: float = 1) -> Case:
    """The case with a two-step scheme, on 25,100 cells times the cube of the refinement."""
    case = Case(folder)
    for name, text in DICTIONARIES.items():
        case.write(name, text)
    set_steps(case, 1, COARSE_STEP / refinement)
    shutil.copy(TWO_STEPS, folder / "chem.inp")
    for name in ("therm.dat", "tran.dat"):
        shutil.copy(SHARED / "mechanisms/gri30" / name, folder)
    _write_mesh(case, refinement)
    _write_burning_wake(case)
    return case


def develop(case: Case, steps: int) -> None:
    """Runs so many steps, and makes their result the initial state."""
    set_steps(case, steps, COARSE_STEP, writes=True)
    case.run("reactingRhoPimpleFoam")
    initial, latest = case.times()
    for name in (*FRESH, "CO", "U", "p", "nut", "alphat"):
        shutil.copy(latest / name, initial)
    shutil.rmtree(latest)


def use_gri(case: Case) -> None:
    """GRI-3.0 with mixture-averaged transport and without reactions. Every species is present, as
    it is at the same temperature in a counterflow flame, and so has a front of its own."""
    shutil.copy(SHARED / "mechanisms/gri30/chem.inp", case.path)
    transport = {"molecularTransport": "{ model mixtureAveraged; }"}
    case.set("constant/thermophysicalProperties", transport)
    case.set("constant/chemistryProperties", {"chemistry": "off"})

    source = counterflow_states()
    names = source.read_text().split("\n", 1)[0].split(",")
    flame = np.loadtxt(source, delimiter=",", skiprows=1)[100:200]
    lean_side = flame[flame[:, 0].argmax() :][::-1]
    T, nitrogen = case.field("T", 0), case.field("N2", 0)
    for name, column in zip(names[2:], lean_side.T[2:], strict=True):
        if name not in (*FRESH, "CO"):
            Y = np.interp(T, np.maximum.accumulate(lean_side[:, 0]), np.maximum(column, 0))
            _write_field(case, name, Y, 0)
            nitrogen = nitrogen - Y
    _write_field(case, "N2", nitrogen, FRESH["N2"])
