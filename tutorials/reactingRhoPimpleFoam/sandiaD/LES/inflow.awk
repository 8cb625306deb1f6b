# SPDX-License-Identifier: GPL-3.0-or-later
# Writes the points, mean velocities and Reynolds stresses of the jet into the folder `to`.
# The figures are those of Schneider, Dreizler and Janicka (TU Darmstadt), 1 mm above the burner.
# The last velocities are set to give the metered mean. The azimuthal variance is taken as the radial.
BEGIN {
    rings = split("0.01 0.5 1 1.5 2 2.5 3 3.5 3.7", r) # mm
    split("63 62.5 61.4 59.2 56.7 53.3 48.8 31 0", U)
    split("6.1 6.2 8.3 12.5 15.9 20.7 24.5 37.4 37.4", uu)
    split("2.2 2.2 2.8 3.3 3.8 4.5 4.6 4 4", vv)
    split("0 0.5 0.9 1.5 2.2 3.2 4.9 5.4 5.4", uv)
    points = to "/points"; means = to "/0/UMean"; stresses = to "/0/R"
    print "(" >points; print "(" >means; print "(" >stresses
    for (i = 1; i <= rings; ++i) {
        around = i == 1 ? 1 : 8 * i
        for (j = 0; j < around; ++j) {
            angle = 8 * atan2(1, 1) * j / around
            y = cos(angle); z = sin(angle)
            print "(0", r[i] * y / 1000, r[i] * z / 1000 ")" >points
            print "(" U[i], "0 0)" >means
            print "(" uu[i], uv[i] * y, uv[i] * z, vv[i], 0, vv[i] ")" >stresses
        }
    }
    print ")" >points; print ")" >means; print ")" >stresses
}
