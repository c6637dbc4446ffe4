#include "engine/kinds/shares/views.h"
#include "engine/result/figure_summary.h"
#include "engine/result/result_table_builder.h"

namespace wayfold {

void addWindowComparison(const SharePlan& plan, const RunContext& context, Result& result) {
    if (plan.foldsByWindow.empty())
        return;
    const std::string metric = plan.losses.front().metric();
    const std::string title = tr("Error by training window");
    const std::string error = tr("RMSE of the shares by %1").arg(nameOfGroups(plan.losses.front()));
    ResultTableBuilder table({{"window", tr("Training periods"), 0},
                              modelHeading(),
                              {"validation", tr("Validation"), 4},
                              {"test", tr("Test"), 4}});
    Panel panel{.x = {tr("Training periods")}, .y = {error, 0}};
    for (const FittedEntry& model : result.models)
        if (!model.failed() && (!model.isBaseline || &model == &result.baseline()))
            panel.series.push_back({asModel(model.name), model.colour, Series::Style::LineWithPoints});
    const auto windows = static_cast<double>(plan.foldsByWindow.size());
    for (double done = 0; const auto& [window, folds] : plan.foldsByWindow) {
        const std::vector<Contenders> byFold = fitLineup(plan.lineup, plan.data, folds, result.study.seed(),
                                                         context.part(done / windows, (done + 1) / windows));
        const ScoreBook book(plan.data, folds, byFold, {});
        panel.x.categories.push_back(std::to_string(window));
        ++done;
        for (Series& series : panel.series) {
            series.x.push_back(done);
            series.y.push_back(book.mean(series.name, Sample::Test, "all", metric));
            table.add(
                {window, series.name, book.mean(series.name, Sample::Validation, "all", metric), series.y.back()});
        }
    }
    const std::string caption = tr("%1, with the same validation and test periods for every window, over %2 origins. A "
                                   "window that is picked by its test score looks better than it is.")
                                    .arg(error, plan.foldsByWindow.begin()->second.size());
    result.figures.push_back({.id = "training_windows",
                              .title = title,
                              .caption = caption,
                              .panels = {panel},
                              .summary = summaryOfContest(panel)});
    result.tables.push_back(table.finish("training_windows", tr("Scores by training window"), caption));
}

} // namespace wayfold
