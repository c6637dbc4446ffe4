if(WAYFOLD_VECTOR_FLAGS STREQUAL "-march=x86-64-v3")
    # First among the sources, so that the linker takes its copies of inline functions.
    set(processor_check processor_check.cpp)
    set_source_files_properties(processor_check.cpp PROPERTIES COMPILE_OPTIONS -march=x86-64 SKIP_UNITY_BUILD_INCLUSION ON)
endif()

add_executable(wayfold ${processor_check} window_main.cpp)
target_link_libraries(wayfold PRIVATE wayfold_window)
target_compile_definitions(wayfold PRIVATE WAYFOLD_WINDOW)

add_executable(wayfold-cli ${processor_check} cli_main.cpp commands.cpp output.cpp project_commands.cpp)
target_link_libraries(wayfold-cli PRIVATE wayfold_rendering wayfold_engine_project CLI11::CLI11)
