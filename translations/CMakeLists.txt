# Each wayfold_LANGUAGE.po here is compiled into the programs and chosen by the system's language.
# `cmake --build build --target update_translations` (needs gettext) brings them up to date with the sources, and writes
# build/translations/wayfold.pot, which a new language starts from. lupdate cannot follow the engine's plain classes.
file(GLOB catalogues CONFIGURE_DEPENDS wayfold_*.po)
file(GLOB_RECURSE sources RELATIVE ${PROJECT_SOURCE_DIR} ../app/*.cpp ../engine/*.cpp ../engine/*.h ../ui/*.cpp ../ui/*.h)
set(template ${CMAKE_CURRENT_BINARY_DIR}/wayfold.pot)

set(merges)
set(compiled)
foreach(catalogue IN LISTS catalogues)
    cmake_path(GET catalogue STEM name)
    list(APPEND merges COMMAND msgmerge --update --backup=none --no-location ${catalogue} ${template})
    list(APPEND compiled ${CMAKE_CURRENT_BINARY_DIR}/${name}.qm)
    add_custom_command(OUTPUT ${CMAKE_CURRENT_BINARY_DIR}/${name}.qm
                       COMMAND Qt6::lconvert ${catalogue} -o ${name}.qm DEPENDS ${catalogue} VERBATIM)
endforeach()
add_custom_target(update_translations
    COMMAND xgettext --c++ --qt --from-code=UTF-8 --keyword=tr --output=${template} ${sources}
    ${merges}
    WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}
    VERBATIM)

if(catalogues)
    qt_add_resources(wayfold_rendering translations PREFIX /translations BASE ${CMAKE_CURRENT_BINARY_DIR}
                     FILES ${compiled})
endif()
