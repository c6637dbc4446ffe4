#include "engine/table/date_comparison.h"

#include "engine/core/numbers.h"
#include "engine/table/number_parsing.h"
#include "engine/table/text_functions.h"

#include <algorithm>

namespace wayfold {
namespace {

enum class DateSpelling : std::uint8_t { NoDate, YearFirst, Other };

/// Going by its first few labels, since one may be a note such as "unknown".
DateSpelling dateSpellingOf(const Column& cells) {
    constexpr std::size_t labelsTried = 3;
    const Strings& labels = cells.levels();
    for (std::size_t i = 0; i < std::min(labels.size(), labelsTried); ++i) {
        const std::string& label = labels[i];
        const auto isDateIn = [&](DateOrder order) {
            return !std::isnan(parseMoment(label, Expecting::Date, order).value_or(Moment()).date);
        };
        if (!parseNumber(label) && (isDateIn(DateOrder::DayFirst) || isDateIn(DateOrder::MonthFirst)))
            return label.find_first_not_of("0123456789") == 4 && label[4] == '-' ? DateSpelling::YearFirst
                                                                                 : DateSpelling::Other;
    }
    return DateSpelling::NoDate;
}

Numbers momentsIn(const Column& cells, const Table& table) {
    const TimeColumn times = timesOfOperand(cells, "'" + cells.levels().front() + "'", Expecting::Date, table);
    return transformed(allRows(cells.size()), [&](int row) { return times[row].local(); });
}

} // namespace

bool areDatesToRead(const Column& one, const Column& other, bool isForEquality) {
    if (one.isNumber() || other.isNumber())
        return false;
    const DateSpelling first = dateSpellingOf(one);
    const DateSpelling second = dateSpellingOf(other);
    if (first == DateSpelling::NoDate || second == DateSpelling::NoDate)
        return false;
    return first != second || (!isForEquality && first == DateSpelling::Other);
}

std::pair<Numbers, Numbers> rankedDates(const Column& one, const Column& other, const Table& table) {
    std::pair sides = {momentsIn(one, table), momentsIn(other, table)};
    Numbers all = sides.first;
    all.insert(all.end(), sides.second.begin(), sides.second.end());
    all = sorted(withoutMissing(all));
    for (Numbers* side : {&sides.first, &sides.second})
        for (double& moment : *side)
            moment = std::isnan(moment) ? -1 : static_cast<double>(std::ranges::lower_bound(all, moment) - all.begin());
    return sides;
}

} // namespace wayfold
