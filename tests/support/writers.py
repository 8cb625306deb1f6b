# SPDX-License-Identifier: GPL-3.0-or-later
"""Writes the mesh of one block, and fields on it."""

import numpy as np

SIDES = {
    "left": "(0 4 7 3)",
    "right": "(1 2 6 5)",
    "bottom": "(0 1 5 4)",
    "top": "(3 7 6 2)",
    "back": "(0 3 2 1)",
    "front": "(4 5 6 7)",
}
SQUARE = ((0, 0), (1, 0), (1, 1), (0, 1))
ZONE = "block"
DIMENSIONS = {
    "T": "0 0 0 1 0",
    "p": "1 -1 -2 0 0",
    "p_rgh": "1 -1 -2 0 0",
    "U": "0 1 -1 0 0",
    "pointMotionUx": "0 1 -1 0 0",
    "k": "0 2 -2 0 0",
    "epsilon": "0 2 -3 0 0",
    "omega": "0 0 -1 0 0",
    "nut": "0 2 -1 0 0",
    "alphat": "1 -1 -1 0 0",
    "G": "1 0 -3 0 0",
}
FREE, SLIP, NO_SLIP = "type zeroGradient;", "type slip;", "type noSlip;"


def fixed(value, kind="fixedValue", more=""):
    """A boundary condition that has a value."""
    return f"type {kind}; value uniform {value}; {more}"


def inlet_outlet(value):
    return fixed(value, "inletOutlet", f"inletValue uniform {value};")


def bracketed(items):
    return f"({' '.join(map(str, items))})"


def write_mesh(case, corners, cells, grading, patches):
    """Runs blockMesh. `patches` gives each name its type and its SIDES. All cells are in ZONE."""
    boundary = (
        f"{name} {{ type {kind}; faces {bracketed(SIDES[side] for side in sides)}; }}"
        for name, (kind, sides) in patches.items()
    )
    case.write(
        "system/blockMeshDict",
        f"""vertices {bracketed(map(bracketed, corners))};
        blocks (hex (0 1 2 3 4 5 6 7) {ZONE} {bracketed(cells)} simpleGrading {bracketed(grading)});
        boundary {bracketed(boundary)};""",
    )
    case.run("blockMesh")


def write_field(case, name, values, patches, conditions):
    """Writes one value, or a row for each cell, at time 0. A U of one column is along x.

    Walls and plain patches take their `conditions`; all others have their own type.
    """
    values = np.asarray(values, dtype=float)
    uniform = values.ndim == 0
    if name == "U" and values.ndim < 2:
        values = np.outer(values, [1, 0, 0])
    kind = "vector" if values.ndim == 2 else "scalar"
    rows = np.atleast_1d(values).tolist()
    items = [bracketed(row) for row in rows] if kind == "vector" else rows
    listed = f"nonuniform List<{kind}> {len(items)} {bracketed(items)}"
    boundary = ""
    for patch, (entries, _) in patches.items():
        own = entries.split(";")[0]
        condition = conditions[patch] if own in ("wall", "patch") else f"type {own};"
        boundary += f"{patch} {{ {condition} }}\n"
    case.write(
        f"0/{name}",
        f"""dimensions [{DIMENSIONS.get(name, "0 0 0 0 0")}];
        internalField {f"uniform {items[0]}" if uniform else listed};
        boundaryField {{ {boundary} }}""",
        f"{'point' if name.startswith('point') else 'vol'}{kind.title()}Field",
    )
