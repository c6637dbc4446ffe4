#include "engine/prepare/zone_spec.h"

#include "engine/core/dates.h"
#include "engine/core/error.h"
#include "engine/table/number_parsing.h"

#include <cmath>

namespace wayfold {

double secondsOfStep(const std::string& step, const std::string& field) {
    const Strings words = wordsOf(step);
    const std::optional<double> count =
        words.size() == 2 && isDigit(step.front()) ? parseNumber(words[0]) : std::nullopt;
    double unit = 0;
    for (const auto& [names, seconds] : {std::pair<Strings, double>{{"s"}, 1},
                                         {{"min", "m", "minutes"}, secondsPerMinute},
                                         {{"h", "hour", "hours"}, secondsPerHour},
                                         {{"d", "day", "days"}, secondsPerDay},
                                         {{"w", "week", "weeks"}, 7 * secondsPerDay}})
        if (count && findName(names, words[1]) >= 0)
            unit = seconds;
    if (!count || *count * unit <= 0)
        throw InputError(tr("“%1” is not a step such as 15min, 1h or 1d.").arg(step), field);
    return *count * unit;
}

void DemandSpec::describe(Binder& binder) {
    const auto column = [&](const char* id, std::string& member, const std::string& label, const std::string& help,
                            Strings layouts) -> Parameter& {
        return binder.add(id, member, label, help)
            .as(ParameterType::Column)
            .whenEmpty(tr("None"))
            .onlyWhen("layout", std::move(layouts));
    };
    binder.add("layout", layout, tr("Layout"), tr("What a row of the data is."),
               {{"od", tr("Origin, destination and count")},
                {"trips", tr("One row for each trip")},
                {"series", tr("Zone, time and count")},
                {"wide", tr("A column for each zone")},
                {"matrix", tr("Square matrices")},
                {"omx", tr("OMX matrices")}});
    column("time", time, tr("Time"), tr("Without times, the data are only mapped."), {"od", "trips", "series", "wide"});
    column("origin", origin, tr("Origin"), tr("The id of the zone where trips start."), {"od", "trips"});
    column("destination", destination, tr("Destination"), tr("The id of the zone where they end."), {"od", "trips"});
    column("zone", zone, tr("Zone"), tr("The id of the zone."), {"series"});
    column("value", value, tr("Count"), tr("The number of trips. Without it, a row is one trip."),
           {"od", "trips", "series"});
    const std::string degrees = tr("Degrees in WGS 84, for trips without zone ids.");
    column("origin_lon", originLongitude, tr("Origin longitude"), degrees, {"trips"});
    column("origin_lat", originLatitude, tr("Origin latitude"), degrees, {"trips"});
    column("destination_lon", destinationLongitude, tr("Destination longitude"), degrees, {"trips"});
    column("destination_lat", destinationLatitude, tr("Destination latitude"), degrees, {"trips"});
    binder.add("matrix", matrix, tr("Matrix"), tr("The name of the matrix to take from each file."))
        .as(ParameterType::MatrixName)
        .whenEmpty(tr("Each is a step"))
        .onlyWhen("layout", {"omx"});
    binder
        .add("start", start, tr("First step"),
             tr("For files, matrices or rows that carry no time: they follow one another from here."))
        .as(ParameterType::Date)
        .whenEmpty(tr("From the names"))
        .onlyWhen("layout", {"wide", "matrix", "omx"});
    binder
        .add("measure", measure, tr("Forecast"),
             tr("Trips that leave a zone for another, or that arrive from another."),
             {{"production", tr("Production")}, {"attraction", tr("Attraction")}})
        .onlyWhen("layout", {"od", "trips", "matrix", "omx"});
    binder
        .add("absent", absent, tr("An absent row is"), tr("Some files list only the counts that are not zero."),
             {{"gap", tr("A gap")}, {"zero", tr("Zero")}})
        .onlyWhen("layout", {"series"});
    binder.add("step", step, tr("Step"), tr("Counts are summed over steps of this length, such as 15min, 1h or 1d."));
    binder.add("horizon", horizon, tr("Steps ahead"), tr("How far ahead of the last known count a forecast is."))
        .range(1, 10'000);
    binder
        .add("forecast_steps", forecastSteps, tr("Steps beyond the data"),
             tr("Past the horizon, forecasts build on earlier forecasts."))
        .range(0, 2000)
        .advanced();
}

void AttributeFile::describe(Binder& binder) {
    binder.add("file", file, tr("File"), tr("A table with one row for each zone."))
        .as(ParameterType::File)
        .whenEmpty(tr("None"));
    binder.add("id", id, tr("Zone id"), tr("The column that names the zone.")).as(ParameterType::FileColumn);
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
                {"flows", tr("The largest flows")}});
    binder.add("tolerance", tolerance, tr("Snapping, in metres"), tr("Gaps up to this wide still make neighbours."))
        .range(0, 1e6)
        .onlyWhen("neighbours", {"queen", "rook"});
    binder.add("k", count, tr("Neighbours of a zone"), tr("At least this many; links go both ways."))
        .range(1, 1000)
        .onlyWhen("neighbours", {"nearest", "flows"});
    binder.add("crs", crs, tr("Coordinate system"), tr("A code such as EPSG:28992, where the file does not say."))
        .whenEmpty(tr("From the file"));
    binder.add("lon", longitude, tr("Longitude or x"), tr("For a table of points."))
        .as(FileColumn)
        .whenEmpty(tr("None"))
        .advanced();
    binder.add("lat", latitude, tr("Latitude or y"), tr("For a table of points."))
        .as(FileColumn)
        .whenEmpty(tr("None"))
        .advanced();
    binder.addTable("attributes", attributes, tr("Attributes"),
                    tr("What zones are like, such as income or land use. They explain the clusters."));
    binder.addTable("adjacency", adjacency, tr("Adjacency"),
                    tr("A matrix of neighbours, in place of those from the shapes."));
}

void ScaleSpec::describe(Binder& binder) {
    using enum ParameterType;
    binder.add("name", name, tr("Scale"), tr("Such as districts."));
    binder.add("file", file, tr("Lookup table or layer"), tr("Without it, the column is one of the zones' own."))
        .as(File)
        .whenEmpty(tr("None"));
    binder
        .add("id", id, tr("Zone id in the table"),
             tr("A layer needs none: a zone joins the polygon that holds its centre."))
        .as(FileColumn)
        .whenEmpty(tr("None"));
    binder.add("column", column, tr("Coarser zone"), tr("Zones with the same value become one.")).as(FileColumn);
    binder.add("crs", crs, tr("Coordinate system"), tr("Of a layer that does not say.")).whenEmpty(tr("From the file"));
}

} // namespace wayfold
