#include "engine/forecast/ahead/season_heatmap.h"

namespace wayfold {
namespace {

/// A row is one season, and a column a place in it.
struct SeasonGrid {
    TimeAxis seasons;
    Axis places;
    std::function<int(Time)> placeOf;
};

SeasonGrid gridFor(const TimeAxis& axis) {
    const auto labelled = [](const std::string& title, int count, const auto& labelOf) {
        return Axis{.title = title, .categories = transformed(allRows(count), labelOf)};
    };
    if (axis.length().seconds < secondsPerDay) {
        const int hours = std::max(1, static_cast<int>(axis.length().seconds / secondsPerHour));
        return {
            TimeAxis::ofSeconds({}, secondsPerDay),
            labelled(tr("Hour of the day"), (23 + hours) / hours, [hours](int k) { return std::to_string(k * hours); }),
            [hours](Time time) { return static_cast<int>(time.hour()) / hours; }};
    }
    if (axis.length().seconds == secondsPerDay)
        return {TimeAxis::ofSeconds({4 * secondsPerDay}, 7 * secondsPerDay), labelled({}, 7, formatShortWeekday),
                [](Time time) { return time.weekday(); }};
    const int months = std::clamp(axis.length().months, 1, 12);
    return {TimeAxis::ofMonths({}, 12),
            labelled({}, (11 + months) / months, [months](int k) { return formatShortMonth(k * months + 1); }),
            [months](Time time) { return (time.month() - 1) / months; }};
}

} // namespace

void addSeasonHeatmap(const History& history, const JoinedBacktests& backtests, const std::string& model,
                      Result& result) {
    constexpr int mostSeasons = 56;
    const TimeAxis axis = history.axis();
    const SeasonGrid grid = gridFor(axis);
    const Step last = grid.seasons.stepHolding(axis.timeOf(history.end() - 1));
    const Step first = std::max(grid.seasons.stepHolding(axis.timeOf(backtests.first)), last - mostSeasons + 1);
    const Index columns = std::ssize(grid.places.categories);
    if (columns < 2)
        return;
    Eigen::ArrayXd actual = Eigen::ArrayXd::Zero((last - first + 1) * columns);
    Eigen::ArrayXd forecast = actual;
    for (int k = 0; k < backtests.actual.rows(); ++k) {
        const Time time = axis.timeOf(backtests.first + k);
        const int row = grid.seasons.stepHolding(time) - first;
        if (row < 0)
            continue;
        const auto isKnown = backtests.actual.row(k).array().isFinite();
        actual[row * columns + grid.placeOf(time)] += isKnown.select(backtests.actual.row(k), 0).sum();
        forecast[row * columns + grid.placeOf(time)] += isKnown.select(backtests.forecast.row(k), 0).sum();
    }
    // Against the mean cell, so that the nights' large percentages do not drown the rest.
    const double typical = forecast.sum() / std::max<double>((forecast > 0).count(), 1);
    Panel panel{
        .x = grid.places,
        .heatmap = {.values = toNumbers((actual + forecast > 0).select(100 * (actual - forecast) / typical, missing)),
                    .title = tr("Actual − forecast (%)"),
                    .isSigned = true}};
    for (Step season = first; season <= last; ++season)
        panel.y.categories.push_back(grid.seasons.labelOf(season));
    result.figures.push_back(
        {.id = "season_errors",
         .title = tr("Errors through the seasons"),
         .caption = say(tr("The backtests of %1, laid end to end, for all series together. Errors are in percent of "
                           "the mean cell."),
                        quotedModel(model)),
         .panels = {panel},
         .question = Question::WhereAndWhen});
}

} // namespace wayfold
