# SPDX-License-Identifier: GPL-3.0-or-later
import os

import pytest

from foamcase.case import ROOT, SHARED

os.environ["PYTHONPATH"] = str(ROOT / "python")  # for the tutorials' scripts that tests run


@pytest.fixture(scope="session")
def shared():
    """The folder of published mechanisms and reference data, which is not part of the project."""
    if not (SHARED / "mechanisms").is_dir():
        pytest.skip(f"needs the published data in {SHARED}")
    return SHARED


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    report = yield
    if report.skipped and os.environ.get("IGNIS_NO_SKIPS"):
        report.outcome = "failed"
        report.longrepr = f"skipped, which IGNIS_NO_SKIPS forbids: {report.longrepr}"
    return report
