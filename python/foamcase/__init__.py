# SPDX-License-Identifier: GPL-3.0-or-later
"""Reading and running OpenFOAM cases, for the tutorials' plots, the benchmarks and the tests."""
