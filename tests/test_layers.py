# SPDX-License-Identifier: GPL-3.0-or-later
"""scripts/check-layers passes the source, and fails a copy with one line that breaks a rule."""

import shutil

import pytest

from foamcase.case import ROOT, run

CHECK = ROOT / "scripts/check-layers"
CIRCLE = "include each other"


def test_source_keeps_the_rules():
    assert run(CHECK) == ""


@pytest.mark.parametrize(
    ("folder", "line", "complaint"),
    [
        ("core/mechanism", '#include "core/thermo/Nasa.hpp"', CIRCLE),
        ("core/mechanism", '#include "core/reactors/Ignition.hpp"', CIRCLE),
        ("core/readers/yaml", '#include "core/readers/Audit.hpp"', CIRCLE),
        ("foam/thermo", '#include "foam/chemistry/ChemistryPath.hpp"', CIRCLE),
        ("foam/thermo", '#include "solvers/common/Halo.hpp"', CIRCLE),
        ("solvers/common", '#include "solvers/pimple/Fields.hpp"', CIRCLE),
        ("solvers/pimple", '#include "apps/ignis/Command.hpp"', CIRCLE),
        ("core/thermo", '#include "fvMesh.H"', "must not include OpenFOAM"),
        ("foam/thermo", "#if OPENFOAM > 2000", "may test the version"),
        ("foam/thermo", "auto* table = Base::fvMeshConstructorTablePtr_;", "Only foam/stock"),
        ("solvers/pimple", '#include "basicSpecieMixture.H"', "through Thermochemistry"),
        ("core/simd", "hwy::SetSupportedTargetsForTest(0);", "Highway"),
    ],
)
def test_breach_is_named(tmp_path, folder, line, complaint):
    source = shutil.copytree(ROOT / "src", tmp_path / "src")
    (source / folder / "Breach.hpp").write_text(f"{line}\n")
    assert complaint in run(CHECK, source, fails=True)
