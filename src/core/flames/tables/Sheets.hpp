// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/flames/tables/TableFormat.hpp"
#include "core/flames/tables/Tracks.hpp"

namespace ignis {

/// Turns families, from the least loss to the most, into ones whose tracks are equally long. The
/// states with one index then form a sheet across Z, which is what a distribution of Z is taken to
/// sample:
///
///     diffusion   one flamelet (Pierce and Moin 2004)
///     premixed    the gas of one normalised progress
///
/// Where a family does not burn, it takes the compositions of the one before, without rates. A Z
/// that never burns is mixed from the nearest that do, or from the streams.
void alignInSheets(const TableSpec& spec, const table::Header& header,
                   std::vector<Family>& families);

} // namespace ignis
