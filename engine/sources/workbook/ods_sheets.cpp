#include "engine/core/dates.h"
#include "engine/sources/workbook/sheet.h"
#include "engine/sources/workbook/xml_reader.h"
#include "engine/table/number_parsing.h"
#include "engine/table/time_parsing.h"

#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

namespace wayfold {
namespace {

/// Of an ISO 8601 duration such as PT25H10M00S or P1DT1H.
double secondsOfDuration(std::string_view text) {
    double seconds = 0;
    for (const auto& [letter, size] :
         {std::pair{'D', secondsPerDay}, {'H', secondsPerHour}, {'M', secondsPerMinute}, {'S', 1.0}}) {
        if (const std::size_t end = text.rfind(letter); end != std::string_view::npos && end > 0) {
            const std::size_t first = text.find_last_not_of("0123456789.", end - 1) + 1;
            seconds += size * parseNumber(text.substr(first, end - first)).value_or(0);
        }
    }
    return seconds;
}

/// Nothing for a cell whose value is its text.
std::optional<SheetCell> storedValueOf(const XmlElement& cell) {
    // LibreOffice marks an error in a second attribute of this name.
    for (const char* const* pair = cell.attributes; *pair; pair += 2)
        if (std::string_view(pair[0]).ends_with(":value-type") && std::string_view(pair[1]) == "error")
            return SheetCell{.kind = SheetCell::Kind::Error};
    const std::string_view type = cell["value-type"];
    if (type == "date") {
        std::string date(cell["date-value"]);
        std::replace(date.begin(), date.end(), 'T', ' ');
        const std::size_t point = date.find('.');
        const double whole = parseMoment(date.substr(0, point), Expecting::Date).value_or(Moment()).local();
        if (point == std::string::npos || std::isnan(whole))
            return SheetCell{date};
        // Times that were filled down miss the second by a little.
        return SheetCell{isoSecond(whole + std::round(parseNumber("0" + date.substr(point)).value_or(0)))};
    }
    if (type == "time") {
        const double seconds = secondsOfDuration(cell["time-value"]);
        if (cell["time-value"].starts_with('-') || seconds > 1e11)
            return std::nullopt;
        // A date with a time that is shown as hours is stored as the time since 30 December 1899.
        return seconds < 3 * secondsPerDay ? SheetCell::ofClock(seconds) : SheetCell::ofNumber(seconds / secondsPerDay);
    }
    if (type == "boolean")
        return SheetCell::ofNumber(cell["boolean-value"] == "true" ? 1 : 0);
    const std::optional<double> number = type == "string" ? std::nullopt : parseNumber(cell["value"]);
    return number ? std::optional(SheetCell::ofNumber(*number)) : std::nullopt;
}

class OdsReader {
public:
    explicit OdsReader(const SheetFilter& isWanted) : isWanted_(isWanted) {}

    void start(const XmlElement& element) {
        if (skippedDepth_ > 0 || (inCell_ && !isText(element.name)))
            ++skippedDepth_; // A comment, a picture or a chart.
        else if (inCell_)
            startInCell(element);
        else if (isReading_ && isCell(element.name))
            startCell(element);
        else if (element.name == "table-row")
            startRow(element);
        else if (element.name == "table")
            startSheet(element);
        else if (element.name == "style")
            style_ = element["name"];
        else if (element.name == "table-properties" && element["display"] == "false")
            hiddenStyles_.insert(style_);
    }

    void end(std::string_view name) {
        if (skippedDepth_ > 0) {
            --skippedDepth_;
        } else if (inCell_ && isCell(name)) {
            endCell();
        } else if (name == "p") {
            inParagraph_ = false;
        } else if (isReading_ && name == "table-row") {
            sheets.back().endRow(row_, rowRepeats_);
            row_ += rowRepeats_;
        } else if (isReading_ && name == "table") {
            sheets.back().fill(std::exchange(merged_, {}));
        }
    }

    void addText(std::string_view piece) {
        if (inParagraph_ && skippedDepth_ == 0 && !stored_)
            text_ += piece;
    }

    std::vector<Sheet> sheets;

private:
    static bool isCell(std::string_view name) { return name == "table-cell" || name == "covered-table-cell"; }
    static bool isText(std::string_view name) {
        return name == "p" || name == "span" || name == "a" || name == "s" || name == "tab" || name == "line-break";
    }

    void startSheet(const XmlElement& element) {
        sheets.emplace_back(std::string(element["name"]), hiddenStyles_.contains(std::string(element["style-name"])));
        isReading_ = isWanted_(sheets.back());
        row_ = 0;
    }

    void startRow(const XmlElement& element) {
        rowRepeats_ = element.count("number-rows-repeated", 1);
        column_ = 0;
    }

    void startCell(const XmlElement& element) {
        inCell_ = true;
        columnRepeats_ = element.count("number-columns-repeated", 1);
        const long long rows = element.count("number-rows-spanned", 1);
        const long long columns = element.count("number-columns-spanned", 1);
        if (rows > 1 || columns > 1)
            merged_.push_back({row_, column_, row_ + rows, column_ + columns});
        stored_ = storedValueOf(element);
        isUncomputed_ = !element["formula"].empty() && element["value-type"].empty();
        text_.clear();
    }

    void startInCell(const XmlElement& element) {
        constexpr long long mostSpaces = 100;
        if (element.name == "s")
            text_.append(std::min(element.count("c", 1), mostSpaces), ' ');
        else if (element.name == "tab")
            text_ += '\t';
        else if (element.name == "line-break" || (element.name == "p" && !text_.empty()))
            text_ += '\n';
        inParagraph_ = inParagraph_ || element.name == "p";
    }

    void endCell() {
        const bool isError = (isUncomputed_ && text_.empty()) || (text_.starts_with('#') && isShorthand(text_));
        const SheetCell ofText{text_, isError ? SheetCell::Kind::Error : SheetCell::Kind::Text};
        sheets.back().put(column_, stored_ ? *stored_ : ofText, columnRepeats_);
        column_ += columnRepeats_;
        inCell_ = false;
    }

    const SheetFilter& isWanted_;
    std::string style_;
    std::set<std::string> hiddenStyles_;
    bool isReading_ = false;
    long long row_ = 0;
    long long rowRepeats_ = 1;
    long long column_ = 0;
    long long columnRepeats_ = 1;
    bool inCell_ = false;
    bool inParagraph_ = false;
    bool isUncomputed_ = false;
    int skippedDepth_ = 0;
    std::optional<SheetCell> stored_;
    std::string text_;
    std::vector<MergedCells> merged_;
};

} // namespace

std::vector<Sheet> odsSheets(const ZipArchive& zip, const SheetFilter& isWanted, const Progress& progress) {
    OdsReader reader(isWanted);
    readXml(zip, "content.xml",
            {[&](const XmlElement& element) { reader.start(element); },
             [&](std::string_view name) { reader.end(name); }, [&](std::string_view piece) { reader.addText(piece); }},
            progress);
    return std::move(reader.sheets);
}

} // namespace wayfold
