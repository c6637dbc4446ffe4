# Compiler settings that every target shares.
include(CheckCXXSourceRuns)
include(CheckLinkerFlag)

if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

set(CMAKE_BUILD_RPATH "$ORIGIN") # Where programs find the LibTorch module.

# Parsing Eigen, Qt and the standard library takes most of a file's time, so files are compiled in batches that share it.
# Private names must therefore differ within a library.
option(CMAKE_UNITY_BUILD "Compile the sources in batches" ON)
set(CMAKE_UNITY_BUILD_BATCH_SIZE 20)

find_program(CCACHE ccache)
if(CCACHE)
    set(CMAKE_CXX_COMPILER_LAUNCHER ${CMAKE_COMMAND} -E env CCACHE_BASEDIR=${PROJECT_SOURCE_DIR} ${CCACHE})
endif()
check_linker_flag(CXX -fuse-ld=mold HAVE_MOLD)
if(HAVE_MOLD)
    add_link_options(-fuse-ld=mold)
endif()

# Vector flags change Eigen's alignment, so all targets get the same ones.
check_cxx_source_runs([[
    int main() { return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma") ? 0 : 1; }
]] HOST_HAS_AVX2)
if(HOST_HAS_AVX2)
    set(default_vector_flags -march=x86-64-v3)
endif()
set(WAYFOLD_VECTOR_FLAGS "${default_vector_flags}" CACHE STRING "Instruction set flags for every target")

# Option structs are filled by designated initialisers that leave the defaults alone.
add_compile_options(${WAYFOLD_VECTOR_FLAGS} -fno-math-errno -Wall -Wextra -Wpedantic -Wnon-virtual-dtor
                    -Wno-missing-field-initializers)
# Position-independent code may otherwise not inline the functions of its own file.
add_compile_options(-fno-semantic-interposition)
# GCC 12 gives these falsely for std::string and Eigen once it inlines (GCC bug 105329).
add_compile_options("$<$<CXX_COMPILER_ID:GNU>:-Wno-restrict;-Wno-maybe-uninitialized;-Wno-array-bounds>")
# From GCC 13, this one suspects every function that takes a text and returns a reference.
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION VERSION_GREATER_EQUAL 13)
    add_compile_options(-Wno-dangling-reference)
endif()
if(WAYFOLD_WARNINGS_AS_ERRORS)
    add_compile_options(-Werror)
endif()
add_compile_definitions(EIGEN_DONT_PARALLELIZE)

# Targets take these one by one, since LibTorch's module gains nothing from them.
if(WAYFOLD_SANITIZE)
    # -Og compiles as fast as -O0, and in two thirds of the time of -O1. Warnings are the ordinary build's job.
    set(sanitizer_flags -fsanitize=address,undefined -fno-sanitize-recover=all -Og -g1 -D_GLIBCXX_ASSERTIONS -Wno-error)
    add_link_options(-Wl,--disable-new-dtags) # The sanitizer's dlopen() sees only this kind of run path.
endif()

# wayfold_library(NAME FOLDER… [USES target…]): a static library of every source in the folders.
function(wayfold_library name)
    cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "USES;PRIVATELY")
    set(sources)
    foreach(folder IN LISTS arg_UNPARSED_ARGUMENTS)
        file(GLOB_RECURSE found CONFIGURE_DEPENDS ${folder}/*.cpp ${folder}/*.h)
        list(APPEND sources ${found})
    endforeach()
    add_library(${name} STATIC ${sources})
    target_include_directories(${name} PUBLIC ${PROJECT_SOURCE_DIR})
    target_compile_features(${name} PUBLIC cxx_std_20)
    target_compile_definitions(${name} INTERFACE EIGEN_DONT_PARALLELIZE)
    target_compile_options(${name} PUBLIC ${WAYFOLD_VECTOR_FLAGS} ${sanitizer_flags})
    target_link_options(${name} PUBLIC ${sanitizer_flags})
    target_link_libraries(${name} PUBLIC ${arg_USES} PRIVATE ${arg_PRIVATELY})
endfunction()
