#include "engine/kinds/choice/views/choice_brief.h"

#include "engine/evaluate/gain.h"
#include "engine/gps/gps_spec.h"
#include "engine/kinds/choice/forecast/forecast_plan.h"
#include "engine/kinds/choice/units.h"
#include "engine/kinds/choice/views/share_sums.h"
#include "engine/result/brief.h"
#include "engine/result/forecast_flows.h"
#include "engine/result/map.h"
#include "engine/views/recommendation.h"

#include <cmath>

namespace wayfold {
namespace {

/// The tables and figures whose numbers rest on the times and costs.
const Strings restingOnService = {"values_of_time",   "willingness_to_pay", "scenarios",
                                  "scenario_changes", "scenario_answers",   "region",
                                  "elasticities",     "consumer_surplus"};

/// Such as "car 53%, bus 18% and walk 16%".
std::string largestShares(const Vector& trips, const Strings& alternatives) {
    constexpr std::size_t mostNamed = 5;
    const Rows order = risingOrder(toNumbers(-trips));
    Strings parts;
    for (const int j : std::span(order).first(std::min(order.size(), mostNamed)))
        parts.push_back(tr("%1 %2%").arg(alternatives[j], formatPercent(100 * trips[j] / trips.sum())));
    if (order.size() > mostNamed) {
        const double others = pickRows(trips, Rows(order.begin() + mostNamed, order.end())).sum();
        parts.push_back(tr("%1 %2%").arg(tr("others"), formatPercent(100 * others / trips.sum())));
    }
    return listed(parts);
}

std::string describeToday(const ChoiceRun& run, const Answers* answers, const std::string& model) {
    const Strings& alternatives = run.plan.data().choice.alternatives;
    if (answers && run.plan.forecast->region) {
        const Vector& trips = answers->all.front().whole.trips;
        return tr("Today, the model divides the region's %1 trips into %2.")
            .arg(formatRounded(trips.sum()), largestShares(trips, alternatives));
    }
    const ShareSums sums(run, model, Rows(run.plan.data().rows(), 0), 1);
    return tr("Of the %1 choices in the data, the shares are %2.")
        .arg(run.plan.choiceCount(), largestShares(sums.observed.row(0).transpose(), alternatives));
}

/// Adds the figure of the modelled shares by distance, and returns what it shows at both ends.
std::string addModalSplit(const ChoiceRun& run, Result& result) {
    const ChoicePlan& plan = run.plan;
    const Strings& alternatives = plan.data().choice.alternatives;
    const ShareSums sums(run, result.recommended, transformed(plan.segments, [](int segment) { return segment - 1; }),
                         Deciles::count);
    const Matrix shares = 100 * (sums.modelled.array().colwise() / sums.weights.array());
    Panel panel{.x = {.title = say(tr("%1, up to"), asInput(plan.spec.roles.distance))}, .y = {tr("Share (%)"), 0}};
    for (int segment = 1; segment <= Deciles::count; ++segment)
        panel.x.categories.push_back(formatShort(plan.deciles->upperEdge(segment)));
    for (const int j : plan.shownAlternatives())
        panel.series.push_back({alternatives[j], static_cast<Colour>(panel.series.size()),
                                Series::Style::LineWithPoints, evenSteps(1, Deciles::count, Deciles::count),
                                toNumbers(shares.col(j))});
    result.figures.push_back({.id = "modal_split",
                              .title = tr("Expected shares by distance"),
                              .caption = say(tr("According to %1. Each point stands for a tenth of the trips."),
                                             quotedModel(result.recommended)),
                              .panels = {panel},
                              .question = Question::WhereAndWhen});
    if (shares.topRows(1).hasNaN() || shares.bottomRows(1).hasNaN())
        return {};
    Index onShort = 0;
    Index onLong = 0;
    const std::string ofShort = formatPercent(shares.row(0).maxCoeff(&onShort));
    const std::string ofLong = formatPercent(shares.row(Deciles::count - 1).maxCoeff(&onLong));
    return tr("The model expects %1 to lead on the shortest tenth of the trips, with %2%, and %3 on the longest tenth, "
              "with %4%.")
        .arg(alternatives[onShort], ofShort, alternatives[onLong], ofLong);
}

/// Of the best logit that has one. Empty where none is clearly above zero.
std::string describeValueOfTime(const ChoiceRun& run, const Result& result) {
    const auto found = std::ranges::find(result.tables, "values_of_time", &ResultTable::id);
    if (found == result.tables.end())
        return {};
    const Table& table = found->table;
    const Strings ranking = leadingWith(rankingBeforeTest(run.book, "mean_log_likelihood"), result.recommended);
    const Strings models = table.column("model").categories().levels;
    const auto model = std::ranges::find_first_of(ranking, models);
    const Numbers values = table.numbers("value");
    const Numbers errors = table.numbers("std_error");
    const Rows rows = rowsWhere(table.rowCount(), [&](int row) {
        return model != ranking.end() && table.column("model").text(row) == *model &&
               table.column("time").text(row) == table.column("time").text(0) &&
               values[row] > normalQuantile95 * errors[row];
    });
    if (rows.empty())
        return {};
    const ChoiceUnits units = ChoiceUnits::of(result.study, run.plan);
    const bool isByHour = !std::isnan(units.timeUnitsInAnHour());
    const auto worthOf = [&](int row) {
        const double scale = isByHour ? units.timeUnitsInAnHour() : 1;
        const double reach = normalQuantile95 * errors[row];
        return formatWithRange(scale * values[row], scale * (values[row] - reach), scale * (values[row] + reach), 0.95,
                               units.money.empty() ? tr("units of cost") : units.money);
    };
    const auto [least, most] = std::ranges::minmax(rows, {}, [&](int row) { return values[row]; });
    const std::string saved = isByHour ? tr("an hour") : tr("one unit of time");
    const Column& modes = table.column("alternative");
    if (values[most] > 1.001 * values[least])
        return tr("Saving %1 is worth from %2 for %3, to %4 for %5.")
            .arg(saved, worthOf(least), modes.text(least), worthOf(most), modes.text(most));
    const auto ofModel =
        rowsWhere(table.rowCount(), [&](int row) { return table.column("model").text(row) == *model; });
    return rows.size() == 1 && ofModel.size() > 1
               ? tr("Saving %1 is worth %2 for %3.").arg(saved, worthOf(most), modes.text(most))
               : tr("Saving %1 is worth %2 to a traveller.").arg(saved, worthOf(most));
}

/// Empty where no time or cost is worked out from a distance.
std::string describeAssumedService(const Study& study) {
    Strings modes;
    for (const TravelMode& mode : study.list<TravelMode>("modes")) {
        Strings parts;
        if (mode.timeSkim.empty())
            parts.push_back(tr("%1 km/h plus %2 min").arg(mode.speed, mode.fixedMinutes));
        if (mode.hasCost() && mode.costSkim.empty())
            parts.push_back(tr("a cost of %1 plus %2 for each km").arg(mode.fixedCost, mode.costPerKm));
        if (!parts.empty())
            modes.push_back(tr("%1: %2").arg(mode.name, listed(parts)));
    }
    return modes.empty() ? "" : tr("Times and costs are assumed, not observed (%1).").arg(joined(modes, "; "));
}

std::string describeGuessedUnits(const Study& study, const ChoicePlan& plan) {
    const auto given = study.section<ChoiceUnits>("units");
    const ChoiceUnits units = ChoiceUnits::of(study, plan);
    Strings guesses;
    for (const auto& [member, guess] : {std::pair{&ChoiceUnits::distance, tr("distances in %1")},
                                        {&ChoiceUnits::time, tr("times in %1")},
                                        {&ChoiceUnits::money, tr("costs in %1")}})
        if (given.*member != units.*member)
            guesses.push_back(guess.arg(units.*member));
    return guesses.empty() ? "" : tr("The units are guessed from the columns: %1.").arg(listed(guesses));
}

void addChoiceAssumptions(const ChoiceRun& run, const Answers* answers, Result& result) {
    if (const std::string service = describeAssumedService(result.study); !service.empty())
        addAssumption(result, service, restingOnService);
    if (const std::string units = describeGuessedUnits(result.study, run.plan); !units.empty())
        addAssumption(result, units, {"values_of_time", "willingness_to_pay", "modal_split"});
    if (!answers)
        return;
    for (const Answer& answer : answers->all)
        if (answer.scenario >= 0)
            addAssumption(result, say(tr("The scenario “%1”: %2. Forecast by %3."), answer.name,
                                      run.plan.forecast->scenarios.scenarios[answer.scenario].description(),
                                      quotedModel(answer.model)));
    if (answers->all.back().scenario >= 0)
        addAssumption(result, tr("A scenario changes only how people travel, not how often or where to. Its ranges "
                                 "cover the luck of the sample, not a model of the wrong form."));
    if (!answers->calibrations.empty())
        addAssumption(result, tr("Today's shares are calibrated to the targets of the study."));
}

Strings exhibitsOfChoices(const Result& result) {
    Strings ids = {"figure:scenarios", "table:scenario_changes", "figure:modal_split", "figure:shares"};
    constexpr std::size_t mostMaps = 2;
    Strings maps;
    for (std::size_t i = 0; result.map && i < result.map->layers.size(); ++i)
        if (const MapLayer& layer = result.map->layers[i];
            layer.inReport && layer.id.starts_with(regionLayerPrefix) && maps.size() < mostMaps)
            maps.push_back("map:" + layer.id);
    ids.insert(ids.begin() + 2, maps.begin(), maps.end());
    const auto isOfWeights = [](const Figure& figure) { return figure.id.starts_with("weights_"); };
    if (const auto weights = std::ranges::find_if(result.figures, isOfWeights); weights != result.figures.end())
        ids.push_back("figure:" + weights->id);
    ids.emplace_back("table:values_of_time");
    return ids;
}

} // namespace

void addChoiceBrief(const ChoiceRun& run, const Answers* answers, Result& result) {
    Strings paragraphs = result.brief.answer;
    const bool hasScenarios = !paragraphs.empty();
    const std::string byDistance = run.plan.deciles ? addModalSplit(run, result) : "";
    if (!hasScenarios)
        paragraphs.push_back(byDistance);
    if (answers && paragraphs.size() < run.plan.forecast->scenarios.scenarios.size())
        paragraphs.push_back(tr("The study has %1 scenarios. The table or the warnings have the rest.")
                                 .arg(run.plan.forecast->scenarios.scenarios.size()));
    paragraphs.insert(paragraphs.begin(), describeToday(run, answers, result.recommended));
    paragraphs.push_back(describeValueOfTime(run, result));
    std::erase(paragraphs, "");
    if (!describeAssumedService(result.study).empty())
        paragraphs.push_back(tr("The model rests on assumed speeds and costs."));
    result.brief.answer = paragraphs;
    result.brief.exhibits = exhibitsOfChoices(result);
    result.brief.checks = {"figure:shares_by_segment"};
    if (result.map)
        result.brief.checks.push_back("map:" + result.map->layers.front().id);
    addChoiceAssumptions(run, answers, result);
}

} // namespace wayfold
