#pragma once

#include "engine/core/files.h"
#include "engine/table/health.h"

#include <map>

namespace wayfold {

/// The bytes of the files that make one layer, by their ending in lower case.
using LayerParts = std::map<std::string, std::string>;

/// Throws InputError when a Shapefile's parts are cut short or do not belong together. Removes an index that is
/// damaged, and adds the code page where no .cpg names it.
void mendShapefile(LayerParts& parts, const std::string& name, Health& health);

/// The -wal file that holds a GeoPackage's last edits while it is open in a GIS; none when there is none.
std::vector<Path> editLogOf(const Path& geoPackage);
/// The GeoPackage's `bytes` with those edits. The user's files stay as they are. Throws InputError.
std::string withLoggedEdits(std::string bytes, const Path& geoPackage, Health& health);

} // namespace wayfold
