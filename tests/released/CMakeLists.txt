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

# Each name of series, zones, speeds and regression is linked into that program, so that all of them must be defined.
add_library(released_names OBJECT names/regression.cpp names/series.cpp names/speed.cpp names/zones.cpp)
target_link_libraries(released_names PRIVATE wayfold_studies)
target_compile_options(released_names PRIVATE -O0) # Nothing calls them.
target_link_libraries(released_program PRIVATE released_names)

# A program that was written against the release c2b6374, with the headers that it named for outside programs. It never
# changes either. The sources NAME_names.cpp use each of their names, as those in names/ do.
add_executable(second_released_program second/program.cpp second/learners.cpp second/own_result.cpp
                                       second/learner_names.cpp second/result_names.cpp second/run_names.cpp)
target_link_libraries(second_released_program PRIVATE wayfold_engine)
add_test(NAME Released.AProgramOfTheSecondReleaseBuildsAndRuns
         COMMAND second_released_program ${CMAKE_CURRENT_BINARY_DIR}/second-work)
set_tests_properties(Released.AProgramOfTheSecondReleaseBuildsAndRuns PROPERTIES ENVIRONMENT LC_ALL=C.UTF-8)
