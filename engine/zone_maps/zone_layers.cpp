#include "engine/zone_maps/zone_layers.h"

#include "engine/study/column_hints.h"
#include "engine/table/number_parsing.h"

namespace wayfold {

Map mapOfZones(const ZoneSystem& zones) {
    Map map{.shapes = zones.shapes,
            .names = zones.names,
            .attributes = {.id = "zones",
                           .title = tr("Zones"),
                           .rowsAreFeatures = true,
                           .question = Question::WhereAndWhen},
            .links = zones.graph,
            .source = zones.source};
    map.shapes.resize(zones.ids.size());
    if (zones.projection)
        map.plane = zones.projection->plane();
    addColumn(map, Column::ofTexts("zone", zones.ids), {tr("Zone")});
    if (zones.names != zones.ids)
        addColumn(map, Column::ofTexts("name", zones.names), {tr("Name")});
    return map;
}

void addColumn(Map& map, Column column, ColumnStyle style) {
    if (map.attributes.table.find(column.name()))
        return;
    map.attributes.table.put(std::move(column));
    map.attributes.styles.push_back(std::move(style));
}

MapLayer& addMeasure(Map& map, const std::string& id, const std::string& title, const Numbers& values, int decimals,
                     bool isSigned) {
    addColumn(map, Column::ofNumbers(id, values), {title, decimals});
    return map.layers.emplace_back(MapLayer::ofNumbers(id, title, values, isSigned));
}

void addFlow(Map& map, int origin, int destination, double trips) {
    constexpr std::size_t mostFlows = 12;
    map.flows.resize(map.shapes.size());
    if (map.flows[origin].size() < mostFlows)
        map.flows[origin].emplace_back(destination, trips);
}

Strings describingColumns(const Table& attributes, const Strings& ids) {
    // A GIS adds Shape_Area and Shape_Length by itself.
    const auto measuresOutline = [](const std::string& name) {
        return hasAnyWord(name, {"shape"}) &&
               hasAnyWord(name, {"area", "are", "leng", "length", "len", "starea", "stlength", "stare", "stlen"});
    };
    Strings names;
    for (const Column& column : attributes.columns()) {
        const Numbers known = column.isNumber() ? sorted(withoutMissing(column.numbers())) : Numbers();
        if (known.empty() || known.front() == known.back() || column.name().starts_with("column ") ||
            measuresOutline(column.name()) ||
            hasAnyWord(column.name(),
                       {"id", "objectid", "locationid", "fid", "gid", "geoid", "code", "index", "unnamed"}))
            continue;
        // An id or a row number, whatever its name, lies at one distance from the zone's id or position.
        const auto follows = [&](const auto& other) {
            return rowsWhere(
                       column.size(),
                       [&](int zone) { return column.numbers()[zone] - other(zone) != column.numbers()[0] - other(0); })
                .empty();
        };
        if (!follows([](int zone) { return zone; }) &&
            !follows([&](int zone) { return parseNumber(ids[zone]).value_or(missing); }))
            names.push_back(column.name());
    }
    return names;
}

void addAttributes(const ZoneSystem& zones, Map& map) {
    constexpr std::size_t mostClasses = 12;
    const Table& attributes = zones.attributes;
    const Strings numbers = describingColumns(attributes, zones.ids);
    for (const Column& column : attributes.columns()) {
        if (findName(numbers, column.name()) >= 0)
            map.layers.push_back(MapLayer::ofNumbers("attribute:" + column.name(), column.name(), column.numbers()));
        else if (column.isNumber())
            continue;
        else if (const Categories cells = column.categories();
                 cells.levels.size() >= 2 && cells.levels.size() <= mostClasses)
            map.layers.push_back(MapLayer::ofText("attribute:" + column.name(), column.name(), cells));
        addColumn(map, column.renamed("attribute:" + column.name()), {column.name()});
    }
}

} // namespace wayfold
