#include "engine/kinds/zones/views.h"

#include "engine/kinds/zones/views/scale_clusters.h"
#include "engine/result/figure_summary.h"
#include "engine/result/result_table_builder.h"
#include "engine/views/recommendation.h"

namespace wayfold {

namespace {

/// The mean and the spread over the zones of each one's own score, and the time that a model took.
class ScoresOverZones {
public:
    void add(const ZoneScale& scale, const ScoreBook& book) {
        for (const std::string& model : book.models()) {
            const auto overZones = [&](const char* metric) {
                return withoutMissing(transformed(scale.prepared.segments.levels, [&](const std::string& zone) {
                    return book.mean(model, book.judgedOn(), zone, metric);
                }));
            };
            const Numbers percents = overZones("mape");
            const Numbers squares = transformed(overZones("rmse"), [](double rmse) { return rmse * rmse; });
            scores_.add({scale.name, model, mean(percents), standardDeviation(percents), mean(squares),
                         standardDeviation(squares)});
            double seconds = 0;
            for (std::size_t fold = 0; fold < book.folds().size(); ++fold)
                seconds += book.contender(model, fold).duration.seconds;
            times_.add({scale.name, scale.history->zones(), model, seconds, book.contender(model).reusedFits});
        }
    }

    void addTo(Result& result) const {
        result.tables.push_back(scores_.finish("scale_spread", tr("Scores over the zones, by scale"),
                                               tr("Each zone is scored by itself. These are the mean and the standard "
                                                  "deviation (SD) of those scores. MAPE leaves out counts of zero.")));
        result.tables.push_back(times_.finish("scale_timings", tr("Run time by scale"),
                                              tr("The seconds that each model took to fit and predict on this "
                                                 "computer. Fits that were reused from an earlier run take none.")));
    }

private:
    ResultTableBuilder scores_{{{"scale", tr("Scale")},
                                modelHeading(),
                                {"mape_mean", tr("Mean MAPE")},
                                {"mape_sd", tr("SD of MAPE")},
                                {"mse_mean", tr("Mean MSE")},
                                {"mse_sd", tr("SD of MSE")}}};
    ResultTableBuilder times_{{{"scale", tr("Scale")},
                               {"zones", tr("Zones"), 0},
                               modelHeading(),
                               {"seconds", tr("Seconds"), 2},
                               {"reused_fits", tr("Reused fits"), 0}}};
};

} // namespace

void addScaleComparison(const ZonePlan& plan, const ScoreBook& finest, const RunContext& context, Result& result) {
    ResultTableBuilder table({{"scale", tr("Scale")},
                              {"zones", tr("Zones"), 0},
                              modelHeading(),
                              {"wape", tr("WAPE"), 4},
                              {"mae", tr("MAE"), 2},
                              {"rmse", tr("RMSE"), 2}});
    Panel panel{.x = {tr("Scale")}, .y = {tr("WAPE"), 0}};
    for (const std::string& model : finest.models())
        panel.series.push_back({asModel(model), finest.contender(model).colour, Series::Style::LineWithPoints});
    const std::string analysed =
        leadingWith(leadingWith(finest.models(), result.recommended), plan.residuals.model).front();
    ScoresOverZones overZones;
    ScaleClusters clusters(plan, result);
    const auto add = [&](const ZoneScale& scale, const ScoreBook& book) {
        overZones.add(scale, book);
        panel.x.categories.push_back(tr("%1 (%2)").arg(scale.name, scale.history->zones()));
        for (Series& series : panel.series) {
            const auto scoreOf = [&](const char* metric) {
                return book.mean(series.name, book.judgedOn(), "all", metric);
            };
            table.add(
                {scale.name, scale.history->zones(), series.name, scoreOf("wape"), scoreOf("mae"), scoreOf("rmse")});
            series.x.push_back(static_cast<double>(panel.x.categories.size()));
            series.y.push_back(scoreOf("wape"));
        }
    };
    add(plan.scales.front(), finest);
    const auto coarser = static_cast<double>(plan.scales.size() - 1);
    for (int i = 1; i < std::ssize(plan.scales); ++i) {
        const ZoneScale& scale = plan.scales[i];
        const std::vector<Contenders> byFold =
            fitLineup(plan.lineup, scale.prepared.data, scale.folds, result.study.seed(),
                      context.part((i - 1) / coarser, i / coarser));
        const ScoreBook book(scale.prepared.data, scale.folds, byFold, segmentsOf(scale.prepared.segments));
        add(scale, book);
        if (plan.history().months == 0 && findName(book.models(), analysed) >= 0)
            clusters.add(scale, ZoneForecasts(scale, book, analysed, plan.spec.horizons().shortest()),
                         context.part(i / coarser, i / coarser));
        for (const Contender& model : byFold.front())
            if (model.failed())
                result.findings.push_back(
                    {Severity::Warning, say(tr("At the scale “%1”, %2 failed: %3"), scale.name, quotedModel(model.name),
                                            asRemarkOfLearner(model.summary.warnings.back()))});
    }
    // Baselines share one grey, so only that of the verdict is drawn. The table has them all.
    const std::string baseline = Recommendation::of(finest, "wape", result.study).baseline;
    std::erase_if(panel.series, [&](const Series& series) {
        return finest.contender(series.name).isBaseline && series.name != baseline;
    });
    const std::string caption = tr("The same models, fitted again on coarser zones, with the number of zones in "
                                   "brackets. Trips that stay inside a coarser zone no longer count.");
    result.figures.push_back({.id = "scales",
                              .title = tr("Error by spatial scale"),
                              .caption = caption,
                              .panels = {panel},
                              .summary = summaryOfContest(panel)});
    result.tables.push_back(table.finish("scales", tr("Scores by spatial scale"),
                                         tr("On the %1 steps.").arg(sampleLabel(finest.judgedOn()))));
    overZones.addTo(result);
    clusters.addTo(result);
}

} // namespace wayfold
