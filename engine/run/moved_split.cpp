#include "engine/run/moved_split.h"

#include "engine/forecast/backtests.h"
#include "engine/run/kinds.h"
#include "engine/run/preparation.h"
#include "engine/run/run.h"
#include "engine/transit/feed_spec.h"

#include <algorithm>

namespace wayfold {
namespace {

bool mentions(const Value& value, const std::string& column) {
    return value.is(Value::Type::Text)
               ? value.text() == column
               : std::ranges::any_of(value.items(), [&](const Value& item) { return mentions(item, column); });
}

/// A file of something else would add rows that are missing throughout, and the run would pass over them.
void refuseOtherLayout(const Table& earlier, const Table& all, const Study& study) {
    const int first = earlier.rowCount();
    const Strings reshaped = study.get("data.unpivot.columns").texts();
    Strings lacking = earlier.names();
    std::erase_if(lacking, [&](const std::string& name) {
        const Column& column = all.column(name);
        const auto hasValues = [&](int from, int to) {
            return !rowsWhere(to - from, [&](int row) { return !column.isMissing(from + row); }).empty();
        };
        return findName(reshaped, name) >= 0 || hasValues(first, all.rowCount()) || !hasValues(0, first);
    });
    const auto isUsed = [&](const std::string& name) { return mentions(study.content(), name); };
    if (2 * lacking.size() > earlier.columns().size() - reshaped.size() ||
        (!usesFeed(study) && std::ranges::any_of(lacking, isUsed)))
        throw InputError(
            tr("The new data do not have the layout of the study's own: they lack %1.").arg(quotedList(lacking)));
}

void reshapeNewHeadings(Study& study, const Table& earlier, const Table& all) {
    Strings headings = study.get("data.unpivot.columns").texts();
    if (headings.empty())
        return;
    for (const Column& column : all.columns())
        if (!earlier.find(column.name()))
            headings.push_back(column.name());
    study.set("data.unpivot.columns", Value::listOf(headings));
}

/// By months where the data are of months, and else by days.
std::string movedDate(const std::string& date, double lastBefore, double lastNow) {
    const double start = startOfPeriod(date, "split");
    const CivilTime from = civilTime(lastBefore);
    const CivilTime to = civilTime(lastNow);
    if (const CivilTime own = civilTime(start); from.day == 1 && to.day == 1 && own.day == 1) {
        const int month = 12 * own.year + own.month - 1 + 12 * (to.year - from.year) + to.month - from.month;
        return isoDate(dateOf(month / 12, month % 12 + 1, 1));
    }
    const double moved = start + lastNow - lastBefore;
    return std::fmod(moved, secondsPerDay) == 0 ? isoDate(moved) : isoMinute(moved);
}

void moveDates(Study& study, const std::function<std::string(bool isBefore)>& lastDateOf) {
    const Strings keys = {"split.validation_from", "split.test_from"};
    if (std::ranges::none_of(keys, [&](const std::string& key) { return study.get(key).isSet(); }))
        return;
    const std::string before = lastDateOf(true);
    const std::string now = lastDateOf(false);
    if (before.empty() || now <= before)
        return;
    for (const std::string& key : keys)
        if (const std::string date = study.get(key).text(); !date.empty())
            study.set(key, movedDate(date, startOfPeriod(before, key), startOfPeriod(now, key)));
}

/// Training keeps its start, and so grows.
void movePeriods(Study& study, const Strings& before, const Strings& now) {
    const auto added = static_cast<int>(std::ssize(now) - 1 - findName(now, before.back()));
    for (const std::string key : {"split.train", "split.validation", "split.test"}) {
        Strings periods = key == "split.train" ? study.get(key).texts() : Strings();
        for (const std::string& period : study.get(key).texts()) {
            const int position = findName(now, period);
            for (int step = key == "split.train" ? 1 : added; position >= 0 && step <= added; ++step)
                if (position + step < std::ssize(now) && findName(periods, now[position + step]) < 0)
                    periods.push_back(now[position + step]);
        }
        if (!periods.empty())
            study.set(key, Value::listOf(periods));
    }
}

} // namespace

void fitToUpdate(Study& study, const Study& before, const RunContext& ofBefore, const RunContext& ofStudy) {
    const LoadedTable earlier = loadData(before, ofBefore);
    const LoadedTable all = loadData(study, ofStudy);
    refuseOtherLayout(earlier.table, all.table, study);
    reshapeNewHeadings(study, earlier.table, all.table);
    const auto periodsOf = findKind(study.kind()).routine.periods;
    if (!periodsOf) {
        moveDates(study, [&](bool isBefore) {
            const RunContext& context = isBefore ? ofBefore : ofStudy;
            return checkStudy(isBefore ? before : study, isBefore ? earlier : all, context.progress, context.copies)
                .prospect.lastDate;
        });
        return;
    }
    const auto periodsIn = [&](const Study& own, const LoadedTable& data, const RunContext& context) {
        std::vector<SourceFile> sources;
        Health unheard;
        return periodsOf(own, studyDataOf(own, data.table, context, sources, unheard));
    };
    if (const Strings known = periodsIn(before, earlier, ofBefore); !known.empty())
        movePeriods(study, known, periodsIn(study, all, ofStudy));
}

} // namespace wayfold
