#include "engine/evaluate/metrics.h"
#include "engine/kinds/shares/views.h"
#include "engine/learn/shares/market_logit.h"
#include "engine/result/figure_summary.h"
#include "engine/result/result_table_builder.h"
#include "engine/study/column_hints.h"
#include "engine/views/recommendation.h"

#include <algorithm>
#include <cmath>

namespace wayfold {
namespace {

ResultTable lossTable(const SharePlan& plan, const ScoreBook& book) {
    Strings metrics = {"log_likelihood"};
    for (const ShareLoss& loss : plan.losses)
        metrics.push_back(loss.metric());
    std::vector<ResultTableBuilder::Heading> headings = {modelHeading(),
                                                         headingOf(Meaning::Sample, "sample", tr("Periods"))};
    for (const std::string& metric : metrics)
        headings.push_back({metric, findMetric(metric).label, findMetric(metric).decimals});
    ResultTableBuilder table(headings);
    for (const Sample sample : {Sample::Validation, Sample::Test}) {
        for (const std::string& model : book.ranking(sample, "all", metrics[1])) {
            std::vector<Value> row = {model, sampleId(sample)};
            for (const std::string& metric : metrics)
                row.emplace_back(book.mean(model, sample, "all", metric));
            table.add(row);
        }
    }
    return table.finish("losses", tr("Every model under every loss"),
                        tr("Share errors are in percentage points. A model is flattered on the validation periods by "
                           "the loss that it was selected for."));
}

ResultTable originTable(const SharePlan& plan, const ScoreBook& book) {
    const std::string metric = plan.losses.front().metric();
    std::vector<ResultTableBuilder::Heading> headings = {{"test", tr("Test periods")}};
    for (const std::string& model : book.models())
        headings.push_back({"error:" + model, asModel(model), 3});
    ResultTableBuilder table(headings);
    for (std::size_t fold = 0; fold < plan.folds.size(); ++fold) {
        std::vector<Value> row = {plan.periodsOf(plan.folds[fold], Sample::Test)};
        for (const std::string& model : book.models())
            row.emplace_back(book.values(model, Sample::Test, "all", metric)[fold]);
        table.add(row);
    }
    return table.finish("origins", tr("Scores by origin"),
                        tr("%1, in percentage points.").arg(findMetric(metric).label));
}

void addGroupShares(const SharePlan& plan, const ScoreBook& book, Result& result) {
    const Rows rows = rowsOf(plan.folds.front().split, Sample::Test);
    const std::string periods = plan.periodsOf(plan.folds.front(), Sample::Test);
    Strings models = leadingWith(rankingBeforeTest(book, plan.losses.front().metric()), result.recommended);
    std::erase_if(models, [&](const std::string& name) { return book.contender(name).isBaseline; });
    Figure figure{.id = "group_shares",
                  .title = tr("Actual and forecast shares"),
                  .selectors = {{tr("Groups")}, {tr("Model"), {Meaning::Model, models}}},
                  .place = Place::Key};
    TableBuilder table({"grouping", "group", "model", "actual", "forecast"});
    for (std::size_t g = 0; g < plan.losses.size(); ++g) {
        const ShareLoss& loss = plan.losses[g];
        const Categories groups = groupsOf(plan.market, loss);
        const auto barsOf = [&](const Sentence& name, Colour colour, const Vector& shares) {
            return Series{name, colour, Series::Style::Bars,
                          groupShares(groups, plan.market.periods.codes, shares, rows)};
        };
        const auto forecastOf = [&](const std::string& name) {
            return barsOf(asModel(name), book.contender(name).colour, sharesFor(book.contender(name).predictions, g));
        };
        const Series actual = barsOf(tr("Actual"), inkColour, toVector(plan.data.market.shares));
        const Rows onSale = rowsWhere(std::ssize(actual.x), [&](int group) { return !std::isnan(actual.x[group]); });
        for (const std::string& model : book.models())
            for (const Series forecast = forecastOf(model); const int group : onSale)
                table.add({loss.metric(), groups.levels[group], model, actual.x[group], forecast.x[group]});
        if (onSale.empty())
            continue;
        figure.selectors[0].options.push_back(nameOfGroups(loss));
        for (const std::string& model : models) {
            const Panel bars =
                shareBars(groups.levels, {actual, forecastOf(model), forecastOf(result.baseline().name)});
            figure.variants.push_back({.title = figure.title,
                                       .caption = tr("The largest groups in %1.").arg(periods),
                                       .panels = {bars},
                                       .summary = summaryOfForecast(bars, bars.series[0], bars.series[1])});
        }
    }
    if (!figure.variants.empty())
        result.figures.push_back(std::move(figure));
    result.tables.push_back({.id = "group_shares", .table = table.finish()});
}

void warnOfAttractivePrices(const SharePlan& plan, Result& result) {
    const Strings& names = plan.data.featureNames;
    const Dataset training = plan.data.select(rowsOf(plan.folds.front().split, Sample::Train));
    for (const std::string& price : plan.spec.candidates) {
        const int k = findName(names, price);
        if (k < 0 || !hasAnyWord(price, {"price", "cost", "tax", "prijs", "preis"}))
            continue;
        Strings models;
        for (const FittedEntry& entry : result.models) {
            const auto* logit =
                entry.repeats.empty() ? nullptr : dynamic_cast<const MarketLogit*>(entry.repeats.front().get());
            if (!logit)
                continue;
            double slope = 0;
            // At the means, ∂(a × b) / ∂a is b.
            for (int term = 0; term < std::ssize(names); ++term)
                if (const std::string& name = names[term]; term == k || name == names[k] + "^2" ||
                                                           name.starts_with(names[k] + " * ") ||
                                                           name.ends_with(" * " + names[k]))
                    slope += logit->coefficients()[term] * (name.ends_with("^2") ? 2 : 1) *
                             training.features.col(term).mean() / training.features.col(k).mean();
            if (slope > 0)
                models.push_back(entry.name);
        }
        if (!models.empty())
            result.findings.push_back(
                {Severity::Warning, say(tr("Wrong sign in %1: more “%2” makes a product more attractive. It probably "
                                           "stands for quality that "
                                           "the data lack, so forecasts that change it will mislead."),
                                        Sentences(Meaning::Model, models).quoted(), price)});
    }
}

} // namespace

std::string nameOfGroups(const ShareLoss& loss) {
    return joined({loss.kind == ShareLoss::Kind::ShareRmse ? loss.by : "", loss.within}, " ");
}

Numbers groupShares(const Categories& groups, const std::vector<int>& periods, const Vector& shares, const Rows& rows) {
    const auto count = static_cast<double>(periodStarts(pick(periods, rows)).size() - 1);
    Numbers sums(groups.levels.size(), missing);
    for (const int row : rows)
        if (const int group = groups.codes[row]; group >= 0)
            sums[group] = (std::isnan(sums[group]) ? 0 : sums[group]) + 100 * shares[row] / count;
    return sums;
}

Panel shareBars(const Strings& groups, std::vector<Series> series) {
    constexpr std::size_t mostBars = 20;
    const Numbers& sizes = series.front().x;
    Rows largest = rowsWhere(std::ssize(sizes), [&](int group) { return !std::isnan(sizes[group]); });
    std::stable_sort(largest.begin(), largest.end(), [&](int a, int b) { return sizes[a] > sizes[b]; });
    largest.resize(std::min(largest.size(), mostBars));
    for (Series& bars : series) {
        for (Numbers* values : {&bars.x, &bars.low, &bars.high})
            if (!values->empty())
                *values = pick(*values, largest);
        while (bars.y.size() < bars.x.size())
            bars.y.push_back(static_cast<double>(bars.y.size() + 1));
    }
    return {.x = {tr("Market share (%)"), 0}, .y = {.categories = pick(groups, largest)}, .series = std::move(series)};
}

void addShareViews(const SharePlan& plan, const ScoreBook& book, Result& result) {
    std::vector<LeaderboardColumn> columns;
    columns.reserve(plan.reported + 1);
    for (std::size_t g = 0; g < plan.reported; ++g)
        columns.push_back({plan.losses[g].metric()});
    columns.push_back({"mean_log_likelihood", "all", tr("Log-likelihood per sale")});
    result.tables.push_back(leaderboard(
        book, result.models, columns.front().metric, columns,
        (plan.folds.size() == 1 ? tr("On the test periods (%1).").arg(plan.periodsOf(plan.folds.front(), Sample::Test))
                                : tr("Means over the test periods of %1 origins.").arg(plan.folds.size())) +
            " " + tr("Share errors are in percentage points.")));
    result.tables.push_back(lossTable(plan, book));
    if (plan.folds.size() > 1)
        result.tables.push_back(originTable(plan, book));
    if (plan.market.unmatched.rowCount() > 0)
        result.tables.push_back({"unmatched",
                                 tr("Purchases without a match"),
                                 tr("No version with this period and these keys is on sale."),
                                 plan.market.unmatched,
                                 {{tr("Period and keys")}, {tr("Purchases"), 0, Meaning::Plain, true}}});
    addGroupShares(plan, book, result);
    warnOfAttractivePrices(plan, result);

    Table predictions({Column::ofCategories("period", plan.market.periods),
                       Column::ofCategories("product", plan.market.products), sampleColumn(plan.folds.front().split),
                       Column::ofNumbers("actual", plan.data.market.shares)});
    for (const Contender* model : finishers(book.contenders()))
        if (!model->isBaseline)
            predictions.put(Column::ofNumbers(model->name, toNumbers(model->predictions.col(0))));
    result.tables.push_back({.id = "predictions", .table = predictions.select(plan.folds.front().modelRows)});
}

} // namespace wayfold
