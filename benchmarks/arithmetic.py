# SPDX-License-Identifier: GPL-3.0-or-later
"""The share of the core's peak arithmetic rate that rosenbrock reaches, with GRI-3.0 and AVX2.

Callgrind counts how often each instruction runs, and the disassembly says what it does.
"""

import re
import shutil
import statistics
import tempfile
from collections import Counter
from functools import partial
from pathlib import Path

from chembench import runs
from chembench.workloads import chemkin_files, workload
from foamcase.case import ROOT, run

LIBRARY = ROOT / "build/lib/libignisCore.so"
DT = 1e-4
SOLVER = "rosenbrock:AVX2"  # Callgrind has no AVX-512
ARITHMETIC = re.compile(r"v(fn?m(add|sub)\d+|add|sub|mul|div|sqrt)[ps]d")


def operations(instruction: str) -> int:
    if not (found := ARITHMETIC.match(instruction)):
        return 0
    lanes = 1 if found[0].endswith("sd") else 4 if "ymm" in instruction else 2
    return lanes * (2 if found[2] else 1)


def executions(*command: object) -> Counter[int]:
    """Of each address in the library, within the integrator."""
    with tempfile.TemporaryDirectory() as folder:
        options = ["--dump-instr=yes", "--dump-line=no", "--compress-pos=no"]
        options += ["--compress-strings=no", f"--callgrind-out-file={folder}/counts"]
        options += ["--toggle-collect=*Rosenbrock*::integrate*"]
        run("valgrind", "--tool=callgrind", *options, *command)
        lines = iter(Path(folder, "counts").read_text().splitlines())
    counts: Counter[int] = Counter()
    inside = False
    for line in lines:
        if line.startswith("ob="):
            inside = line.endswith(LIBRARY.name)
        elif line.startswith("calls="):
            next(lines)  # the cost of the callee
        elif inside and line.startswith("0x"):
            address, count = line.split()
            counts[int(address, 16)] += int(count)
    return counts


def main() -> None:
    peak = statistics.median(float(run("bench-peak")) for _ in range(runs.ROUNDS))
    if not peak or not shutil.which("valgrind"):
        print("This needs a processor with AVX2, and valgrind.")
        return
    load = workload("gri30", "counterflow")
    files = chemkin_files(load.mechanism)
    listing = run("objdump", "-d", "--no-show-raw-insn", LIBRARY)
    code = {int(at, 16): text for at, text in re.findall(r"^ +(\w+):\t(.*)$", listing, re.M)}
    # A negative time leaves out the timed pass, so the difference is that one pass.
    counts, first = (
        executions("bench-integrate", *files, load.path, DT, seconds, SOLVER) for seconds in (0, -1)
    )
    counts -= first
    total, cells = counts.total(), len(load.states())
    flops = sum(count * operations(code[at]) for at, count in counts.items())
    arithmetic = sum(count for at, count in counts.items() if operations(code[at]))
    memory = sum(count for at, count in counts.items() if re.match(r"(?!lea|nop).*\(", code[at]))
    timed = runs.in_turns({s: partial(runs.ignis, load, DT, s) for s in (SOLVER, "rosenbrock")})
    seconds, best = (each.seconds for each in timed.values())
    rate = flops / cells / seconds
    print(f"{rate / 1e9:.1f} GFLOP/s, {rate / peak:.0%} of the peak of {peak / 1e9:.1f}")
    print(
        f"{total / cells / seconds / 1e9:.1f} billion instructions a second, of which"
        f" {arithmetic / total:.0%} are arithmetic and {memory / total:.0%} touch memory"
    )
    print(f"The best instruction set of this processor is {seconds / best:.2f} times as fast")


if __name__ == "__main__":
    main()
