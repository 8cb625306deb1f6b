# SPDX-License-Identifier: GPL-3.0-or-later
# What is installed besides the programs and libraries, and the Debian package.

# The core's public interface. Programs that use these headers must keep compiling, so the list is
# short on purpose.
foreach(header
        integrators/Integrator integrators/Problem kinetics/Kinetics mechanism/Mechanism
        mechanism/Reaction mechanism/ReadMechanism mechanism/Species simd/InstructionSet
        support/Constants support/Error thermo/IdealGas)
    get_filename_component(folder "${header}" DIRECTORY)
    install(FILES "src/core/${header}.hpp" DESTINATION "include/ignis/core/${folder}"
            COMPONENT extras)
endforeach()

include(CMakePackageConfigHelpers)
write_basic_package_version_file(ignisConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(EXPORT ignis NAMESPACE ignis:: FILE ignisConfig.cmake DESTINATION lib/cmake/ignis
        COMPONENT extras)
install(FILES "${CMAKE_BINARY_DIR}/ignisConfigVersion.cmake" DESTINATION lib/cmake/ignis
        COMPONENT extras)

# Results of tutorials that were run in the source tree stay behind.
install(DIRECTORY docs examples python tutorials DESTINATION share/ignisFoam COMPONENT extras
        USE_SOURCE_PERMISSIONS
        REGEX "/(__pycache__|constant/flamelet|runs|chemkin|polyMesh|postProcessing|processor[0-9]+|log\\.[^/]*)$" EXCLUDE
        REGEX "/tutorials/.*/([0-9][0-9.e+-]*|[^/]*\\.png)$" EXCLUDE)
install(PROGRAMS scripts/fetch-data DESTINATION share/ignisFoam/scripts COMPONENT extras)
install(FILES scripts/published-data.txt DESTINATION share/ignisFoam/scripts COMPONENT extras)

# A tutorial that has been copied elsewhere finds its functions on the PATH. Programs in OpenFOAM's
# user folder have no share folder beside them, and go on using the source tree.
set(functions "${PROJECT_SOURCE_DIR}/tutorials/functions.sh")
file(MAKE_DIRECTORY "${CMAKE_BINARY_DIR}/bin" "${CMAKE_BINARY_DIR}/links")
file(CREATE_LINK "${functions}" "${CMAKE_BINARY_DIR}/bin/ignisFunctions" SYMBOLIC)
if(NOT IS_ABSOLUTE "${IGNIS_BIN_DIR}")
    file(RELATIVE_PATH functions "/${IGNIS_BIN_DIR}" /share/ignisFoam/tutorials/functions.sh)
endif()
file(CREATE_LINK "${functions}" "${CMAKE_BINARY_DIR}/links/ignisFunctions" SYMBOLIC)
install(DIRECTORY "${CMAKE_BINARY_DIR}/links/" DESTINATION "${IGNIS_BIN_DIR}")

install(FILES README.md LICENSE CITATION.cff DESTINATION share/ignisFoam COMPONENT extras)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME ignisfoam)
set(CPACK_PACKAGE_CONTACT "The ignisFoam developers")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "Fast chemistry, combustion models and solvers for OpenFOAM")
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION "A library and two solvers for reacting flow.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "openfoam")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "openfoam-examples, openmpi-bin, python3-matplotlib")
set(CPACK_STRIP_FILES ON)
include(CPack)
