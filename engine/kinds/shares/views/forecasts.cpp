#include "engine/fitting/fitted_predictions.h"
#include "engine/kinds/shares/views.h"
#include "engine/result/result_table_builder.h"

#include <cmath>

namespace wayfold {

void addShareForecasts(const SharePlan& plan, const Progress& progress, Result& result) {
    std::vector<const FittedEntry*> models;
    Strings names;
    for (const FittedEntry& model : result.models)
        if (!model.isBaseline && !model.failed())
            names.push_back(models.emplace_back(&model)->name);
    if (plan.futures.empty() || models.empty())
        return;
    const auto nameOf = [](const MarketFuture& future) {
        return future.name.empty() ? std::string(tr("No change")) : future.name;
    };

    Figure figure{
        .id = "forecast_shares", .title = tr("Future shares"), .selectors = {{tr("Groups")}, {tr("Model"), names}}};
    TableBuilder groupRows({"scenario", "grouping", "group", "model", "share"});
    std::vector<Table> products;
    std::vector<std::vector<Vector>> shares;
    for (const MarketFuture& future : plan.futures) {
        Table table({Column::ofTexts("scenario", Strings(future.market.rows(), future.name)),
                     Column::ofCategories("period", future.market.periods),
                     Column::ofCategories("product", future.market.products)});
        shares.emplace_back();
        for (const FittedEntry* model : models)
            table.put(Column::ofNumbers(model->name, toNumbers(shares.back().emplace_back(predictWith(
                                                         result.models, model->name, future.data, progress)))));
        products.push_back(table.select(future.rows()));
    }
    for (const ShareLoss& loss : plan.losses) {
        // Groups are those of the future as it is, so that an edited price moves no product between them.
        const MarketFuture& base = plan.futures.front();
        const Categories groups = groupsOf(base.market, loss);
        std::vector<Figure> variants;
        for (std::size_t m = 0; m < models.size(); ++m) {
            std::vector<Series> bars;
            for (Colour f = 0; f < std::ssize(plan.futures); ++f) {
                const Series& own =
                    bars.emplace_back(nameOf(plan.futures[f]), f == 0 ? inkColour : f, Series::Style::Bars,
                                      groupShares(groups, base.market.periods.codes, shares[f][m], base.rows()));
                for (const int group : rowsWhere(std::ssize(own.x), [&](int i) { return !std::isnan(own.x[i]); }))
                    groupRows.add({plan.futures[f].name, loss.metric(), groups.levels[group], names[m], own.x[group]});
            }
            variants.push_back(
                {.title = figure.title,
                 .caption = tr("Forecast by %1. Scenarios move only a model whose terms hold the changed column.")
                                .arg(names[m]),
                 .panels = {shareBars(groups.levels, bars)}});
        }
        if (variants.front().panels.front().y.categories.empty())
            continue;
        figure.selectors[0].options.push_back(
            joined({loss.kind == ShareLoss::Kind::ShareRmse ? loss.by : "", loss.within}, " "));
        figure.variants.insert(figure.variants.end(), variants.begin(), variants.end());
    }
    figure.firstVariant = std::max(0, findName(names, result.recommended));
    if (!figure.variants.empty())
        result.figures.push_back(std::move(figure));
    result.tables.insert(result.tables.end(), {{.id = "forecast_groups", .table = groupRows.finish()},
                                               {.id = "forecast", .table = Table::stacked(products)}});
}

} // namespace wayfold
