#include "engine/kinds/zones/views.h"

#include "engine/result/figure_summary.h"
#include "engine/result/result_table_builder.h"
#include "engine/views/recommendation.h"

namespace wayfold {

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
    const auto add = [&](const ZoneScale& scale, const ScoreBook& book) {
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
        add(scale, ScoreBook(scale.prepared.data, scale.folds, byFold, {}));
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
}

} // namespace wayfold
