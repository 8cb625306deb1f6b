// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/readers/Audit.hpp"
#include "core/mechanism/FieldNames.hpp"
#include "core/mechanism/ReadMechanism.hpp"
#include "core/support/Error.hpp"

#include <cstdint>

/// Any input must be read, or refused with an InputError.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    try {
        const auto loaded = ignis::parseMechanism({reinterpret_cast<const char*>(data), size});
        ignis::audit(loaded.mechanism, "mechanism");
        ignis::fieldNames(loaded.mechanism);
    } catch (const ignis::InputError&) {
        return 0;
    }
    return 0;
}
