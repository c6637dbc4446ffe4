#include "engine/views/search_views.h"

#include "engine/evaluate/metric.h"
#include "engine/learn/search/searched_model.h"
#include "engine/result/figure_summary.h"
#include "engine/result/result_table_builder.h"
#include "engine/study/edits.h"

#include <cmath>
#include <functional>

namespace wayfold {
namespace {

/// The types are learners' ids, and lastly their ensembles.
Sentence typeName(const SearchTrace& trace, int type) {
    return type + 1 < std::ssize(trace.types) ? Sentence(Meaning::Setting, trace.types[type])
                                              : Sentence(tr("Ensemble"));
}

Panel frontPanel(const SearchTrace& trace, int picked) {
    // With one objective, the other axis is the sample size.
    const bool paired = trace.objectives.size() > 1;
    const auto put = [&](Series& series, const SearchTrace::Tried& tried) {
        series.x.push_back(paired ? tried.losses.front() : tried.samples);
        series.y.push_back(tried.losses.back());
    };
    Panel panel{.x = {paired ? findMetric(trace.objectives.front()).label : tr("Samples")},
                .y = {findMetric(trace.objectives.back()).label}};
    for (int type = 0; type < std::ssize(trace.types); ++type)
        panel.series.push_back({typeName(trace, type), type, Series::Style::Points});
    // The poor models of the first rounds would squeeze the front into a corner.
    Numbers excess;
    for (const SearchTrace::Tried& tried : trace.tried)
        excess.push_back(std::max(tried.losses.front() / trace.front.front().losses.front(),
                                  tried.losses.back() / trace.front.front().losses.back()));
    Rows shown = risingOrder(excess);
    shown.resize((shown.size() + 1) / 2);
    for (const int i : shown)
        put(panel.series[trace.tried[i].type], trace.tried[i]);
    std::erase_if(panel.series, [](const Series& series) { return series.x.empty(); });
    Series& front = panel.series.emplace_back(tr("Pareto front"), inkColour, Series::Style::LineWithPoints);
    for (const SearchTrace::Tried& tried : trace.front) {
        put(front, tried);
        front.labels.push_back(say(tr("%1. %2"), front.x.size(), asRemarkOfLearner(tried.description)));
    }
    if (picked >= 0)
        put(panel.series.emplace_back(tr("In use"), inkColour, Series::Style::Rings), trace.front[picked]);
    return panel;
}

Figure sampleSizeFigure(const SearchTrace& trace) {
    Figure figure{.id = "sample_size",
                  .title = tr("Error against sample size"),
                  .caption = tr("The best model of each round, on the validation rows."),
                  .columns = static_cast<int>(trace.objectives.size())};
    for (std::size_t k = 0; k < trace.objectives.size(); ++k) {
        Series series{findMetric(trace.objectives[k]).label, inkColour, Series::Style::LineWithPoints};
        series.inLegend = false;
        for (std::size_t i = 0; i < trace.generations.size(); ++i) {
            const SearchTrace::Generation& generation = trace.generations[i];
            if ((i + 1 == trace.generations.size() || trace.generations[i + 1].samples != generation.samples) &&
                std::isfinite(generation.best[k])) {
                series.x.push_back(generation.samples);
                series.y.push_back(generation.best[k]);
            }
        }
        figure.panels.push_back({.x = {tr("Samples")}, .y = {series.name}, .series = {series}});
    }
    return figure;
}

Panel makeUpPanel(const SearchTrace& trace) {
    Panel panel{.x = {tr("Generation")}, .y = {tr("Models"), 0}};
    for (int type = 0; type < std::ssize(trace.types); ++type) {
        Series& series = panel.series.emplace_back(typeName(trace, type), type);
        for (const SearchTrace::Generation& generation : trace.generations) {
            series.y.push_back(generation.counts[type]);
            series.x.push_back(static_cast<double>(series.y.size()));
        }
    }
    return panel;
}

} // namespace

std::vector<Figure> searchFigures(const SearchTrace& trace, int picked) {
    const Panel front = frontPanel(trace, picked);
    return {{.id = "pareto",
             .title = tr("Pareto front"),
             .caption = tr("The better half of the models that were tried, on the validation rows."),
             .panels = {front},
             .summary = summaryOfFront(front)},
            sampleSizeFigure(trace),
            {.id = "population",
             .title = tr("Make-up of the population"),
             .caption = tr("All islands together. Crossing two types gives an ensemble."),
             .panels = {makeUpPanel(trace)},
             .stackable = true,
             .startsStacked = true}};
}

void addSearchViews(Result& result, const std::function<Remedy(const std::string&, int)>& impliedPick) {
    std::vector<Figure> figures;
    ResultTableBuilder table({headingOf(Meaning::Model, "model", tr("Search")),
                              {"pick", tr("Number"), 0},
                              {"in_use", tr("In use")},
                              {"samples", tr("Samples"), 0},
                              {"first_objective", tr("First objective"), 4},
                              {"second_objective", tr("Second objective"), 4},
                              headingOf(Meaning::Sentence, "settings", tr("Settings"))});
    for (const FittedEntry& entry : result.models) {
        const auto* model =
            entry.repeats.empty() ? nullptr : dynamic_cast<const SearchedModel*>(entry.repeats.front().get());
        if (!model)
            continue;
        std::vector<Figure> own = searchFigures(model->trace(), model->picked());
        own.front().caption += " " + tr("In the window, a click on the front adopts that model.");
        std::vector<Series>& drawn = own.front().panels.front().series;
        const int position = findName(namesIn(result.study, "models"), entry.name);
        for (int pick = 1; const SearchTrace::Tried& tried : model->trace().front) {
            Remedy edit = position < 0 ? impliedPick(entry.name, pick)
                                       : Remedy{{}, "models." + std::to_string(position) + ".pick", pick};
            edit.label = tr("Adopt a model of the front");
            drawn[drawn.size() - 2].edits.push_back(edit);
            table.add({entry.name, pick, pick == model->picked() + 1 ? tr("yes") : std::string(), tried.samples,
                       tried.losses.front(), tried.losses.size() > 1 ? tried.losses.back() : missing,
                       table.cell(asRemarkOfLearner(tried.description))});
            ++pick;
        }
        for (std::size_t i = 0; i < own.size(); ++i) {
            if (i == figures.size())
                figures.push_back({.id = own[i].id,
                                   .title = own[i].title,
                                   .stackable = own[i].stackable,
                                   .startsStacked = own[i].startsStacked,
                                   .selectors = {{tr("Search")}},
                                   .sharedKey = "search"});
            figures[i].selectors.front().options.push_back(asModel(entry.name));
            figures[i].variants.emplace_back(own[i]).title = say(tr("%1: %2"), own[i].title, asModel(entry.name));
        }
    }
    result.figures.insert(result.figures.end(), figures.begin(), figures.end());
    if (!figures.empty())
        result.tables.push_back(table.finish(
            "front", tr("Models of the front"),
            tr("No other model of its search is better in both objectives. Number 1 is the best compromise.")));
}

} // namespace wayfold
