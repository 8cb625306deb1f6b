# SPDX-License-Identifier: GPL-3.0-or-later
"""What a tutorial's report prints: each result beside the expected value, and its picture."""

import sys
from pathlib import Path

from matplotlib.figure import Figure


class Verdict:
    def __init__(self) -> None:
        self.passed = True

    def near(self, what: str, value: float, expected: float, tolerance: float, unit: str) -> None:
        expectation = f"{expected:.5g} +- {tolerance:.2g}"
        self._record(what, value, expectation, unit, abs(value - expected) <= tolerance)

    def below(self, what: str, value: float, limit: float, unit: str = "") -> None:
        self._record(what, value, f"below {limit:.3g}", unit, value < limit)

    def above(self, what: str, value: float, limit: float, unit: str = "") -> None:
        self._record(what, value, f"above {limit:.3g}", unit, value > limit)

    def finish(self, figure: Figure, name: str) -> None:
        """Saves the picture and exits, with a non-zero status if a result was out of tolerance."""
        figure.savefig(name, dpi=130)
        print(f"Picture: {Path(name).resolve()}")
        sys.exit(0 if self.passed else 1)

    def _record(self, what: str, value: float, expected: str, unit: str, good: bool) -> None:
        amount = f"{value:.5g} {unit}".strip()
        print(f"{what}: {amount}, expected {expected}{'' if good else '  OUT OF TOLERANCE'}")
        self.passed = self.passed and good
