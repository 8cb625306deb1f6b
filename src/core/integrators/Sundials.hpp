// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/support/Error.hpp"

#include <cvode/cvode.h>
#include <nvector/nvector_serial.h>

#include <memory>
#include <string>
#include <type_traits>

/// Ownership and error handling for SUNDIALS 6 and 7.
namespace ignis::sundials {

/// One of SUNDIALS' handles, with the function that frees it.
template <class Handle>
using Owned = std::unique_ptr<std::remove_pointer_t<Handle>, void (*)(Handle)>;

template <class Handle>
Owned<Handle> own(Handle handle, void (*release)(Handle)) {
    if (!handle) {
        throw SolverError("SUNDIALS could not allocate its workspace");
    }
    return {handle, release};
}

inline void require(int flag) {
    if (flag != CV_SUCCESS) {
        throw SolverError("CVODE could not be set up: error " + std::to_string(flag));
    }
}

/// Messages are silenced, because we report failures ourselves.
inline Owned<SUNContext> newContext() {
    SUNContext context = nullptr;
#if SUNDIALS_VERSION_MAJOR >= 7
    require(SUNContext_Create(SUN_COMM_NULL, &context));
    require(SUNContext_ClearErrHandlers(context));
    SUNLogger logger = nullptr;
    require(SUNContext_GetLogger(context, &logger));
    require(SUNLogger_SetErrorFilename(logger, "/dev/null"));
    require(SUNLogger_SetWarningFilename(logger, "/dev/null"));
#else
    require(SUNContext_Create(nullptr, &context));
#endif
    return own<SUNContext>(context, [](SUNContext c) { SUNContext_Free(&c); });
}

/// A serial vector. It and its clones have our own versions of the operations that CVODE uses most.
Owned<N_Vector> newVector(std::size_t size, SUNContext context);

/// A BDF integrator that prints nothing.
inline Owned<void*> newCvode(SUNContext context) {
    Owned<void*> memory = own<void*>(CVodeCreate(CV_BDF, context), [](void* m) { CVodeFree(&m); });
#if SUNDIALS_VERSION_MAJOR < 7
    require(CVodeSetErrFile(memory.get(), nullptr));
#endif
    return memory;
}

} // namespace ignis::sundials
