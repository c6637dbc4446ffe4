# `cmake --install build --prefix PREFIX`, the Debian package, and the launchers of the bundle.
include(GNUInstallDirs)
set(id org.wayfold.Wayfold)
set(data ${CMAKE_INSTALL_DATADIR})

set(programs wayfold wayfold-cli)
foreach(program IN LISTS programs)
    add_executable(launch_${program} launcher.cpp)
    target_compile_definitions(launch_${program} PRIVATE PROGRAM_NAME="${program}")
    # It can count on the C library alone. Some file managers take a position-independent program for a library, and
    # do not start it.
    target_link_options(launch_${program} PRIVATE -static-libstdc++ -static-libgcc -no-pie LINKER:--gc-sections)
    set_target_properties(launch_${program} PROPERTIES OUTPUT_NAME ${program} UNITY_BUILD OFF SKIP_BUILD_RPATH ON
                          RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
endforeach()

set_target_properties(${programs} PROPERTIES INSTALL_RPATH "$ORIGIN/../lib/wayfold")
install(TARGETS ${programs} DESTINATION bin)
install(TARGETS wayfold_torch DESTINATION lib/wayfold)
install(PROGRAMS wayfold-slurm DESTINATION bin)
install(FILES ${id}.desktop DESTINATION ${data}/applications)
install(FILES ${id}.metainfo.xml DESTINATION ${data}/metainfo)
install(FILES ${id}.mime.xml DESTINATION ${data}/mime/packages RENAME ${id}.xml)
install(FILES ../resources/icons/wayfold.svg DESTINATION ${data}/icons/hicolor/scalable/apps RENAME ${id}.svg)
install(FILES wayfold.1 wayfold-cli.1 wayfold-slurm.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(DIRECTORY ../docs DESTINATION ${data}/doc/wayfold)
install(DIRECTORY ../studies DESTINATION ${data}/doc/wayfold PATTERN data EXCLUDE)
install(FILES ../README.md ../LICENSE copyright DESTINATION ${data}/doc/wayfold)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME wayfold)
set(CPACK_PACKAGE_CONTACT "The Wayfold project" CACHE STRING "The maintainer of the package")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "forecasts for transport analysts")
set(CPACK_PACKAGE_DESCRIPTION "Mode choice, train delays, zone demand, road speeds and market shares by point\nand click, with PDF and CSV reports.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# What dpkg-shlibdeps cannot see. On the reference BLAS, the networks take twenty times as long.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "libopenblas0-pthread, qt6-qpa-plugins, tzdata, fonts-inter, fonts-dejavu-core, fonts-wqy-microhei")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS qt6-translations-l10n)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS slurm-client)
include(CPack)
