"""What users combine in a case, and a seeded draw from it."""

import random
from types import SimpleNamespace

PIMPLE, CENTRAL = "reactingRhoPimpleFoam", "reactingRhoCentralFoam"

# The first of each list is the plainest. One that is repeated is drawn more often.
CHOICES = {
    "solver": [PIMPLE, PIMPLE, CENTRAL],
    "mesh": ["plane", "tube", "graded", "skewed", "wedge", "solid", "periodic"],
    "ends": ["open", "open", "open", "closed"],
    "length": [2e-2, 1e-4, 0.5],
    "speed": [100.0, 5.0],
    "profile": ["smooth", "smooth", "step"],
    "thermo": ["hePsiThermo", "heRhoThermo"],
    "energy": ["h", "e"],
    "gas": ["janaf", "janaf", "janaf", "constant", "incompressible"],
    "layout": ["com", "com", "org"],
    "dpdt": ["yes", "yes", "no"],
    "turbulence": ["laminar"] * 3
    + ["kEpsilon", "realizableKE", "kOmegaSST", "Smagorinsky", "WALE", "kEqn"],
    "combustion": ["laminar", "laminar", "none", "PaSR", "EDC"],
    "splitting": [None, None, "sequential", "Strang"],
    "inletU": ["fixedValue", "flowRate", "surfaceNormal", "ramp", "totalPressure"],
    "inletT": ["fixedValue", "ramp", "totalTemperature"],
    "inletY": ["fixedValue", "ramp", "inletOutlet", "totalFlowRate"],
    "inert": ["right", "wrong", "calculated", "zeroGradient"],
    "outletP": ["fixedValue", "totalPressure", "waveTransmissive", "fixedMean"],
    "outletU": ["zeroGradient", "inletOutlet", "pressureInletOutletVelocity"],
    "outletY": ["zeroGradient", "inletOutlet"],
    "wallU": ["noSlip", "slip", "moving"],
    "wallT": ["zeroGradient", "fixedValue", "fixedGradient", "flux", "coefficient"],
    "option": [None] * 4
    + ["igniter", "hotZone", "limitTemperature", "heat", "mass", "force", "porous"]
    + ["fixedSpecies", "limitVelocity", "radiation", "gravity"],
    "ddt": ["Euler"] * 4 + ["backward", "backward", "CrankNicolson 0.9", "localEuler"],
    "convection": ["upwind", "limitedLinear 1", "limitedLinear01 1", "vanLeer", "selection"],
    "outerCorrectors": [1, 1, 2, 3],
    "pressure": ["plain", "plain", "plain", "consistent", "transonic"],
    "predictor": ["no", "yes"],
    "flux": ["Kurganov", "HLLC", "AUSM+up"],
    "courant": [0.1, 0.2, 0.5, 1.5],
    "adjustTimeStep": ["no", "yes"],
    "repeat": [None, None, "restart", "ranks"],
}


def plain(**changes):
    return SimpleNamespace(**{name: values[0] for name, values in CHOICES.items()} | changes)


def for_reference(c):
    """The same flow, under the numerics in which a stock solver converges to the right answer.

    With one outer corrector and no predictor it leaves the rate of change of kinetic energy out,
    and with CrankNicolson it keeps an error however short the step. In an incompressible gas it
    is unstable unless the work of compression is off, as it always is in our solver.
    """
    changes = {"predictor": "yes", "outerCorrectors": 2, "adjustTimeStep": "no"}
    if c.ddt != "localEuler":
        changes["ddt"] = "Euler"
    if c.gas == "incompressible":
        changes |= {"energy": "h", "dpdt": "no"}
    return SimpleNamespace(**vars(c) | changes)


def draw(seed):
    """Each choice has a generator of its own, so that a new one leaves the others as they were."""
    c = plain(**{name: random.Random(f"{seed} {name}").choice(v) for name, v in CHOICES.items()})
    # What OpenFOAM does not have, or what has no answer, gives way to something that does.
    if c.gas == "incompressible":
        c.thermo, c.ends, c.speed = "heRhoThermo", "open", 5.0
        c.outletP = "fixedValue" if c.outletP == "waveTransmissive" else c.outletP
        c.inletT = "fixedValue" if c.inletT == "totalTemperature" else c.inletT
    if c.solver == CENTRAL:
        c.speed = 100.0  # or its steps would be too many
        c.pressure = "plain"  # it has no such equation
    if c.option == "gravity":
        c.thermo = "heRhoThermo"
        c.outletP = "fixedValue"
        c.inletU = "fixedValue" if c.inletU == "totalPressure" else c.inletU
    if c.thermo == "heRhoThermo" and c.pressure in ("consistent", "transonic"):
        c.pressure = "plain"
    if (c.mesh == "tube" or c.ddt == "localEuler") and c.turbulence in (
        "Smagorinsky",
        "WALE",
        "kEqn",
    ):
        c.turbulence = "kEpsilon"
    if c.turbulence == "laminar" and c.combustion in ("PaSR", "EDC"):
        c.combustion = "laminar"
    if c.ends == "closed" and c.ddt == "localEuler":
        c.ddt = "Euler"
    return c
