// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/flames/tables/FlameletTable.hpp"
#include "solvers/thermochemistry/flamelet/Settings.hpp"

namespace Foam::ignisFoam::flamelet {

/// Opens constant/flamelet/table. If that is missing, damaged or made from other inputs, the ranks
/// first solve its flames between them. Collective.
std::unique_ptr<const ignis::FlameletTable> openCaseTable(const Settings& settings,
                                                          const Time& time);

} // namespace Foam::ignisFoam::flamelet
