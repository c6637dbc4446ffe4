set(CMAKE_AUTOMOC ON)
set(CMAKE_AUTOMOC_PATH_PREFIX ON)
set(CMAKE_AUTOMOC_MOC_OPTIONS -D_GLIBCXX_CONCEPTS) # The moc of Qt 6.4 cannot parse <concepts>; this is its include guard.
set(CMAKE_AUTOGEN_ORIGIN_DEPENDS OFF) # moc need not wait for the engine.

# What the command line needs too: figures and the PDF.
wayfold_library(wayfold_rendering common charts map report
                USES wayfold_engine_run Qt6::Widgets
                PRIVATELY QCustomPlotQt6::QCustomPlotQt6 Qt6::Network Qt6::Svg PkgConfig::minizip ${XLSXWRITER})
target_link_libraries(wayfold_rendering INTERFACE wayfold_engine) # As released.
target_compile_definitions(wayfold_rendering PRIVATE QCUSTOMPLOT_USE_LIBRARY)

set(resources ${PROJECT_SOURCE_DIR}/resources)
file(GLOB_RECURSE resource_files CONFIGURE_DEPENDS ${resources}/*)
qt_add_resources(wayfold_rendering resources PREFIX / BASE ${resources} FILES ${resource_files})

wayfold_library(wayfold_window document forms prepare pages shell USES wayfold_rendering wayfold_engine_project)
file(GLOB pages CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/docs/*.md ${PROJECT_SOURCE_DIR}/docs/images/*.png)
qt_add_resources(wayfold_window manual PREFIX / BASE ${PROJECT_SOURCE_DIR} FILES ${pages})
