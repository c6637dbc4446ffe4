# Compiler settings that every target shares.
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

# Option structs are filled by designated initialisers that leave the defaults alone.
add_compile_options(-fno-math-errno -Wall -Wextra -Wpedantic -Wnon-virtual-dtor -Wno-missing-field-initializers)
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
# Matrices start on a cache line, so that the widest vectors of the kernels do not straddle two.
set(eigen_settings EIGEN_DONT_PARALLELIZE EIGEN_MAX_ALIGN_BYTES=64 EIGEN_MAX_STATIC_ALIGN_BYTES=16)
add_compile_definitions(${eigen_settings})

# Targets take these one by one, since LibTorch's module gains nothing from them.
if(WAYFOLD_SANITIZE)
    # -Og compiles as fast as -O0, and in two thirds of the time of -O1. Warnings are the ordinary build's job.
    set(sanitizer_flags -fsanitize=address,undefined -fno-sanitize-recover=all -Og -g1 -D_GLIBCXX_ASSERTIONS -Wno-error)
    add_link_options(-Wl,--disable-new-dtags) # The sanitizer's dlopen() sees only this kind of run path.
endif()

# A file NAME_lanes.cpp includes itself once for each instruction set, so it cannot be part of a batch.
function(keep_kernels_apart)
    list(FILTER ARGN INCLUDE REGEX "_lanes[.]cpp$")
    set_source_files_properties(${ARGN} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
endfunction()

# wayfold_library(NAME FOLDER… [USES target…]): a static library of every source in the folders.
function(wayfold_library name)
    cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "USES;PRIVATELY")
    set(sources)
    foreach(folder IN LISTS arg_UNPARSED_ARGUMENTS)
        file(GLOB_RECURSE found CONFIGURE_DEPENDS ${folder}/*.cpp ${folder}/*.h)
        list(APPEND sources ${found})
    endforeach()
    add_library(${name} STATIC ${sources})
    keep_kernels_apart(${sources})
    target_include_directories(${name} PUBLIC ${PROJECT_SOURCE_DIR})
    target_compile_features(${name} PUBLIC cxx_std_20)
    target_compile_definitions(${name} INTERFACE ${eigen_settings})
    target_compile_options(${name} PUBLIC ${sanitizer_flags})
    target_link_options(${name} PUBLIC ${sanitizer_flags})
    target_link_libraries(${name} PUBLIC ${arg_USES} PRIVATE ${arg_PRIVATELY})
endfunction()
