#pragma once

#include "engine/sources/text_reader.h"

namespace wayfold {

/// It holds a Shapefile, or another layer and no data. False also when it cannot be read.
bool holdsLayer(const Path& zip);
/// Its data are not delimited text, so that it must be unpacked before they can be read.
bool needsUnpacking(const Path& zip);

/// The tables of text in a zip file, in order of name.
std::vector<TextPart> tablesInZip(const Path& path, const Progress& progress);

/// The files of a zip file, in a temporary folder for as long as this lives.
class UnpackedZip {
public:
    /// Throws InputError.
    UnpackedZip(const Path& zip, const Progress& progress);

    /// Its layers if it holdsLayer(), and otherwise its data files.
    const std::vector<Path>& files() const { return files_; }
    /// Names the sources that were read from here after the zip file.
    void claim(std::vector<SourceFile>& sources) const;

private:
    /// It has the name of the zip file, since some readers name devices after folders.
    Path root() const { return folder_.path() / zip_.filename(); }

    Path zip_;
    TemporaryFolder folder_;
    std::vector<Path> files_;
};

} // namespace wayfold
