#include "engine/forecast/ahead/backtest_dates.h"

#include "engine/evaluate/gain.h"
#include "engine/series/season_lengths.h"

namespace wayfold {
namespace {

/// Those at which any series has a value.
Rows stepsWithData(const History& history) {
    return rowsWhere(history.steps(), [&](int step) { return !history.observed.row(step).array().isNaN().all(); });
}

/// In steps with data. A period is its share of the history, but longer ones add little to three forecasts or half a
/// year. It has the `least` steps where two seasons are left to learn from, since errors without the season would say
/// little of the final models.
int lengthOfPeriod(const History& history, int steps, int ahead, double share, int least) {
    const TimeAxis axis = history.axis();
    const int enough = std::max(3 * ahead, axis.stepsIn(26 * 7 * secondsPerDay));
    const int forTraining = std::max(std::min(2 * SeasonLengths::fullMainOf(axis), 3 * steps / 4), steps / 3);
    const int most = std::max((steps - forTraining) / 2, 1);
    const int length = std::min(std::max(std::min(static_cast<int>(share * steps), enough), least), most);
    const int spacing = originSpacingOf(history, ahead);
    return length >= spacing ? length / spacing * spacing : length;
}

/// One forecast, and where the history can spare them, the units that a verdict needs.
int leastTestOf(const History& history, int steps, int ahead) {
    const int forVerdict = Gain::fewestUnits * unitOfBacktests(history, ahead);
    return steps >= 3 * forVerdict ? std::max(ahead, forVerdict) : ahead;
}

/// The position among `steps` of the first from that date on.
int positionOfDate(const History& history, const Rows& steps, const std::string& date, const std::string& field) {
    const double position = history.axis().positionOf({startOfPeriod(date, field)});
    return static_cast<int>(std::ranges::lower_bound(steps, position) - steps.begin());
}

/// At most `most` of them, evenly spread, with the first and the last.
Rows thinned(const Rows& all, int most) {
    if (std::ssize(all) <= most)
        return all;
    return transformed(evenSteps(0, static_cast<double>(all.size() - 1), std::max(most, 2)),
                       [&](double position) { return all[std::lround(position)]; });
}

void warnOfShortHistory(const History& history, int steps, int ahead, int tested, const std::string& field,
                        Health& health) {
    const TimeAxis axis = history.axis();
    const int season = SeasonLengths::fullMainOf(axis);
    if (season > 1 && steps < 2 * season)
        health.push_back({.severity = Severity::Warning,
                          .message = tr("A pattern that repeats after %1 needs at least %2 of history, and there are "
                                        "%3. The forecast uses what there is, and may miss the pattern.")
                                         .arg(axis.spanOf(season), axis.spanOf(2 * season), axis.spanOf(steps)),
                          .field = field});
    if (tested < ahead)
        health.push_back({.severity = Severity::Warning,
                          .message = tr("Testing a forecast of %1 needs at least %2 of history, and there are %3. The "
                                        "backtests reach %4 ahead; beyond that, the intervals are extrapolated.")
                                         .arg(axis.spanOf(ahead), axis.spanOf(2 * ahead + std::max(ahead, 2 * season)),
                                              axis.spanOf(steps), axis.spanOf(tested)),
                          .field = field});
}

} // namespace

int originSpacingOf(const History& history, int ahead) {
    const int day = history.axis().stepsIn(secondsPerDay);
    return ahead >= day ? day : 1;
}

int unitOfBacktests(const History& history, int ahead) {
    const int day = history.axis().stepsIn(secondsPerDay);
    const int season = std::max(SeasonLengths::fullMainOf(history.axis()), day);
    return (std::min(ahead, season) + day - 1) / day * day;
}

int BacktestDates::reach() const {
    return std::ranges::max(origins, {}, &Origin::steps).steps;
}

BacktestDates BacktestDates::of(const History& history, int ahead, int series, const RegressionSplit& split,
                                const std::string& field, Health& health) {
    constexpr int fewestSteps = 5;
    const Rows steps = stepsWithData(history);
    const int count = static_cast<int>(steps.size());
    if (count < fewestSteps)
        throw InputError(
            tr("A forecast needs at least %1 steps with data, and there are %2. Use a shorter step, or add "
               "earlier data.")
                .arg(fewestSteps, count),
            field);
    const int test = split.testFrom.empty()
                         ? count - lengthOfPeriod(history, count, ahead, split.test, leastTestOf(history, count, ahead))
                         : positionOfDate(history, steps, split.testFrom, "split.test_from");
    const int validation =
        split.validationFrom.empty()
            ? std::max(test - std::max(lengthOfPeriod(history, count, ahead, split.validation, ahead), 2), 2)
            : positionOfDate(history, steps, split.validationFrom, "split.validation_from");
    if (validation < 2 || test <= validation || test >= count)
        throw InputError(
            tr("The data run from %1 to %2, and training, validation and test must each have a part of "
               "that, in this order.")
                .arg(history.axis().fullLabelOf(Step{steps.front()}), history.axis().fullLabelOf(Step{steps.back()})),
            test >= count || split.validationFrom.empty() ? "split.test_from" : "split.validation_from");
    BacktestDates dates{Step{steps[validation]}, Step{steps[test]}};

    constexpr double mostRows = 60'000; // In each period. More cost time and change little.
    const int most = std::clamp(static_cast<int>(mostRows / ahead / std::max(series, 1)), 1, std::max(26, 600 / ahead));
    const int spacing = originSpacingOf(history, ahead);
    const auto add = [&](Step from, Step until, Step end, int limit, Sample sample) {
        Rows knowns;
        for (Step known = from; known <= until; known = known + spacing)
            if (known == from || std::ranges::binary_search(steps, static_cast<int>(known)))
                knowns.push_back(known);
        for (const int known : thinned(knowns, limit))
            dates.origins.push_back({Step{known}, std::min(ahead, end - Step{known} - 1), sample});
    };
    const Step lastOfValidation = std::max(dates.validationFrom - 1, dates.testFrom - 1 - ahead);
    add(dates.validationFrom - 1, lastOfValidation, dates.testFrom, most, Sample::Validation);
    const int straddling = std::min(ahead / spacing - 1, std::max(most / 4, 1));
    for (int k = straddling; k >= 1; --k) {
        const Step known = dates.testFrom - 1 - k * (ahead / spacing) / (straddling + 1) * spacing;
        if (known > lastOfValidation)
            add(known, known, history.end(), 1, Sample::Unused);
    }
    add(dates.testFrom - 1, std::max(dates.testFrom - 1, history.end() - 1 - ahead), history.end(), most, Sample::Test);
    warnOfShortHistory(history, count, ahead, dates.reach(), field, health);
    return dates;
}

} // namespace wayfold
