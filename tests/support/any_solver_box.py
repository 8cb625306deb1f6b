# SPDX-License-Identifier: GPL-3.0-or-later
"""One closed, turbulent box of igniting hydrogen that every solver and combustion model can run."""

import numpy as np

from closure_box import ClosureBox, burning_states

OUR_SOLVERS = ["reactingRhoPimpleFoam", "reactingRhoCentralFoam"]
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


def any_solver_box(path, model="laminar", repeats=1):
    cells = (6, 2 * repeats, 1)
    T = np.tile(np.linspace(1400, 1700, cells[0]), cells[1]) + np.repeat([0, 2] * repeats, cells[0])
    states = burning_states(T)[1]
    box = ClosureBox(path, states, model, MODELS[model], cells=cells, size=1e-3 * np.array(cells))
    box.frozen_turbulence(100, 1e8)
    schemes = "reconstruct(rho) vanLeer; reconstruct(T) vanLeer; reconstruct(U) vanLeerV;"
    box.set("system/fvSchemes", {"interpolationSchemes": f"{{ {schemes} }}"})
    box.set("system/controlDict", {"functions": "{ rates { enabled false; } }"})
    return box


def supported(model, splitting):
    """OpenFOAM's closures scale the rates afterwards, which a balanced source cannot allow for."""
    return splitting != "balanced" or model not in ("PaSR", "EDC")
