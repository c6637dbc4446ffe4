# Programs that were written against the release c85c533. They keep its include paths and target names, and never change.
add_executable(released_program program.cpp)
target_link_libraries(released_program PRIVATE wayfold_studies wayfold_samples wayfold_project)
add_test(NAME Released.AProgramOfTheFirstReleaseBuildsAndRuns COMMAND released_program ${CMAKE_CURRENT_BINARY_DIR}/work)
set_tests_properties(Released.AProgramOfTheFirstReleaseBuildsAndRuns PROPERTIES ENVIRONMENT LC_ALL=C.UTF-8)

file(STRINGS headers.txt headers REGEX "^[a-z]")
list(TRANSFORM headers REPLACE ".+" "#include \"engine/\\0\"")
list(JOIN headers "\n" includes)
file(CONFIGURE OUTPUT every_header.cpp CONTENT "${includes}\n")
add_library(released_headers OBJECT ${CMAKE_CURRENT_BINARY_DIR}/every_header.cpp)
target_link_libraries(released_headers PRIVATE wayfold_core wayfold_table wayfold_learn wayfold_spatial wayfold_prepare
                                               wayfold_evaluate wayfold_combine wayfold_studies)
