find_package(GTest REQUIRED)
find_package(Qt6 REQUIRED COMPONENTS Test)
include(GoogleTest)

add_compile_options(-O1) # Tests spend their time in the engine, and compile faster this way.

wayfold_library(wayfold_test_support support USES wayfold_engine_project GTest::gmock PRIVATELY GDAL::GDAL
                PkgConfig::parquet_parts)
target_compile_definitions(wayfold_test_support PRIVATE WAYFOLD_SOURCE_DIR="${PROJECT_SOURCE_DIR}")

function(wayfold_tests name folder)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp)
    add_executable(${name} ${sources})
    keep_kernels_apart(${sources})
    target_link_libraries(${name} PRIVATE wayfold_test_support ${ARGN})
    gtest_discover_tests(${name} DISCOVERY_MODE PRE_TEST NO_PRETTY_VALUES PROPERTIES TIMEOUT 900 ENVIRONMENT LC_ALL=C.UTF-8)
endfunction()

wayfold_tests(engine_tests engine wayfold_engine_released GTest::gtest_main PkgConfig::hdf5 SQLite::SQLite3 GDAL::GDAL
              hwy::hwy ${READSTAT})
wayfold_tests(ui_tests ui wayfold_window Qt6::Network Qt6::Test)
# Sends the engine's calls of Progress::check() and of LIBSVM through engine/learn/cancelling.cpp.
target_link_options(engine_tests PRIVATE LINKER:--wrap=_ZNK7wayfold8Progress5checkEv,--wrap=svm_train)
add_dependencies(engine_tests wayfold_torch)
add_dependencies(ui_tests wayfold-cli)

# The other tests use the widest instructions that the processor has. These hold the kernels to each set in turn.
string(JOIN : kernel_tests Lanes.* Draws.* FamilyGradient.* MixedLogit.Each* LatentClasses.* DecisionField.*
       NormalProbability.* Gradients.* *FusedNetwork.* OneLayerNetwork.* Trees.* Regressors.* *Format2.PredictsAsItDid/*)
file(CONFIGURE OUTPUT kernel_tests.txt CONTENT ${kernel_tests}) # For tests/emulated.
if(CMAKE_SYSTEM_PROCESSOR STREQUAL x86_64)
    foreach(instructions AVX-512 AVX2 SSE4 oldest)
        add_test(NAME Kernels.${instructions} COMMAND engine_tests --gtest_filter=${kernel_tests})
        set_tests_properties(Kernels.${instructions} PROPERTIES ENVIRONMENT "LC_ALL=C.UTF-8;WAYFOLD_INSTRUCTIONS=${instructions}"
                             SKIP_REGULAR_EXPRESSION "This processor lacks")
    endforeach()
endif()

add_executable(make_project fixtures/fixture_studies.cpp fixtures/make_project.cpp)
target_link_libraries(make_project PRIVATE wayfold_test_support)

add_subdirectory(released)
add_test(NAME Slurm.TheLastJobHasItsOwnOptions COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/installer/slurm_test)
add_test(NAME Portability.WhatIsSpecificStaysInItsFile COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/portability_test)

# tests/fuzz/run links these with libFuzzer.
add_library(fuzz_targets OBJECT fuzz/expression_fuzzer.cpp fuzz/parquet_fuzzer.cpp fuzz/realtime_fuzzer.cpp
            fuzz/study_fuzzer.cpp fuzz/table_fuzzer.cpp)
target_link_libraries(fuzz_targets PRIVATE wayfold_engine_run)
set_target_properties(fuzz_targets PROPERTIES UNITY_BUILD OFF)

# tests/races/run builds these with ThreadSanitizer.
add_library(race_tests OBJECT races/background_task_test.cpp races/core_test.cpp)
target_link_libraries(race_tests PRIVATE wayfold_rendering GTest::gtest)

# Built with the tests so that they keep compiling, and run by hand.
foreach(name map window)
    add_executable(${name}_benchmark benchmarks/${name}_benchmark.cpp)
    target_link_libraries(${name}_benchmark PRIVATE wayfold_window)
endforeach()
foreach(name accuracy cancel city market scaling search smoothing work)
    add_executable(${name}_benchmark benchmarks/${name}_benchmark.cpp)
    target_link_libraries(${name}_benchmark PRIVATE wayfold_engine_run)
endforeach()
add_executable(source_benchmark benchmarks/source_benchmark.cpp)
target_link_libraries(source_benchmark PRIVATE wayfold_test_support)
target_sources(work_benchmark PRIVATE benchmarks/peer_inputs.cpp benchmarks/planned_studies.cpp)
add_dependencies(work_benchmark wayfold_torch)
