#include "engine/table/column_typing.h"

#include "engine/core/error.h"
#include "engine/table/number_parsing.h"

#include <algorithm>
#include <utility>

namespace wayfold {
namespace {

/// Calls visit(row, cell) on the cells that are not missing, until it returns false.
template <class Visit>
void forEachCell(const RawColumn& column, Visit&& visit) {
    const char* const end = column.cells.data() + column.cells.size();
    int row = 0;
    for (const char* first = column.cells.data(); first != end; ++row) {
        const char* last = first;
        while (*last != '\0')
            ++last;
        const std::string_view cell(first, last);
        if (!cell.empty() && (isDigit(*first) || !isMissingMark(cell)) && !visit(row, cell))
            return;
        first = last + 1;
    }
}

/// A kind of cell: how many there are, and the first.
struct Sighting {
    int count = 0;
    int row = 0;
    std::string_view cell;

    void add(int atRow, std::string_view text) {
        if (count++ == 0) {
            row = atRow;
            cell = text;
        }
    }
    explicit operator bool() const { return count > 0; }
};

struct Survey {
    int numbers = 0;
    int words = 0;
    int shorthand = 0;
    bool hasIds = false;
    Sighting onlyPoint;
    Sighting onlyComma;
    /// Such as 1.234 or 1,234: a number under both conventions, but not the same one.
    Sighting eitherWay;

    bool isNumeric() const {
        if (hasIds || (numbers == 0 && shorthand > 0))
            return false;
        return words == 0 || (numbers > words && words <= std::max(1, numbers / 20));
    }
};

Survey survey(const RawColumn& column, int rowCount, bool mayStopEarly) {
    Survey found;
    forEachCell(column, [&](int row, std::string_view cell) {
        const auto digitsOnly = [](std::string_view text) {
            return std::all_of(text.begin(), text.end(), [](char c) { return isDigit(c); });
        };
        const std::size_t point = cell.find('.');
        const bool isPlain = digitsOnly(cell.substr(0, point)) &&
                             (point == std::string_view::npos ||
                              (found.onlyPoint && cell.size() > 1 && digitsOnly(cell.substr(point + 1))));
        if (point == std::string_view::npos && looksLikeId(cell)) {
            found.hasIds = true;
        } else if (isPlain || cell.front() == storedNumberMark) {
            ++found.numbers; // The common case, which needs no parsing to tell.
        } else {
            const std::optional<double> withPoint = parseNumber(cell, '.');
            const std::optional<double> withComma = parseNumber(cell, ',');
            if (withPoint || withComma)
                ++found.numbers;
            else
                ++(isShorthand(cell) ? found.shorthand : found.words);
            if (withPoint != withComma)
                (!withComma ? found.onlyPoint : !withPoint ? found.onlyComma : found.eitherWay).add(row, cell);
        }
        return !mayStopEarly || (!found.hasIds && found.words <= std::max(1, rowCount / 20));
    });
    return found;
}

/// The column without its currency or percent signs, where it keeps to one of them. Percentages must all say so, since
/// a bare number among them could be a fraction or a count.
std::optional<RawColumn> withoutUnit(const RawColumn& column, int rowCount, std::string& unit) {
    RawColumn bare{column.name};
    int rowsDone = 0;
    int words = 0;
    int rewritten = 0;
    bool hasBareNumbers = false;
    bool isUniform = true;
    // A column of plain text is given up early.
    const auto mostWords = [&] { return std::clamp(rowCount / 20, 1, rewritten == 0 ? 100 : rowCount + 1); };
    forEachCell(column, [&](int row, std::string_view cell) {
        bare.cells.append(row - std::exchange(rowsDone, row + 1), '\0');
        const std::optional<Amount> amount = parseAmount(cell);
        bare.add(amount ? amount->number : cell);
        const bool isStored = cell.front() == storedNumberMark;
        words += !amount && !isStored && !isShorthand(cell);
        rewritten += amount && amount->number != cell;
        if (amount && !amount->unit.empty()) {
            isUniform = unit.empty() || unit == amount->unit;
            unit = amount->unit;
        } else {
            hasBareNumbers = hasBareNumbers || isStored || (amount && cell != "0");
        }
        return isUniform && words <= mostWords();
    });
    bare.cells.append(rowCount - rowsDone, '\0');
    if (rewritten == 0 || !isUniform || (unit == "%" && hasBareNumbers) || words > mostWords())
        return std::nullopt;
    return bare;
}

/// 2021.1 beside 2021.10 are January and October, which as numbers would be one.
bool holdsUnpaddedMonths(const RawColumn& column) {
    bool hasOneDigit = false;
    bool hasTwoDigits = false;
    bool allAreMonths = true;
    forEachCell(column, [&](int /*row*/, std::string_view cell) {
        const bool startsWithYear =
            cell.size() > 5 && cell[4] == '.' && (cell.starts_with("19") || cell.starts_with("20"));
        const double month = startsWithYear ? parseNumber(cell.substr(5)).value_or(0) : 0;
        allAreMonths = month >= 1 && month <= 12 && cell.size() <= 7;
        hasOneDigit = hasOneDigit || cell.size() == 6;
        hasTwoDigits = hasTwoDigits || cell.size() == 7;
        return allAreMonths;
    });
    return allAreMonths && hasOneDigit && hasTwoDigits;
}

/// Takes currency and percent signs off the cells, where that makes the column one of numbers.
Survey surveyAsAmounts(RawColumn& column, int rowCount, std::optional<Column::Type> asked, const std::string& file,
                       Health& health) {
    Survey found = survey(column, rowCount, !asked);
    found.hasIds = found.hasIds || holdsUnpaddedMonths(column);
    if (found.words == 0 || asked == Column::Type::Text)
        return found;
    std::string unit;
    std::optional<RawColumn> bare = withoutUnit(column, rowCount, unit);
    if (!bare || !(asked || survey(*bare, rowCount, true).isNumeric()))
        return found;
    column = std::move(*bare);
    if (!unit.empty())
        health.push_back(
            {.message = tr("%1: column “%2” is read as numbers, without its sign “%3”.").arg(file, column.name, unit)});
    return survey(column, rowCount, !asked);
}

Column asNumbers(const RawColumn& column, int rowCount, char decimalMark) {
    Numbers values(rowCount, missing);
    Column::Words words;
    forEachCell(column, [&](int row, std::string_view cell) {
        if (const std::optional<double> value =
                cell.front() == storedNumberMark ? parseNumber(withoutMark(cell)) : parseNumber(cell, decimalMark))
            values[row] = *value;
        else
            words.emplace(row, cell);
        return true;
    });
    return Column::ofNumbers(column.name, std::move(values), std::move(words));
}

/// Among codes in capitals, "NAN" is one more, such as a station's. Programs spell a missing number "NaN" or "nan".
void restoreCodeNan(const RawColumn& column, std::vector<int>& codes, Strings& levels) {
    const auto isCode = [](const std::string& level) {
        return std::ranges::all_of(level, [](char c) { return (c >= 'A' && c <= 'Z') || isDigit(c); });
    };
    if (levels.empty() || !std::ranges::all_of(levels, isCode))
        return;
    const int code = static_cast<int>(levels.size());
    bool occurs = false;
    const char* cell = column.cells.data();
    for (std::size_t row = 0; cell != column.cells.data() + column.cells.size(); ++row) {
        const std::string_view text(cell);
        if (text == "NAN") {
            codes[row] = code;
            occurs = true;
        }
        cell += text.size() + 1;
    }
    if (occurs)
        levels.emplace_back("NAN");
}

Column asText(const RawColumn& column, int rowCount, std::string doubt = {}) {
    CategoryBuilder builder;
    std::vector<int> codes(rowCount, -1);
    forEachCell(column, [&](int row, std::string_view cell) {
        codes[row] = builder.codeOf(withoutMark(cell));
        return true;
    });
    Strings levels = builder.finish().levels;
    restoreCodeNan(column, codes, levels);
    return Column::ofCategories(column.name, {std::move(codes), std::move(levels)}, std::move(doubt));
}

std::optional<Column::Type> typeAskedFor(const Value& types, const std::string& name) {
    const int position = findName(types.keys(), name);
    if (position < 0)
        return std::nullopt;
    const Value& type = types.items()[position];
    if (type.text() != "number" && type.text() != "text")
        throw InputError(tr("The type of “%1” must be “number” or “text”, not “%2”.").arg(name, type.text()),
                         "data.types");
    return type.text() == "number" ? Column::Type::Number : Column::Type::Text;
}

/// The convention of the columns that show theirs; Detect when they disagree or say nothing.
DecimalMark conventionOfFile(const std::vector<Survey>& surveys, Separator separator) {
    const auto shown = [&](Sighting Survey::* kind) {
        return std::any_of(surveys.begin(), surveys.end(), [&](auto& s) { return s.isNumeric() && s.*kind; });
    };
    const bool point = shown(&Survey::onlyPoint);
    if (point != shown(&Survey::onlyComma))
        return point ? DecimalMark::Point : DecimalMark::Comma;
    // Programs that separate by commas write decimal points.
    const bool quotedCommas = std::any_of(surveys.begin(), surveys.end(), [](const Survey& s) {
        return s.isNumeric() && s.eitherWay.cell.find(',') != std::string_view::npos;
    });
    return separator == Separator::Comma && !quotedCommas ? DecimalMark::Point : DecimalMark::Detect;
}

} // namespace

Table typeColumns(std::vector<RawColumn> raw, const std::vector<int>& lines, const ReadOptions& options,
                  SourceFile& source, Health& health, const Progress& progress) {
    const int rowCount = static_cast<int>(lines.size());
    std::vector<Survey> surveys;
    for (RawColumn& column : raw) {
        progress.check();
        surveys.push_back(
            surveyAsAmounts(column, rowCount, typeAskedFor(options.types, column.name), source.name, health));
    }
    const bool told = options.decimal != DecimalMark::Detect;
    const DecimalMark ofFile = told ? options.decimal : conventionOfFile(surveys, source.separator);
    source.decimal = ofFile == DecimalMark::Comma ? DecimalMark::Comma : DecimalMark::Point;

    std::vector<Column> columns;
    for (std::size_t i = 0; i < raw.size(); ++i) {
        progress.check();
        const Survey& found = surveys[i];
        const std::string& name = raw[i].name;
        const auto place = [&](const Sighting& sighting) {
            return tr("“%1” on line %2").arg(sighting.cell, std::to_string(lines[sighting.row]));
        };
        const bool undecided = !found.onlyPoint && !found.onlyComma && found.eitherWay;
        const std::optional<Column::Type> asked = typeAskedFor(options.types, name);
        if (asked ? asked == Column::Type::Text : !found.isNumeric()) {
            columns.push_back(asText(raw[i], rowCount));
        } else if (!told && found.onlyPoint && found.onlyComma) {
            columns.push_back(asText(raw[i], rowCount,
                                     tr("%1: column “%2” mixes decimal marks, as in %3 and %4. Correct the file, or "
                                        "set the decimal mark to treat the other cells as missing.")
                                         .arg(source.name, name, place(found.onlyPoint), place(found.onlyComma))));
        } else if (undecided && ofFile == DecimalMark::Detect) {
            columns.push_back(asText(raw[i], rowCount,
                                     tr("%1: in column “%2”, %3 could have a decimal mark or a thousands mark. Set "
                                        "the decimal mark (data.decimal) to “point” or “comma”.")
                                         .arg(source.name, name, place(found.eitherWay))));
        } else {
            const bool ownComma = static_cast<bool>(found.onlyComma);
            const bool ownConvention = ownComma != static_cast<bool>(found.onlyPoint);
            const char mark = (ownConvention ? ownComma : source.decimal == DecimalMark::Comma) ? ',' : '.';
            columns.push_back(asNumbers(raw[i], rowCount, mark));
            if (undecided && !told && found.eitherWay.cell.find(mark) == std::string_view::npos)
                health.push_back({.message = tr("%1: in column “%2”, %3 is read as thousands, following the decimal "
                                                "mark of the other columns.")
                                                 .arg(source.name, name, place(found.eitherWay))});
        }
        std::string().swap(raw[i].cells);
    }
    Table table(std::move(columns));
    table.setOrigin(source.name, lines);
    return table;
}

Table withAskedTypes(Table table, const Value& types) {
    for (const Column& column : std::vector(table.columns())) {
        const std::optional<Column::Type> asked = typeAskedFor(types, column.name());
        if (!asked || asked == column.type())
            continue;
        if (asked == Column::Type::Text) {
            table.put(Column::ofCategories(column.name(), column.asShown().categories()));
            continue;
        }
        RawColumn raw{column.name()};
        for (int row = 0; row < column.size(); ++row)
            raw.add(column.text(row));
        table.put(asNumbers(raw, column.size(), '.'));
    }
    return table;
}

} // namespace wayfold
