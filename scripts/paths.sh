#!/bin/bash
# SPDX-License-Identifier: GPL-3.0-or-later
# Sourced by the top-level scripts: where things are, and which OpenFOAM is in use.
# shellcheck disable=SC2034

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
build=$root/build
deps=${IGNIS_DEPS_DIR:-$build/deps}
debianFoam=$deps/openfoam
venv=$deps/venv
# nproc would obey OMP_NUM_THREADS, which clusters set to 1.
cores=${IGNIS_JOBS:-$(env -u OMP_NUM_THREADS nproc)}

# True if the user has sourced an OpenFOAM of their own; build/env.sh does not count.
foamIsSourced() {
    [[ -n ${WM_PROJECT_DIR:-} && -n ${FOAM_USER_LIBBIN:-} && -z ${IGNIS_DEBIAN_FOAM:-} ]]
}

die() {
    echo "${0##*/}: $*" >&2
    exit 1
}
