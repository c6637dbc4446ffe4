#include "engine/result/presentation.h"

#include "engine/result/figure_summary.h"
#include "engine/result/map.h"

namespace wayfold {
namespace {

template <class... Texts>
void relabel(const Labels& labels, Texts&... texts) {
    ((texts = labels.applied(texts)), ...);
}

void relabelEach(const Labels& labels, Strings& texts) {
    for (std::string& text : texts)
        text = labels.applied(text);
}

void relabelPanel(const Labels& labels, Panel& panel) {
    constexpr std::size_t mostNames = 100; // A longer axis holds times or places.
    relabel(labels, panel.title, panel.x.title, panel.y.title, panel.heatmap.title);
    for (Axis* axis : {&panel.x, &panel.y})
        if (axis->categories.size() <= mostNames)
            relabelEach(labels, axis->categories);
    relabelEach(labels, panel.ranks.names);
    for (Series& series : panel.series) {
        relabel(labels, series.name);
        if (series.features.empty())
            relabelEach(labels, series.labels);
    }
}

Map presentedMap(Map map, const Labels& labels) {
    map.attributes = presented(std::move(map.attributes), labels);
    for (MapLayer& layer : map.layers)
        if (layer.isOfOneModel())
            relabel(labels, layer.title);
    for (Clustering& clustering : map.clusterings) {
        relabelEach(labels, clustering.layer.classes);
        for (Figure& figure : clustering.drivers)
            figure = presented(std::move(figure), labels);
        for (ClusterCard& card : clustering.cards) {
            relabel(labels, card.name);
            card.week = presented(std::move(card.week), labels);
        }
    }
    return map;
}

} // namespace

ResultTable presented(ResultTable table, const Labels& labels) {
    // These hold the user's own names.
    static const Strings ofTheData = {"zone",   "name",        "station", "leg",     "product",
                                      "group",  "area",        "journey", "period",  "place",
                                      "person", "alternative", "device",  "typical", "actual"};
    if (!table.isShown())
        return table;
    relabel(labels, table.title, table.caption);
    for (ColumnStyle& style : table.styles)
        relabel(labels, style.label);
    for (const std::string& name : table.table.names())
        if (!table.rowsAreFeatures && findName(ofTheData, name) < 0)
            table.table.put(labels.applied(table.table.column(name)));
    return table;
}

Figure presented(Figure figure, const Labels& labels) {
    relabel(labels, figure.title, figure.caption, figure.summary);
    for (Panel& panel : figure.panels)
        relabelPanel(labels, panel);
    figure.table = presented(std::move(figure.table), labels);
    for (Selector& selector : figure.selectors)
        relabelEach(labels, selector.options);
    for (Figure& variant : figure.variants) {
        variant.id = figure.id;
        variant = presented(std::move(variant), labels);
    }
    if (figure.summary.empty() && !figure.panels.empty())
        figure.summary = summaryOf(figure);
    return figure;
}

Result presented(const Result& result) {
    const Labels labels(result);
    Result shown = result;
    relabel(labels, shown.verdict, shown.method, shown.recommended);
    for (Finding& finding : shown.findings)
        relabel(labels, finding.text);
    for (FittedEntry& model : shown.models) {
        relabel(labels, model.name);
        relabelEach(labels, model.members);
        relabelEach(labels, model.summary.warnings);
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
    if (!result || result->study.get("names") == study.get("names"))
        return result;
    const auto renamed = std::make_shared<Result>(*result);
    renamed->study.set("names", study.get("names"));
    return renamed;
}

} // namespace wayfold
