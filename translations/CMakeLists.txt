# Each wayfold_LANGUAGE.po here is compiled into the programs. `cmake --build build --target update_translations` brings
# them up to date with the sources, and writes build/translations/wayfold.pot, which a new language starts from. Name that
# language in ui/shell/language_menu.cpp too.
file(GLOB catalogues CONFIGURE_DEPENDS wayfold_*.po)
set(template ${CMAKE_CURRENT_BINARY_DIR}/wayfold.pot)

set(merges)
set(compiled)
foreach(catalogue IN LISTS catalogues)
    cmake_path(GET catalogue STEM name)
    list(APPEND merges COMMAND msgmerge --update --backup=none --no-wrap ${catalogue} ${template})
    list(APPEND compiled ${CMAKE_CURRENT_BINARY_DIR}/${name}.qm)
    add_custom_command(OUTPUT ${CMAKE_CURRENT_BINARY_DIR}/${name}.qm
                       COMMAND Qt6::lconvert ${catalogue} -o ${name}.qm DEPENDS ${catalogue} VERBATIM)
endforeach()
add_custom_target(update_translations COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/extract ${template} ${merges} VERBATIM)
add_test(NAME Translations.AreComplete COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/check)

qt_add_resources(wayfold_rendering translations PREFIX /translations BASE ${CMAKE_CURRENT_BINARY_DIR} FILES ${compiled})
