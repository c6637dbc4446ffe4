#include "engine/spatial/zone_system.h"

#include "engine/core/error.h"
#include "engine/spatial/adjacency.h"
#include "engine/table/expression.h"
#include "engine/table/expression_syntax.h"
#include "engine/table/number_parsing.h"

namespace wayfold {
namespace {

/// The kept rows, by id.
std::vector<Rows> featuresById(const Table& table, const ZoneSpec& spec, Health& health) {
    if (spec.id.empty())
        throw InputError(tr("Say which column of the zone file holds the ids that the demand data use."), "zones.id");
    const Categories ids = blaming("zones.id", [&] { return table.column(spec.id).categories(); });
    const Numbers keep =
        blaming("zones.keep", [&] { return evaluateNumbers(spec.keep.empty() ? "1" : spec.keep, table); });
    std::vector<Rows> groups(ids.levels.size());
    Rows unnamed;
    Rows repeated;
    for (const int row : rowsWhere(table.rowCount(), [&](int row) { return isTrue(keep[row]); })) {
        if (ids.codes[row] >= 0 && !groups[ids.codes[row]].empty())
            repeated.push_back(row);
        if (ids.codes[row] < 0)
            unnamed.push_back(row);
        else
            groups[ids.codes[row]].push_back(row);
    }
    std::erase(groups, Rows());
    if (groups.empty())
        throw InputError(tr("No zone with an id meets the filter “%1”.").arg(spec.keep), "zones.keep");
    noteDropped(health, table, unnamed, tr("Zones without an id"));
    if (!repeated.empty())
        health.push_back(issueAbout(table, repeated, Severity::Warning,
                                    tr("Shapes that repeat an id, such as “%1”, were merged into one zone")
                                        .arg(ids.levels[ids.codes[repeated[0]]])));
    return groups;
}

bool isOnePiece(const Graph& graph) {
    std::vector<bool> isReached(graph.size());
    Rows reached = {0};
    isReached[0] = true;
    for (std::size_t i = 0; i < reached.size(); ++i) {
        for (const int other : graph.neighbours[reached[i]]) {
            if (!isReached[other])
                reached.push_back(other);
            isReached[other] = true;
        }
    }
    return std::ssize(reached) == graph.size();
}

/// Widening shapes is slow, so it is tried only where the map falls apart, or has fewer neighbours than a grid of
/// squares.
void warnOfSlivers(const Layer& inMetres, Contiguity rule, const Graph& exact, const Progress& progress,
                   Health& health) {
    constexpr double sliver = 0.5; // Metres: narrower than any street or river.
    if (isOnePiece(exact) && exact.pairCount() >= 2 * exact.size())
        return;
    const int lost = contiguousZones(inMetres, rule, sliver, progress).pairCount() - exact.pairCount();
    if (20 * lost > exact.pairCount())
        health.push_back(
            {.severity = Severity::Warning,
             .message = tr("Gaps of less than %1 m between shapes keep %2 pairs of zones from being neighbours.")
                            .arg(sliver, lost),
             .remedies = {{tr("Bridge such gaps"), "zones.tolerance", sliver}},
             .field = "zones.tolerance"});
}

} // namespace

ZoneSystem ZoneSystem::named(const Strings& ids) {
    return {ids, ids, IdIndex(ids)};
}

ZoneSystem ZoneSystem::of(const Layer& layer, const ZoneSpec& spec, Health& health, const Progress& progress) {
    Layer kept = layer.merged(featuresById(layer.table, spec, health));
    if (!spec.crs.empty())
        kept.crs = spec.crs;
    ZoneSystem zones = named(kept.table.column(spec.id).categories().levels);
    zones.attributes = kept.table;
    zones.idColumn = spec.id;
    if (!spec.label.empty()) {
        const Column labels = blaming("zones.label", [&] { return kept.table.column(spec.label); });
        for (int zone = 0; zone < zones.size(); ++zone)
            if (!labels.text(zone).empty())
                zones.names[zone] = labels.text(zone);
    }
    const Layer inMetres = blaming("zones.crs", [&] {
        zones.projection = Projection::around(kept, spec.crs);
        return zones.projection->applied(kept, spec.crs);
    });
    zones.shapes = shapesOf(inMetres);
    zones.source = std::make_shared<const Layer>(kept);
    if (spec.neighbours >= ZoneSpec::Neighbours::Flows || !spec.adjacency.file.empty())
        return zones;
    if (spec.neighbours == ZoneSpec::Neighbours::Nearest || !kept.hasAreas()) {
        zones.graph = nearestZones(zones.shapes, spec.count);
        return zones;
    }
    // Exact contact is judged in the file's own coordinates, since projecting moves points off one another's edges.
    const Contiguity rule = spec.neighbours == ZoneSpec::Neighbours::Rook ? Contiguity::Rook : Contiguity::Queen;
    zones.graph = contiguousZones(spec.tolerance > 0 ? inMetres : kept, rule, spec.tolerance, progress);
    if (spec.tolerance == 0 && !spec.grid.isSet())
        warnOfSlivers(inMetres, rule, zones.graph, progress, health);
    return zones;
}

void ZoneSystem::addWithoutShapes(const Strings& moreIds) {
    Rows rows = allRows(size());
    for (Strings* list : {&ids, &names})
        list->insert(list->end(), moreIds.begin(), moreIds.end());
    rows.resize(ids.size(), -1);
    index = IdIndex(ids);
    attributes = Table(transformed(attributes.columns(), [&](const Column& column) { return column.select(rows); }));
    shapes.resize(ids.size());
    graph = graph.size() == 0 ? graph : graph.merged(allRows(graph.size()), size());
    const auto longer = std::make_shared<Layer>(*source);
    longer->table = attributes;
    longer->geometries.resize(ids.size());
    source = longer;
}

Rows ZoneSystem::rowsIn(const Column& keys) const {
    Rows rows(ids.size(), -1);
    for (int row = keys.size() - 1; row >= 0; --row)
        if (const int zone = index.find(keys.text(row)); zone >= 0)
            rows[zone] = row;
    if (std::all_of(rows.begin(), rows.end(), [](int row) { return row < 0; }))
        throw InputError(tr("No value of “%1” (%2) is the id of a zone (%3).")
                             .arg(keys.name(), quotedList(keys.categories().levels, 3), quotedList(ids, 3)));
    return rows;
}

std::string ZoneSystem::conditionFor(const Rows& zones) const {
    return amongCondition(idColumn, pick(ids, zones));
}

void ZoneSystem::joinAttributes(const Table& table, const std::string& key, Health& health) {
    if (key.empty())
        throw InputError(tr("Say which column of the attributes' file holds the zone ids."));
    const Rows rows = rowsIn(table.column(key));
    for (const Column& column : table.columns())
        if (!attributes.find(column.name()))
            attributes.put(column.select(rows));
    if (const Rows lacking = rowsWhere(size(), [&](int zone) { return rows[zone] < 0; }); !lacking.empty())
        health.push_back(
            {.message = tr("The attributes' file has no row for the zones %1.").arg(quotedList(pick(ids, lacking))),
             .count = static_cast<int>(lacking.size())});
}

void ZoneSystem::readAdjacency(const Table& matrix) {
    const Strings headers = matrix.names();
    const int rows = matrix.rowCount();
    const bool labelledRows = std::ssize(headers) == rows + 1 && rows + 1 != size();
    const bool bare = std::ssize(headers) == size() && rows + 1 == size();
    if (!labelledRows && !bare && std::ssize(headers) != rows)
        throw InputError(tr("The adjacency matrix has %1 columns and %2 lines, which does not fit %3 zones.")
                             .arg(headers.size(), rows + 1, size()));
    graph = Graph(ids.size());
    const auto link = [&](int a, int b, double weight) {
        if (weight > 0)
            graph.link(a, b, weight);
    };
    int found = 0;
    for (int c = labelledRows ? 1 : 0; c < std::ssize(headers); ++c) {
        const int to = bare ? c : index.find(headers[c]);
        found += to >= 0;
        if (bare) // Its first line was taken for a header, whose repeated names got a number after a space.
            link(0, to, parseNumber(headers[c].substr(0, headers[c].find(' '))).value_or(0));
        const Numbers weights = matrix.numbers(headers[c]);
        for (int row = 0; row < rows; ++row)
            if (weights[row] > 0)
                link(bare ? row + 1 : index.find(labelledRows ? matrix.columns()[0].text(row) : headers[row]), to,
                     weights[row]);
    }
    if (found == 0)
        throw InputError(tr("No heading of the adjacency matrix (%1) is the id of a zone (%2).")
                             .arg(quotedList(headers, 3), quotedList(ids, 3)));
}

Strings ZoneSystem::lookUp(const Table& table, const std::string& key, const std::string& column) const {
    const auto valueIn = [&](int row) { return row < 0 ? "" : table.column(column).text(row); };
    return transformed(rowsIn(table.column(key)), valueIn);
}

Strings ZoneSystem::lookUp(const Layer& coarser, const std::string& crs, const std::string& column) const {
    if (!projection)
        throw InputError(tr("A second layer needs zones with shapes. Use a lookup table."));
    const std::vector<Shape> areas = shapesOf(projection->applied(coarser, crs));
    const ShapeFinder finder(areas);
    Strings values;
    for (const Shape& shape : shapes) {
        int area = shape.exists() ? finder.at(shape.centre) : -1;
        // Two files rarely draw a coast alike, so a centre in the sea is followed by the zone's corners.
        if (!shape.rings.empty())
            for (const Point corner : shape.rings.front())
                if (area < 0)
                    area = finder.at(corner);
        values.push_back(area < 0 ? "" : coarser.table.column(column).text(area));
    }
    return values;
}

} // namespace wayfold
