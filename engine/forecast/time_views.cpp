#include "engine/forecast/time_views.h"

#include "engine/core/dates.h"
#include "engine/result/figure_summary.h"
#include "engine/result/result_table_builder.h"

namespace wayfold {
namespace {

std::string horizonSegment(int steps) {
    return "horizon:" + std::to_string(steps);
}

/// By the longest horizon among them.
std::map<int, Rows> rowsByStride(const Dataset& data, int stride) {
    std::map<int, Rows> together;
    const std::map<int, Rows> byHorizon = data.rowsByHorizon();
    for (const auto& [key, rows] : byHorizon) {
        const int longest = data.series.aheadOf(byHorizon.rbegin()->second.front());
        Rows& own = together[std::min((data.series.aheadOf(rows.front()) + stride - 1) / stride * stride, longest)];
        own.insert(own.end(), rows.begin(), rows.end());
    }
    return together;
}

/// The targets of some rows, summed by calendar day.
class DailyMeans {
public:
    DailyMeans(const RegressionData& prepared, const Rows& rows) {
        std::map<double, Total> byDay;
        if (prepared.times.empty())
            return;
        for (const int row : rows) {
            Total& total = byDay[std::floor(prepared.times[row] / secondsPerDay)];
            total.sum += prepared.data.target[row];
            ++total.count;
        }
        for (const auto& [day, total] : byDay)
            totals_.push_back(total);
    }

    int days() const { return static_cast<int>(totals_.size()); }

    /// Over each run of `span` days that have rows.
    Numbers movingMeans(int span) const {
        Numbers means;
        for (int end = span; end <= days(); ++end) {
            Total all;
            for (const Total& day : std::span(totals_).subspan(end - span, span))
                all = {all.sum + day.sum, all.count + day.count};
            means.push_back(all.sum / all.count);
        }
        return means;
    }

private:
    struct Total {
        double sum = 0;
        double count = 0;
    };

    std::vector<Total> totals_;
};

} // namespace

Series lineOfModel(const RegressionRun& run, const std::string& name) {
    const Contender& model = run.book.contender(name);
    return {asModel(name), model.colour, model.isBaseline ? Series::Style::Dashed : Series::Style::LineWithPoints};
}

void addHorizonSegments(const Dataset& data, std::vector<Segment>& segments, int stride) {
    for (const auto& [horizon, rows] : rowsByStride(data, stride))
        segments.push_back({horizonSegment(horizon), rows});
}

void addHorizonViews(const RegressionRun& run, const std::string& metric, Result& result, int stride) {
    const ScoreBook& book = run.book;
    const std::map<int, Rows> horizons =
        run.data().series.ahead.empty() ? std::map<int, Rows>() : rowsByStride(run.data(), stride);
    if (horizons.size() < 2)
        return;
    const Metric shown = findMetric(metric);
    ResultTableBuilder table({{"steps_ahead", tr("Steps ahead"), 0},
                              modelHeading(),
                              {metric, shown.label, shown.decimals},
                              {"half_width", tr("Mean width, ±"), 2},
                              {"coverage", tr("Measured coverage"), 3}});
    Panel panel{.x = {tr("Steps ahead")}, .y = {shown.label, 0}};
    for (const std::string& model : run.models) {
        Series& line = panel.series.emplace_back(lineOfModel(run, model));
        for (const auto& horizon : horizons) {
            const int steps = horizon.first;
            const auto scoreOf = [&](const std::string& id) {
                return book.mean(model, book.judgedOn(), horizonSegment(steps), id);
            };
            line.x.push_back(steps);
            line.y.push_back(scoreOf(metric));
            table.add({steps, model, scoreOf(metric), scoreOf("half_width"), scoreOf("coverage")});
        }
    }
    std::string rows = tr("On the %1 rows.").arg(sampleLabel(book.judgedOn()));
    if (stride > 1)
        rows += " " + tr("Each score is of the %1 steps up to its horizon.").arg(stride);
    result.figures.push_back({.id = "horizons",
                              .title = tr("Error by horizon"),
                              .caption = rows + " " + tr("Dashed lines are naive baselines."),
                              .panels = {panel},
                              .summary = summaryOfContest(panel)});
    result.tables.push_back(table.finish("horizons", tr("Scores by horizon"), rows));
}

void addOriginViews(const RegressionRun& run, const std::string& metric, Result& result) {
    const ScoreBook& book = run.book;
    if (book.folds().size() < 2 || book.folds().front().periods.empty())
        return;
    const Metric shown = findMetric(metric);
    std::vector<ResultTableBuilder::Heading> headings = {{"test", tr("Test from")}, {"test_until", tr("until")}};
    Panel panel{.x = {tr("Test from")}, .y = {shown.label, 0}};
    for (const std::string& model : run.models) {
        headings.push_back({"error:" + model, asModel(model), shown.decimals});
        panel.series.push_back(lineOfModel(run, model));
    }
    ResultTableBuilder table(headings);
    for (std::size_t fold = book.folds().size(); fold-- > 0;) {
        const Numbers times = sorted(pick(run.prepared.groupTimes, rowsOf(book.folds()[fold].split, Sample::Test)));
        panel.x.categories.push_back(formatDate(times.front()));
        std::vector<Value> row = {isoDate(times.front()), isoDate(times.back())};
        for (Series& line : panel.series) {
            line.x.push_back(static_cast<double>(panel.x.categories.size()));
            line.y.push_back(book.values(line.name, Sample::Test, "all", metric)[fold]);
            row.emplace_back(line.y.back());
        }
        table.add(row);
    }
    const std::string caption =
        tr("%1 of each backtest. All models are fitted anew on what was known by then.").arg(shown.label);
    result.figures.push_back({.id = "origins",
                              .title = tr("Error by origin"),
                              .caption = caption,
                              .panels = {panel},
                              .summary = summaryOfContest(panel)});
    result.tables.push_back(table.finish("origins", tr("Scores by origin"), caption));
}

void addHolidayTable(const RegressionRun& run, const std::string& metric, Result& result) {
    const ScoreBook& book = run.book;
    const Strings ranking = book.ranking(book.judgedOn(), "holidays", metric);
    if (ranking.empty())
        return;
    const Metric shown = findMetric(metric);
    ResultTableBuilder table({modelHeading(),
                              {metric, tr("%1, all days").arg(shown.label), shown.decimals},
                              {metric + ":holidays", tr("%1, holidays").arg(shown.label), shown.decimals},
                              {"coverage:holidays", tr("Coverage, holidays"), 3}});
    for (const std::string& model : ranking)
        table.add({model, book.mean(model, book.judgedOn(), "all", metric),
                   book.mean(model, book.judgedOn(), "holidays", metric),
                   book.mean(model, book.judgedOn(), "holidays", "coverage")});
    result.tables.push_back(
        table.finish("holidays", tr("Scores on holidays"),
                     tr("On the %1 rows. Your own days count as holidays.").arg(sampleLabel(book.judgedOn())),
                     Question::WhereAndWhen));
}

void addCalendarViews(const RegressionRun& run, const std::string& metric, Result& result) {
    addOriginViews(run, metric, result);
    addHolidayTable(run, metric, result);
    const Fold& fold = run.book.folds().front();
    if (const std::string warning = warningOfNewLevel(run.prepared, fold, run.prepared);
        !warning.empty() && !fold.periods.empty())
        result.findings.push_back({Severity::Warning, warning});
}

std::string warningOfNewLevel(const RegressionData& known, const Fold& fold, const RegressionData& present) {
    const DailyMeans training(known, rowsOf(fold.split, Sample::Train));
    const SeriesRows& series = present.data.series;
    const DailyMeans latest(present, rowsWhere(std::ssize(present.times), [&](int row) {
                                return series.history ? series.steps[row] < series.history->steps()
                                                      : present.observed.empty() || !std::isnan(present.observed[row]);
                            }));
    if (training.days() < 3 || latest.days() == 0)
        return {};
    // Less than a week is held against equally short spans, which vary more. The ends of both may be parts of days.
    const int span = std::min({7, latest.days(), training.days()});
    const Numbers seen = sorted(training.movingMeans(span));
    const double now = latest.movingMeans(span).back();
    const double margin = std::max(0.2 * std::abs(median(seen)), (seen.back() - seen.front()) / 4);
    if (latest.days() < 2 || (now >= seen.front() - margin && now <= seen.back() + margin))
        return {};
    if (series.history && series.history->step > secondsPerDay)
        return tr("The present lies outside what the models have seen. Treat the forecasts with care, and fit again on "
                  "later data when you can.");
    return tr("The present lies outside what the models have seen. The mean of the last %1 days is %2, and in training "
              "it ranged from %3 to %4. Treat the forecasts with care, and fit again on later data when you can.")
        .arg(span, formatNumber(now, 2), formatNumber(seen.front(), 2), formatNumber(seen.back(), 2));
}

} // namespace wayfold
