#include "engine/sources/workbook_reader.h"

#include "engine/core/error.h"
#include "engine/sources/formats.h"
#include "engine/sources/zip_archive.h"
#include "engine/spatial/gdal_file.h"
#include "engine/table/limits.h"

#include <algorithm>
#include <ogrsf_frmts.h>

namespace wayfold {
namespace {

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

TextPart sheetOf(const Path& workbook, const std::string& sheet, const Progress& progress) {
    const std::string name = workbook.filename().string();
    std::size_t unpacked = 0;
    for (const ZipArchive zip(workbook); const Path& entry : zip.entries()) {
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

FileFormat workbookFormat() {
    return {.id = "workbook",
            .endings = {".xlsx", ".xlsm", ".ods"},
            .toText = [](const Path& file, const ReadOptions& options, const Progress& progress) {
                return std::vector{sheetOf(file, options.sheet, progress)};
            }};
}

} // namespace wayfold
