# SPDX-License-Identifier: GPL-3.0-or-later
"""The cost of reading a large mechanism, beside Cantera's converter, and how it grows with size."""

import re
import sys
import tempfile
from pathlib import Path

from foamcase.case import SHARED, Case
from foamcase.cost import measure

FOLDER = SHARED / "mechanisms/c7_llnl31"
COMPARED_RUNS = 3
NAME_WIDTH = 18  # of a thermo entry's first line


def cost(*command: object) -> tuple[float, float]:
    """The CPU time in s and the peak memory in MB of a command."""
    measured = measure(Case(FOLDER), *command)
    return measured.seconds, measured.megabytes


def mean_cost(command: list[object], repeats: int = 10) -> tuple[float, float]:
    """One run of ours is too short for the clock."""
    loop = f'for _ in $(seq {repeats}); do "$@" >/dev/null || exit; done'
    seconds, megabytes = cost("sh", "-c", loop, "sh", *command)
    return seconds / repeats, megabytes


def enlarge(copies: int, folder: Path) -> list[object]:
    """Writes copies of the mechanism as one, each copy with species of its own."""
    text = re.sub(r"!.*", "", (FOLDER / "chem.inp").read_text("latin-1")).upper()
    head, rest = text.split("SPECIES", 1)
    names, reactions = rest.split("END", 1)[0].split(), rest.split("REACTIONS")[1].split("END")[0]
    number = {name: k for k, name in enumerate(names)}
    pattern = "|".join(map(re.escape, sorted(number, key=len, reverse=True)))
    reactions = re.sub(
        rf"(?<![^\s+=>/])(\d?)({pattern})(?=[\s+=</)]|\(\+)",
        lambda match: f"{match[1]}S{number[match[2]]}@",
        reactions,
    )
    thermo = ""
    for line in (FOLDER / "therm.dat").read_text("latin-1").upper().splitlines():
        name = (line.split() or [""])[0]
        label = f"S{number[name]}@".ljust(NAME_WIDTH - 1) if name in number else line[:NAME_WIDTH]
        thermo += f"{label}{line[NAME_WIDTH:]}\n"
    species = "".join(f"S{k}@\n" for k in number.values())

    def repeat(part: str) -> str:
        return "".join(part.replace("@", f"_{copy}") for copy in range(copies))

    (folder / "chem.inp").write_text(
        f"{head}SPECIES\n{repeat(species)}END\nREACTIONS\n{repeat(reactions)}END\n"
    )
    (folder / "therm.dat").write_text(repeat(thermo))
    return ["ignis", "check", folder / "chem.inp", "--thermo", folder / "therm.dat"]


def main() -> None:
    if not FOLDER.is_dir():
        print(f"Reading: skipped, as it needs {FOLDER}")
        return
    chemistry, thermo, transport = (FOLDER / f for f in ("chem.inp", "therm.dat", "tran.dat"))
    check: list[object] = [
        "ignis",
        "check",
        chemistry,
        "--thermo",
        thermo,
        "--transport",
        transport,
    ]
    ours = mean_cost(check, COMPARED_RUNS)
    print(f"c7_llnl31 (631 species), read and checked: {ours[0]:.3f} s, {ours[1]:.0f} MB")
    with tempfile.TemporaryDirectory() as scratch:
        converted = Path(scratch) / "mechanism.yaml"
        options = [f"--input={chemistry}", f"--thermo={thermo}", f"--output={converted}"]
        options += ["--permissive", "--no-validate"]
        peer = mean_cost([sys.executable, "-m", "cantera.ck2yaml", *options], COMPARED_RUNS)
        print(f"  Cantera's converter: {peer[0]:.2f} s, {peer[0] / ours[0]:.0f} times as long")
        print(f"  ignis, from the converter's YAML: {cost('ignis', 'check', converted)[0]:.3f} s")
        one, ten = (mean_cost(enlarge(copies, Path(scratch))) for copies in (1, 10))
        print(
            f"  ten times the size: {ten[0]:.3f} s and {ten[1]:.0f} MB, "
            f"{ten[0] / one[0]:.1f} times the time and {ten[1] / one[1]:.1f} times the memory"
        )


if __name__ == "__main__":
    main()
