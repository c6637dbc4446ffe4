#include "engine/forecast/ahead/decomposition_view.h"

#include "engine/forecast/ahead/totals.h"
#include "engine/learn/series/decomposition.h"

namespace wayfold {
namespace {

constexpr int mostPoints = 1100;

/// The groups' sums as a history of their own. A step at which all of a group's series lack a value is a gap.
History sumsOf(const History& history, const std::vector<SeriesGroup>& groups) {
    History sums{.observed = Matrix(history.steps(), groups.size()),
                 .start = history.start,
                 .step = history.step,
                 .holidays = history.holidays,
                 .months = history.months};
    for (Index k = 0; const SeriesGroup& group : groups) {
        const auto isGap = history.observed(Eigen::all, group.series).array().isNaN().rowwise().all();
        sums.observed.col(k++) = isGap.select(missing, history.filled(Eigen::all, group.series).rowwise().sum());
    }
    return sums;
}

/// The mean step of each whole day, so that a figure has room for the year.
History byDays(History history, int stepsInADay) {
    const Step first = history.axis().stepHolding(Time().daysLater(Time{history.start - 1}.day() + 1));
    Matrix days((history.end() - first) / stepsInADay, history.zones());
    for (Index day = 0; day < days.rows(); ++day)
        days.row(day) =
            history.observed.middleRows(first + static_cast<int>(day) * stepsInADay, stepsInADay).colwise().mean();
    history.observed = days;
    history.start = history.timeOf(first);
    history.step = secondsPerDay;
    return history;
}

/// In percent above or below 1.
Numbers percentOf(Numbers factors) {
    for (double& factor : factors)
        factor = 100 * (factor - 1);
    return factors;
}

std::string summaryOf(const TimeAxis& axis, Step first, const Numbers& trend, const Numbers& remainder) {
    const Rows known = rowsWhere(std::ssize(trend), [&](int k) { return !std::isnan(trend[k]); });
    if (known.empty() || withoutMissing(remainder).empty())
        return tr("The series has no values in this period.");
    return tr("The trend goes from %1 (%2) to %3 (%4). Half of the values lie within %5% of what the parts explain.")
        .arg(formatShort(trend[known.front()]), axis.fullLabelOf(first + known.front()),
             formatShort(trend[known.back()]), axis.fullLabelOf(first + known.back()),
             formatNumber(median(transformed(remainder, [](double percent) { return std::abs(percent); })), 1));
}

Figure partsFigure(const History& history, SeriesId series) {
    const Decomposition parts = Decomposition::of(history, series);
    Step first = std::max(history.end() - mostPoints, Step{0});
    while (first + 1 < history.end() && std::isnan(history.observed(first, series)))
        ++first;
    const auto shown = [first](const Numbers& values) { return Numbers(values.begin() + first, values.end()); };
    const Numbers x = evenSteps(1, history.end() - first, history.end() - first);
    Axis times;
    for (Step step = first; step < history.end(); ++step)
        times.categories.push_back(history.axis().labelOf(step));

    Figure figure{.sharedX = true};
    figure.panels.push_back(
        {.x = times,
         .y = {tr("Value")},
         .series =
             {{.name = tr("Actual"), .colour = greyColour, .x = x, .y = shown(toNumbers(history.observed.col(series)))},
              {.name = tr("Trend"), .colour = 0, .x = x, .y = shown(parts.trend)}},
         .height = 2});
    const std::string week = history.step < secondsPerDay ? tr("Day and week (%)") : tr("Week (%)");
    const std::string holidays = history.step <= secondsPerDay ? tr("Holidays (%)") : tr("Calendar (%)");
    for (const auto& [title, factors] : {std::pair<std::string, Numbers>{week, parts.week},
                                         {tr("Year (%)"), parts.year},
                                         {holidays, parts.holidays},
                                         {tr("Remainder (%)"), parts.remainder}})
        if (std::ranges::any_of(factors, [](double factor) { return std::abs(factor - 1) > 1e-6; }))
            figure.panels.push_back(
                {.x = times,
                 .y = {title},
                 .series = {{.name = title, .x = x, .y = percentOf(shown(factors)), .inLegend = false}}});
    figure.summary = summaryOf(history.axis(), first, shown(parts.trend), percentOf(shown(parts.remainder)));
    return figure;
}

} // namespace

void addDecomposition(const AheadTask& task, const Rows& series, const std::string& sumName, const Progress& progress,
                      Result& result) {
    constexpr std::size_t mostSeries = 8;
    const History& history = *task.history;
    const SeasonLengths& seasons = task.seasons;
    std::vector<SeriesGroup> groups;
    if (!sumName.empty())
        groups.push_back({sumName, allRows(history.zones())});
    for (const int one : std::span(series).first(std::min(series.size(), mostSeries)))
        groups.push_back({task.request.names[one], {one}});
    const bool showsDays = seasons.day > 0 && history.steps() > mostPoints && history.steps() >= 56 * seasons.day;
    const History sums = showsDays ? byDays(sumsOf(history, groups), seasons.day) : sumsOf(history, groups);
    std::string caption = tr("The value is the trend, raised or lowered by each of the parts below it.");
    if (showsDays)
        caption += " " + tr("Each day is shown by the mean of its steps.");
    Figure figure{.id = "decomposition",
                  .title = tr("Trend, seasons and holidays"),
                  .selectors = {{task.request.key.label}},
                  .question = Question::Why,
                  .place = Place::Leading};
    for (int k = 0; const SeriesGroup& group : groups) {
        progress.check();
        figure.selectors[0].options.push_back(group.name);
        Figure& variant = figure.variants.emplace_back(partsFigure(sums, SeriesId{k++}));
        variant.title = tr("%1: %2").arg(figure.title, group.name);
        variant.caption = caption;
    }
    result.figures.push_back(std::move(figure));
}

} // namespace wayfold
