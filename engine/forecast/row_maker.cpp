#include "engine/forecast/row_maker.h"

#include "engine/core/memory_limit.h"
#include "engine/series/level_inputs.h"
#include "engine/surroundings/calendar.h"
#include "engine/table/limits.h"

namespace wayfold {
namespace {

std::vector<SeriesRow> rowsAimedAt(const RowMaker& maker, const History& history, const Rows& targets,
                                   const Aims& aims) {
    const bool needsItsLastValue = maker.stepsRead > 0;
    std::vector<SeriesRow> rows;
    for (const auto& [known, step] : aims) {
        if (needsItsLastValue && known + 1 < maker.stepsRead)
            continue;
        for (const int target : targets) {
            const SeriesId series{target};
            if (!history.isGap(step, series) && !(needsItsLastValue && history.isGap(known, series)))
                rows.push_back({{known, step}, series});
        }
        if (rows.size() > limits::rows)
            throw InputError(
                tr("There are more than %1 values to forecast. Use fewer places, steps or horizons.").arg(limits::rows),
                maker.section + ".horizon");
    }
    return rows;
}

/// Fits copy the inputs about three times, and predictions, ids and scores take the rest. Measured on zone studies.
void checkMemory(const RowMaker& maker, std::size_t rows, std::size_t series, const std::vector<InputGroup>& groups) {
    constexpr double bytesPerInput = 4 * sizeof(double);
    constexpr double gibibyte = 1 << 30;
    double bytesPerRow = 800;
    for (const InputGroup& group : groups)
        bytesPerRow += bytesPerInput * static_cast<double>(group.names.size());
    const double needed = bytesPerRow * static_cast<double>(rows);
    if (needed > memoryLimit())
        throw InputError(
            tr("A run would need about %1 GiB of memory, and there are %2. It has %3 rows, one for each place, step "
               "and horizon (places: %4, horizons: %5). Use fewer or larger places, a longer step, or fewer "
               "horizons.")
                .arg(formatShort(needed / gibibyte), formatShort(memoryLimit() / gibibyte), rows, series,
                     maker.horizons.all().size()),
            maker.section + (maker.horizons.areSeveral() ? ".horizon" : ".step"));
}

void addInputs(const std::vector<InputGroup>& groups, const std::vector<SeriesRow>& rows, const Progress& progress,
               RegressionData& prepared) {
    Dataset& data = prepared.data;
    for (const InputGroup& group : groups) {
        data.featureNames.insert(data.featureNames.end(), group.names.begin(), group.names.end());
        prepared.inputLabels.insert(prepared.inputLabels.end(), group.labels.begin(), group.labels.end());
        if (!group.names.empty())
            prepared.inputGroups.push_back(group.id);
        if (data.series.expectedInput.empty())
            data.series.expectedInput = group.expectedInput;
        if (group.hasOverallLevel)
            data.contextNames = {data.series.levelColumn = "overall_level"};
    }
    data.features.resize(std::ssize(rows), std::ssize(data.featureNames));
    data.context.resize(std::ssize(rows), std::ssize(data.contextNames));
    for (Index first = 0; const InputGroup& group : groups) {
        progress.check();
        if (!group.names.empty())
            group.fill(rows, data.features.middleCols(first, std::ssize(group.names)),
                       data.context.leftCols(group.hasOverallLevel ? 1 : 0));
        first += std::ssize(group.names);
    }
}

/// Their targets, times, and places in the history.
void describeRows(const RowMaker& maker, const Rows& targets, const std::vector<SeriesRow>& rows,
                  RegressionData& prepared) {
    Dataset& data = prepared.data;
    const History& history = *data.series.history;
    data.target.resize(std::ssize(rows));
    data.weights = Vector::Ones(std::ssize(rows));
    data.series.fitsEachHorizon = maker.horizons.areFittedApart();
    for (Index i = 0; const SeriesRow& row : rows) {
        data.target[i++] = row.step < history.end() ? history.observed(row.step, row.series) : 0;
        data.series.steps.push_back(row.step);
        data.series.zones.push_back(row.series);
        if (maker.horizons.areSeveral())
            data.series.ahead.push_back(row.ahead());
        data.places.push_back(
            static_cast<int>(std::lower_bound(targets.begin(), targets.end(), row.series) - targets.begin()));
        prepared.times.push_back(history.timeOf(row.step));
        prepared.issued.push_back(history.timeOf(row.known));
    }
    prepared.observed = prepared.times;
    prepared.groupTimes = prepared.times;
    prepared.segments = {data.places, pick(history.keys, targets)};
}

Table idsOfRows(const RowMaker& maker, const std::vector<SeriesRow>& rows, const RegressionData& prepared) {
    Categories times;
    std::map<Step, int> codeOfStep;
    Numbers ahead;
    for (const SeriesRow& row : rows) {
        const auto [found, isNew] = codeOfStep.try_emplace(row.step, std::ssize(times.levels));
        if (isNew)
            times.levels.push_back(isoTimeOf(*prepared.data.series.history, row.step));
        times.codes.push_back(found->second);
        ahead.push_back(row.ahead());
    }
    Table ids({Column::ofCategories(maker.key.id, prepared.segments), Column::ofCategories("time", std::move(times))});
    if (maker.alwaysNamesHorizon || maker.horizons.areSeveral())
        ids.put(Column::ofNumbers("steps_ahead", std::move(ahead)));
    return ids;
}

} // namespace

RegressionData RowMaker::rowsOf(const std::shared_ptr<const History>& history, const Aims& aims,
                                const Progress& progress, Health* health) const {
    const Rows series = targets.empty() ? allRows(history->zones()) : targets;
    const std::vector<SeriesRow> rows = rowsAimedAt(*this, *history, series, aims);
    std::vector<InputGroup> groups = ownInputs(*history);
    if (history->followsLevel)
        groups.insert(groups.begin(), levelInputs(*history));

    checkMemory(*this, rows.size(), series.size(), groups);

    RegressionData prepared{.data = {.baseline = 0, .series = {history}, .isAmount = true}};
    addInputs(groups, rows, progress, prepared);
    describeRows(*this, series, rows, prepared);
    prepared.ids = idsOfRows(*this, rows, prepared);
    addHolidayInputs(holidays, prepared);
    const int gaps = weather.addInputs(prepared);
    if (health)
        SeriesWeather::noteGaps(gaps, prepared.data.rows(), *health);
    return prepared;
}

std::string isoTimeOf(const History& history, Step step) {
    const bool inWholeMinutes = history.months > 0 || std::fmod(history.step, secondsPerMinute) == 0;
    return inWholeMinutes ? isoMinute(history.timeOf(step)) : isoSecond(history.timeOf(step));
}

} // namespace wayfold
