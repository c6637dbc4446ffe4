#include "engine/kinds/zones/views.h"

#include "engine/views/verdict.h"

namespace wayfold {

void addZoneTexts(const ZonePlan& plan, const ScoreBook& book, const std::string& analysed, Result& result) {
    Units units = Units::ofDays(plan.scales.front().prepared.times);
    if (plan.history().step > secondsPerDay)
        units.name = tr("steps");
    units.ofErrors = plan.history().axis().spanOf(1);
    addVerdict(book, "wape", result, units);
    const auto first = [&](const char* method) {
        return std::find_if(result.models.begin(), result.models.end(),
                            [&](const FittedEntry& model) { return model.method == method && !model.failed(); });
    };
    if (const auto with = first("gcn_lstm"), without = first("lstm");
        with != result.models.end() && without != result.models.end())
        result.verdict += " " + tr("With the graph, the LSTM's WAPE is %1; without it, %2.")
                                    .arg(formatNumber(book.mean(with->name, book.judgedOn(), "all", "wape"), 4),
                                         formatNumber(book.mean(without->name, book.judgedOn(), "all", "wape"), 4));
    const History& history = plan.history();
    const ZoneScale& scale = plan.scales.front();
    result.method =
        Sentences{
            tr("The study forecasts the trips of %1 zones in steps of %2, with a horizon of %3. Regressors see "
               "recent, daily and weekly lags, the calendar and the neighbours.")
                .arg(history.zones(), plan.spec.step, Value::listOf(plan.spec.horizons().all()).text()),
            describePeriods(scale.prepared.times, scale.folds.front().split), describeLineup(result.models),
            say(tr("The map and the clusters show the residuals of %1. Each zone's heatmap of absolute residuals is "
                   "clustered by k-means."),
                quotedModel(analysed))}
            .joined(" ");
}

} // namespace wayfold
