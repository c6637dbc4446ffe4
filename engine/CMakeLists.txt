# engine_layer(FOLDER [ON folder…] [USES target…] [PRIVATELY target…]): the library wayfold_engine_FOLDER. It may
# include only the layers that it stands ON, and theirs; the build fails otherwise.
function(engine_layer folder)
    cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "ON;USES;PRIVATELY")
    set(allowed ${folder})
    foreach(lower IN LISTS arg_ON)
        list(APPEND allowed ${layers_of_${lower}})
    endforeach()
    list(REMOVE_DUPLICATES allowed)
    set(layers_of_${folder} ${allowed} PARENT_SCOPE)
    list(TRANSFORM arg_ON REPLACE "/" "_")
    list(TRANSFORM arg_ON PREPEND wayfold_engine_)
    string(REPLACE "/" "_" name ${folder})
    wayfold_library(wayfold_engine_${name} ${folder} USES ${arg_ON} ${arg_USES} PRIVATELY ${arg_PRIVATELY})

    list(JOIN allowed "|" pattern)
    get_target_property(sources wayfold_engine_${name} SOURCES)
    add_custom_command(
        OUTPUT ${name}.layers
        COMMAND ${CMAKE_COMMAND} -DFOLDER=${CMAKE_CURRENT_SOURCE_DIR}/${folder} -DALLOWED=${pattern}
                -P ${PROJECT_SOURCE_DIR}/cmake/CheckLayers.cmake
        COMMAND ${CMAKE_COMMAND} -E touch ${name}.layers
        DEPENDS ${sources}
        COMMENT "Checking the includes of engine/${folder}"
        VERBATIM)
    # A target of its own, since among the sources it would make them wait for the lower layers.
    add_custom_target(check_${name}_includes DEPENDS ${name}.layers)
    add_dependencies(wayfold_engine_${name} check_${name}_includes)
endfunction()

engine_layer(core USES Eigen3::Eigen Threads::Threads PRIVATELY Qt6::Core PkgConfig::xxhash nanoflann::nanoflann
             Boost::headers ${CMAKE_DL_LIBS})
engine_layer(table ON core PRIVATELY Qt6::Core ZLIB::ZLIB Iconv::Iconv PkgConfig::uchardet ${RE2})
target_compile_definitions(wayfold_engine_table PRIVATE QT_NO_KEYWORDS) # Qt would take the name "slots".
engine_layer(spatial ON table PRIVATELY GDAL::GDAL SQLite::SQLite3 nanoflann::nanoflann)
engine_layer(sources ON spatial PRIVATELY GDAL::GDAL ZLIB::ZLIB PkgConfig::expat PkgConfig::hdf5 PkgConfig::deflate
             PkgConfig::parquet_parts PkgConfig::ical nlohmann_json::nlohmann_json Boost::headers ${READSTAT})
set_source_files_properties(sources/packed_chunks.cpp PROPERTIES COMPILE_OPTIONS -O3) # Vectorises its loops over bytes.
engine_layer(series ON core)
engine_layer(learn ON series PRIVATELY xgboost::xgboost nanoflann::nanoflann Boost::headers ${LIBSVM} hwy::hwy)
engine_layer(evaluate ON learn PRIVATELY Boost::headers)
engine_layer(combine ON evaluate)
engine_layer(study ON sources combine PRIVATELY tomlplusplus::tomlplusplus)
engine_layer(result ON study)
engine_layer(fitting ON result)
engine_layer(views ON fitting)
engine_layer(regression ON views)
engine_layer(surroundings ON regression)
engine_layer(forecast ON surroundings)
engine_layer(zone_maps ON views)
engine_layer(explain ON views PRIVATELY Boost::headers)
engine_layer(gps ON result)
engine_layer(transit ON surroundings)
file(GLOB kinds CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} kinds/*)
foreach(kind IN LISTS kinds)
    engine_layer(${kind} ON forecast explain gps transit zone_maps)
endforeach()
engine_layer(run ON ${kinds})
engine_layer(project ON run PRIVATELY SQLite::SQLite3 ZLIB::ZLIB)
engine_layer(released ON project PRIVATELY hwy::hwy)
include(released/Forwarding.cmake)

# LibTorch takes most of a second to load, so it is a module that is loaded when first needed. Clang can parse its
# headers as C++17 only.
file(GLOB torch_sources CONFIGURE_DEPENDS torch/*.cpp)
add_library(wayfold_torch MODULE ${torch_sources})
set_target_properties(wayfold_torch PROPERTIES CXX_STANDARD 17)
target_include_directories(wayfold_torch PRIVATE ${PROJECT_SOURCE_DIR})
target_link_libraries(wayfold_torch PRIVATE ${TORCH_CPU} ${TORCH_C10})

file(GLOB_RECURSE fitting_sources CONFIGURE_DEPENDS core/* series/* learn/* combine/* torch/*)
add_custom_command(
    OUTPUT build_info.h
    COMMAND ${CMAKE_COMMAND} "-DSOURCES=${fitting_sources}" -DVERSION=${PROJECT_VERSION} -DOUTPUT=build_info.h
            -P ${PROJECT_SOURCE_DIR}/cmake/BuildInfo.cmake
    DEPENDS ${fitting_sources} ${PROJECT_SOURCE_DIR}/CMakeLists.txt
    VERBATIM)
target_sources(wayfold_engine_core PRIVATE build_info.h)
target_include_directories(wayfold_engine_core PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
