#include "engine/evaluate/metrics.h"
#include "engine/fitting/fitted_predictions.h"
#include "engine/forecast/intervals.h"
#include "engine/kinds/shares/share_intervals.h"
#include "engine/kinds/shares/views.h"
#include "engine/kinds/shares/views/share_brief.h"
#include "engine/result/figure_summary.h"
#include "engine/result/result_table_builder.h"
#include "engine/views/recommendation.h"

namespace wayfold {
namespace {

/// What each model forecasts for each of a plan's futures.
class FutureShares {
public:
    FutureShares(const SharePlan& plan, const Result& result, const Progress& progress)
        : plan_(plan), result_(result), intervals_(result, ShareIntervals::versionsIn(result.study)) {
        for (const FittedEntry& model : result.models)
            if (!model.isBaseline && !model.failed())
                inLineupOrder_.push_back(model.name);
        models_ = leadingWith(inLineupOrder_, result.recommended);
        for (const MarketFuture& future : plan.futures) {
            shares_.emplace_back();
            for (const std::string& model : models_)
                shares_.back()[model] = predictWith(result.models, model, future.data, progress);
        }
    }

    /// The recommended one first.
    const Strings& models() const { return models_; }

    /// In percent, for every group, as means over the future periods.
    Series barsOf(std::size_t future, const std::string& model, std::size_t grouping, const Categories& groups) const {
        const MarketFuture& base = plan_.futures.front();
        const std::string& name = plan_.futures[future].name;
        const Rows rows = base.rows();
        const std::vector<int>& periods = base.market.periods.codes;
        Series bars{name.empty() ? std::string(tr("No change")) : name, static_cast<Colour>(future),
                    Series::Style::Bars,
                    groupShares(groups, periods, sharesFor(shares_[future].at(model), grouping), rows)};
        const auto onSale = static_cast<double>(withoutMissing(bars.x).size());
        const double meanPeriodsAhead = 1 + (periods[rows.back()] - periods[rows.front()]) / 2.0;
        if (model != result_.recommended)
            return bars;
        for (const double percent : bars.x) {
            const auto [low, high] =
                intervals_.around(plan_.losses[grouping].metric(), percent / 100, onSale, meanPeriodsAhead);
            bars.low.push_back(100 * low);
            bars.high.push_back(100 * high);
        }
        return bars;
    }

    Sentence captionOf(const std::string& model) const {
        Sentences sentences = {say(tr("Forecast by %1."), quotedModel(model))};
        if (!result_.study.get("forecast.file").isSet())
            sentences.push_back(tr("It is for the next period, with the products of the last."));
        if (model == result_.recommended)
            sentences.push_back(tr("Whiskers are %1% intervals, where there are enough earlier errors.")
                                    .arg(100 * result_.study.section<IntervalOptions>("intervals").level));
        if (plan_.futures.size() > 1)
            sentences.push_back(tr("Scenarios move only a model whose terms hold the changed column."));
        return sentences.joined(" ");
    }

    Table productTable() const {
        std::vector<Table> parts;
        for (std::size_t f = 0; f < plan_.futures.size(); ++f) {
            const MarketFuture& future = plan_.futures[f];
            Table table({Column::ofTexts("scenario", Strings(future.market.rows(), future.name)),
                         Column::ofCategories("period", future.market.periods),
                         Column::ofCategories("product", future.market.products)});
            for (const std::string& model : inLineupOrder_)
                table.put(Column::ofNumbers(model, toNumbers(shares_[f].at(model).col(0))));
            parts.push_back(table.select(future.rows()));
            if (shares_[f].contains(result_.recommended))
                intervals_.addColumns(future, shares_[f].at(result_.recommended).col(0), parts.back());
        }
        return Table::stacked(parts);
    }

private:
    const SharePlan& plan_;
    const Result& result_;
    ShareIntervals intervals_;
    Strings inLineupOrder_;
    Strings models_;
    std::vector<std::map<std::string, Matrix>> shares_;
};

} // namespace

void addShareForecasts(const SharePlan& plan, const Progress& progress, Result& result) {
    const FutureShares future(plan, result, progress);
    if (future.models().empty())
        return;
    Figure figure{.id = "forecast_shares",
                  .title = tr("Future shares"),
                  .selectors = {{tr("Groups")}, {tr("Model"), {Meaning::Model, future.models()}}},
                  .question = Question::WhatNext};
    ResultTableBuilder groupRows({{"scenario", tr("Scenario")},
                                  headingOf(Meaning::Input, "grouping", tr("Groups")),
                                  {"group", tr("Group")},
                                  modelHeading(),
                                  {"share", tr("Share (%)"), 2},
                                  {"low", tr("Low"), 2},
                                  {"high", tr("High"), 2}});
    for (std::size_t g = 0; g < plan.losses.size(); ++g) {
        const ShareLoss& loss = plan.losses[g];
        // Groups are those of the future as it is, so that an edited price moves no product between them.
        const Categories groups = groupsOf(plan.futures.front().market, loss);
        std::vector<Figure> variants;
        for (const std::string& model : future.models()) {
            std::vector<Series> bars;
            for (std::size_t f = 0; f < plan.futures.size(); ++f) {
                const Series& own = bars.emplace_back(future.barsOf(f, model, g, groups));
                for (const int group : rowsWhere(std::ssize(own.x), [&](int i) { return !std::isnan(own.x[i]); }))
                    groupRows.add({plan.futures[f].name, loss.metric(), groups.levels[group], model, own.x[group],
                                   own.low.empty() ? missing : own.low[group],
                                   own.high.empty() ? missing : own.high[group]});
            }
            const Panel panel = shareBars(groups.levels, bars);
            variants.push_back({.title = figure.title, .caption = future.captionOf(model), .panels = {panel}});
            if (plan.futures.size() > 1) // The future without a change, and the first scenario.
                variants.back().summary = summaryOfScenario(panel, panel.series[0], panel.series[1]);
        }
        if (variants.front().panels.front().y.categories.empty())
            continue;
        figure.selectors[0].options.push_back(nameOfGroups(loss));
        figure.variants.insert(figure.variants.end(), variants.begin(), variants.end());
    }
    if (!figure.variants.empty())
        result.figures.push_back(std::move(figure));
    result.tables.push_back(groupRows.finish("forecast_groups", tr("Forecast table"),
                                             tr("In percent of the market. The recommended model has intervals."),
                                             Question::WhatNext, Place::Listing));
    const Categories reported = groupsOf(plan.futures.front().market, plan.losses.front());
    const std::vector<Series> answers = transformed(allRows(std::ssize(plan.futures)), [&](int f) {
        return future.barsOf(f, future.models().front(), 0, reported);
    });
    addShareBrief(plan, reported, answers, result);
    result.tables.push_back({.id = "forecast", .table = future.productTable()});
}

} // namespace wayfold
