#include "engine/explain/explanation_views.h"

#include "engine/result/map.h"
#include "engine/table/table_builder.h"

#include <algorithm>
#include <cmath>
#include <map>

namespace wayfold {
namespace {

/// Those before the column `sample`, without the file, which is mostly the same.
Strings namingColumns(const Table& predictions) {
    Strings names = predictions.names();
    names.resize(findName(names, "sample"));
    std::erase(names, "file");
    return names;
}

std::string headingOfId(const std::string& column) {
    const std::map<std::string, std::string> headings = {
        {"line", tr("Line")},       {"journey", tr("Journey")}, {"leg", tr("Leg")},
        {"station", tr("Station")}, {"time", tr("Time")},       {"steps_ahead", tr("Steps ahead")},
        {"zone", tr("Zone")},       {"period", tr("Period")},   {"planned_departure", tr("Planned departure")},
        {"product", tr("Product")}};
    return headings.contains(column) ? headings.at(column) : column;
}

Column withZoneNames(const Column& column, const Result& result) {
    if (column.name() != "zone" || !result.map || !result.map->attributes.table.find("zone"))
        return column;
    const Column& ids = result.map->attributes.table.column("zone");
    std::map<std::string, std::string> names;
    for (int zone = 0; zone < ids.size(); ++zone)
        names[ids.text(zone)] = result.map->names[zone];
    Categories zones = column.categories();
    for (std::string& level : zones.levels)
        level = names.contains(level) ? names[level] : level;
    return Column::ofCategories(column.name(), std::move(zones));
}

bool isOfShares(const Result& result) {
    return result.table("predictions").table.find("product") && result.table("predictions").table.find("period");
}

std::string axisOf(const Explanation& explanation, const Result& result) {
    if (!explanation.alternative.empty())
        return tr("Added to the probability of %1 (percentage points)").arg(explanation.alternative);
    return isOfShares(result) ? tr("Added to the share (percentage points)") : tr("Added to the prediction");
}

Sentence summaryOf(const Explanation& explanation) {
    const std::string prediction = formatShort(explanation.prediction);
    if (explanation.contributions.empty())
        return say(tr("“%1” predicts %2, whatever the inputs."), asModel(explanation.model), prediction);
    const Explanation::Contribution& largest = explanation.contributions.front();
    return say(tr("From a typical %1, the inputs take “%2” to %3, and “%4” does most (%5)."),
               formatShort(explanation.start), asModel(explanation.model), prediction, asInput(largest.input),
               (largest.amount > 0 ? "+" : "") + formatShort(largest.amount));
}

} // namespace

PredictionList::PredictionList(const Result& result) {
    const Table& all = result.table("predictions").table;
    const Column& samples = all.column("sample");
    rows = rowsWhere(all.rowCount(), [&](int row) { return samples.text(row) == sampleId(Sample::Test); });
    if (rows.empty())
        rows = allRows(all.rowCount());
    const Table judged = all.select(rows);
    table = {.id = "prediction_list",
             .title = tr("Why this prediction?"),
             .caption = tr(
                 "Click a row to see what each input added to its prediction. A click on a heading sorts the rows.")};
    const auto add = [&](Column column, const std::string& label, int decimals = -1) {
        table.table.put(std::move(column));
        table.styles.push_back({label, decimals});
    };
    for (const std::string& name : namingColumns(all))
        add(withZoneNames(judged.column(name), result), headingOfId(name));

    const Column& actual = judged.column("actual");
    if (!actual.isNumber()) {
        Numbers chances;
        for (int row = 0; row < judged.rowCount(); ++row)
            chances.push_back(100 * judged.column(result.recommended + ":" + actual.text(row)).numbers()[row]);
        add(actual, tr("Chosen"));
        add(Column::ofNumbers("predicted", chances), tr("Its probability (%)"), 1);
    } else if (judged.find(result.recommended)) {
        const double unit = isOfShares(result) ? 100 : 1;
        const Vector happened = unit * toVector(actual.numbers());
        const Vector predicted = unit * toVector(judged.numbers(result.recommended));
        add(Column::ofNumbers("actual", toNumbers(happened)), tr("Actual"), 2);
        add(Column::ofNumbers("predicted", toNumbers(predicted)), tr("Forecast"), 2);
        add(Column::ofNumbers("error", toNumbers(happened - predicted)), tr("Actual − forecast"), 2);
    }
}

std::string describeRow(const Result& result, int row) {
    const Table own = result.table("predictions").table.select({row});
    Strings parts;
    for (const std::string& name : namingColumns(own)) {
        const Column column = withZoneNames(own.column(name), result);
        const bool needsHeading = column.isNumber() || name == "station";
        parts.push_back(needsHeading ? headingOfId(name) + " " + column.text(0) : column.text(0));
    }
    return parts.empty() ? tr("Row %1").arg(row + 1) : joined(parts);
}

Figure figureOf(const Explanation& explanation, const Result& result) {
    constexpr std::size_t mostBars = 10;
    std::vector<Explanation::Contribution> parts = explanation.contributions;
    if (parts.size() > mostBars) {
        Explanation::Contribution rest{tr("The other %1 inputs").arg(parts.size() - mostBars + 1)};
        for (; parts.size() >= mostBars; parts.pop_back())
            rest.amount += parts.back().amount;
        parts.push_back(rest);
    }

    Panel panel{.x = {axisOf(explanation, result)}};
    Series bars{.name = tr("Contribution"),
                .colour = result.model(explanation.model).colour,
                .style = Series::Style::Bars,
                .inLegend = false};
    if (parts.empty())
        parts.push_back({tr("No input")});
    for (const auto& [input, value, amount] : parts) {
        panel.y.categories.push_back(value.empty() ? asInput(input) : asInput(input) + " = " + value);
        bars.x.push_back(amount);
        bars.y.push_back(static_cast<double>(bars.x.size()));
    }
    panel.series = {bars};

    const std::string method = explanation.isExact ? tr("The bars are XGBoost's exact Shapley values.")
                                                   : tr("The bars are sampled Shapley values.");
    return {.id = "explanation",
            .title = describeRow(result, explanation.row),
            .caption = method + " " + tr("They say what the model does, and not what causes what."),
            .panels = {panel},
            .summary = summaryOf(explanation),
            .question = Question::Why,
            .helpTopic = "explanation_ROW"};
}

Table tableOf(const std::vector<Explanation>& explanations) {
    TableBuilder table({"row", "model", "alternative", "input", "value", "contribution"});
    for (const Explanation& one : explanations) {
        table.add({one.row + 1, one.model, one.alternative, "start", {}, one.start});
        for (const auto& [input, value, amount] : one.contributions)
            table.add({one.row + 1, one.model, one.alternative, input, value, amount});
    }
    return table.finish();
}

} // namespace wayfold
