#include "engine/forecast/ahead/ahead_task.h"

#include "engine/core/hash.h"
#include "engine/core/memory_limit.h"
#include "engine/forecast/ahead/ahead_rows.h"
#include "engine/series/ahead.h"
#include "engine/surroundings/calendar.h"

namespace wayfold {
namespace {

Rows among(const Rows& series, const Rows& targets) {
    Rows both;
    std::ranges::set_intersection(series, targets, std::back_inserter(both));
    return both;
}

void noteClosedSeries(const History& history, const AheadRequest& request, const Rows& open, Health& health) {
    const Numbers totals = history.totals();
    Rows closed;
    std::ranges::set_difference(request.targets, open, std::back_inserter(closed));
    std::erase_if(closed, [&](int series) { return std::isnan(totals[series]); });
    if (!closed.empty())
        health.push_back(
            {.severity = Severity::Warning,
             .message =
                 tr("These series have ended, and are not forecast: %1.").arg(quotedList(pick(request.names, closed))),
             .count = static_cast<int>(closed.size()),
             .field = request.section + ".ahead"});
}

void checkMemoryAhead(int ahead, std::size_t series, std::size_t origins, const std::string& field) {
    constexpr double bytesPerRow = 1500; // Its inputs in several copies, each model's forecasts, and its exports.
    constexpr double gibibyte = 1 << 30;
    const double needed = bytesPerRow * ahead * static_cast<double>(series * (origins + 1));
    if (needed > memoryLimit())
        throw InputError(tr("Forecasting and testing %1 steps of %2 series would need about %3 GiB of memory, and "
                            "there are %4. Use fewer series, a longer step, or a shorter span.")
                             .arg(ahead, series, formatShort(needed / gibibyte), formatShort(memoryLimit() / gibibyte)),
                         field);
}

/// Fits on the training rows before `end`, and predicts `predicted`. Every eighth stretch of steps stops the learners
/// that need it, so that the latest steps are fitted.
Fold foldUpTo(const AheadTask& task, Step end, int firstTrainingRow, Rows predicted, Sample ofPredicted) {
    constexpr int oneIn = 8;
    const std::vector<int>& steps = task.data.series.steps;
    const int stretch = std::clamp(end / (2 * oneIn), 1, task.seasons.main + 1);
    Fold fold{.split = Split(steps.size(), Sample::Unused), .periods = steps, .predictedRows = std::move(predicted)};
    for (int row = firstTrainingRow; row < std::ssize(steps); ++row) {
        if (steps[row] >= end)
            continue;
        const bool stops = (end - 1 - steps[row]) / stretch % oneIn == oneIn / 2;
        fold.split[row] = stops ? Sample::Validation : Sample::Train;
        fold.modelRows.push_back(row);
    }
    for (const int row : fold.predictedRows)
        fold.split[row] = ofPredicted;
    return fold;
}

std::vector<Fold> foldsOfTask(const AheadTask& task) {
    const auto backtestRows = std::ssize(task.originOfRow);
    const auto isOfTest = [&](int row) { return task.dates.origins[task.originOfRow[row]].sample == Sample::Test; };
    const int first = task.futureRows.back() + 1;
    return {
        foldUpTo(task, task.history->end(), first, task.futureRows, Sample::Unused),
        foldUpTo(task, task.dates.testFrom, first, rowsWhere(backtestRows, isOfTest), Sample::Test),
        foldUpTo(task, task.dates.validationFrom, first, rowsWhere(backtestRows, std::not_fn(isOfTest)), Sample::Test)};
}

/// A fit sees the history up to its last row, so each period needs a row at its end.
void addRowsAtEnds(const History& history, const BacktestDates& dates, const Rows& series,
                   std::vector<SeriesRow>& rows) {
    for (const Step end : {dates.validationFrom, dates.testFrom, history.end()}) {
        const std::size_t before = rows.size();
        for (Step known = end - 2; known >= 0 && rows.size() == before; known = known - 1)
            addRowsFrom(history, known, 1, series, rows);
    }
}

/// Ensembles lose those members too, and go with their last.
void leaveOut(Lineup& lineup, const std::function<bool(const ModelEntry&)>& isLeftOut) {
    const Rows kept = rowsWhere(std::ssize(lineup.models), [&](int m) { return !isLeftOut(lineup.models[m]); });
    for (EnsembleEntry& ensemble : lineup.ensembles) {
        std::erase_if(ensemble.members, [&](int m) { return isLeftOut(lineup.models[m]); });
        for (int& member : ensemble.members)
            member = static_cast<int>(std::ranges::lower_bound(kept, member) - kept.begin());
    }
    std::erase_if(lineup.ensembles, [](const EnsembleEntry& ensemble) { return ensemble.members.empty(); });
    lineup.models = pick(lineup.models, kept);
}

/// Regressors learn from rows, and the others from the history itself. One that no other model could replace stays.
void leaveOutStarvedRegressors(Lineup& lineup, std::size_t rows, Health& health) {
    constexpr std::size_t fewestRows = 300;
    const auto isRegressor = [](const ModelEntry& entry) {
        return entry.learner->task == Task::Regression && !entry.learner->isBaseline;
    };
    const auto standsIn = [&](const ModelEntry& entry) { return !isRegressor(entry) && !entry.learner->isBaseline; };
    if (rows >= fewestRows || std::ranges::none_of(lineup.models, standsIn))
        return;
    for (const ModelEntry& entry : lineup.models)
        if (isRegressor(entry))
            health.push_back({.message = tr("%1 is left out. It needs %2 earlier forecasts to learn from, and the "
                                            "history gives %3.")
                                             .arg(entry.shownName(), fewestRows, rows)});
    leaveOut(lineup, isRegressor);
}

/// Whether the history reaches back far enough for the baseline of last year.
bool hasLastYear(const History& history, const SeasonLengths& seasons) {
    return seasons.year > 0 || seasons.main >= history.axis().stepsIn(364 * secondsPerDay);
}

void warnOfUnusedKeys(const Study& study, const StudyData& tables, const std::string& section, Health& health) {
    if (tables.sideTable(section + ".weather"))
        health.push_back({.severity = Severity::Warning,
                          .message = tr("The weather is not used, since that of the days ahead is not known. Fixed "
                                        "horizons use the latest observation."),
                          .field = section + ".weather.file"});
    if (const Value horizon = study.get(section + ".horizon"); horizon.isSet() && horizon != Value(1))
        health.push_back({.message = tr("The study says how far ahead, so its fixed horizons are not used.")});
    if (study.section<RegressionSplit>("split").origins > 1)
        health.push_back({.message = tr("In a forecast ahead, the number of backtests follows from the history.")});
}

void checkEnsembles(const Lineup& lineup) {
    for (const EnsembleEntry& ensemble : lineup.ensembles)
        if (ensemble.search.isWanted() || ensemble.teachingFolds() > 0)
            throw InputError(tr("In a forecast ahead, “%1” learns from the backtests. Remove its search and its folds.")
                                 .arg(ensemble.shownName()),
                             "ensembles");
}

} // namespace

AheadTask AheadTask::of(History history, AheadRequest request, Lineup lineup, const Study& study,
                        const StudyData& tables, Health& health, const Progress& progress) {
    const std::string field = request.section + ".ahead";
    checkEnsembles(lineup);
    warnOfUnusedKeys(study, tables, request.section, health);
    history.holidays = specialDaysOf(study, tables, health);
    if (history.holidays.all().empty() && history.step <= secondsPerDay)
        health.push_back({.message = tr("No country is named, so public holidays are taken for ordinary days. Choose "
                                        "one on the Models step."),
                          .field = "calendar.country"});
    if (request.targets.empty())
        request.targets = allRows(history.zones());
    AheadTask task{.ahead = stepsAhead(study.get(field), history.axis(), history.end(), field),
                   .seasons = SeasonLengths::of(history.axis(), history.steps())};
    const Rows open = among(openSeries(history, history.end() - 1), request.targets);
    task.dates = BacktestDates::of(history, task.ahead, static_cast<int>(open.size()),
                                   study.section<RegressionSplit>("split"), field, health);
    if (open.empty())
        throw InputError(tr("Every series has ended, so there is nothing to forecast."), field);
    noteClosedSeries(history, request, open, health);
    checkMemoryAhead(task.ahead, open.size(), task.dates.origins.size(), field);
    history.horizon = task.ahead;
    history.trainingSteps = task.dates.validationFrom;

    std::vector<SeriesRow> rows;
    for (int origin = 0; const auto& [known, steps, sample] : task.dates.origins) {
        addRowsFrom(history, known, steps, among(openSeries(history, known), request.targets), rows);
        task.originOfRow.resize(rows.size(), origin++);
    }
    addRowsFrom(history, history.end() - 1, task.ahead, open, rows);
    task.futureRows = rowsWhere(std::ssize(rows), [&](int row) { return row >= std::ssize(task.originOfRow); });
    addRowsAtEnds(history, task.dates, request.targets, rows);
    const std::vector<SeriesRow> drawn =
        drawTrainingRows(history, task.ahead, request.targets, deriveSeed(study.seed(), "training rows"));
    rows.insert(rows.end(), drawn.begin(), drawn.end());

    task.request = std::move(request);
    task.history = std::make_shared<const History>(std::move(history));
    task.data = datasetOf(task.history, task.seasons, rows, progress, &task.inputLabels);
    task.folds = foldsOfTask(task);
    for (const Fold& fold : task.folds)
        if (fold.predictedRows.empty() || fold.modelRows.empty())
            throw InputError(tr("No series has data both before and in the validation and test periods. Choose other "
                                "dates."),
                             "split.validation_from");
    leaveOutStarvedRegressors(lineup, task.folds[ForValidation].modelRows.size(), health);
    if (!hasLastYear(*task.history, task.seasons))
        leaveOut(lineup, [](const ModelEntry& entry) { return entry.learner->id == "last_year"; });
    task.lineup = std::move(lineup);
    task.models = {task.lineup.models};
    return task;
}

std::string AheadTask::describe() const {
    const TimeAxis axis = history->axis();
    return tr("The forecast runs from %1 to %2. It is also tried from earlier dates. The backtests from %3 on weigh "
              "the "
              "models and size the intervals, and those from %4 on judge them.")
        .arg(axis.fullLabelOf(history->end()), axis.fullLabelOf(history->end() + ahead - 1),
             axis.fullLabelOf(dates.validationFrom), axis.fullLabelOf(dates.testFrom));
}

} // namespace wayfold
