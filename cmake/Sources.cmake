# SPDX-License-Identifier: GPL-3.0-or-later

# ignis_add_sources(<target> <folder>...) adds every .cpp file below the folders.
#
# They are compiled in batches, whatever folder they are in, because parsing OpenFOAM, Eigen or
# GoogleTest costs far more than our own code does. A *.simd.cpp file stays a unit of its own:
# Highway includes it again for each instruction set.
set(IGNIS_BATCH_SIZE 12 CACHE STRING "How many source files are compiled as one unit")

function(ignis_add_sources target)
    list(TRANSFORM ARGN APPEND "/*.cpp" OUTPUT_VARIABLE patterns)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${patterns})
    foreach(source IN LISTS sources)
        if(source MATCHES "\\.simd\\.cpp$")
            set_source_files_properties("${source}" PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
            if(IGNIS_SANITIZE AND source MATCHES "/core/integrators/")
                # Unoptimised, their tests take many minutes; optimised and instrumented, compiling
                # them does. So these two are left out, and their callers are checked.
                set_source_files_properties("${source}" PROPERTIES COMPILE_OPTIONS
                    "-O1;-fno-sanitize=all;-DHWY_COMPILE_ONLY_STATIC")
            endif()
        endif()
    endforeach()
    target_sources(${target} PRIVATE ${sources})
    set_target_properties(${target} PROPERTIES
        UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE ${IGNIS_BATCH_SIZE})
    # GCC takes a file that a unit includes for a header, where anonymous types would be a fault.
    target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>)
endfunction()

# ignis_subfolders(<variable> <folder>) lists the names of the subfolders that hold .cpp files.
function(ignis_subfolders variable folder)
    file(GLOB sources CONFIGURE_DEPENDS RELATIVE "${folder}" "${folder}/*/*.cpp")
    list(TRANSFORM sources REPLACE "/.*" "")
    list(REMOVE_DUPLICATES sources)
    set(${variable} ${sources} PARENT_SCOPE)
endfunction()
