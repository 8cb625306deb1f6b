#!/bin/bash
# SPDX-License-Identifier: GPL-3.0-or-later
# Debian's openfoam package leaves out bin/tools. These stand in for the few functions of it that
# the tutorials use.

# Usage: runLogged LAUNCHER... -- [-s SUFFIX] [-a] [-o] PROGRAM ARGUMENTS...
runLogged() {
    local launcher=() suffix='' mode=new
    while [[ $1 != -- ]]; do launcher+=("$1") && shift; done
    shift
    while [[ $1 == -* ]]; do
        case $1 in
        -s | -suffix) suffix=.$2 && shift ;;
        -a | -append) mode=append ;;
        -o | -overwrite) mode=overwrite ;;
        *) echo "runApplication: unknown option $1" >&2 && return 1 ;;
        esac
        shift
    done
    local log=log.${1##*/}$suffix
    if [[ -f $log && $mode == new ]]; then
        echo "$PWD/$log exists, so $1 is not run again. ./Allclean starts afresh."
        return 0
    fi
    echo "Running $1 on $PWD"
    [[ $mode == append ]] || : >"$log"
    "${launcher[@]}" "$@" </dev/null >>"$log" 2>&1
}

runApplication() { runLogged -- "$@"; }

runParallel() {
    local ranks
    ranks=$(foamDictionary -entry numberOfSubdomains -value system/decomposeParDict)
    runLogged mpirun -np "$ranks" -- "$@" -parallel
}

getApplication() { foamDictionary -entry application -value system/controlDict; }

restore0Dir() { rm -rf 0 && cp -r 0.orig 0; }

cleanCase() {
    rm -rf ./[1-9]* ./0.[0-9]* ./log.* ./processor[0-9]* postProcessing constant/polyMesh
}

cleanCase0() { cleanCase && rm -rf 0; }
