#include "engine/core/error.h"
#include "engine/core/hash.h"
#include "engine/sources/formats.h"
#include "engine/sources/workbook/sheet.h"
#include "engine/table/limits.h"

#include <algorithm>

namespace wayfold {
namespace {

std::vector<Sheet> sheetsIn(const ZipArchive& zip, const std::string& wanted, const Progress& progress) {
    std::size_t unpacked = 0;
    for (const Path& entry : zip.entries()) {
        unpacked += zip.sizeOf(entry);
        if (unpacked > limits::workbookBytes)
            throw InputError(tr("%1 unpacks to more than %2 MiB. Save the sheet as CSV.")
                                 .arg(zip.name(), limits::workbookBytes >> 20));
    }
    const SheetFilter isWanted = [&](const Sheet& sheet) {
        return wanted.empty() ? !sheet.isHidden : folded(sheet.name) == folded(wanted);
    };
    if (!workbookEntryOf(zip, progress).empty())
        return xlsxSheets(zip, isWanted, progress);
    if (zip.sizeOf("content.xml") > 0)
        return odsSheets(zip, isWanted, progress);
    throw InputError(tr("%1 is damaged, protected by a password, or not a workbook.").arg(zip.name()));
}

/// The sheets with cells. Covers, contents and notes count only where there is nothing else.
Rows tablesAmong(const std::vector<Sheet>& sheets) {
    long long largest = 0;
    for (const Sheet& sheet : sheets)
        largest = std::max(largest, sheet.filledCells());
    const Rows tables = rowsWhere(std::ssize(sheets), [&](int i) { return !sheets[i].looksLikeNotes(largest); });
    return tables.empty()
               ? rowsWhere(std::ssize(sheets), [&](int i) { return largest > 0 && sheets[i].filledCells() == largest; })
               : tables;
}

TextPart markedSheetOf(const Path& workbook, const std::string& wanted, const Progress& progress) {
    const ZipArchive zip(workbook);
    const std::vector<Sheet> sheets = sheetsIn(zip, wanted, progress);
    const Strings names = transformed(sheets, &Sheet::name);
    const Rows tables = wanted.empty() ? tablesAmong(sheets) : Rows{findName(names, wanted)};
    if (tables.empty())
        throw InputError(tr("%1 has no sheet with data.").arg(zip.name()), "data.sheet");
    if (tables.front() < 0)
        throw InputError(tr("%1 has no sheet “%2”. It has %3.").arg(zip.name(), wanted, quotedList(names)),
                         "data.sheet", names);

    const Sheet& sheet = sheets[tables.front()];
    TextPart part{zip.name(), sheet.text(), tr("Sheet “%1” of %2").arg(sheet.name, sheets.size()),
                  contentHash(zip.bytes())};
    if (const Strings others = pick(names, Rows(tables.begin() + 1, tables.end())); !others.empty())
        part.health.push_back({.message = tr("%1: the sheet “%2” is read. There are also tables on %3.")
                                              .arg(zip.name(), sheet.name, quotedList(others)),
                               .remedies = remediesAmong(others, "data.sheet")});
    if (sheet.errors > 0)
        part.health.push_back({.severity = Severity::Warning,
                               .message = tr("%1: cells with an error, or with a formula that was never computed, "
                                             "count as missing. The first is %2.")
                                              .arg(zip.name(), sheet.firstError),
                               .count = sheet.errors});
    return part;
}

} // namespace

FileFormat workbookFormat() {
    return {.id = "workbook",
            .endings = {".xlsx", ".xlsm", ".ods"},
            .toText = [](const Path& file, const ReadOptions& options, const Progress& progress) {
                return std::vector{markedSheetOf(file, options.sheet, progress)};
            }};
}

} // namespace wayfold
