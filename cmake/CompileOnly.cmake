# SPDX-License-Identifier: GPL-3.0-or-later
# Has the compiler check every source that includes OpenFOAM, without generating or linking code.

add_library(check OBJECT)
ignis_add_sources(check "${PROJECT_SOURCE_DIR}/src/foam" "${PROJECT_SOURCE_DIR}/src/solvers")
target_include_directories(check PRIVATE "${PROJECT_SOURCE_DIR}/src")
target_link_libraries(check PRIVATE Eigen3::Eigen OpenFOAM::OpenFOAM)
target_compile_options(check PRIVATE -fsyntax-only -fopenmp-simd)
