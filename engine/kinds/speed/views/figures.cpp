#include "engine/core/dates.h"
#include "engine/kinds/speed/views.h"
#include "engine/result/figure_summary.h"

#include <algorithm>
#include <cmath>

namespace wayfold {
namespace {

constexpr int mostStationsInTime = 12;
constexpr int mostCellsAcross = 200;
constexpr int mostStepsInTime = 4000;

std::string labelOfStep(const Detectors& detectors, int step) {
    return TimeAxis::ofSeconds(Time{detectors.start}, detectors.step).labelOf(Step{step});
}

/// The steps that the run is judged on.
struct JudgedSteps {
    JudgedSteps(const SpeedPlan& plan, const RegressionRun& run) : steps(plan.folds.front().periods) {
        const Numbers ahead = plan.prepared.ids.numbers("steps_ahead");
        std::copy_if(run.judged.begin(), run.judged.end(), std::back_inserter(rows),
                     [&](int row) { return ahead[row] == plan.spec.horizon; });
        first = rows.empty() ? 0 : steps[rows.front()];
        count = rows.empty() ? 0 : steps[rows.back()] - first + 1;
    }

    const std::vector<int>& steps;
    /// At the full horizon.
    Rows rows;
    int first;
    int count;
};

/// Means in cells of time × station, or of time of day × day.
class CellMeans {
public:
    CellMeans(const Detectors& detectors, const Strings& stations, const JudgedSteps& judged)
        : detectors_(detectors), first_(judged.first) {
        const double perDay = secondsPerDay / detectors.step;
        byDay_ = stations.size() == 1 && perDay >= 2 && perDay == std::round(perDay);
        across_ = byDay_ ? static_cast<int>(perDay) : judged.count;
        stride_ = (across_ + mostCellsAcross - 1) / mostCellsAcross;
        if (byDay_)
            first_ -= static_cast<int>(std::fmod(detectors.timeOf(first_), secondsPerDay) / detectors.step);
        panel_ = {.x = {byDay_ ? tr("Time of day") : tr("Time")}, .y = {byDay_ ? tr("Day") : tr("Station")}};
        for (int t = 0; t < across_; t += stride_)
            panel_.x.categories.push_back(byDay_ ? formatClock(detectors.timeOf(first_ + t))
                                                 : labelOfStep(detectors, first_ + t));
        if (byDay_) {
            for (int t = first_; t < judged.first + judged.count; t += across_)
                panel_.y.categories.push_back(formatDate(detectors.timeOf(t)));
        } else {
            panel_.y.categories = stations;
        }
        sums_ = counts_ = Matrix::Zero(std::ssize(panel_.x.categories), std::ssize(panel_.y.categories));
    }

    void add(int step, int station, double value) {
        const int x = (step - first_) % across_ / stride_;
        const int y = byDay_ ? (step - first_) / across_ : station;
        sums_(x, y) += std::isnan(value) ? 0 : value;
        counts_(x, y) += !std::isnan(value);
    }

    Figure figure(const std::string& quantity, bool isSigned, const std::string& caption) {
        panel_.heatmap = {toNumbers(sums_.cwiseQuotient(counts_).reshaped()), quantity, isSigned};
        return {.caption =
                    caption + " " +
                    tr("A cell spans %1 minutes, and grey is a gap.").arg(stride_ * detectors_.step / secondsPerMinute),
                .panels = {panel_}};
    }

private:
    const Detectors& detectors_;
    int first_;
    bool byDay_;
    int across_;
    int stride_;
    Panel panel_;
    Matrix sums_;
    Matrix counts_;
};

Figure forecastsInTime(const SpeedPlan& plan, const RegressionRun& run, const JudgedSteps& judged) {
    const Categories& stations = plan.prepared.segments;
    const int count = std::min(judged.count, mostStepsInTime);
    Rows drawn;
    for (int station = 0; station < std::ssize(stations.levels);
         station += (static_cast<int>(stations.levels.size()) - 1) / mostStationsInTime + 1)
        drawn.push_back(station);
    Panel axes{.x = {tr("Time")}, .y = {plan.titled(tr("Speed")), 0}};
    for (int t = 0; t < count; ++t)
        axes.x.categories.push_back(labelOfStep(plan.detectors, judged.first + t));

    Figure figure{.id = "forecast",
                  .title = tr("Actual and forecast speed"),
                  .selectors = {{tr("Model"), {Meaning::Model, run.models}}},
                  .place = Place::Key};
    if (drawn.size() > 1)
        figure.selectors.push_back({tr("Station"), pick(stations.levels, drawn)});
    for (const std::string& name : run.models) {
        const Contender& model = run.book.contender(name);
        for (const int station : drawn) {
            Panel panel = axes;
            const Numbers positions = evenSteps(1, count, count);
            Series actual{tr("Actual"), inkColour, Series::Style::Line, positions, Numbers(count, missing)};
            Series forecast{asModel(name), model.colour, Series::Style::Line, positions, Numbers(count, missing)};
            forecast.rows.assign(count, -1);
            for (const int row : judged.rows) {
                if (const int t = judged.steps[row] - judged.first; stations.codes[row] == station && t < count) {
                    actual.y[t] = run.data().target[row];
                    forecast.y[t] = model.predictions(row, 0);
                    forecast.rows[t] = row;
                }
            }
            panel.series = {actual, forecast};
            figure.variants.push_back({.title = figure.title,
                                       .caption = tr("Station %1 on the %2 rows, forecast %3 minutes ahead.")
                                                      .arg(stations.levels[station], sampleLabel(run.book.judgedOn()),
                                                           plan.spec.horizon * plan.detectors.step / secondsPerMinute),
                                       .panels = {panel},
                                       .summary = summaryOfForecast(panel, actual, forecast)});
        }
    }
    return figure;
}

} // namespace

void addSpeedFigures(const SpeedPlan& plan, const RegressionRun& run, Result& result) {
    const JudgedSteps judged(plan, run);
    if (judged.count < 2)
        return;
    result.figures.push_back(forecastsInTime(plan, run, judged));

    const Detectors& detectors = plan.detectors;
    CellMeans speeds(detectors, detectors.stations, judged);
    for (int station = 0; station < detectors.size(); ++station)
        for (int t = judged.first; t < judged.first + judged.count; ++t)
            speeds.add(t, station, detectors.speeds(t, station));
    Figure& heatmap = result.figures.emplace_back(
        speeds.figure(plan.titled(tr("Speed")), false,
                      tr("The speeds that were measured in the %1 period.").arg(sampleLabel(run.book.judgedOn()))));
    heatmap.id = "speed_heatmap";
    heatmap.title = tr("Speed heatmap");
    heatmap.question = Question::WhereAndWhen;

    result.figures.push_back(run.byModel(
        "residual_heatmap", tr("Residual heatmap"),
        [&](const Contender& model) {
            CellMeans residuals(detectors, plan.prepared.segments.levels, judged);
            for (const int row : judged.rows)
                residuals.add(judged.steps[row], plan.prepared.segments.codes[row],
                              run.data().target[row] - model.predictions(row, 0));
            return residuals.figure(plan.titled(tr("Actual − forecast")), true, tr("Red means faster than forecast."));
        },
        Question::WhereAndWhen));
}

} // namespace wayfold
