// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <functional>
#include <string>

namespace ignis {

/// The scalar dissipation rate χ = 2 D |∇Z|² as a function of Z, but for a constant factor.
using DissipationProfile = std::function<double(double Z)>;

/// That of a counterflow of constant density (Peters 1984): exp(-2 [erfc⁻¹(2Z)]²).
double counterflowDissipation(double Z);

/// Interpolates the rows of a CSV file with the header Z,chi. Throws InputError with the line.
DissipationProfile readDissipationProfile(const std::string& path);

} // namespace ignis
