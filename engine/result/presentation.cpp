#include "engine/result/presentation.h"

#include "engine/result/figure_summary.h"
#include "engine/result/map.h"
#include "engine/study/display_options.h"
#include <algorithm>

namespace wayfold {
namespace {

template <class... Texts>
void relabel(const Labels& labels, Texts&... texts) {
    ((texts = labels.applied(texts)), ...);
}

void relabelPanel(const Labels& labels, Panel& panel) {
    relabel(labels, panel.title, panel.x.title, panel.y.title, panel.x.categories, panel.y.categories,
            panel.ranks.names);
    for (Series& series : panel.series)
        relabel(labels, series.name, series.labels);
}

Column withLabelledSentences(const Column& column, const Sentences& sentences, const Labels& labels) {
    if (column.isNumber())
        return column;
    std::map<std::string, std::string> labelled;
    for (std::size_t i = 0; i < sentences.size(); ++i)
        labelled[sentences[i]] = labels.applied(sentences.sentence(i));
    Categories cells = column.categories();
    for (std::string& level : cells.levels)
        if (labelled.contains(level))
            level = labelled[level];
    return Column::ofCategories(column.name(), std::move(cells));
}

/// Files give days and months as their first minute.
Column withoutMidnights(const Column& times) {
    constexpr std::string_view midnight = " 00:00";
    Categories cells = times.categories();
    if (!std::ranges::all_of(cells.levels, [&](const std::string& time) { return time.ends_with(midnight); }))
        return times;
    for (std::string& time : cells.levels)
        time.resize(time.size() - midnight.size());
    return Column::ofCategories(times.name(), std::move(cells));
}

Map presentedMap(Map map, const Labels& labels) {
    map.attributes = presented(std::move(map.attributes), labels);
    for (MapLayer& layer : map.layers)

        relabel(labels, layer.title);
    for (Clustering& clustering : map.clusterings) {
        relabel(labels, clustering.layer.classes);
        for (ClusterCard& card : clustering.cards)
            card.name = labels.of(Meaning::Cluster, card.name);
    }
    return map;
}

} // namespace

ResultTable presented(ResultTable table, const Labels& labels) {
    relabel(labels, table.title, table.caption);
    for (std::size_t c = 0; c < table.styles.size(); ++c) {
        ColumnStyle& style = table.styles[c];
        relabel(labels, style.label);
        const Column& cells = table.table.columns()[c];
        if (style.holds == Meaning::Sentence)
            table.table.put(withLabelledSentences(cells, table.sentences, labels));
        else if (style.holds != Meaning::Plain)
            table.table.put(labels.applied(style.holds, cells));
        else if (cells.name() == "time" && !cells.isNumber())
            table.table.put(withoutMidnights(cells));
    }
    return table;
}

Figure presented(Figure figure, const Labels& labels) {
    relabel(labels, figure.title, figure.caption, figure.summary);
    for (Panel& panel : figure.panels)
        relabelPanel(labels, panel);
    figure.table = presented(std::move(figure.table), labels);
    for (Selector& selector : figure.selectors)
        relabel(labels, selector.options);
    for (Figure& variant : figure.variants)
        variant = presented(std::move(variant), labels);
    if (figure.summary.empty() && !figure.panels.empty())
        figure.summary = summaryOf(figure);
    if (figure.panels.empty() && figure.variants.empty())
        figure.panels.emplace_back(); // What is drawn has a panel, even where there is nothing to show.
    return figure;
}

Result presented(const Result& result) {
    const Labels labels(result);
    Result shown = result;
    relabel(labels, shown.verdict, shown.method, shown.brief.answer, shown.brief.trust, shown.brief.assumptions);
    shown.recommended = labels.of(Meaning::Model, shown.recommended);
    for (Finding& finding : shown.findings)
        relabel(labels, finding.text);
    for (FittedEntry& model : shown.models) {
        model.name = labels.of(Meaning::Model, model.name);
        model.members = labels.applied(Sentences(Meaning::Model, model.members));
        for (std::string& warning : model.summary.warnings)
            warning = labels.applied(asRemarkOfLearner(warning));
    }
    for (ResultTable& table : shown.tables)
        table = presented(std::move(table), labels);
    for (Figure& figure : shown.figures)
        figure = presented(std::move(figure), labels);
    for (std::shared_ptr<const Map>* map : {&shown.map, &shown.stations})
        if (*map)
            *map = std::make_shared<const Map>(presentedMap(**map, labels));
    return shown;
}

std::shared_ptr<const Result> withNamesOf(const Study& study, std::shared_ptr<const Result> result) {
    const auto isSame = [&](const char* key) { return result->study.get(key) == study.get(key); };
    if (!result || std::ranges::all_of(keysOfPresentation, isSame))
        return result;
    const auto renamed = std::make_shared<Result>(*result);
    for (const char* key : keysOfPresentation)
        renamed->study.set(key, study.get(key));
    return renamed;
}

} // namespace wayfold
