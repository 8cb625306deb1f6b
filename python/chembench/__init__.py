# SPDX-License-Identifier: GPL-3.0-or-later
"""Workloads and timed runs for the chemistry benchmarks."""
