# Keeps the include paths and target names of earlier releases working for outside programs.
set(list ${CMAKE_CURRENT_LIST_DIR}/headers.txt)
set(forwarding ${PROJECT_BINARY_DIR}/released)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${list})

file(GLOB_RECURSE stale ${forwarding}/*.h)
file(STRINGS ${list} lines REGEX "^[a-z]")
foreach(line IN LISTS lines)
    separate_arguments(headers UNIX_COMMAND "${line}")
    list(POP_FRONT headers released)
    list(TRANSFORM headers REPLACE ".+" "#include \"${PROJECT_SOURCE_DIR}/engine/\\0.h\"")
    list(JOIN headers "\n" includes)
    file(CONFIGURE OUTPUT ${forwarding}/engine/${released}.h
         CONTENT "// Generated from engine/released/headers.txt.\n#pragma once\n${includes}\n")
    list(REMOVE_ITEM stale ${forwarding}/engine/${released}.h)
endforeach()
if(stale)
    file(REMOVE ${stale})
endif()

# Each of these gives the whole engine.
foreach(name engine core table learn spatial prepare evaluate combine studies samples project)
    add_library(wayfold_${name} INTERFACE)
    target_include_directories(wayfold_${name} INTERFACE ${forwarding})
    target_link_libraries(wayfold_${name} INTERFACE wayfold_engine_released)
endforeach()
