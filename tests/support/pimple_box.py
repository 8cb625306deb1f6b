# SPDX-License-Identifier: GPL-3.0-or-later
"""Small cases of hydrogen and air for reactingRhoPimpleFoam."""

import cantera as ct
import numpy as np

from gas_box import GasBox, hydrogen, hydrogen_files, ignis_reader

SOLVER = "reactingRhoPimpleFoam"
AIR = "O2:1, N2:3.76"
MIXTURE = f"H2:2, {AIR}"


def centres(cells):
    """The cell centres of the unit square, x running fastest."""
    x, y = np.meshgrid(*((np.arange(n) + 0.5) / n for n in cells[:2]))
    return x.ravel(), y.ravel()


def mass_fractions(X):
    gas = hydrogen()
    gas.X = X
    return gas.Y


def blend(first, second, share):
    """Mass fractions that go from one composition to another as the share goes from 0 to 1."""
    return np.outer(1 - share, mass_fractions(first)) + np.outer(share, mass_fractions(second))


def gas_states(T, Y, p=1e5):
    states = ct.SolutionArray(hydrogen(), len(Y))
    states.TPY = T, p, Y
    return states


class PimpleBox(GasBox):
    """A closed box with mixture-averaged transport and central differences."""

    def __init__(self, path, states, *, length=2e-3, splitting=None, **options):
        reader = ignis_reader(hydrogen_files()) + "molecularTransport { model mixtureAveraged; }"
        super().__init__(path, states, reader, size=(length,) * 3, **options)
        self.set("system/controlDict", {"functions": "{ rates { enabled false; } }"})
        self.schemes(divSchemes='{ "div\\(phi.*" Gauss linear; }')
        for name, Y in zip(self.species, states.Y.T, strict=True):
            self.initial(name, Y)
        if splitting:
            self.chemistry(splitting=splitting)

    def schemes(self, **entries):
        self.set("system/fvSchemes", entries)

    def second_order_flow(self):
        self.schemes(ddtSchemes="{ default backward 1; }")
        self.pimple("momentumPredictor yes; nOuterCorrectors 2;")

    def pimple(self, entries):
        self.set("system/fvSolution", {"PIMPLE": f"{{ {entries} }}"})

    def thermo(self, **entries):
        self.set("constant/thermophysicalProperties", entries)

    def blow_through(self, states, speed):
        """Opens both ends, with the first cell's gas coming in on the left."""

        def inlet(value):
            return f"left {{ type fixedValue; value uniform {value}; }}"

        U = np.outer(speed * states.density[0] / states.density, [1, 0, 0])
        self.initial("U", U, patches=inlet(f"({speed} 0 0)"))
        self.initial("T", states.T, patches=inlet(states.T[0]))
        outlet = f"right {{ type fixedValue; value uniform {states.P[-1]}; }}"
        self.initial("p", states.P, patches=outlet)
        for name, Y in zip(self.species, states.Y.T, strict=True):
            self.initial(name, Y, patches=inlet(Y[0]))

    def solve(self, count, dt, interval=None):
        self.steps(count, dt, interval)
        return self.run(SOLVER)

    def gas(self, time=-1):
        Y = np.array([self.values(name, time) for name in self.species]).T
        states = ct.SolutionArray(hydrogen(), self.count)
        states.TP = self.values("T", time), self.values("p", time)
        states.TPY = states.T, states.P, Y
        return states
