#include "engine/table/text_functions.h"

#include "engine/core/dates.h"
#include "engine/core/error.h"
#include "engine/table/number_parsing.h"
#include "engine/table/repeats.h"
#include "engine/table/time_parsing.h"

#include <chrono>
#include <cmath>
#include <functional>
#include <re2/re2.h>

namespace wayfold {
namespace {

/// Of the text that `replace` takes or that any function makes. The time of a replacement can grow with its square.
constexpr std::size_t longestFormulaText = 10'000;

void checkTextLength(std::size_t bytes) {
    if (bytes > longestFormulaText)
        throw InputError(tr("Formulas work on texts of up to %1 bytes.").arg(longestFormulaText));
}

/// A constant '' is empty text, though it is stored as a missing cell.
bool isEmptyConstant(const Column& column) {
    return column.levels() == Strings{""};
}

/// Calls `function` once for each combination of the operands' texts.
Column mappedTexts(const std::vector<Column>& operands, const std::function<std::string(const Strings&)>& function) {
    Table table;
    for (const Column& operand : operands)
        table.put(operand.renamed(std::to_string(table.columns().size())));
    std::vector<int> codes = combinationsOf(table, table.names());
    std::vector<int> results;
    CategoryBuilder builder;
    for (int row = 0; row < table.rowCount(); ++row) {
        if (codes[row] == std::ssize(results)) {
            Strings cells;
            bool isKnown = true;
            for (const Column& operand : operands) {
                cells.push_back(operand.text(row));
                const bool isInvalid = operand.isNumber() && std::isinf(operand.numbers()[row]);
                isKnown = isKnown && !isInvalid && (!cells.back().empty() || isEmptyConstant(operand));
            }
            const std::string result = isKnown ? function(cells) : "";
            checkTextLength(result.size());
            results.push_back(builder.codeOf(result));
        }
        codes[row] = results[codes[row]];
    }
    return Column::ofCategories("", {std::move(codes), builder.finish().levels});
}

/// RE2 never backtracks, so that the work is bounded by the sizes of the pattern and the text.
Column replaced(const std::vector<Column>& operands) {
    if (operands[1].levels().size() != 1 || isEmptyConstant(operands[1]))
        throw InputError(tr("“replace” needs one pattern in quotes, such as '^[0-9]+'."));
    const std::string& source = operands[1].levels().front();
    constexpr int largestProgram = 2000;
    RE2::Options options;
    options.set_log_errors(false);
    const RE2 pattern(source, options);
    if (!pattern.ok() || pattern.ProgramSize() > largestProgram)
        throw InputError(tr("The pattern “%1” cannot be used: %2.")
                             .arg(source, pattern.ok() ? std::string(tr("it is too large")) : pattern.error()));
    auto deadline = std::chrono::steady_clock::now() + std::chrono::seconds(10);
    return mappedTexts({operands[0].asShown(), operands[2]}, [&](const Strings& cells) {
        std::string text = cells[0];
        checkTextLength(std::max(text.size(), cells[1].size()));
        if (std::string fault; !pattern.CheckRewriteString(cells[1], &fault))
            throw InputError(tr("The pattern “%1” cannot be used: %2.").arg(cells[1], fault));
        deadline += std::chrono::microseconds(20);
        if (std::chrono::steady_clock::now() > deadline)
            throw InputError(tr("The pattern “%1” cannot be used: %2.").arg(source, tr("it takes too long")));
        RE2::GlobalReplace(&text, pattern, cells[1]);
        return text;
    });
}

std::string dateOfParts(const Strings& parts) {
    const auto whole = [](const std::string& text) {
        const double number = parseNumber(text).value_or(-1);
        return number >= 0 && number <= 9999 && number == std::trunc(number) ? static_cast<int>(number) : -1;
    };
    const int month = parseNumber(parts[1]) ? whole(parts[1]) : monthNamed(folded(parts[1]));
    const int day = whole(parts[2]);
    const bool isPlausible = whole(parts[0]) >= 0 && month >= 1 && month <= 12 && day >= 1 && day <= 31;
    const double date = isPlausible ? dateOf(whole(parts[0]), month, day) : missing;
    if (std::isnan(date))
        throw InputError(tr("There is no date with the year %1, the month %2 and the day %3. If one of these is a code "
                            "for missing, declare it so.")
                             .arg(parts[0], parts[1], parts[2]));
    return isoDate(date);
}

Column partOfTimes(std::string_view part, const Column& cells, const Table& table) {
    const TimeColumn times =
        timesOfOperand(cells, std::string(part) + "(…)", part == "hour" ? Expecting::Clock : Expecting::Date, table);
    Numbers values(cells.size(), missing);
    for (int row = 0; row < cells.size(); ++row) {
        const Moment moment = times[row];
        if (part == "hour") {
            values[row] = std::fmod(std::floor(moment.clock / secondsPerHour), 24);
        } else if (!std::isnan(moment.date)) {
            const CivilTime time = civilTime(moment.local());
            values[row] = part == "year" ? time.year : part == "month" ? time.month : time.weekday + 1;
        }
    }
    return Column::ofNumbers("", std::move(values));
}

} // namespace

TimeColumn timesOfOperand(const Column& cells, const std::string& spelling, Expecting expecting, Table table) {
    const std::string name = cells.name().empty() ? spelling : cells.name();
    table.put(cells.renamed(name));
    Health unheard;
    return {table, name, expecting, table.timeReading(), unheard};
}

bool givesText(std::string_view name) {
    return name == "concat" || name == "trim" || name == "replace" || name == "date";
}

bool isTextOrDateFunction(std::string_view name) {
    return givesText(name) || name == "contains" || name == "year" || name == "month" || name == "weekday" ||
           name == "hour";
}

Column callTextOrDateFunction(std::string_view name, const std::vector<Column>& operands, const Table& table) {
    if (name == "concat")
        return mappedTexts(operands, [](const Strings& parts) { return joined(parts, ""); });
    if (name == "trim")
        return mappedTexts({operands[0].asShown()}, [](const Strings& cell) { return std::string(trimmed(cell[0])); });
    if (name == "replace")
        return replaced(operands);
    if (name == "date")
        return mappedTexts(operands, dateOfParts);
    if (name != "contains")
        return partOfTimes(name, operands[0], table);
    const Column flags = mappedTexts({operands[0].asShown(), operands[1]}, [](const Strings& cells) {
        // The bars keep the spaces at the ends.
        const auto spaced = [](const std::string& text) { return folded("|" + text + "|").substr(1); };
        const std::string part = spaced(cells[1]);
        return spaced(cells[0]).find(part.data(), 0, part.size() - 1) == std::string::npos ? "0" : "1";
    });
    return Column::ofNumbers("", Table({flags}).numbers(""));
}

} // namespace wayfold
