# SPDX-License-Identifier: GPL-3.0-or-later
"""Reads the cell values that OpenFOAM wrote, as text or binary."""

import re
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]

_COMPONENTS = {b"scalar": 1, b"vector": 3, b"symmTensor": 6, b"tensor": 9}
_UNIFORM = re.compile(rb"(?:internalField|value)\s+uniform\s+([^;]+);")
_LIST = re.compile(rb"(?:internalField|value)\s+nonuniform\s+List<(\w+)>\s*(\d+)\s*([({]?)")


def _numbers(text: bytes) -> Array:
    return np.array(text.translate(bytes.maketrans(b"(){}", b"    ")).split(), dtype=np.float64)


def read_field(path: Path, cells: int = 1) -> Array:
    """The values of a field, a row for each cell. A uniform field is repeated `cells` times."""
    data = path.read_bytes()
    listed, uniform = _LIST.search(data), _UNIFORM.search(data)
    if uniform and (not listed or uniform.start() < listed.start()):
        value = _numbers(uniform[1])
        return np.full(cells, value[0]) if value.size == 1 else np.tile(value, (cells, 1))
    if not listed:
        raise ValueError(f"{path} holds no field")
    width, count = _COMPONENTS[listed[1]], int(listed[2])
    if re.search(rb"format\s+binary", data[: listed.start()]):
        values = np.frombuffer(data, np.float64, count * width, listed.end()).copy()
    else:
        values = _numbers(data[listed.end() : data.index(b";", listed.end())])
        if listed[3] == b"{":
            values = np.tile(values, count)
    return values if width == 1 else values.reshape(count, width)


def time_folders(case: Path) -> list[Path]:
    """The time folders of a case, earliest first."""
    number = re.compile(r"\d+(\.\d*)?(e[-+]?\d+)?")
    folders = [p for p in case.iterdir() if p.is_dir() and number.fullmatch(p.name)]
    return sorted(folders, key=lambda p: float(p.name))
