#pragma once

#include "engine/core/files.h"
#include "engine/table/health.h"
#include "engine/table/read_options.h"

#include <memory>

class GDALDataset;
class OGRFeature;
class OGRLayer;

namespace wayfold {

/// Call before any use of GDAL. Registers only the drivers that Wayfold reads, and shuts GDAL off from the network.
void prepareGdal();

/// Of the files that complete a .shp.
Strings shapefileEndings();
/// Those of them that exist; none for another file.
std::vector<Path> shapefileParts(const Path& path);

/// A local file opened by GDAL, from a copy in memory. So no name can reach GDAL's virtual file systems, and mending a
/// Shapefile's index writes nothing beside the user's files.
class GdalFile {
public:
    enum class Content : std::uint8_t { Features, Matrices, Tracks, Sheets, Backdrop };

    /// Throws InputError.
    GdalFile(const Path& path, Content content);
    GdalFile(const GdalFile&) = delete;
    ~GdalFile();

    GDALDataset& dataset() const { return *dataset_; }
    const SourceFile& source() const { return source_; }
    /// Of a Shapefile's .shx and .dbf, those that are absent.
    const Strings& absentParts() const { return absentParts_; }
    /// A GeoJSON file with a member “id”, which may stand beside the properties.
    bool mayHaveIds() const { return mayHaveIds_; }

    /// Null at the end. Throws InputError when GDAL fails on it.
    std::unique_ptr<OGRFeature> nextFeature(OGRLayer& layer) const;
    /// What was mended, and all that GDAL has reported so far.
    Health health() const;

private:
    /// Takes GDAL's messages on this thread for as long as it lives.
    struct Listener {
        explicit Listener(const GdalFile& file);
        Listener(const Listener&) = delete;
        ~Listener();
    };

    std::string folder_;
    GDALDataset* dataset_ = nullptr;
    SourceFile source_;
    Strings absentParts_;
    bool mayHaveIds_ = false;
    Health health_;
    mutable Strings failures_;
    mutable Strings warnings_;
};

} // namespace wayfold
