# SPDX-License-Identifier: GPL-3.0-or-later
"""The boxes that several test files start from, and changes that they make to them."""

import os
import shutil

import cantera as ct
import numpy as np

from box import Box
from foamcase.central import TUTORIALS, copy_chemkin
from gases import burning_states
from ignis_program import CANTERA_DATA
from mechanisms import hydrogen_files, ignis_reader
from writers import fixed, inlet_outlet

PIMPLE, CENTRAL = OUR_SOLVERS = ["reactingRhoPimpleFoam", "reactingRhoCentralFoam"]
FLUXES = ["Kurganov", "Tadmor", "HLLC", "AUSM+up"]
SPLITTINGS = ["sequential", "Strang", "balanced"]
MODELS = {
    "laminar": "",
    "PaSR": "Cmix 1;",
    "EDC": "version v2005;",
    "foxPaSR": "",
    "StoR": "",
    "DTF": "Fmax 2; SL 2; deltaL 1e-4; efficiencyFunction powerLaw;",
}
STEP = 1e-7
TIGHT = "{ relTol 1e-8; absTol 1e-15; }"


def pimple_box(path, states, *, length=2e-3, splitting=None, **options):
    """A cube of hydrogen_states, with mixture-averaged transport and central differences."""
    reader = ignis_reader(hydrogen_files()) + "molecularTransport { model mixtureAveraged; }"
    box = Box(path, states, reader, solver=PIMPLE, size=(length,) * 3, **options)
    box.set("system/controlDict", {"functions": "{ rates { enabled false; } }"})
    box.schemes(divSchemes='{ "div\\(phi.*" Gauss linear; }')
    box.fill(**dict(zip(box.species, states.Y.T, strict=True)))
    return box.chemistry(splitting=splitting) if splitting else box


def central_box(path, cells, size, kinds=("wall", "empty", "empty"), **shape):
    """The shock tube's dictionaries and mechanism at a Courant number of 0.3, yet to be filled."""
    box = Box(path, solver=CENTRAL, cells=cells, size=size, kinds=kinds, **shape)
    its_mesh = shutil.ignore_patterns("polyMesh", "blockMeshDict")
    for folder in ("constant", "system"):
        source = TUTORIALS / "reactingShockTube" / folder
        shutil.copytree(source, path / folder, ignore=its_mesh, dirs_exist_ok=True)
    copy_chemkin(box, "gri")
    box.set("system/controlDict", {"writePrecision": 17, "timePrecision": 10, "maxCo": 0.3})
    return box.fill(U=0)


def closure_box(path, states, model="laminar", coeffs="", **options):
    """Of burning_states, under a combustion model."""
    file = CANTERA_DATA / ("h2o2.yaml" if states.n_species == 10 else "gri30.yaml")
    box = Box(path, states, f'chemistryReader ignis; mechanismFile "{file}";', **options)
    return box.combustion(model, coeffs)


def any_solver_box(path, model="laminar", repeats=1):
    """Turbulent, igniting hydrogen that every solver and combustion model can run."""
    cells = (6, 2 * repeats, 1)
    T = np.tile(np.linspace(1400, 1700, cells[0]), cells[1]) + np.repeat([0, 2] * repeats, cells[0])
    states = burning_states(T)[1]
    box = closure_box(path, states, model, MODELS[model], cells=cells, size=1e-3 * np.array(cells))
    box.set("system/controlDict", {"functions": "{ rates { enabled false; } }"})
    schemes = "reconstruct(rho) vanLeer; reconstruct(T) vanLeer; reconstruct(U) vanLeerV;"
    return box.frozen_turbulence(100, 1e8).schemes(interpolationSchemes=f"{{ {schemes} }}")


def supported(model, splitting):
    """OpenFOAM's closures scale the rates afterwards, which a balanced source cannot allow for."""
    return splitting != "balanced" or model not in ("PaSR", "EDC")


def record_front(box, pressure):
    entry = f"{{ front {{ type detonationFront; pressure {pressure}; }} }}"
    box.set("system/controlDict", {"functions": entry})


def set_gravity(case, g=-9.81):
    """Along x."""
    field = f"dimensions [0 1 -2 0 0]; value ({g} 0 0);"
    case.write("constant/g", field, "uniformDimensionedVectorField")


def add_thin_radiation(case):
    """A grey gas that absorbs 1/m, between cold walls."""
    case.write(
        "constant/radiationProperties",
        """radiationModel P1; absorptionEmissionModel constantAbsorptionEmission;
        constantAbsorptionEmissionCoeffs { absorptivity [0 -1 0 0 0] 1;
            emissivity [0 -1 0 0 0] 1; E [1 -1 -3 0 0] 0; }
        scatterModel none; sootModel none;""",
    )
    case.fill(G=0, boundary=fixed(0))
    case.set("system/fvSolution", {"solvers": '{ "G.*" { solver PCG; preconditioner DIC; } }'})


def make_viscous(box, model="mixtureAveraged"):
    return box.thermo(inviscid="false", molecularTransport=f"{{ model {model}; }}")


def second_order_flow(box):
    box.schemes(ddtSchemes="{ default backward 1; }")
    return box.pimple("momentumPredictor yes; nOuterCorrectors 2;")


def use_ccm(box, coeffs=""):
    """With zones even where they do not pay, unless the coefficients say otherwise."""
    return box.chemistry(
        chemistryType="{ method CCM; }", CCMCoeffs=f"{{ stepAside off; {coeffs} }}"
    )


def blow_through(box, speed):
    """Opens both ends, with the first cell's gas coming in on the left."""
    states = box.states
    box.fill(U=speed * states.density[0] / states.density, on={"left": fixed(f"({speed} 0 0)")})
    box.fill(p=states.P, on={"right": fixed(states.P[-1])})
    for name, values in zip(["T", *box.species], [states.T, *states.Y.T], strict=True):
        box.fill(**{name: values}, on={"left": fixed(values[0])})
    return box


def edit_after_first_step(box, name, entries):
    """Has the file replaced, during a run of three steps, by one with these entries added."""
    shutil.copy(box.path / name, box.path / "edited")
    box.set("edited", entries)
    os.utime(box.path / name, (1e9, 1e9))  # OpenFOAM overlooks an edit within seconds
    edit = f"""{{ edit {{ type timeActivatedFileUpdate; libs ("libutilityFunctionObjects.so");
        fileToUpdate "<case>/{name}"; timeVsFile ((1e-6 "<case>/edited")); }} }}"""
    box.set("system/controlDict", {"runTimeModifiable": "true", "functions": edit})
    return box.steps(3, interval=1)


FLAMELET_FUEL, AIR = "H2:1,N2:1", "O2:0.21,N2:0.79"


def flamelet_gas():
    return ct.Solution(CANTERA_DATA / "h2o2.yaml")


def flamelet_box(path, cells, coeffs="", **shape):
    """Under a small table of diluted hydrogen against air, at rest and cold, with no Z yet."""
    reader = f'chemistryReader ignis; mechanismFile "{flamelet_gas().source}";'
    box = Box(path, None, reader, solver=PIMPLE, cells=cells, **shape)
    box.set("system/controlDict", {"functions": "{ rates { enabled false; } }"})
    box.combustion("flamelet", f"fuel {{ H2 1; N2 1; }} points {{ Z 41; progress 31; }} {coeffs}")
    return box.fill(T=300, p=ct.one_atm)


def flamelet_jet(path, flow, coeffs=""):
    """A burning layer over a cooled wall, on a slanted mesh. `flow` is RAS, steady or LES."""
    box = flamelet_box(
        path,
        (6, 6, 1),
        f"points {{ variance 6; loss 3; }} species (OH); rms (T OH); {coeffs}",
        size=(6e-3, 6e-3, 1e-3),
        kinds=["patch", ("wall", "patch"), "symmetry" if flow == "LES" else "empty"],
        outline=((0, 0), (1, 0), (1.2, 1), (0.2, 1)),
    )
    Z = 0.6 * np.sin(500 * box.y) * (1 - 60 * box.x)
    box.fill(Z=Z, on={"left": fixed(0.3), "right": inlet_outlet(0)})
    box.fill(progress=0.7, boundary=fixed(1))
    T = {"left": fixed(1900), "bottom": fixed(500), "right": inlet_outlet(300)}
    box.fill(T=300 + 1200 * np.minimum(Z / 0.3, 1), on=T)
    box.fill(U=20, on={"left": fixed("(20 0 0)")}).fill(
        p=ct.one_atm, on={"right": fixed(ct.one_atm)}
    )
    box.schemes(divSchemes="{ div(phi,Yi_h) Gauss limitedLinear 1; }").frozen_turbulence(10, 2e4)
    box.set("constant/turbulenceProperties", {"RAS": "{ turbulence on; }"})
    if flow == "LES":
        model = "{ LESModel WALE; turbulence on; delta cubeRootVol; }"
        box.set("constant/turbulenceProperties", {"simulationType": "LES", "LES": model})
    if flow == "steady":
        box.schemes(ddtSchemes="{ default localEuler; }").pimple(
            "maxCo 0.3; maxDeltaT 1e-5; rDeltaTSmoothingCoeff 1;"
        )
    return box
