#include "engine/learn/model.h"
#include "engine/series/past_rows.h"

namespace wayfold {
namespace {

using NaiveRule = double (*)(const SeriesPast& past, int step, Step known);

double lastSeasonOf(const SeriesPast& past, int step, Step known) {
    return past.lastSeasons(step, known, 1)[0];
}

double seasonMedianOf(const SeriesPast& past, int step, Step known) {
    return past.usualFor(step, known);
}

/// The growth is that of the last four weeks, or with longer steps the last quarter, on the same a year before.
double lastYearOf(const SeriesPast& past, int step, Step known) {
    const SeasonLengths& seasons = past.seasons();
    const int year = seasons.year > 0 ? seasons.year : seasons.main;
    const int span = seasons.year > 0 ? 4 * seasons.main : std::max(seasons.main / 4, 1);
    const int then = wholePeriodsBefore(Step{step}, year, Step{step} - known);
    const double before = past.meanOf(known - year, span);
    const double growth = before > 0 ? past.meanOf(known, span) / before : 1;
    return growth * orElse(past.at(then), past.ordinaryAt(then));
}

template <NaiveRule Rule>
class SeasonalBaseline : public Model {
public:
    SeasonalBaseline() = default;
    SeasonalBaseline(const TrainingSet& set, NoOptions /*options*/, const FitContext& context)
        : seasons_(SeasonLengths::of(set.data.series.history->axis(), set.data.series.history->steps())) {
        context.progress.check();
    }

    Matrix predict(const Dataset& data, const Progress& progress) const override {
        const SeriesRows& rows = data.series;
        Matrix values(data.rows(), 1);
        forEachRowWithPast(rows, seasons_, progress, [&](const SeriesPast& past, const auto& /*calendar*/, int row) {
            const Step known = rows.knownOf(row);
            const double value = Rule(past, rows.steps[row], known);
            values(row, 0) = std::isnan(value) ? orElse(past.usualFor(rows.steps[row], known), 0) : value;
        });
        return values;
    }

protected:
    void serializeState(Archive& archive) override { archive(seasons_.day, seasons_.main, seasons_.year); }

private:
    SeasonLengths seasons_;
};

template <NaiveRule Rule>
Learner seasonalBaseline(const std::string& id, const std::string& label, const std::string& help) {
    return learnerOf<SeasonalBaseline<Rule>>(
        {.id = id, .task = Task::Series, .label = label, .help = help, .isBaseline = true, .usesValidation = true});
}

} // namespace

Learner lastSeasonLearner() {
    return seasonalBaseline<lastSeasonOf>(
        "last_season", tr("Last season"),
        tr("A naive baseline: the same time in the last known week, or for weeks and months in the last year."));
}

Learner seasonMedianLearner() {
    return seasonalBaseline<seasonMedianOf>(
        "season_median", tr("Median of four seasons"),
        tr("A naive baseline: the median of the same time in the last four weeks, or the last four years."));
}

Learner lastYearLearner() {
    return seasonalBaseline<lastYearOf>("last_year", tr("Last year with growth"),
                                        tr("A naive baseline: the same time last year, times the recent growth."));
}

} // namespace wayfold
