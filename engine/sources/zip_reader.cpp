#include "engine/sources/zip_reader.h"

#include "engine/core/error.h"
#include "engine/sources/formats.h"
#include "engine/sources/table_folders.h"
#include "engine/sources/transit_feed.h"
#include "engine/sources/zip_archive.h"
#include "engine/table/limits.h"
#include "engine/table/size_check.h"

#include <algorithm>

namespace wayfold {
namespace {

/// Delimited text comes first, since workbooks beside it tend to be its documentation.
std::vector<Path> dataAmong(const std::vector<Path>& entries) {
    if (isTransitFeed(entries))
        return stopsIfTransitFeed(entries);
    const auto textAmong = [](std::vector<Path> files) {
        std::erase_if(files, [](const Path& file) { return !formatOf(file)->isText(); });
        return files;
    };
    const std::vector<Path> data = filesHolding(FileFormat::Content::Data, entries);
    if (data.empty())
        return textAmong(filesHolding(FileFormat::Content::PerhapsData, entries));
    const std::vector<Path> text = textAmong(data);
    return text.empty() ? data : text;
}

/// A zip file is the usual way to pass a Shapefile on. Other layers count only where it has no data.
std::vector<Path> layersAmong(const std::vector<Path>& entries) {
    if (isTransitFeed(entries))
        return {};
    std::vector<Path> layers = filesHolding(FileFormat::Content::Layer, entries);
    const bool hasData = !filesHolding(FileFormat::Content::Data, entries).empty();
    const auto isShapefile = [](const Path& file) { return hasFormat(file, "shapefile"); };
    if (hasData || std::any_of(layers.begin(), layers.end(), isShapefile))
        std::erase_if(layers, std::not_fn(isShapefile));
    return layers;
}

std::size_t declaredSize(const ZipArchive& zip, const std::vector<Path>& entries) {
    std::size_t total = 0;
    for (const Path& entry : entries)
        total += std::min(zip.sizeOf(entry), limits::unpackedBytes + 1); // So that the sum cannot overflow.
    return total;
}

} // namespace

bool holdsLayer(const Path& zip) {
    if (std::error_code unknown; !std::filesystem::is_regular_file(zip, unknown))
        return false;
    return !layersAmong(ZipArchive(zip).entries()).empty();
}

bool needsUnpacking(const Path& zip) {
    const std::vector<Path> data = dataAmong(ZipArchive(zip).entries());
    return !data.empty() && (!formatOf(data.front())->isText() || isPartitionFolder(data.front().parent_path()));
}

std::vector<TextPart> tablesInZip(const Path& path, const Progress& progress) {
    const ZipArchive zip(path);
    const std::string name = fileNameOf(path);
    const std::vector<Path> entries = dataAmong(zip.entries());
    if (entries.empty() || !formatOf(entries.front())->isText())
        throw InputError(tr("%1 is damaged, or holds no table of text.").arg(name));
    if (SizeCheck check; declaredSize(zip, entries) > SizeCheck::worthwhileBytes)
        for (const Path& entry : entries)
            zip.stream(entry, progress, [&](std::string_view block) { check.add(block); });
    return transformed(entries, [&](const Path& entry) {
        return TextPart{joined({name, toPortableText(entry)}, "/"), zip.bytesOf(entry, progress)};
    });
}

UnpackedZip::UnpackedZip(const Path& zip, const Progress& progress) : zip_(zip) {
    const ZipArchive archive(zip);
    const std::vector<Path> entries = archive.entries();
    if (declaredSize(archive, entries) > limits::unpackedBytes)
        throw InputError(tr("%1 unpacks to more than %2 GiB. Unpack the files that you need.")
                             .arg(fileNameOf(zip), limits::unpackedBytes >> 30));
    for (const Path& entry : entries) {
        const Path file = root() / entry.relative_path();
        makeFolder(file.parent_path());
        writeFile(file, archive.bytesOf(entry, progress));
    }
    std::vector<Path> wanted = layersAmong(entries);
    if (wanted.empty())
        wanted = dataAmong(entries);
    files_ = transformed(wanted, [&](const Path& entry) { return root() / entry.relative_path(); });
    const auto isLog = [](const Path& entry) { return entry.parent_path().filename() == "_delta_log"; };
    if (const auto log = std::ranges::find_if(entries, isLog); log != entries.end())
        files_ = filesInTableLog((root() / log->relative_path()).parent_path().parent_path());
}

void UnpackedZip::claim(std::vector<SourceFile>& sources) const {
    for (SourceFile& source : sources) {
        const Path entry = source.path.lexically_relative(root());
        if (entry.empty() || *entry.begin() == "..")
            continue;
        source.name = toPortableText(zip_.filename() / entry);
        source.path = zip_;
    }
}

FileFormat zipFormat() {
    return {.id = "zip",
            .endings = {".zip"},
            .content = FileFormat::Content::PerhapsData,
            .toText = [](const Path& file, const ReadOptions& /*options*/, const Progress& progress) {
                return tablesInZip(file, progress);
            }};
}

} // namespace wayfold
