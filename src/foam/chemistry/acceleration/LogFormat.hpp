// SPDX-License-Identifier: GPL-3.0-or-later
// Numbers for the log, whatever the case's writePrecision.
#pragma once

#include <cstdint>
#include <iomanip>
#include <sstream>

#include "word.H"

namespace Foam::ignisFoam {

inline std::int64_t wholeNumber(double count) {
    return static_cast<std::int64_t>(count);
}

inline word fourDigits(double value) {
    std::ostringstream text;
    text << std::setprecision(4) << value;
    return text.str();
}

} // namespace Foam::ignisFoam
