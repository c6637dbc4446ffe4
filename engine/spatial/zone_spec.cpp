#include "engine/spatial/zone_spec.h"

#include "engine/table/read_options.h"

namespace wayfold {

void AttributeFile::describe(Binder& binder) {
    binder.add("file", file, tr("File"), tr("A table with one row for each zone."))
        .as(ParameterType::File)
        .whenEmpty(tr("None"));
    binder.add("id", id, tr("Zone id"), tr("The column that names the zone.")).as(ParameterType::FileColumn);
    describeLayer(binder, layer);
}

void AdjacencyFile::describe(Binder& binder) {
    binder
        .add("file", file, tr("File"),
             tr("A square matrix, with zone ids as its first row and column, or bare and in the order of the zones."))
        .as(ParameterType::File)
        .whenEmpty(tr("None"));
}

void ZoneSpec::describe(Binder& binder) {
    using enum ParameterType;
    binder
        .add("file", file, tr("Zone file"),
             tr("A Shapefile, GeoPackage or GeoJSON file of polygons or points, or a table of points."))
        .as(File)
        .whenEmpty(tr("No map"));
    describeGrid(binder, grid,
                 tr("In place of a zone file, for trips with coordinates: the cells that trips start or end in."));
    binder.add("id", id, tr("Zone id"), tr("The column whose values the demand data use.")).as(FileColumn);
    binder.add("label", label, tr("Zone name"), tr("What the map calls a zone."))
        .as(FileColumn)
        .whenEmpty(tr("Its id"));
    binder.add("keep", keep, tr("Use the zones where"), tr("Other zones are left out."))
        .as(FileCondition)
        .whenEmpty(tr("All zones"));
    binder.add("neighbours", neighbours, tr("Neighbours"), tr("Points have no borders, so they take the nearest."),
               {{"queen", tr("Any shared point")},
                {"rook", tr("A shared border")},
                {"nearest", tr("The nearest")},
                {"flows", tr("The largest flows")},
                {"similar", tr("The most similar attributes")}});
    binder.add("tolerance", tolerance, tr("Snapping, in metres"), tr("Gaps up to this wide still make neighbours."))
        .range(0, 1e6)
        .onlyWhen("neighbours", {"queen", "rook"});
    binder.add("k", count, tr("Neighbours of a zone"), tr("At least this many; links go both ways."))
        .range(1, 1000)
        .onlyWhen("neighbours", {"nearest", "flows", "similar"});
    binder.add("crs", crs, tr("Coordinate system"), tr("A code such as EPSG:28992, where the file does not say."))
        .whenEmpty(tr("From the file"));
    describeLayer(binder, layer);
    binder.add("lon", longitude, tr("Longitude or x"), tr("For a table of points."))
        .as(FileColumn)
        .whenEmpty(tr("None"))
        .advanced();
    binder.add("lat", latitude, tr("Latitude or y"), tr("For a table of points."))
        .as(FileColumn)
        .whenEmpty(tr("None"))
        .advanced();
    binder.addTable("attributes", attributes, tr("Zone attributes"),
                    tr("What zones are like, such as income or land use. They explain the clusters."));
    binder.addTable("adjacency", adjacency, tr("Adjacency"),
                    tr("A matrix of neighbours, in place of those from the shapes."));
}

} // namespace wayfold
