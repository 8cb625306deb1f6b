// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/simd/InstructionSet.hpp"

#include "core/support/Error.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/simd/InstructionSet.simd.cpp"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

namespace ignis::HWY_NAMESPACE {

int64_t compiledTarget() {
    return HWY_TARGET;
}

} // namespace ignis::HWY_NAMESPACE

#if HWY_ONCE
namespace ignis {

HWY_EXPORT(compiledTarget);

namespace {

/// Asked once, since selecting a set hides the others from Highway.
const std::vector<int64_t>& runnableTargets() {
    static const std::vector<int64_t> targets = hwy::SupportedAndGeneratedTargets();
    return targets;
}

std::string targetName(int64_t target) {
    return target == HWY_AVX3 ? "AVX512" : hwy::TargetName(target);
}

} // namespace

std::vector<std::string> instructionSet::available() {
    std::vector<std::string> names;
    for (const int64_t target : runnableTargets()) {
        names.push_back(targetName(target));
    }
    return names;
}

std::string instructionSet::current() {
    return targetName(HWY_DYNAMIC_DISPATCH(compiledTarget)());
}

void instructionSet::select(const std::string& name) {
    std::string choices;
    for (const int64_t target : runnableTargets()) {
        if (targetName(target) == name) {
            hwy::DisableTargets(~target); // each call replaces the one before
            return;
        }
        choices += " " + targetName(target);
    }
    throw InputError("this processor has no instruction set '" + name + "'; choose from" + choices);
}

} // namespace ignis
#endif
