# Each wayfold_LANGUAGE.ts here is compiled into the programs and chosen by the system's language.
# `cmake --build build --target update_translations` brings them up to date with the sources, and writes
# build/translations/template.ts, which a new language starts from.
file(GLOB catalogues CONFIGURE_DEPENDS wayfold_*.ts)
add_custom_target(update_translations
    COMMAND Qt6::lupdate -locations none -no-obsolete -extensions cpp,h -I . app engine ui
            -ts ${catalogues} ${CMAKE_CURRENT_BINARY_DIR}/template.ts
    WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}
    VERBATIM)

add_library(wayfold_translations INTERFACE)
if(catalogues)
    add_library(wayfold_catalogues OBJECT)
    target_link_libraries(wayfold_catalogues PRIVATE Qt6::Core)
    qt_add_lrelease(wayfold_catalogues TS_FILES ${catalogues} QM_FILES_OUTPUT_VARIABLE compiled)
    qt_add_resources(wayfold_catalogues translations PREFIX /translations BASE ${CMAKE_CURRENT_BINARY_DIR}
                     FILES ${compiled})
    target_link_libraries(wayfold_translations INTERFACE wayfold_catalogues $<TARGET_OBJECTS:wayfold_catalogues>)
endif()
