# SPDX-License-Identifier: GPL-3.0-or-later
# Defines the target OpenFOAM::OpenFOAM, from the source tree IGNIS_FOAM_DIR and from the libraries
# in FOAM_LIBBIN or the system's folders.

set(IGNIS_FOAM_DIR "$ENV{WM_PROJECT_DIR}" CACHE PATH "OpenFOAM's source tree")
if(NOT EXISTS "${IGNIS_FOAM_DIR}/src/OpenFOAM")
    message(FATAL_ERROR "No OpenFOAM headers in '${IGNIS_FOAM_DIR}'. Source OpenFOAM's etc/bashrc, "
                        "or on Debian run ./Allrun, which installs it.")
endif()
if(NOT EXISTS "${IGNIS_FOAM_DIR}/META-INFO/api-info")
    message(FATAL_ERROR "${IGNIS_FOAM_DIR} is not OpenFOAM v1912 or later from openfoam.com. "
                        "The openfoam.org line has other interfaces and is not supported.")
endif()
file(STRINGS "${IGNIS_FOAM_DIR}/META-INFO/api-info" FOAM_API REGEX "^api=")
string(REPLACE "api=" "" FOAM_API "${FOAM_API}")
if(FOAM_API LESS 1912)
    message(FATAL_ERROR "OpenFOAM v${FOAM_API} is too old: use v1912 or later.")
endif()
if(NOT "$ENV{WM_PRECISION_OPTION}" MATCHES "^(DP)?$")
    message(FATAL_ERROR "Stiff chemistry needs double precision, but WM_PRECISION_OPTION is "
                        "$ENV{WM_PRECISION_OPTION}. Source an OpenFOAM built with DP.")
endif()
set(FOAM_LABEL_SIZE 32)
if("$ENV{WM_LABEL_SIZE}" STREQUAL "64")
    set(FOAM_LABEL_SIZE 64)
endif()
message(STATUS "OpenFOAM v${FOAM_API}, ${FOAM_LABEL_SIZE}-bit labels: ${IGNIS_FOAM_DIR}")

add_library(OpenFOAM::OpenFOAM INTERFACE IMPORTED)
target_compile_definitions(OpenFOAM::OpenFOAM INTERFACE
    OPENFOAM=${FOAM_API} WM_DP WM_LABEL_SIZE=${FOAM_LABEL_SIZE} NoRepository)
# OpenFOAM's field operators declare that the result overlaps no operand, but then reuse a temporary
# operand for it. A compiler that believes them gets `tensors & vectors` wrong, as in fvc::reconstruct.
target_compile_definitions(OpenFOAM::OpenFOAM INTERFACE __restrict__=)

# Adds the headers of src/<folder>. A tree that was never compiled has no lnInclude folders, so the
# links are made here, a folder for each library, since header names repeat between libraries.
function(ignis_foam_headers folder)
    set(source "${IGNIS_FOAM_DIR}/src/${folder}")
    set(links "${source}/lnInclude")
    if(NOT EXISTS "${links}")
        string(MD5 tree "${IGNIS_FOAM_DIR}")
        string(SUBSTRING "${tree}" 0 8 tree)
        set(links "${IGNIS_DEPS_DIR}/include-${FOAM_API}-${tree}/${folder}")
        if(NOT EXISTS "${links}/.complete")
            file(MAKE_DIRECTORY "${links}")
            file(GLOB_RECURSE headers "${source}/*.[CHh]" "${source}/*.[cht]xx")
            foreach(header IN LISTS headers)
                get_filename_component(name "${header}" NAME)
                file(CREATE_LINK "${header}" "${links}/${name}" SYMBOLIC)
            endforeach()
            file(TOUCH "${links}/.complete")
        endif()
    endif()
    target_include_directories(OpenFOAM::OpenFOAM INTERFACE "${links}")
endfunction()

function(ignis_foam_library folder library)
    ignis_foam_headers(${folder})
    if(IGNIS_COMPILE_ONLY)
        file(STRINGS "${IGNIS_FOAM_DIR}/src/${folder}/Make/files" made REGEX "/lib${library} *$")
        if(NOT made)
            message(FATAL_ERROR "src/${folder} of OpenFOAM v${FOAM_API} makes no lib${library}.")
        endif()
        return()
    endif()
    find_library(FOAM_LIBRARY_${library} ${library} HINTS ENV FOAM_LIBBIN)
    if(NOT FOAM_LIBRARY_${library})
        message(FATAL_ERROR "OpenFOAM's lib${library}.so was not found. Source the etc/bashrc of a "
                            "compiled OpenFOAM (Debian: apt-get install openfoam).")
    endif()
    target_link_libraries(OpenFOAM::OpenFOAM INTERFACE "${FOAM_LIBRARY_${library}}")
endfunction()

# Libraries that only fill run-time selection tables must stay linked.
target_link_options(OpenFOAM::OpenFOAM INTERFACE "LINKER:--no-as-needed")

ignis_foam_library(finiteVolume finiteVolume)
ignis_foam_library(meshTools meshTools)
ignis_foam_library(sampling sampling)
ignis_foam_library(dynamicMesh dynamicMesh)
ignis_foam_library(dynamicFvMesh dynamicFvMesh)
ignis_foam_library(parallel/decompose/decompositionMethods decompositionMethods)
ignis_foam_library(fvOptions fvOptions)
ignis_foam_library(ODE ODE)
ignis_foam_library(transportModels/compressible compressibleTransportModels)
ignis_foam_library(thermophysicalModels/specie specie)
ignis_foam_library(thermophysicalModels/basic fluidThermophysicalModels)
ignis_foam_library(thermophysicalModels/reactionThermo reactionThermophysicalModels)
ignis_foam_library(thermophysicalModels/chemistryModel chemistryModel)
ignis_foam_library(thermophysicalModels/radiation radiationModels)
ignis_foam_library(thermophysicalModels/thermophysicalProperties thermophysicalProperties)
ignis_foam_library(TurbulenceModels/turbulenceModels turbulenceModels)
ignis_foam_library(TurbulenceModels/compressible compressibleTurbulenceModels)
ignis_foam_library(combustionModels combustionModels)
if(FOAM_API GREATER_EQUAL 2206)
    ignis_foam_library(thermoTools thermoTools)
endif()
ignis_foam_library(OpenFOAM OpenFOAM)
ignis_foam_headers(OSspecific/POSIX)

# A sourced OpenFOAM keeps a Pstream for each MPI, and LD_LIBRARY_PATH chooses one at run time.
if(NOT IGNIS_COMPILE_ONLY)
    find_library(FOAM_LIBRARY_Pstream Pstream REQUIRED
                 HINTS "$ENV{FOAM_LIBBIN}/$ENV{FOAM_MPI}" "$ENV{FOAM_LIBBIN}/dummy")
    target_link_libraries(OpenFOAM::OpenFOAM INTERFACE "${FOAM_LIBRARY_Pstream}")
endif()
