# Run with -P. Fails when a source under FOLDER includes a project header from outside ALLOWED.
file(GLOB_RECURSE sources ${FOLDER}/*.cpp ${FOLDER}/*.h)
foreach(source IN LISTS sources)
    file(STRINGS ${source} includes REGEX "^#include \"(app|ui|engine)/")
    list(FILTER includes EXCLUDE REGEX "\"engine/(${ALLOWED})/")
    if(includes)
        message(FATAL_ERROR "${source} may use only engine/(${ALLOWED}), but has ${includes}")
    endif()
endforeach()
