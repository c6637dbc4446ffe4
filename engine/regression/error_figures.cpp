#include "engine/core/hash.h"
#include "engine/learn/regress/regressor.h"
#include "engine/regression/regression_report.h"
#include "engine/result/figure_summary.h"

namespace wayfold {
namespace {

constexpr std::size_t mostSegmentsDrawn = 24;
constexpr Index mostPoints = 1500;

/// The segments with the most judged rows, in their own order.
Rows busiestSegments(const RegressionRun& run) {
    const Categories& segments = run.prepared.segments;
    Numbers negativeCounts(segments.levels.size(), 0);
    for (const int row : run.judged)
        --negativeCounts[segments.codes[row]];
    Rows busiest = risingOrder(negativeCounts);
    busiest.resize(std::min(busiest.size(), mostSegmentsDrawn));
    const double fewest = -negativeCounts[busiest.front()] / 25;
    std::erase_if(busiest, [&](int segment) { return -negativeCounts[segment] < fewest; });
    std::sort(busiest.begin(), busiest.end());
    return busiest;
}

std::string remarkOnRest(const RegressionRun& run, const Rows& drawn) {
    const std::size_t rest = run.prepared.segments.levels.size() - drawn.size();
    return rest == 0 ? "" : " " + tr("Another %1 have too few rows to draw; scores.csv has them.").arg(rest);
}

Figure errorsBySegment(const RegressionRun& run, const Rows& drawn, const Contender& model) {
    const ScoreBook& book = run.book;
    Panel panel{.x = {tr("Mean absolute error in %1").arg(run.target), 0},
                .y = {.categories = pick(run.prepared.segments.levels, drawn)}};
    // Baselines share one grey, so only the strongest is drawn.
    const auto baseline = std::find_if(run.models.begin(), run.models.end(),
                                       [&](const std::string& name) { return book.contender(name).isBaseline; });
    for (const std::string& name : run.models) {
        const Contender& shown = book.contender(name);
        if ((baseline == run.models.end() || name != *baseline) && &shown != &model)
            continue;
        Series& bars = panel.series.emplace_back(asModel(name), shown.colour, Series::Style::Bars);
        for (const std::string& segment : panel.y.categories) {
            bars.x.push_back(book.mean(name, book.judgedOn(), segment, "mae"));
            bars.y.push_back(static_cast<double>(bars.x.size()));
        }
    }
    return {.caption =
                tr("On the %1 rows, beside the baseline.").arg(sampleLabel(book.judgedOn())) + remarkOnRest(run, drawn),
            .panels = {panel},
            .summary = summaryOfContest(panel)};
}

Figure residualHeatmap(const RegressionRun& run, const Rows& drawn, const std::vector<int>& hours,
                       const Contender& model) {
    constexpr double fewestInACell = 3;
    const auto [first, last] = std::minmax_element(hours.begin(), hours.end());
    Matrix sums = Matrix::Zero(*last - *first + 1, std::ssize(drawn));
    Matrix counts = sums;
    for (std::size_t i = 0; i < run.judged.size(); ++i) {
        const int row = run.judged[i];
        const auto line = std::find(drawn.begin(), drawn.end(), run.prepared.segments.codes[row]) - drawn.begin();
        if (line == sums.cols())
            continue;
        sums(hours[i] - *first, line) += run.data().target[row] - model.predictions(row, 0);
        ++counts(hours[i] - *first, line);
    }
    const Matrix means = (counts.array() >= fewestInACell).select(sums.cwiseQuotient(counts), missing);
    Panel panel{.x = {tr("Hour of the day")},
                .y = {.categories = pick(run.prepared.segments.levels, drawn)},
                .heatmap = {toNumbers(means.reshaped()), tr("Actual − predicted"), true}};
    for (int hour = *first; hour <= *last; ++hour)
        panel.x.categories.push_back(std::to_string(hour));
    return {.caption = tr("The mean residual in %1 on the %2 rows. Red means higher than predicted; grey cells have "
                          "fewer than 3 rows.")
                           .arg(run.target, sampleLabel(run.book.judgedOn())) +
                       remarkOnRest(run, drawn),
            .panels = {panel}};
}

Figure predictedAgainstActual(const RegressionRun& run, const Rows& rows, const Contender& model) {
    const Vector actual = pickRows(run.data().target, rows);
    const Numbers ends = {actual.minCoeff(), actual.maxCoeff()};
    const std::string sample = sampleLabel(run.book.judgedOn());
    const std::string drawn =
        rows.size() == run.judged.size()
            ? tr("On the %1 rows.").arg(sample)
            : tr("%1 of the %2 %3 rows, drawn at random.").arg(rows.size(), run.judged.size(), sample);
    const Series points{.name = asModel(model.name),
                        .colour = model.colour,
                        .style = Series::Style::Points,
                        .x = toNumbers(actual),
                        .y = toNumbers(pickRows(model.predictions, rows)),
                        .rows = rows};
    return {.caption = drawn + " " + tr("A perfect model would lie on the dashed line."),
            .panels = {{.x = {tr("Actual %1").arg(run.target)},
                        .y = {tr("Predicted %1").arg(run.target)},
                        .series = {points, {tr("Perfect"), inkColour, Series::Style::Dashed, ends, ends}}}},
            .summary = summaryOfScatter(points)};
}

} // namespace

void addErrorFigures(const RegressionRun& run, Result& result) {
    if (!run.prepared.segments.codes.empty()) {
        const Rows drawn = busiestSegments(run);
        result.figures.push_back(run.byModel(
            "errors_by_segment", tr("Errors by %1").arg(run.segment),
            [&](const Contender& model) { return errorsBySegment(run, drawn, model); }, Question::WhereAndWhen));
        result.figures.back().place = Place::Key;
        std::vector<int> hours;
        if (!run.prepared.times.empty())
            for (const int row : run.judged)
                hours.push_back(civilTime(run.prepared.times[row]).hour);
        if (std::adjacent_find(hours.begin(), hours.end(), std::not_equal_to()) != hours.end())
            result.figures.push_back(run.byModel(
                "residual_heatmap", tr("Residuals by %1 and hour").arg(run.segment),
                [&](const Contender& model) { return residualHeatmap(run, drawn, hours, model); },
                Question::WhereAndWhen));
    }
    addScatterFigure(run, result);
}

void addScatterFigure(const RegressionRun& run, Result& result) {
    const Rows rows =
        pick(run.judged, subsample(std::ssize(run.judged), mostPoints, deriveSeed(result.study.seed(), "points")));
    result.figures.push_back(
        run.byModel("predicted_against_actual", tr("Predicted against actual"),
                    [&](const Contender& model) { return predictedAgainstActual(run, rows, model); }));
}

} // namespace wayfold
