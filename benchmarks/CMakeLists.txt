# SPDX-License-Identifier: GPL-3.0-or-later

# <name>/ becomes the program bench-<name>. A name that starts with "foam" links OpenFOAM.
ignis_subfolders(programs "${CMAKE_CURRENT_SOURCE_DIR}")
foreach(program IN LISTS programs)
    if(NOT program MATCHES "^foam")
        set(library ignisCore)
    elseif(IGNIS_FOAM)
        set(library ignisSolvers)
    else()
        continue()
    endif()
    add_executable(bench-${program})
    ignis_add_sources(bench-${program} "${CMAKE_CURRENT_SOURCE_DIR}/${program}")
    target_link_libraries(bench-${program} PRIVATE ${library})
endforeach()
