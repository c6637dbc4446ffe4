#pragma once

#include "engine/core/parameters.h"

namespace wayfold {

/// The [background] section.
struct BackgroundOptions {
    std::string file;

    void describe(Binder& binder) {
        binder
            .add("file", file, tr("Background of the maps"),
                 tr("A GeoTIFF, an MBTiles file, a Shapefile, a GeoPackage or a GeoJSON file."))
            .as(ParameterType::File)
            .whenEmpty(tr("None"));
    }
};

/// An entry of [[names]].
struct OwnName {
    std::string of;
    std::string name;

    void describe(Binder& binder) {
        binder.add("of", of, tr("Instead of"), tr("The name that Wayfold gave a cluster, such as Weekend nights."));
        binder.add("name", name, tr("Name"), tr("What results call it."));
    }
};

} // namespace wayfold
