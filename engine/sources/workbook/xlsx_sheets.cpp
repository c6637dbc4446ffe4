#include "engine/core/error.h"
#include "engine/sources/workbook/sheet.h"
#include "engine/sources/workbook/xml_reader.h"
#include "engine/table/number_parsing.h"
#include "engine/table/time_parsing.h"

#include <algorithm>
#include <map>
#include <utility>

namespace wayfold {
namespace {

/// A number's format is the only sign that it is a time.
struct Shown {
    bool date = false;
    bool clock = false;
};

struct XlsxBook {
    Strings sharedTexts;
    std::vector<Shown> styles;
    bool countsFrom1904 = false;
};

Shown shownByCode(std::string_view code) {
    std::string letters;
    for (std::size_t i = 0; i < code.size(); ++i) {
        // Literals, colours and locales say nothing; [h] counts hours.
        const bool isElapsed =
            code[i] == '[' && i + 2 < code.size() && code.find_first_not_of("hHmMsS", i + 1) == code.find(']', i);
        if (code[i] == '"' || (code[i] == '[' && !isElapsed))
            i = std::min(code.find(code[i] == '"' ? '"' : ']', i + 1), code.size());
        else if (code[i] == '\\' || code[i] == '_' || code[i] == '*')
            ++i;
        else
            letters += code[i];
    }
    letters = folded(letters);
    const auto has = [&](const char* any) { return letters.find_first_of(any) != std::string::npos; };
    if (letters.starts_with("general") || letters.starts_with("standard") || has("#?"))
        return {};
    return {.date = has("dy") || (has("m") && !has("hs0")), .clock = has("hs")};
}

/// ECMA-376, 18.8.30. Those from 27 to 36 and from 50 to 58 are East Asian dates.
Shown shownByBuiltIn(long long id) {
    return {.date = (id >= 14 && id <= 17) || id == 22 || (id >= 27 && id <= 36) || (id >= 50 && id <= 58),
            .clock = (id >= 18 && id <= 22) || (id >= 45 && id <= 47)};
}

std::vector<Shown> stylesOf(const ZipArchive& zip, const Path& entry, const Progress& progress) {
    std::map<long long, Shown> custom;
    std::vector<Shown> styles;
    bool inCellStyles = false;
    const auto start = [&](const XmlElement& element) {
        const long long format = element.count("numFmtId", 0);
        if (element.name == "numFmt")
            custom.try_emplace(format, shownByCode(element["formatCode"]));
        else if (element.name == "xf" && inCellStyles)
            styles.push_back(custom.contains(format) ? custom[format] : shownByBuiltIn(format));
        inCellStyles = inCellStyles || element.name == "cellXfs";
    };
    readXml(zip, entry, {start, [&](std::string_view name) { inCellStyles = inCellStyles && name != "cellXfs"; }},
            progress);
    return styles;
}

/// Collects what stands in `v` and `t` elements, but not the phonetic aids of Japanese text.
class CellText {
public:
    void start(std::string_view name) {
        isPhonetic_ = isPhonetic_ || name == "rPh";
        isOpen_ = !isPhonetic_ && (name == "t" || name == "v");
    }
    void end(std::string_view name) {
        isPhonetic_ = isPhonetic_ && name != "rPh";
        isOpen_ = false;
    }
    void add(std::string_view piece) { text_.append(isOpen_ ? piece : ""); }

    std::string take() {
        constexpr std::string_view carriageReturn = "_x000D_";
        for (std::size_t at = 0; (at = text_.find(carriageReturn, at)) != std::string::npos;)
            text_.erase(at, carriageReturn.size());
        return std::exchange(text_, {});
    }

private:
    std::string text_;
    bool isOpen_ = false;
    bool isPhonetic_ = false;
};

Strings sharedTextsOf(const ZipArchive& zip, const Path& entry, const Progress& progress) {
    Strings texts;
    CellText text;
    const auto end = [&](std::string_view name) {
        text.end(name);
        if (name == "si")
            texts.push_back(text.take());
    };
    readXml(zip, entry,
            {[&](const XmlElement& element) { text.start(element.name); }, end,
             [&](std::string_view piece) { text.add(piece); }},
            progress);
    return texts;
}

class XlsxSheetReader {
public:
    XlsxSheetReader(const XlsxBook& book, Sheet& sheet) : book_(book), sheet_(sheet) {}

    void read(const ZipArchive& zip, const Path& entry, const Progress& progress) {
        readXml(zip, entry,
                {[this](const XmlElement& element) { start(element); }, [this](std::string_view name) { end(name); },
                 [this](std::string_view piece) { text_.add(piece); }},
                progress);
        sheet_.fill(std::move(merged_));
    }

private:
    void start(const XmlElement& element) {
        text_.start(element.name);
        if (element.name == "row") {
            row_ = std::max(element.count("r", row_ + 2) - 1, 0LL);
            column_ = -1;
        } else if (element.name == "c") {
            column_ = element["r"].empty() ? column_ + 1 : columnOf(element["r"]);
            type_ = element["t"];
            const long long style = element.count("s", 0);
            shown_ = style < std::ssize(book_.styles) ? book_.styles[style] : Shown();
            hasFormula_ = false;
            text_.take();
        } else if (element.name == "mergeCell") {
            const std::string_view first = element["ref"].substr(0, element["ref"].find(':'));
            const std::string_view last = element["ref"].substr(element["ref"].find(':') + 1);
            merged_.push_back({rowOf(first), columnOf(first), rowOf(last) + 1, columnOf(last) + 1});
        }
        hasFormula_ = hasFormula_ || element.name == "f";
    }

    void end(std::string_view name) {
        text_.end(name);
        if (name == "c")
            sheet_.put(column_, cellOf(text_.take()));
        else if (name == "row")
            sheet_.endRow(row_);
    }

    /// "AB12" is in column 27.
    static long long columnOf(std::string_view reference) {
        long long column = 0;
        for (const char letter : reference.substr(0, 4))
            column = letter >= 'A' && letter <= 'Z' ? 26 * column + letter - 'A' + 1 : column;
        return column - 1;
    }

    /// "AB12" is in row 11.
    static long long rowOf(std::string_view reference) {
        long long row = 0;
        for (const char digit : reference.substr(0, 12))
            row = isDigit(digit) ? 10 * row + digit - '0' : row;
        return row - 1;
    }

    SheetCell cellOf(std::string stored) const {
        const bool isNumber = type_.empty() || type_ == "n";
        if (type_ == "e" || (isNumber && hasFormula_ && stored.empty()))
            return {.kind = SheetCell::Kind::Error};
        if (stored.empty() || (!isNumber && type_ != "s"))
            return {std::move(stored)};
        const double number = parseNumber(trimmed(stored)).value_or(missing);
        if (std::isnan(number) ||
            (!isNumber && (number < 0 || number >= static_cast<double>(book_.sharedTexts.size()))))
            throw InputError(tr("The sheet “%1” is damaged in row %2.").arg(sheet_.name, std::to_string(row_ + 1)));
        if (!isNumber)
            return {book_.sharedTexts[static_cast<std::size_t>(number)]};
        constexpr double lastSerial = 2'958'465; // 31 December 9999
        return (shown_.date || shown_.clock) && number >= 0 && number <= lastSerial ? timeOf(number)
                                                                                    : SheetCell::ofNumber(number);
    }

    /// The value decides whether there is a date and a clock. The format only says whether midnight is one.
    SheetCell timeOf(double days) const {
        constexpr double longestClock = 3; // A timetable's 25:10 is 1.05 days.
        if (days < longestClock)
            return SheetCell::ofClock(days * secondsPerDay);
        const double daysTo1970 = book_.countsFrom1904 ? 24107 : 25569;
        const double seconds = std::round((days - daysTo1970) * secondsPerDay);
        const bool hasClock = shown_.clock || std::fmod(seconds, secondsPerDay) != 0;
        return {hasClock ? isoSecond(seconds) : isoDate(seconds), SheetCell::Kind::Number};
    }

    const XlsxBook& book_;
    Sheet& sheet_;
    CellText text_;
    std::vector<MergedCells> merged_;
    long long row_ = -1;
    long long column_ = -1;
    std::string type_;
    Shown shown_;
    bool hasFormula_ = false;
};

} // namespace

Path workbookEntryOf(const ZipArchive& zip, const Progress& progress) {
    Path entry = "xl/workbook.xml";
    const auto start = [&](const XmlElement& element) {
        if (element["Type"].ends_with("/officeDocument"))
            entry = (Path("/") / toPath(element["Target"])).lexically_normal().relative_path();
    };
    if (zip.sizeOf("_rels/.rels") > 0)
        readXml(zip, "_rels/.rels", {.start = start}, progress);
    return entry.extension() == ".xml" && zip.sizeOf(entry) > 0 ? entry : Path();
}

std::vector<Sheet> xlsxSheets(const ZipArchive& zip, const SheetFilter& isWanted, const Progress& progress) {
    XlsxBook book;
    std::vector<Sheet> sheets;
    Strings relationIds;
    const Path workbook = workbookEntryOf(zip, progress);
    const Path folder = workbook.parent_path();
    readXml(zip, workbook,
            {.start =
                 [&](const XmlElement& element) {
                     if (element.name == "workbookPr" && !element["date1904"].empty())
                         book.countsFrom1904 = element["date1904"] == "1" || element["date1904"] == "true";
                     if (element.name != "sheet")
                         return;
                     sheets.emplace_back(std::string(element["name"]),
                                         !element["state"].empty() && element["state"] != "visible");
                     relationIds.emplace_back(element["id"]);
                 }},
            progress);

    std::map<std::string, Path> entries;
    readXml(zip, folder / "_rels" / toPath(fileNameOf(workbook) + ".rels"),
            {.start =
                 [&](const XmlElement& element) {
                     const Path entry =
                         (Path("/") / folder / toPath(element["Target"])).lexically_normal().relative_path();
                     entries[std::string(element["Id"])] = entry;
                     entries[fileNameOf(toPath(element["Type"]))] = entry;
                 }},
            progress);
    if (entries.contains("sharedStrings") && zip.sizeOf(entries["sharedStrings"]) > 0)
        book.sharedTexts = sharedTextsOf(zip, entries["sharedStrings"], progress);
    if (entries.contains("styles") && zip.sizeOf(entries["styles"]) > 0)
        book.styles = stylesOf(zip, entries["styles"], progress);
    for (std::size_t i = 0; i < sheets.size(); ++i)
        if (isWanted(sheets[i]))
            XlsxSheetReader(book, sheets[i]).read(zip, entries[relationIds[i]], progress);
    return sheets;
}

} // namespace wayfold
