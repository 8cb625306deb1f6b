# SPDX-License-Identifier: GPL-3.0-or-later
"""The mechanisms of the small cases, as OpenFOAM and as Cantera read them."""

import functools
import tempfile
from pathlib import Path

import cantera as ct
from cantera import ck2yaml

from foamcase.case import stock_tutorial
from ignis_program import convert


def hydrogen_files():
    return stock_tutorial("combustion/chemFoam/h2/chemkin")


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


@functools.cache
def converted(folder, transport=None):
    """The text of Cantera's conversion of chem.inp and therm.dat, and of tran.dat if asked."""
    with tempfile.TemporaryDirectory() as scratch:
        file = Path(scratch) / "mechanism.yaml"
        convert(folder / "chem.inp", folder / "therm.dat", file, transport and folder / "tran.dat")
        return file.read_text()


def hydrogen():
    return ct.Solution(yaml=converted(hydrogen_files()))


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
