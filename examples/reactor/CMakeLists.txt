# SPDX-License-Identifier: GPL-3.0-or-later
# cmake -S . -B build -DCMAKE_PREFIX_PATH=<where ignisFoam is installed> && cmake --build build
cmake_minimum_required(VERSION 3.18)
project(reactor CXX)

find_package(ignis 0.1 REQUIRED)
add_executable(reactor main.cpp)
target_link_libraries(reactor PRIVATE ignis::core)
