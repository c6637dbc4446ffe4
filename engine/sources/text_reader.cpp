#include "engine/sources/text_reader.h"

#include "engine/core/error.h"
#include "engine/core/hash.h"
#include "engine/sources/csv_records.h"
#include "engine/sources/find_files.h"
#include "engine/sources/formats.h"
#include "engine/table/column_typing.h"
#include "engine/table/decoding.h"
#include "engine/table/size_check.h"

#include <algorithm>
#include <atomic>
#include <unordered_set>

namespace wayfold {
namespace {

/// In the order of Separator, after Detect.
constexpr std::string_view separatorCharacters = ",;\t|";

struct RawTable {
    Strings header;
    std::vector<RawColumn> columns;
    std::vector<int> lines;
    Rows shortRows;
    int repeatedHeaders = 0;
};

Strings headingsOf(const CsvRecords& records) {
    return transformed(records.cells(), [](std::string_view cell) { return std::string(withoutMark(cell)); });
}

/// An upper heading spans the columns to its right that have only a lower one.
Strings underUpperHeadings(Strings upper, Strings lower) {
    upper.resize(std::max(upper.size(), lower.size()));
    lower.resize(upper.size());
    std::string spanning;
    for (std::size_t i = 0; i < lower.size(); ++i) {
        if (lower[i].empty() || lower[i] == upper[i]) {
            lower[i] = upper[i];
            spanning.clear();
            continue;
        }
        spanning = upper[i].empty() ? spanning : upper[i];
        if (!spanning.empty())
            lower[i] = joined({spanning, lower[i]}, headingSeparator);
    }
    return lower;
}

/// Of the two rows of a header, the fuller one is detected. The row above it is the upper one unless it is a title.
int upperHeaderLine(std::string_view text, char separator, int detected) {
    int upper = detected;
    for (CsvRecords records(text, separator); records.next() && records.line() < detected;) {
        const auto& cells = records.cells();
        const auto isFilled = [](std::string_view cell) { return !cell.empty(); };
        upper = cells.size() > 1 && std::any_of(cells.begin() + 1, cells.end(), isFilled) ? records.line() : detected;
    }
    return upper;
}

RawTable cutIntoColumns(std::string_view text, char separator, int headerLine, int headerRows,
                        const Progress& progress) {
    CsvRecords records(text, separator);
    RawTable raw;
    while (raw.header.empty() && records.next())
        if (records.line() >= headerLine)
            raw.header = headingsOf(records);
    if (headerRows == 2 && records.next())
        raw.header = underUpperHeadings(raw.header, headingsOf(records));
    const std::size_t width = raw.header.size();
    std::size_t namedWidth = width;
    while (namedWidth > 0 && raw.header[namedWidth - 1].empty())
        --namedWidth;
    checkTableSize(std::max<std::ptrdiff_t>(std::count(text.begin(), text.end(), '\n') - headerLine, 0), width);
    raw.columns.resize(width);
    const auto filled = [](std::string_view cell) { return !cell.empty(); };
    while (records.next()) {
        const auto& cells = records.cells();
        if (records.line() % 8192 == 0)
            progress.report(tr("Reading"), records.fractionRead());
        if (std::none_of(cells.begin(), cells.end(), filled))
            continue;
        if (width > 1 && std::equal(cells.begin(), cells.end(), raw.header.begin(), raw.header.end())) {
            ++raw.repeatedHeaders;
            continue;
        }
        const auto line = [&] { return std::to_string(records.line()); };
        if (cells.size() > width && std::any_of(cells.begin() + std::ssize(raw.header), cells.end(), filled))
            throw InputError(tr("Line %1 has %2 cells, but the header on line %3 has %4. Put quotes around cells "
                                "that hold the separator, or correct the separator or the header line.")
                                 .arg(line(), cells.size(), headerLine, width));
        if (cells.size() < namedWidth) {
            if (!records.endsInLineBreak() && raw.shortRows.empty())
                throw InputError(tr("The file ends in the middle of line %1, so it seems cut short. Copy it again, "
                                    "or delete that line.")
                                     .arg(line()));
            raw.shortRows.push_back(static_cast<int>(raw.lines.size()));
        }
        for (std::size_t i = 0; i < width; ++i)
            raw.columns[i].add(i < cells.size() ? cells[i] : std::string_view());
        raw.lines.push_back(records.line());
        checkTableSize(raw.lines.size(), width);
    }
    if (raw.lines.empty() || namedWidth == 0)
        throw InputError(tr("There are no rows of data. A table needs a header line and at least one row."));
    return raw;
}

/// Names unnamed and repeated columns, and removes those with neither a name nor a value.
void nameColumns(RawTable& raw, const std::string& file, Health& health) {
    const std::unordered_set<std::string> given(raw.header.begin(), raw.header.end());
    std::unordered_set<std::string> taken;
    Strings repeated;
    for (std::size_t i = 0; i < raw.columns.size(); ++i) {
        const std::string& header = raw.header[i];
        if (header.empty() && raw.columns[i].cells.size() == raw.lines.size())
            continue;
        const std::string wanted = header.empty() ? "column " + std::to_string(i + 1) : header;
        std::string name = wanted;
        for (int copy = 2; taken.contains(name) || (name != header && given.contains(name)); ++copy)
            name = wanted + " " + std::to_string(copy);
        if (name != wanted)
            repeated.push_back(name);
        raw.columns[i].name = *taken.insert(name).first;
    }
    std::erase_if(raw.columns, [](const RawColumn& column) { return column.name.empty(); });
    if (!repeated.empty())
        health.push_back({.message = tr("%1: repeated column names became %2.").arg(file, quotedList(repeated)),
                          .remedies = {{tr("The header has two rows"), "data.header_rows", 2}}});
}

LoadedTable parseUnnamed(std::string bytes, SourceFile source, const ReadOptions& options, const Progress& progress) {
    LoadedTable loaded;
    DecodedText decoded = decodeText(std::move(bytes), options.encoding, progress);
    source.encoding = decoded.encoding;
    if (decoded.guessed)
        loaded.health.push_back({.message = tr("%1 is not UTF-8 and was read as %2. If letters look wrong, set the "
                                               "encoding.")
                                                .arg(source.name, decoded.encoding)});
    const char separator = options.separator == Separator::Detect
                               ? detectSeparator(decoded.text)
                               : separatorCharacters[static_cast<int>(options.separator) - 1];
    source.separator = static_cast<Separator>(1 + std::min<std::size_t>(separatorCharacters.find(separator), 3));
    source.headerLine = options.headerLine > 0 ? options.headerLine : detectHeaderLine(decoded.text, separator);

    if (options.headerRows == 2 && options.headerLine == 0)
        source.headerLine = upperHeaderLine(decoded.text, separator, source.headerLine);
    RawTable raw =
        cutIntoColumns(decoded.text, separator, source.headerLine, options.headerRows, progress.part(0.1, 0.6));
    std::string().swap(decoded.text);
    nameColumns(raw, source.name, loaded.health);
    source.rows = static_cast<int>(raw.lines.size());
    loaded.table = typeColumns(std::move(raw.columns), raw.lines, options, source, loaded.health, progress);
    if (!raw.shortRows.empty())
        loaded.health.push_back(issueAbout(loaded.table, raw.shortRows, Severity::Warning,
                                           tr("Fewer cells than the header has; the rest count as missing")));
    if (raw.repeatedHeaders > 0)
        loaded.health.push_back({.message = tr("%1: lines that repeat the header were skipped.").arg(source.name),
                                 .count = raw.repeatedHeaders});
    for (const Column& column : loaded.table.columns()) {
        const Rows rows = transformed(column.words(), [](const auto& word) { return word.first; });
        if (!rows.empty())
            loaded.health.push_back(issueAbout(
                loaded.table, rows, Severity::Warning,
                tr("Words in the number column “%1”, such as “%2”, count as missing where a number is needed")
                    .arg(column.name(), column.text(rows[0]))));
    }
    loaded.sources.push_back(std::move(source));
    return loaded;
}

} // namespace

LoadedTable parseTable(std::string bytes, const std::string& name, const ReadOptions& options,
                       const Progress& progress) {
    try {
        SourceFile source{.name = name, .hash = contentHash(bytes)};
        return parseUnnamed(std::move(bytes), std::move(source), options, progress);
    } catch (const InputError& error) {
        throw InputError(name + ": " + error.what(), error.field());
    }
}

LoadedTable readTables(const std::vector<Path>& files, const ReadOptions& options, const JobPool& pool,
                       const Progress& progress, const Unpacker& unpack) {
    std::vector<std::vector<LoadedTable>> ofFiles(files.size());
    const Strings names = distinctNames(files);
    std::atomic<int> finished = 0;
    pool.run(static_cast<int>(files.size()), [&](int i) {
        std::vector<TextPart> texts = unpack ? unpack(files[i]) : std::vector<TextPart>();
        if (texts.empty()) {
            SizeCheck::ofFile(files[i], progress);
            texts.push_back({names[i], readFile(files[i])});
        }
        for (TextPart& text : texts) {
            ReadOptions ofSheet = options;
            ofSheet.encoding = "UTF-8";
            ofSheet.separator = Separator::Comma;
            LoadedTable& part = ofFiles[i].emplace_back(parseTable(std::move(text.bytes), text.name,
                                                                   text.format.empty() ? options : ofSheet,
                                                                   progress.part(0, files.size() == 1 ? 1 : 0)));
            part.health.insert(part.health.begin(), text.health.begin(), text.health.end());
            SourceFile& source = part.sources.front();
            source.path = files[i];
            source.format = text.format;
            source.hash = text.hash.empty() ? source.hash : text.hash;
        }
        progress.report(tr("Reading"), ++finished / static_cast<double>(files.size()));
    });
    std::vector<LoadedTable> parts;
    for (std::vector<LoadedTable>& own : ofFiles)
        std::move(own.begin(), own.end(), std::back_inserter(parts));
    return stackedParts(std::move(parts));
}

FileFormat delimitedTextFormat() {
    return {.id = "text", .endings = {".csv", ".tsv", ".tab", ".dat", ".gz"}};
}

FileFormat plainTextFormat() {
    return {.id = "txt", .endings = {".txt"}, .content = FileFormat::Content::PerhapsData};
}

} // namespace wayfold
