// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <string>
#include <vector>

/// The choice among the instruction sets for which every *.simd.cpp kernel is compiled.
/// The best one that the processor has is used unless another is selected.
namespace ignis::instructionSet {

/// The sets that this machine can run, best first, such as "AVX2".
std::vector<std::string> available();

std::string current();

/// Applies to kernels that are created or called afterwards. Throws InputError if not available.
void select(const std::string& name);

} // namespace ignis::instructionSet
