#!/bin/bash
# SPDX-License-Identifier: GPL-3.0-or-later

# Usage: handOver FLAMELET_CASE TIME NEW_CASE
# Makes a case for finite-rate chemistry, whose time 0 is that time of a run with flamelets.
handOver() (
    rm -rf "$3" && mkdir -p "$3"
    cp -r "$1"/{chemkin,constant,system} "$3"
    cp -r "$1/$2" "$3/0"
    [[ ! -d $1/runs/greyGases ]] || { mkdir "$3/runs" && cp -r "$1/runs/greyGases" "$3/runs"; }
    cd "$3" || exit
    rm -rf 0/{uniform,*Favre*,*_0}
    echo 'flameletCoeffs { species (".*"); }' >>constant/combustionProperties
    runApplication -s species reactingRhoPimpleFoam -postProcess -dict system/writeAll -time 0
    rm -rf 0/{Z,Zvar,Yc,progress,TRms,rDeltaT} constant/flamelet
    echo 'functions { #include "mixtureFraction" }' >>system/controlDict
)
