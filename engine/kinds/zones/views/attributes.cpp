#include "engine/kinds/zones/views.h"

#include "engine/study/column_hints.h"
#include "engine/table/number_parsing.h"

namespace wayfold {

void addColumn(Map& map, Column column, ColumnStyle style) {
    if (map.attributes.table.find(column.name()))
        return;
    map.attributes.table.put(std::move(column));
    map.attributes.styles.push_back(std::move(style));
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

void addAttributes(const ZonePlan& plan, Map& map) {
    constexpr std::size_t mostClasses = 12;
    const Table& attributes = plan.zones.attributes;
    const Strings numbers = describingColumns(attributes, plan.zones.ids);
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
