# SPDX-License-Identifier: GPL-3.0-or-later
"""Runs the ignis program, and gives Cantera the same input."""

import codecs
import csv
import io
import re
import subprocess
import warnings
from pathlib import Path

import cantera as ct
import numpy as np
from cantera import ck2yaml

CANTERA_DATA = Path(ct.__file__).parent / "data"


def ignis(*arguments, fails=False):
    """The standard output of a run that succeeds, or the standard error of one that must fail."""
    result = subprocess.run(
        ["ignis", *map(str, arguments)], capture_output=True, text=True, timeout=600
    )
    assert result.returncode in ((1, 2) if fails else (0,)), result.stderr
    return result.stderr if fails else result.stdout


def table(*arguments):
    """The header and the numbers of the CSV that a run prints."""
    header, *rows = csv.reader(io.StringIO(ignis(*arguments)))
    return header, np.array([[float(cell or "nan") for cell in row] for row in rows])


def chemkin_files(folder):
    """The arguments that name the CHEMKIN files in a folder."""
    arguments = [folder / "chem.inp"]
    for option, name in (("--thermo", "therm.dat"), ("--transport", "tran.dat")):
        if (folder / name).exists():
            arguments += [option, folder / name]
    return arguments


def solution(path, phase=""):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        return ct.Solution(str(path), phase, transport_model=None)


def convert(chemistry, thermo, out, transport=None):
    """Cantera's reading of CHEMKIN files, after the edits that it needs for some published ones."""
    text = Path(chemistry).read_bytes().replace(b"TRANS ALL", b"TRANSPORT")
    text = re.sub(rb"(?ms)^THERMO\s+END\b|^ +References and Notes:.*", b"", text)
    chemistry = out.with_suffix(".inp")
    chemistry.write_bytes(text)
    if thermo:
        text = Path(thermo).read_bytes().removeprefix(codecs.BOM_UTF8)
        thermo = out.with_suffix(".dat")
        thermo.write_bytes(text)
    files = [file and str(file) for file in (chemistry, thermo, transport)]
    ck2yaml.convert(*files, out_name=str(out), quiet=True, permissive=True)
    return solution(out)


def write_states(path, gas, states):
    """Writes rows of T, p and all mass fractions."""
    with path.open("w", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(["T", "p", *gas.species_names])
        writer.writerows(np.asarray(states).tolist())
    return path


def random_states(gas, count, seed=1):
    """From 300 to 3000 K and 0.01 to 100 atm, corners included, with fractions over six decades."""
    random = np.random.default_rng(seed)
    T = random.uniform(300, 3000, count)
    p = ct.one_atm * 10 ** random.uniform(-2, 2, count)
    T[:4], p[:4] = [300, 300, 3000, 3000], ct.one_atm * np.array([0.01, 100, 0.01, 100])
    Y = 10 ** random.uniform(-6, 0, (count, gas.n_species))
    return np.column_stack([T, p, Y / Y.sum(axis=1, keepdims=True)])


def rate_errors(gas, arguments, folder, count=24):
    """The worst differences from Cantera's production rates on random states: against the largest
    rate of the state, and against each species' own gross rate, which also sees slow reactions."""
    states = random_states(gas, count)
    _, ours = table("rates", *arguments, "--states", write_states(folder / "s.csv", gas, states))
    of_largest = of_own = 0.0
    for state, rates in zip(states, ours, strict=True):
        gas.TPY = state[0], state[1], state[2:]
        error = np.abs(rates - gas.net_production_rates)
        gross = np.abs(gas.creation_rates) + np.abs(gas.destruction_rates)
        of_largest = np.maximum(
            of_largest, error.max() / (np.abs(gas.net_production_rates).max() or 1)
        )
        of_own = np.maximum(of_own, (error[gross > 0] / gross[gross > 0]).max())
    return of_largest, of_own


def reactor_network(gas, constant, rtol=1e-10, atol=1e-20):
    kind = ct.IdealGasConstPressureReactor if constant == "pressure" else ct.IdealGasReactor
    reactor = kind(gas, clone=False)
    network = ct.ReactorNet([reactor])
    network.rtol, network.atol = rtol, atol
    return network


def ignition_history(gas, constant="pressure", end=None):
    """Times and states of Cantera's reactor, until `end` or until it has nearly burnt out."""
    network = reactor_network(gas, constant, 1e-9, 1e-18)
    start, times, states = gas.T, [0.0], [[gas.T, gas.P, *gas.Y]]
    while times[-1] < (end or np.inf):
        times.append(network.step())
        states.append([gas.T, gas.P, *gas.Y])
        if end is None and gas.T > start + 1000:
            end = 1.2 * times[-1]
    return np.array(times), np.array(states)


def steepest_rise(times, T):
    i = np.argmax(np.diff(T) / np.diff(times))
    return 0.5 * (times[i] + times[i + 1])
