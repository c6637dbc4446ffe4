#include "engine/spatial/layer_parts.h"

#include "engine/table/decoding.h"

#include <algorithm>
#include <memory>
#include <sqlite3.h>

namespace wayfold {
namespace {

constexpr std::size_t shapeHeaderBytes = 100;

/// Least significant byte first, unless `isBigEndian`.
std::size_t integerAt(std::string_view bytes, std::size_t at, std::size_t size, bool isBigEndian = false) {
    if (at + size > bytes.size())
        return 0;
    std::size_t value = 0;
    for (std::size_t i = 0; i < size; ++i)
        value = value << 8 | static_cast<unsigned char>(bytes[at + (isBigEndian ? i : size - 1 - i)]);
    return value;
}

/// The header of a .shp or .shx gives its length in words of two bytes.
bool isWholeShapePart(std::string_view bytes) {
    return bytes.size() >= shapeHeaderBytes && bytes.size() >= 2 * integerAt(bytes, 24, 4, true);
}

void addCodePage(LayerParts& parts, std::size_t headerBytes, const std::string& name, Health& health) {
    const std::string& table = parts[".dbf"];
    std::string text;
    constexpr std::size_t fieldBytes = 32;
    for (std::size_t field = fieldBytes; field + fieldBytes <= headerBytes; field += fieldBytes)
        text += table.substr(field, 11) + ",";
    text += table.substr(headerBytes);
    std::replace_if(text.begin(), text.end(), [](char byte) { return byte >= 0 && byte <= ' '; }, ',');
    if (isAscii(text))
        return;
    const DecodedText decoded = decodeText(std::move(text), {}, Progress());
    // Most programs write 0 or 87 as the language, whatever the letters are. GDAL follows any other.
    if (const std::size_t language = integerAt(table, 29, 1); decoded.guessed && language != 0 && language != 87)
        return;
    parts[".cpg"] = decoded.encoding;
    if (decoded.guessed)
        health.push_back({.message = tr("%1 has no .cpg file, and its names were read as %2. If letters look wrong, "
                                        "add a .cpg file that names the encoding.")
                                         .arg(name, decoded.encoding)});
}

bool mergeLog(const Path& database) {
    sqlite3* opened = nullptr;
    sqlite3_open_v2(toText(database).c_str(), &opened, SQLITE_OPEN_READWRITE, nullptr);
    const std::unique_ptr<sqlite3, decltype(&sqlite3_close)> closer(opened, sqlite3_close);
    return sqlite3_exec(opened, "PRAGMA journal_mode = DELETE", nullptr, nullptr, nullptr) == SQLITE_OK;
}

} // namespace

void mendShapefile(LayerParts& parts, const std::string& name, Health& health) {
    const auto cutShort = [&](const char* ending) {
        return InputError(tr("%1 is cut short or damaged. Copy it again.")
                              .arg(toText(toPath(name).replace_extension(toPath(ending)))));
    };
    if (!isWholeShapePart(parts[".shp"]))
        throw cutShort(".shp");
    if (parts.contains(".shx") && !isWholeShapePart(parts[".shx"]))
        parts.erase(".shx");
    if (!parts.contains(".dbf"))
        return;
    const std::string& table = parts[".dbf"];
    const std::size_t records = integerAt(table, 4, 4);
    const std::size_t headerBytes = integerAt(table, 8, 2);
    if (table.size() < 32 || table.size() < headerBytes + records * integerAt(table, 10, 2))
        throw cutShort(".dbf");
    constexpr std::size_t indexBytesOfShape = 8;
    if (const std::size_t shapes =
            parts.contains(".shx") ? (parts[".shx"].size() - shapeHeaderBytes) / indexBytesOfShape : records;
        shapes != records)
        throw InputError(tr("%1 has %2 shapes, but its .dbf file has %3 records. Copy all its files again.")
                             .arg(name, shapes, records));
    if (!parts.contains(".cpg") || trimmed(parts[".cpg"]).empty())
        addCodePage(parts, headerBytes, name, health);
}

std::vector<Path> editLogOf(const Path& geoPackage) {
    const Path log = toPath(toText(geoPackage) + "-wal");
    std::error_code absent;
    return std::filesystem::file_size(log, absent) > 0 && !absent ? std::vector{log} : std::vector<Path>();
}

std::string withLoggedEdits(std::string bytes, const Path& geoPackage, Health& health) {
    for (const Path& log : editLogOf(geoPackage)) {
        const TemporaryFolder folder;
        const Path copy = folder.path() / "copy.gpkg";
        writeFile(copy, bytes);
        writeFile(folder.path() / "copy.gpkg-wal", readFile(log));
        if (!mergeLog(copy))
            throw InputError(
                tr("%1 is still open in another program, and its -wal file cannot be read. Close it there first.")
                    .arg(fileNameOf(geoPackage)));
        bytes = readFile(copy);
        health.push_back(
            {.message = tr("%1 seems to be open in another program. The edits in its -wal file are included.")
                            .arg(fileNameOf(geoPackage))});
    }
    // These two bytes of an SQLite file ask for a log, which a copy in memory cannot have.
    if (constexpr std::size_t journalMode = 18; bytes.size() > 100 && bytes[journalMode] == 2)
        bytes.replace(journalMode, 2, "\1\1");
    return bytes;
}

} // namespace wayfold
