add_executable(wayfold window_main.cpp)
target_link_libraries(wayfold PRIVATE wayfold_window)

add_executable(wayfold-cli cli_main.cpp commands.cpp output.cpp project_commands.cpp)
target_link_libraries(wayfold-cli PRIVATE wayfold_rendering wayfold_engine_project CLI11::CLI11)
