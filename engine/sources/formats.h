#pragma once

#include "engine/sources/text_reader.h"

namespace wayfold {

/// An entry of the one list of file formats. Dialogs, drops, folders, zip files and `inspect` all follow that list.
struct FileFormat {
    enum class Content : std::uint8_t {
        Data,
        /// Often notes or a backup, so a folder or a zip file offers it only when it has no other data.
        PerhapsData,
        /// Zones or points with their attributes.
        Layer,
    };

    std::string id;
    /// In lower case, with the dot.
    Strings endings;
    Content content = Content::Data;

    /// A format has one of these two readers or `readFile`, or none when it is delimited text itself.
    /// Turns one file into delimited text, which then goes through the usual detection of headers and types.
    std::function<std::vector<TextPart>(const Path&, const ReadOptions&, const Progress&)> toText;
    /// Reads all the files into one table.
    std::function<LoadedTable(const std::vector<Path>&, const ReadOptions&, const Progress&)> read;

    /// Of files that only complete one of this format, such as a Shapefile's .dbf.
    Strings companionEndings;
    /// The further files that reading one takes.
    std::function<std::vector<Path>(const Path&)> companionsOf;
    /// Where to look under a folder that has no data files of its own.
    Strings deeperPatterns;
    /// How many of the folders above a file have names that matter, so that a copy must keep them.
    int namingFolders = 0;

    /// Reads one file of typed columns. It fills in the table and its health, and of the source its format.
    std::function<LoadedTable(const Path&, const std::string& bytes, const ReadOptions&, const Progress&)> readFile;
    /// Tells this format by the content of a file, whatever its name.
    std::function<bool(const Path&)> recognises;

    bool isText() const { return !toText && !read && !readFile; }
};

const std::vector<FileFormat>& fileFormats();

/// The format with the longest ending that the name has; null for none.
const FileFormat* formatOf(const Path& file);
bool hasFormat(const Path& file, std::string_view id);
/// By its name; for a zip file, by the names inside.
bool isLayer(const Path& file);
/// It is no more than a part of another file.
bool isCompanion(const Path& file);
std::vector<Path> filesHolding(FileFormat::Content content, std::vector<Path> files);

/// "*.csv *.tsv …", for file dialogs.
std::string filePatterns();

} // namespace wayfold
