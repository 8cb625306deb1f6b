# SPDX-License-Identifier: GPL-3.0-or-later

# Test code is not worth optimising.
add_executable(test-core)
ignis_add_sources(test-core "${CMAKE_CURRENT_SOURCE_DIR}/core")
target_include_directories(test-core PRIVATE "${CMAKE_CURRENT_SOURCE_DIR}")
target_compile_options(test-core PRIVATE -O0)
target_link_libraries(test-core PRIVATE ignisCore GTest::gmock GTest::gtest_main)
include(GoogleTest)
gtest_discover_tests(test-core WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}" DISCOVERY_MODE PRE_TEST
                     NO_PRETTY_VALUES)

# The example stands for programs that users have written against the installed headers.
add_executable(example-reactor "${PROJECT_SOURCE_DIR}/examples/reactor/main.cpp")
target_link_libraries(example-reactor PRIVATE ignisCore)

# A thermochemical model in a library of its own, as a user would add one.
if(IGNIS_FOAM)
    add_library(testFastChemistry SHARED solvers/FastChemistry.cpp)
    target_compile_options(testFastChemistry PRIVATE -O1)
    target_link_libraries(testFastChemistry PRIVATE ignisSolvers)
endif()
