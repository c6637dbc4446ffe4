#include "engine/spatial/containers.h"

#include "engine/core/error.h"
#include "engine/spatial/gdal_file.h"
#include "engine/table/limits.h"
#include "engine/table/size_check.h"

#include <ogrsf_frmts.h>

#include <algorithm>
#include <atomic>
#include <functional>
#include <memory>

namespace wayfold {
namespace {

/// A zip file, through a copy in memory.
class Zip {
public:
    explicit Zip(const Path& path) : name_(path.filename().string()), bytes_(readFile(path)) {
        static std::atomic<int> opened = 0;
        prepareGdal();
        copy_ = "/vsimem/wayfold-zip" + std::to_string(++opened) + ".zip";
        VSIFCloseL(VSIFileFromMemBuffer(copy_.c_str(), reinterpret_cast<GByte*>(bytes_.data()), bytes_.size(), FALSE));
    }
    Zip(const Zip&) = delete;
    ~Zip() { VSIUnlink(copy_.c_str()); }

    /// Without the hidden files that some systems add.
    Strings entries() const {
        Strings names;
        for (Strings folders = {""}; !folders.empty();) {
            const std::string folder = folders.back();
            folders.pop_back();
            const CPLStringList listed(VSIReadDir(pathOf(folder).c_str()));
            for (int i = 0; i < listed.size(); ++i) {
                const std::string entry = folder + listed[i];
                VSIStatBufL status{};
                if (listed[i][0] == '.' || listed[i][0] == '\0' || VSIStatL(pathOf(entry).c_str(), &status) != 0)
                    continue;
                if (VSI_ISDIR(status.st_mode))
                    folders.push_back(entry + "/");
                else
                    names.push_back(entry);
            }
        }
        std::sort(names.begin(), names.end());
        return names;
    }

    /// Hands over an entry block by block.
    void stream(const std::string& entry, const Progress& progress,
                const std::function<void(std::string_view)>& take) const {
        const std::unique_ptr<VSILFILE, decltype(&VSIFCloseL)> file(VSIFOpenL(pathOf(entry).c_str(), "rb"), VSIFCloseL);
        std::string block(std::size_t{1} << 20, '\0');
        std::size_t total = 0;
        CPLErrorReset();
        for (std::size_t count = 0; file && (count = VSIFReadL(block.data(), 1, block.size(), file.get())) > 0;
             total += count) {
            progress.check();
            take(std::string_view(block).substr(0, count));
        }
        if (!file || total != sizeOf(entry) || CPLGetLastErrorType() >= CE_Failure)
            throw InputError(tr("%1 is damaged or protected by a password. Copy it again, or unpack it.").arg(name_));
    }

    std::size_t sizeOf(const std::string& entry) const {
        VSIStatBufL status{};
        return VSIStatL(pathOf(entry).c_str(), &status) == 0 ? status.st_size : 0;
    }

private:
    std::string pathOf(const std::string& entry) const { return "/vsizip/" + copy_ + "/" + entry; }

    std::string name_;
    std::string bytes_;
    std::string copy_;
};

std::string asCsv(OGRLayer& sheet, const Progress& progress) {
    std::string text;
    for (const OGRFeatureUniquePtr& row : sheet) {
        progress.check();
        for (int field = 0; field < row->GetFieldCount(); ++field) {
            text += field == 0 ? "\"" : ",\"";
            for (const char letter : std::string_view(row->GetFieldAsString(field)))
                text.append(letter == '"' ? 2 : 1, letter);
            text += '"';
        }
        text += '\n';
    }
    return text;
}

} // namespace

bool isWorkbook(const Path& file) {
    return findName({".xlsx", ".xlsm", ".ods"}, file.extension().string()) >= 0;
}

bool isZip(const Path& file) {
    return folded(file.extension().string()) == ".zip";
}

bool holdsShapefile(const Path& zip) {
    if (std::error_code unknown; !std::filesystem::is_regular_file(zip, unknown))
        return false;
    const Strings entries = Zip(zip).entries();
    return std::any_of(entries.begin(), entries.end(),
                       [](const std::string& entry) { return folded(entry).ends_with(".shp"); });
}

TextPart sheetOf(const Path& workbook, const std::string& sheet, const Progress& progress) {
    const std::string name = workbook.filename().string();
    std::size_t unpacked = 0;
    for (const Zip zip(workbook); const std::string& entry : zip.entries()) {
        unpacked += zip.sizeOf(entry);
        if (unpacked > limits::workbookBytes)
            throw InputError(
                tr("%1 unpacks to more than %2 MiB. Save the sheet as CSV.").arg(name, limits::workbookBytes >> 20));
    }
    const GdalFile file(workbook, GdalFile::Content::Sheets);
    Strings sheets;
    for (OGRLayer* layer : file.dataset().GetLayers())
        sheets.emplace_back(layer->GetName());
    // A cover sheet holds its notes in one column, so it is taken last.
    Rows order = allRows(static_cast<int>(sheets.size()));
    std::stable_partition(order.begin(), order.end(),
                          [&](int i) { return file.dataset().GetLayer(i)->GetLayerDefn()->GetFieldCount() > 1; });
    for (const int i : order) {
        if (!sheet.empty() && findName(sheets, sheet) != i)
            continue;
        if (std::string text = asCsv(*file.dataset().GetLayer(i), progress); !text.empty() || !sheet.empty())
            return {name, std::move(text), tr("Sheet “%1” of %2").arg(sheets[i], sheets.size()), file.source().hash};
    }
    throw InputError(sheet.empty() ? tr("%1 has no sheet with data.").arg(name)
                                   : tr("%1 has no sheet “%2”. It has %3.").arg(name, sheet, quotedList(sheets)),
                     "data.sheet");
}

std::vector<TextPart> tablesInZip(const Path& path, const Progress& progress) {
    const Zip zip(path);
    const std::string name = path.filename().string();
    Strings entries = zip.entries();
    const bool hasTables = std::any_of(entries.begin(), entries.end(), [](const std::string& entry) {
        return findName({".csv", ".tsv"}, Path(entry).extension().string()) >= 0;
    });
    std::erase_if(entries, [&](const std::string& entry) {
        return !isTextTable(entry) && (hasTables || !folded(entry).ends_with(".txt"));
    });
    if (entries.empty())
        throw InputError(tr("%1 is damaged, or holds no table of text.").arg(name));
    SizeCheck check;
    std::size_t declared = 0;
    for (const std::string& entry : entries)
        declared += zip.sizeOf(entry);
    for (const std::string& entry : declared > SizeCheck::worthwhileBytes ? entries : Strings())
        zip.stream(entry, progress, [&](std::string_view block) { check.add(block); });
    std::vector<TextPart> parts;
    for (const std::string& entry : entries) {
        std::string& bytes = parts.emplace_back(joined({name, entry}, "/")).bytes;
        zip.stream(entry, progress, [&](std::string_view block) { bytes += block; });
    }
    return parts;
}

} // namespace wayfold
