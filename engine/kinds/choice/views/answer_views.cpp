#include "engine/kinds/choice/views/answer_views.h"

#include "engine/kinds/choice/forecast/forecast_plan.h"
#include "engine/kinds/choice/units.h"
#include "engine/result/brief.h"
#include "engine/result/result_table_builder.h"

#include <algorithm>
#include <cmath>

namespace wayfold {
namespace {

using Headings = std::vector<ResultTableBuilder::Heading>;

Headings forecastHeadings(const std::string& trips) {
    return {{"scenario", tr("Scenario")},
            modelHeading(),
            {"alternative", tr("Alternative")},
            {"trips", trips, 0},
            {"share", tr("Share"), 3},
            {"change", tr("Change"), 0},
            {"low", tr("From"), 0},
            {"high", tr("To"), 0},
            {"surplus", tr("Surplus"), 0}};
}

std::vector<Value> rowOf(const Answer& answer, const TripForecast& forecast, const std::string& alternative, Index j) {
    return {answer.name,
            answer.model,
            alternative,
            forecast.trips[j],
            forecast.trips[j] / forecast.trips.sum(),
            forecast.change[j],
            forecast.change[j] - forecast.halfWidths[j],
            forecast.change[j] + forecast.halfWidths[j],
            forecast.surplus};
}

ResultTable answerTable(const ChoiceRun& run, const Answers& answers) {
    const bool isRegion = run.plan.forecast->region != nullptr;
    const Strings& alternatives = run.plan.data().choice.alternatives;
    ResultTableBuilder table(forecastHeadings(isRegion ? tr("Trips") : tr("Choices")));
    for (const Answer& answer : answers.all)
        for (Index j = 0; j < std::ssize(alternatives); ++j)
            table.add(rowOf(answer, answer.whole, alternatives[j], j));
    return table.finish(isRegion ? "region" : "scenario_answers",
                        isRegion ? tr("Trips in the region") : tr("Answers to the scenarios"),
                        tr("Each change has its 95% interval. The surplus is what all travellers gain from a scenario "
                           "together, in the unit of the costs."),
                        Question::WhatNext, Place::Leading);
}

ResultTable zoneTable(const ChoiceRun& run, const Answers& answers) {
    const Strings& alternatives = run.plan.data().choice.alternatives;
    const Strings& zones = run.plan.forecast->region->demand().zones;
    Headings headings = forecastHeadings({});
    headings.insert(headings.begin(), {"zone"});
    headings.push_back({"accessibility"});
    ResultTableBuilder table(headings);
    for (const Answer& answer : answers.all) {
        for (std::size_t zone = 0; zone < zones.size(); ++zone) {
            for (Index j = 0; j < std::ssize(alternatives); ++j) {
                std::vector<Value> row = rowOf(answer, answer.byOrigin[zone], alternatives[j], j);
                row.insert(row.begin(), zones[zone]);
                row.emplace_back(answer.byOrigin[zone].accessibility);
                table.add(row);
            }
        }
    }
    return {.id = "region_zones", .table = table.finish({}, {}, {}).table};
}

std::string describeChange(const TripForecast& forecast, Index j, const std::string& alternative,
                           const std::string& unit) {
    const double size = std::abs(forecast.change[j]);
    const double reach = forecast.halfWidths[j];
    constexpr double level = 0.95;
    return (forecast.change[j] > 0 ? tr("%1 gains %2") : tr("%1 loses %2"))
        .arg(alternative, formatWithRange(size, size - reach, size + reach, level, unit));
}

std::string summaryOfAnswer(const Answer& answer, const Strings& alternatives, const std::string& unit,
                            const std::string& money) {
    const TripForecast& forecast = answer.whole;
    Index most = 0;
    Index least = 0;
    constexpr double nothing = 1e-6;
    Strings changes;
    if (forecast.change.maxCoeff(&most) > nothing)
        changes.push_back(describeChange(forecast, most, alternatives[most], unit));
    if (forecast.change.minCoeff(&least) < -nothing)
        changes.push_back(describeChange(forecast, least, alternatives[least], unit));
    if (changes.empty())
        return tr("“%1” changes nothing that the model sees.").arg(answer.name);
    std::string summary = tr("With “%1”, %2.").arg(answer.name, listed(changes));
    if (std::abs(forecast.surplus) >= 0.5) {
        const std::string amount =
            formatRounded(std::abs(forecast.surplus)) + " " + (money.empty() ? tr("units of cost") : money);
        summary += " " + (forecast.surplus > 0 ? tr("Together, travellers are %1 better off.")
                                               : tr("Together, travellers are %1 worse off."))
                             .arg(amount);
    }
    return summary;
}

Sentence captionOfAnswer(const Answer& answer, const ChoicePlan& plan) {
    const Scenario& scenario = plan.forecast->scenarios.scenarios[answer.scenario];
    Sentences sentences = {
        say(tr("The scenario: %1. Forecast by %2."), scenario.description(), quotedModel(answer.model))};
    if (answer.refits > 0)
        sentences.push_back(tr("Lines span 95% intervals, from %1 refits on half of the data.").arg(answer.refits));
    else if (answer.whole.halfWidths.allFinite())
        sentences.push_back(tr("Lines span 95% intervals, from the covariance of the estimates."));
    if (answer.whole.halfWidths.allFinite())
        sentences.push_back(tr("They cover the luck of the survey's sample, but not a model of the wrong form."));
    if (answer.logit != answer.model && !answer.logit.empty())
        sentences.push_back(say(tr("Logsums and surplus are those of %1."), quotedModel(answer.logit)));
    sentences.push_back(
        describeRowsOutside(answer.name, plan.outsideFittedRange(plan.scenarios[answer.scenario].second)));
    return sentences.joined(" ");
}

/// As its first variant, where they are few enough to tell their bars apart.
void addAllScenariosTo(Figure& figure) {
    constexpr std::size_t mostScenarios = 6;
    if (figure.variants.size() < 2 || figure.variants.size() > mostScenarios)
        return;
    Sentences& names = figure.selectors.front().options;
    Panel panel = figure.variants.front().panels.front();
    panel.series.clear();
    for (const Figure& variant : figure.variants) {
        Series bars = variant.panels.front().series.front();
        bars.name = names[panel.series.size()];
        bars.colour = static_cast<Colour>(panel.series.size());
        bars.inLegend = true;
        panel.series.push_back(std::move(bars));
    }
    names.insert(names.begin(), tr("All scenarios"));
    figure.variants.insert(figure.variants.begin(),
                           {.title = figure.title, .caption = tr("Lines span 95% intervals."), .panels = {panel}});
}

/// A row for today and for each scenario, with a column for each alternative.
ResultTable changeTable(const ChoiceRun& run, const Answers& answers) {
    const bool isRegion = run.plan.forecast->region != nullptr;
    Headings headings = {{"scenario", tr("Scenario")}};
    for (const std::string& alternative : run.plan.data().choice.alternatives)
        headings.push_back({"alternative:" + alternative, alternative});
    ResultTableBuilder table(headings);
    for (const Answer& answer : answers.all) {
        const bool isToday = answer.scenario < 0;
        if (isToday && &answer != &answers.all.front())
            continue;
        const double scale = isRegion ? 1 : 100 / answers.todayFor(answer).whole.trips.sum();
        const auto shown = [&](double trips) { return formatNumber(scale * trips, isRegion ? 0 : 1); };
        std::vector<Value> row = {isToday ? tr("Today") : answer.name};
        for (Index j = 0; j < answer.whole.trips.size(); ++j) {
            const double change = answer.whole.change[j];
            const double reach = answer.whole.halfWidths[j];
            const std::string amount = isToday ? shown(answer.whole.trips[j]) : (change > 0 ? "+" : "") + shown(change);
            row.emplace_back(std::isnan(reach) ? amount : amount + " ± " + shown(reach));
        }
        table.add(row);
    }
    return table.finish(
        "scenario_changes", tr("What each scenario changes"),
        isRegion ? tr("Today's modelled trips, and each scenario's change with its 95% margin.")
                 : tr("Today's modelled shares in percent, and each scenario's change in points with its 95% margin."),
        Question::WhatNext, Place::Leading);
}

Figure answerFigure(const ChoiceRun& run, const Answers& answers, const Result& result) {
    const ForecastPlan& plan = *run.plan.forecast;
    const Strings& alternatives = run.plan.data().choice.alternatives;
    const std::string money = ChoiceUnits::of(result.study, run.plan).money;
    Figure figure{.id = "scenarios",
                  .title = plan.region ? tr("Change in trips") : tr("Change in shares"),
                  .selectors = {{tr("Scenario")}},
                  .question = Question::WhatNext,
                  .place = Place::Leading};
    for (const Answer& answer : answers.all) {
        if (answer.scenario < 0)
            continue;
        const TripForecast& forecast = answer.whole;
        const double scale = plan.region ? 1 : 100 / answers.todayFor(answer).whole.trips.sum();
        const Rows shown = largestAmong(forecast.change.cwiseAbs());
        const auto count = static_cast<int>(shown.size());
        Series bars{.name = asModel(answer.model),
                    .colour = result.model(answer.model).colour,
                    .style = Series::Style::Bars,
                    .x = evenSteps(1, count, count),
                    .y = pick(toNumbers(scale * forecast.change), shown),
                    .inLegend = false};
        if (forecast.halfWidths.allFinite()) {
            bars.low = pick(toNumbers(scale * (forecast.change - forecast.halfWidths)), shown);
            bars.high = pick(toNumbers(scale * (forecast.change + forecast.halfWidths)), shown);
        }
        Answer inUnits = answer;
        inUnits.whole.change *= scale;
        inUnits.whole.halfWidths *= scale;
        figure.selectors.front().options.push_back(answer.name);
        figure.variants.push_back(
            {.title = tr("%1: %2").arg(figure.title, answer.name),
             .caption = captionOfAnswer(answer, run.plan),
             .panels = {{.x = {.categories = pick(alternatives, shown)},
                         .y = {plan.region ? tr("Trips") : tr("Percentage points")},
                         .series = {bars}}},
             .summary = summaryOfAnswer(inUnits, alternatives, plan.region ? tr("trips") : tr("points"), money)});
    }
    return figure;
}

ResultTable shiftTable(const ChoiceRun& run, const Answers& answers) {
    const TargetShares& targets = run.plan.forecast->targets;
    const Strings& alternatives = run.plan.data().choice.alternatives;
    ResultTableBuilder table({modelHeading(),
                              {"group", targets.grouping.formula.empty() ? tr("Trips") : targets.grouping.formula},
                              {"alternative", tr("Alternative")},
                              {"modelled_share", tr("Share before"), 3},
                              {"target_share", tr("Target"), 3},
                              {"shift", tr("Shift"), 3}});
    for (const auto& [model, calibration] : answers.calibrations) {
        for (const auto& [group, before] : calibration.sharesBefore) {
            const std::string name = !targets.nameOf(group).empty() ? targets.nameOf(group)
                                     : group == 0                   ? tr("all")
                                                                    : tr("others");
            for (Index j = 0; j < before.size(); ++j)
                table.add({model, name, alternatives[j], before[j], targets.shares.at(group)[j],
                           calibration.shifts(group, j)});
        }
    }
    return table.finish(
        "calibration_shifts", tr("Calibration to target shares"),
        tr("What is added to each constant so that today's trips have the target shares. The estimates keep their "
           "values. A shift beyond about 1 suggests that the survey and the targets describe different trips."),
        Question::WhatNext);
}

void noteRegion(const ChoiceRun& run, const Answers& answers, Result& result) {
    const Region& region = *run.plan.forecast->region;
    const Answer& today = answers.all.front();
    result.facts.insert(
        result.facts.end(),
        {{"region_zones", tr("Zones of the region"), static_cast<double>(region.origins())},
         {"region_trips", tr("Trips of the region"), region.demand().departures.sum()},
         {"region_unserved_cells", tr("Cells with trips and no alternative"), std::round(today.whole.unservedCells)},
         {"region_unserved_trips", tr("Trips in those cells"), today.whole.unservedTrips}});
    if (const std::string travellers =
            region.describeTravellers(region.kindsWithin(rowsAllowedFor(run.book.contender(today.model))));
        !travellers.empty()) {
        result.findings.push_back({Severity::Note, travellers});
        addAssumption(result, travellers);
    }
    if (region.demand().pivots())
        result.findings.push_back(
            {Severity::Note, tr("The base is the observed trips, and each scenario moves them by its change in "
                                "utility. An alternative gains nothing in a cell where it has no observed trip.")});
    for (const Answer& answer : answers.all) {
        const TripForecast& own = answer.whole;
        const auto isNew = [&](double TripForecast::* member) {
            return own.*member > 0 && (&answer == &today || own.*member != today.whole.*member);
        };
        if (isNew(&TripForecast::unservedTrips))
            result.findings.push_back(
                {Severity::Warning,
                 tr("In “%1”, %2 trips in %3 cells have no alternative on offer or lack a trait, and are in no matrix.")
                     .arg(answer.name, formatShort(own.unservedTrips),
                          formatNumber(std::ceil(own.unservedCells - 1e-6), 0))});
        if (isNew(&TripForecast::tripsWithBlanks))
            result.findings.push_back(
                {Severity::Warning, tr("In “%1”, a blank skim takes an alternative off offer for %2 trips.")
                                        .arg(answer.name, formatShort(own.tripsWithBlanks))});
    }
}

} // namespace

std::string describeRowsOutside(const std::string& scenario, const Categories& beyond) {
    return tr("In “%1”, %2 of %3 choices have a value outside the range that the models were fitted on.")
        .arg(scenario, std::ssize(beyond.codes) - std::ranges::count(beyond.codes, -1), beyond.codes.size());
}

void addAnswerViews(const ChoiceRun& run, const Answers& answers, Result& result) {
    if (Figure figure = answerFigure(run, answers, result); !figure.variants.empty()) {
        constexpr std::size_t mostSaid = 4;
        for (const Figure& variant : std::span(figure.variants).first(std::min(figure.variants.size(), mostSaid)))
            result.brief.answer.push_back(variant.summary);
        addAllScenariosTo(figure);
        result.figures.push_back(std::move(figure));
        result.tables.push_back(changeTable(run, answers));
    }
    result.tables.push_back(answerTable(run, answers));
    if (!answers.calibrations.empty())
        result.tables.push_back(shiftTable(run, answers));
    if (!run.plan.forecast->region)
        return;
    result.tables.push_back(zoneTable(run, answers));
    result.files = answers.files;
    noteRegion(run, answers, result);
}

} // namespace wayfold
