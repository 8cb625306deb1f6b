# SPDX-License-Identifier: GPL-3.0-or-later

# core/<name>/ becomes the GoogleTest program test-<name>. Test code is not worth optimising.
ignis_subfolders(suites "${CMAKE_CURRENT_SOURCE_DIR}/core")
add_custom_target(core-tests)
foreach(suite IN LISTS suites)
    add_executable(test-${suite})
    ignis_add_sources(test-${suite} "${CMAKE_CURRENT_SOURCE_DIR}/core/${suite}")
    target_include_directories(test-${suite} PRIVATE "${CMAKE_CURRENT_SOURCE_DIR}")
    target_compile_options(test-${suite} PRIVATE -O0)
    target_link_libraries(test-${suite} PRIVATE ignisCore GTest::gmock GTest::gtest_main)
    add_dependencies(core-tests test-${suite})
    add_test(NAME ${suite} COMMAND test-${suite} WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}")
    set_tests_properties(${suite} PROPERTIES SKIP_REGULAR_EXPRESSION "\\[  SKIPPED \\]")
endforeach()

# The example stands for programs that users have written against the installed headers.
add_executable(example-reactor "${PROJECT_SOURCE_DIR}/examples/reactor/main.cpp")
target_link_libraries(example-reactor PRIVATE ignisCore)
