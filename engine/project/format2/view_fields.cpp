#include "engine/project/format2/view_fields.h"

#include "engine/project/chunks.h"
#include "engine/spatial/geo_package.h"
#include "engine/spatial/vector_layer.h"

#include <algorithm>

namespace wayfold {

const Strings meaningNames = {"plain",   "model",    "input",   "cluster", "sample",
                              "setting", "sentence", "p_value", "score",   "ending"};
const Strings questionNames = {"how_good", "why", "where_and_when", "what_next"};
const Strings placeNames = {"ordinary", "leading", "key", "leaderboard", "with_data", "listing"};

void describe(Fields& fields, NamedPart& part) {
    fields("meaning", part.meaning, meaningNames);
    fields("start", part.start);
    fields("id", part.id);
}

void Fields::operator()(std::string_view name, Sentence& sentence) {
    (*this)(name, static_cast<std::string&>(sentence));
    (*this)(std::string(name) + "_parts", sentence.parts);
}

void Fields::operator()(std::string_view name, Sentences& sentences) {
    (*this)(name, static_cast<Strings&>(sentences));
    (*this)(std::string(name) + "_parts", sentences.parts);
}

struct StoredColumn {
    std::string name;
    bool isNumber = false;
    Numbers numbers;
    std::vector<int> codes;
    Strings levels;
};

void describe(Fields& fields, StoredColumn& column) {
    fields("name", column.name);
    fields("is_number", column.isNumber);
    fields("numbers", column.numbers);
    fields("codes", column.codes);
    fields("levels", column.levels);
}

void describe(Fields& fields, Table& table) {
    std::vector<StoredColumn> stored;
    for (const Column& column : table.columns()) {
        Categories texts = column.isNumber() ? Categories() : column.categories();
        stored.push_back(
            {column.name(), column.isNumber(), column.numbers(), std::move(texts.codes), std::move(texts.levels)});
    }
    fields("columns", stored);
    if (!fields.reading())
        return;
    std::vector<Column> columns;
    for (StoredColumn& own : stored) {
        requireIntact(
            std::all_of(own.codes.begin(), own.codes.end(), [&](int code) { return code < std::ssize(own.levels); }));
        columns.push_back(own.isNumber ? Column::ofNumbers(own.name, std::move(own.numbers))
                                       : Column::ofCategories(own.name, {std::move(own.codes), std::move(own.levels)}));
        requireIntact(columns.back().size() == columns.front().size());
    }
    table = Table(std::move(columns));
}

void describe(Fields& fields, Value& value) {
    Value::Type type = value.type();
    double number = value.number();
    std::string text = value.is(Value::Type::Text) ? value.text() : "";
    Strings keys = value.keys();
    std::vector<Value> items = value.items();
    fields("type", type, {"unset", "flag", "number", "text", "list", "map"});
    fields("number", number);
    fields("text", text);
    fields("keys", keys);
    fields("items", items);
    if (!fields.reading())
        return;
    const std::array<Value, 6> byType = {Value(), number != 0, number, text, Value::list(items), Value::map()};
    value = byType.at(static_cast<std::size_t>(type));
    for (std::size_t i = 0; i < std::min(keys.size(), items.size()); ++i)
        value.set(keys[i], items[i]);
}

void describe(Fields& fields, Remedy& remedy) {
    fields("label", remedy.label);
    fields("key", remedy.key);
    fields("value", remedy.value);
}

void describe(Fields& fields, ColumnStyle& style) {
    fields("label", style.label);
    fields("decimals", style.decimals);
    fields("holds", style.holds, meaningNames);
    fields("adds_up", style.addsUp);
}

void describe(Fields& fields, ResultTable& table) {
    fields("id", table.id);
    fields("title", table.title);
    fields("caption", table.caption);
    fields("table", table.table);
    fields("styles", table.styles);
    fields("rows_are_features", table.rowsAreFeatures);
    fields("question", table.question, questionNames);
    fields("place", table.place, placeNames);
    fields("sentences", table.sentences);
}

void describe(Fields& fields, Series& series) {
    fields("name", series.name);
    fields("colour", series.colour);
    fields("style", series.style,
           {"line", "dashed", "line_with_points", "points", "bars", "histogram", "boxes", "rings",
            "line_with_error_bars"});
    fields("x", series.x);
    fields("y", series.y);
    fields("low", series.low);
    fields("high", series.high);
    fields("in_legend", series.inLegend);
    fields("least", series.least);
    fields("most", series.most);
    fields("features", series.features);
    fields("labels", series.labels);
    fields("edits", series.edits);
    fields("rows", series.rows);
}

void describe(Fields& fields, Axis& axis) {
    fields("title", axis.title);
    fields("low", axis.low);
    fields("high", axis.high);
    fields("categories", axis.categories);
}

void describe(Fields& fields, Band& band) {
    fields("label", band.label);
    fields("from", band.from);
    fields("to", band.to);
}

void describe(Fields& fields, Heatmap& heatmap) {
    fields("values", heatmap.values);
    fields("title", heatmap.title);
    fields("is_signed", heatmap.isSigned);
    fields("marked", heatmap.marked);
    fields("rows", heatmap.rows);
}

void describe(Fields& fields, std::pair<int, int>& pair) {
    fields("first", pair.first);
    fields("last", pair.second);
}

void describe(Fields& fields, RankDiagram& diagram) {
    fields("names", diagram.names);
    fields("colours", diagram.colours);
    fields("mean_ranks", diagram.meanRanks);
    fields("cliques", diagram.cliques);
    fields("critical_difference", diagram.criticalDifference);
}

void describe(Fields& fields, Panel& panel) {
    fields("title", panel.title);
    fields("x", panel.x);
    fields("y", panel.y);
    fields("series", panel.series);
    fields("bands", panel.bands);
    fields("height", panel.height);
    fields("heatmap", panel.heatmap);
    fields("ranks", panel.ranks);
}

void describe(Fields& fields, Selector& selector) {
    fields("label", selector.label);
    fields("options", selector.options);
}

void describe(Fields& fields, Figure& figure) {
    fields("id", figure.id);
    fields("title", figure.title);
    fields("caption", figure.caption);
    fields("panels", figure.panels);
    fields("columns", figure.columns);
    fields("shared_x", figure.sharedX);
    fields("stackable", figure.stackable);
    fields("starts_stacked", figure.startsStacked);
    fields("offers_log_x", figure.offersLogX);
    fields("starts_log_x", figure.startsLogX);
    fields("table", figure.table);
    fields("selectors", figure.selectors);
    fields("variants", figure.variants);
    fields("first_variant", figure.firstVariant);
    fields("shared_key", figure.sharedKey);
    fields("summary", figure.summary);
    fields("question", figure.question, questionNames);
    fields("place", figure.place, placeNames);
    fields("help_topic", figure.helpTopic);
}

void describe(Fields& fields, Point& point) {
    fields("x", point.x);
    fields("y", point.y);
}

/// A ring is stored as x, y, x, y…
void describe(Fields& fields, Shape& shape) {
    std::vector<Numbers> rings;
    for (const Ring& ring : shape.rings) {
        Numbers& flat = rings.emplace_back();
        for (const Point& point : ring)
            flat.insert(flat.end(), {point.x, point.y});
    }
    fields("rings", rings);
    fields("centre", shape.centre);
    if (!fields.reading())
        return;
    for (const Numbers& flat : rings) {
        Ring& ring = shape.rings.emplace_back();
        for (std::size_t i = 0; i + 1 < flat.size(); i += 2)
            ring.push_back({flat[i], flat[i + 1]});
    }
}

void describe(Fields& fields, Layer& layer) {
    Strings shapes = geometriesAsWkb(layer);
    fields("crs", layer.crs);
    fields("wkb", shapes);
    if (fields.reading())
        setGeometries(layer, shapes);
}

void describe(Fields& fields, MapLayer& layer) {
    fields("id", layer.id);
    fields("title", layer.title);
    fields("values", layer.values);
    fields("is_signed", layer.isSigned);
    fields("in_report", layer.inReport);
    fields("classes", layer.classes);
    fields("shades", layer.shades);
    fields("natural_edges", layer.edges[0]);
    fields("quantile_edges", layer.edges[1]);
    fields("equal_edges", layer.edges[2]);
    fields("missing_label", layer.missingLabel);
}

void describe(Fields& fields, ClusterCard& card) {
    fields("automatic_name", card.automaticName);
    fields("name", card.name);
    fields("bias", card.bias);
    fields("stability", card.stability);
    fields("typical", card.typical);
    fields("week", card.week);
}

void describe(Fields& fields, Backdrop& backdrop) {
    fields("left", backdrop.area.left);
    fields("bottom", backdrop.area.bottom);
    fields("right", backdrop.area.right);
    fields("top", backdrop.area.top);
    fields("width", backdrop.width);
    fields("height", backdrop.height);
    fields("pixels", backdrop.pixels);
    fields("lines", backdrop.lines);
    if (fields.reading())
        requireIntact(std::ssize(backdrop.pixels) == 4LL * backdrop.width * backdrop.height);
}

void describe(Fields& fields, Clustering& clustering) {
    fields("layer", clustering.layer);
    fields("drivers", clustering.drivers);
    fields("cards", clustering.cards);
}

void describe(Fields& fields, Graph& graph) {
    fields("neighbours", graph.neighbours);
    fields("weights", graph.weights);
}

void describe(Fields& fields, std::pair<Point, std::string>& pair) {
    fields("at", pair.first);
    fields("text", pair.second);
}

void describe(Fields& fields, std::pair<int, double>& pair) {
    fields("feature", pair.first);
    fields("trips", pair.second);
}

void describe(Fields& fields, Map& map) {
    fields("shapes", map.shapes);
    fields("is_lines", map.isLines);
    fields("names", map.names);
    fields("attributes", map.attributes);
    fields("labels", map.labels);
    fields("layers", map.layers);
    fields("times", map.times);
    fields("clusterings", map.clusterings);
    fields("first_clustering", map.firstClustering);
    fields("links", map.links);
    fields("flows", map.flows);
    fields("heatmaps", map.heatmaps);
    fields("heatmap_axes", map.heatmapAxes);
    fields("colour", map.colour);
    fields("known_times", map.knownTimes);
    fields("source", map.source);
    fields("plane", map.plane);
    fields("backdrop", map.backdrop);
    fields("rows", map.rows);
    fields("heatmap_cells", map.heatmapCells);
}

} // namespace wayfold
