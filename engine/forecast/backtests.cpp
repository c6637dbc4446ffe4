#include "engine/forecast/backtests.h"

#include "engine/core/dates.h"
#include "engine/core/hash.h"

#include <algorithm>

namespace wayfold {
namespace {

/// The `gap` steps before the test are observed only after its first forecast is made, so no fit may see them. Where
/// that would leave less than half of the validation steps, these start earlier.
Split withEmbargo(Split steps, int gap) {
    const auto firstTest = static_cast<int>(std::find(steps.begin(), steps.end(), Sample::Test) - steps.begin());
    if (gap <= 0 || firstTest == std::ssize(steps))
        return steps;
    const auto validationSteps = static_cast<int>(rowsOf(steps, Sample::Validation).size());
    const int end = std::max(firstTest - gap, 0);
    const int first = std::max(std::min(firstTest - validationSteps, end - (validationSteps + 1) / 2), 0);
    if (first == 0)
        throw InputError(
            tr("The horizon leaves no training steps before the validation and the test. Shorten it, or test later."),
            "split.test_from");
    std::fill(steps.begin() + first, steps.begin() + end, Sample::Validation);
    std::fill(steps.begin() + end, steps.begin() + firstTest, Sample::Unused);
    return steps;
}

Fold foldInTime(const Split& split, const std::vector<int>& periods) {
    const Rows used = rowsWhere(std::ssize(split), [&](int row) { return split[row] != Sample::Unused; });
    return {split, used, used, periods};
}

std::vector<Fold> foldsInTime(const Numbers& times, const RegressionSplit& options) {
    std::vector<int> hours;
    for (const double time : times)
        hours.push_back(static_cast<int>(std::floor(time / secondsPerHour)));
    std::vector<Fold> folds;
    for (const Split& split : splitsInTime(times, options))
        folds.push_back(foldInTime(split, hours));
    return folds;
}

std::vector<Fold> foldsAtRandom(const Dataset& data, const RegressionSplit& options, std::uint64_t seed) {
    if (!(options.testFrom + options.validationFrom).empty())
        throw InputError(tr("Dates for the validation or test rows need a split by time."), "split.by");
    if (options.origins > 1)
        throw InputError(tr("Backtests need a split by time."), "split.by");
    const Rows all = allRows(data.rows());
    const std::vector<int> groups = options.by == RegressionSplit::By::Row ? std::vector<int>() : data.groups;
    std::vector<Fold> folds;
    for (int repeat = 0; repeat < options.repeats; ++repeat) {
        Split split(data.rows(), Sample::Train);
        holdOutShare(split, groups, options.test, Sample::Test, deriveSeed(seed, "split", repeat));
        holdOutShare(split, groups, options.validation / (1 - options.test), Sample::Validation,
                     deriveSeed(seed, "split", repeat));
        folds.push_back({std::move(split), all, all});
    }
    return folds;
}

} // namespace

double startOfPeriod(const std::string& date, const std::string& field) {
    const double start = parseMoment(date, Expecting::Date).value_or(Moment()).local();
    if (std::isnan(start))
        throw InputError(tr("“%1” is not a date such as 2024-12-31.").arg(date), field);
    return start;
}

Split splitInTime(const Numbers& times, const RegressionSplit& options) {
    if (times.empty())
        throw InputError(tr("A split by time needs a date column."), "split.by");
    Numbers days;
    for (const double time : sorted(times))
        if (const double day = std::floor(time / secondsPerDay) * secondsPerDay; days.empty() || days.back() != day)
            days.push_back(day);
    if (days.size() < 3 && options.cutsDays) {
        days = sorted(times);
        days.erase(std::unique(days.begin(), days.end()), days.end());
    }
    const auto lastShareBefore = [&](double end, double share) {
        const auto taken = std::max(1L, std::lround(share * static_cast<double>(days.size())));
        const auto first = std::lower_bound(days.begin(), days.end(), end) - days.begin() - taken;
        return share > 0 ? days[std::max<std::ptrdiff_t>(first, 0)] : end;
    };
    const double test = options.testFrom.empty() ? lastShareBefore(infinity, options.test)
                                                 : startOfPeriod(options.testFrom, "split.test_from");
    const double validation = options.validationFrom.empty()
                                  ? lastShareBefore(test, options.validation)
                                  : startOfPeriod(options.validationFrom, "split.validation_from");
    Split split;
    for (const double time : times)
        split.push_back(time >= test ? Sample::Test : time >= validation ? Sample::Validation : Sample::Train);
    for (const Sample sample : {Sample::Train, Sample::Validation, Sample::Test}) {
        if (!rowsOf(split, sample).empty() || (sample == Sample::Test && std::isinf(test)))
            continue;
        if (days.size() < 3)
            throw InputError(tr("A split by time needs at least 3 days, and there are %1.").arg(days.size()),
                             "split.by");
        throw InputError(
            tr("No %1 rows are left. The data run from %2 to %3, and training, validation and test follow one another.")
                .arg(sampleLabel(sample), formatDate(days.front()), formatDate(days.back())),
            sample == Sample::Test ? "split.test_from" : "split.validation_from");
    }
    return split;
}

std::vector<Split> splitsInTime(const Numbers& times, const RegressionSplit& options) {
    std::vector<Split> splits = {splitInTime(times, options)};
    if (options.origins == 1)
        return splits;
    const Numbers tested = sorted(pick(times, rowsOf(splits.front(), Sample::Test)));
    if (tested.empty())
        throw InputError(tr("Several origins need a test period."), "split.origins");
    const auto firstOf = [&](Sample sample) { return sorted(pick(times, rowsOf(splits.front(), sample))).front(); };
    const double validation = firstOf(Sample::Validation);

    // Earlier tests are as long as the latest, unless that would leave less than a third of the training days.
    const double testDays = std::floor((tested.back() - tested.front()) / secondsPerDay) + 1;
    const double spareDays = std::floor((validation - firstOf(Sample::Train)) / secondsPerDay * 2 / 3);
    const double days = std::min(testDays, std::floor(spareDays / (options.origins - 1)));
    if (days < 1)
        throw InputError(tr("The training period has room for %1 origins at most.").arg(spareDays + 1),
                         "split.origins");
    for (int back = 1; back < options.origins; ++back) {
        const double shift = back * days * secondsPerDay;
        const double test = tested.front() - shift;
        Split& split = splits.emplace_back();
        for (const double time : times)
            split.push_back(time >= test + days * secondsPerDay ? Sample::Unused
                            : time >= test                      ? Sample::Test
                            : time >= validation - shift        ? Sample::Validation
                                                                : Sample::Train);
        for (const Sample sample : {Sample::Validation, Sample::Test})
            if (rowsOf(split, sample).empty())
                throw InputError(tr("The origin %1 falls in a gap of the data. Use fewer.").arg(formatDate(test)),
                                 "split.origins");
    }
    return splits;
}

std::vector<Split> splitsOfSteps(const History& history, const RegressionSplit& options, bool hasWarmUp) {
    std::vector<Split> splits = splitsInTime(history.axis().timesBefore(history.end()), options);
    for (std::size_t back = 0; back < splits.size(); ++back)
        if (options.embargo && (back > 0 || !hasWarmUp))
            splits[back] = withEmbargo(splits[back], history.horizon - 1);
    return splits;
}

int trainingStepsOf(const std::vector<Split>& steps) {
    return static_cast<int>(rowsOf(steps.back(), Sample::Train).size());
}

std::vector<Fold> foldsOfSteps(const std::vector<Split>& steps, const std::vector<int>& stepOfRow) {
    std::vector<Fold> folds;
    folds.reserve(steps.size());
    for (const Split& ofSteps : steps)
        folds.push_back(foldInTime(pick(ofSteps, stepOfRow), stepOfRow));
    return folds;
}

std::string describePeriods(const Numbers& times, const Split& split) {
    Strings periods;
    for (const Sample sample : {Sample::Train, Sample::Validation, Sample::Test})
        if (const Numbers own = sorted(pick(times, rowsOf(split, sample))); !own.empty())
            periods.push_back(
                tr("%1 from %2 to %3").arg(sampleLabel(sample), formatDate(own.front()), formatDate(own.back())));
    return tr("The split is by time: %1.").arg(joined(periods));
}

void RegressionSplit::describe(Binder& binder) {
    binder.add(
        "by", by, tr("Split by"),
        tr("By time tests true forecasts. Single rows put one journey on both sides, which flatters the models."),
        {{"journey", tr("Journey, at random")}, {"time", tr("Time")}, {"row", tr("Single rows, as published")}});
    binder.add("repeats", repeats, tr("Repeats"), tr("Scores are averaged over this many random splits."))
        .range(1, 100)
        .onlyWhen("by", {"journey", "row"});
    binder
        .add("validation", validation, tr("Validation share"),
             tr("These rows stop training, weigh ensembles and size the intervals."))
        .range(0.01, 0.45);
    binder.add("test", test, tr("Test share"), tr("These rows are kept from all fitting, to judge the models."))
        .range(0, 0.5);
    binder.add("validation_from", validationFrom, tr("Validation from"), tr("The first day, such as 2024-09-01."))
        .as(ParameterType::Date)
        .whenEmpty(tr("By its share of the days"))
        .onlyWhen("by", {"time"});
    binder.add("test_from", testFrom, tr("Test from"), tr("The first day, such as 2025-01-01."))
        .as(ParameterType::Date)
        .whenEmpty(tr("By its share of the days"))
        .onlyWhen("by", {"time"});
    binder
        .add("origins", origins, tr("Backtests"),
             tr("All is fitted and tested again from so many dates, each one test period earlier, so that one lucky "
                "week does not decide."))
        .range(1, 100)
        .onlyWhen("by", {"time"});
    binder
        .add("embargo", embargo, tr("Keep the horizon before the test from all fits"),
             tr("The first test forecast is made one horizon before the test starts, and cannot know those steps."))
        .formerly(false)
        .advanced();
}

Parameters rowSplitParameters() {
    Parameters parameters = parametersOf<RegressionSplit>();
    std::erase_if(parameters, [](const Parameter& parameter) { return parameter.id == "embargo"; });
    return parameters;
}

Parameters timeSplitParameters() {
    Parameters parameters = parametersOf(RegressionSplit{.by = RegressionSplit::By::Time});
    std::erase_if(parameters, [](const Parameter& parameter) { return parameter.id == "repeats"; });
    parameters.front().choices = {{"time", tr("Time")}};
    parameters.front().help = tr("Validation and test steps come after the training steps.");
    parameters.front().isAdvanced = true;
    return parameters;
}

std::vector<Fold> foldsOf(const RegressionData& prepared, const RegressionSplit& options, std::uint64_t seed) {
    const Dataset& data = prepared.data;
    std::vector<Fold> folds = options.by == RegressionSplit::By::Time ? foldsInTime(prepared.groupTimes, options)
                                                                      : foldsAtRandom(data, options, seed);
    for (const Fold& fold : folds) {
        const Vector targets = pickRows(data.target, rowsOf(fold.split, Sample::Train));
        if (targets.minCoeff() == targets.maxCoeff())
            throw InputError(tr("The target is %1 in all %2 training rows. Models need at least 2 different values.")
                                 .arg(targets[0], targets.size()),
                             "split.by");
    }
    return folds;
}

} // namespace wayfold
