#include "engine/kinds/zones/keys.h"

#include "engine/core/error.h"
#include "engine/series/ahead.h"
#include "engine/series/level_inputs.h"
#include "engine/table/read_options.h"

#include <cmath>

namespace wayfold {
namespace {

std::vector<Choice> usualSteps() {
    return transformed(Strings{"15min", "30min", "1h", "1d", "1w", "1mo", "3mo", "1y"},
                       [](const std::string& step) { return Choice{step, lengthOfStep(step, "demand.step").label()}; });
}

} // namespace

Strings DemandSpec::keys() const {
    if (layout != DemandLayout::Series || zone.empty())
        return {};
    Strings all = furtherKeys;
    all.insert(all.begin(), zone);
    return all;
}

Strings DemandSpec::dateColumns() const {
    Strings names = {time, month, day};
    std::erase(names, "");
    return names;
}

Strings DemandSpec::timeColumns() const {
    Strings names = dateColumns();
    if (!hour.empty())
        names.push_back(hour);
    return names;
}

void DemandSpec::describe(Binder& binder) {
    const auto column = [&](const char* id, std::string& member, const std::string& label, const std::string& help,
                            Strings layouts) -> Parameter& {
        return binder.add(id, member, label, help)
            .as(ParameterType::Column)
            .whenEmpty(tr("None"))
            .onlyWhen("layout", std::move(layouts));
    };
    describeAhead(binder, ahead);
    binder
        .add("step", step, tr("Step"),
             tr("Counts are summed over steps of this length, such as 15min, 1h, 1d, 1w, 1mo, 3mo or 1y."))
        .choices = usualSteps();
    binder.add("layout", layout, tr("Layout"), tr("What a row of the data is."),
               {{"od", tr("Origin, destination and count")},
                {"trips", tr("One row for each trip")},
                {"series", tr("Time and count, by zone or line")},
                {"wide", tr("A column for each series")},
                {"matrix", tr("Square matrices")},
                {"omx", tr("OMX matrices")}});
    column("time", time, tr("Time"), tr("Without times, the data are only mapped."), {"od", "trips", "series", "wide"});
    column("hour", hour, tr("Hour"), tr("Where the date and the hour stand in two columns."),
           {"od", "trips", "series", "wide"})
        .whenEmpty(tr("From the data"))
        .advanced();
    column("month", month, tr("Month, quarter or week"), tr("Where the time column holds only the year."),
           {"od", "trips", "series", "wide"})
        .whenEmpty(tr("From the data"))
        .advanced();
    column("day", day, tr("Day of the month"), tr("Where the year, the month and the day stand in three columns."),
           {"od", "trips", "series", "wide"})
        .whenEmpty(tr("From the data"))
        .advanced();
    column("origin", origin, tr("Origin"), tr("The id of the zone where trips start."), {"od", "trips"});
    column("destination", destination, tr("Destination"), tr("The id of the zone where they end."), {"od", "trips"});
    binder
        .add("zone", zone, furtherKeys, tr("A series for each"),
             tr("The column that names the zone, station or line, or several, such as the route and the direction."))
        .as(ParameterType::Columns)
        .whenEmpty(tr("One series"))
        .onlyWhen("layout", {"series"});
    binder.add("columns", columns, tr("Columns to forecast"), tr("Each is a series of counts."))
        .as(ParameterType::Columns)
        .whenEmpty(tr("All but the time"))
        .onlyWhen("layout", {"wide"});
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
             {{"production", tr("Production")}, {"attraction", tr("Attraction")}, {"pairs", tr("Each pair of zones")}})
        .onlyWhen("layout", {"od", "trips", "matrix", "omx"});
    binder
        .add("absent", absent, tr("An absent row is"), tr("Some files list only the counts that are not zero."),
             {{"gap", tr("A gap")}, {"zero", tr("Zero")}})
        .onlyWhen("layout", {"series"});
    binder
        .add("horizon", horizon, otherHorizons, tr("Steps ahead"),
             tr("How far ahead of the last known count a forecast is. Each of several horizons has its own fits."))
        .range(1, 10'000)
        .onlyWhen("ahead", {""});
    binder
        .add("forecast_steps", forecastSteps, tr("Steps beyond the data"),
             tr("Past the horizon, forecasts build on earlier forecasts."))
        .range(0, 2000)
        .onlyWhen("ahead", {""})
        .advanced();
    binder
        .add("same_time", sameTime, tr("Rows of one zone and time"),
             tr("Parts of a count, such as lanes or lines, are summed. Rows that repeat one count are averaged."),
             {{"auto", tr("From the data")}, {"sum", tr("Are summed")}, {"mean", tr("Are averaged")}})
        .onlyWhen("layout", {"series", "wide"})
        .formerly("mean")
        .advanced();
    binder
        .add("keep_unmapped", keepsZonesWithoutShape, tr("Keep zones without a shape"),
             tr("Zones that the zone file lacks are forecast too, though no map shows them."))
        .formerly(false)
        .advanced();
    describeFollowingLevel(binder, followLevel);
    binder
        .add("add_up", addUp, tr("Forecasts that add up"),
             tr("Also forecasts the total and each coarser scale, and reconciles them so that the zones sum to both."))
        .advanced();
    binder.addTable("weather", weather, tr("Weather"), tr("Each zone and step gets the latest observation."));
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
    describeLayer(binder, layer);
    describeGrid(binder, grid, tr("In place of a column: a zone joins the cell that holds its centre."));
}

void ResidualOptions::describe(Binder& binder) {
    binder.add("model", model, tr("Residuals of"), tr("The model whose errors are mapped and clustered."))
        .as(ParameterType::Member)
        .whenEmpty(tr("The recommended model"));
    binder.add("features", features, tr("Heatmaps are compared by"), tr("What k-means sees of each zone's heatmap."),
               {{"raw", tr("Their cells")},
                {"autoencoder", tr("A small autoencoder")},
                {"torchscript", tr("My own image model")}});
    binder
        .add("model_file", modelFile, tr("Image model"),
             tr("A TorchScript file, such as InceptionV3. It holds code, so use only one that you trust."))
        .as(ParameterType::Program)
        .onlyWhen("features", {"torchscript"});
    binder.add("image_size", imageSide, tr("Image size"), tr("The width and height that the model expects."))
        .range(8, 2048)
        .onlyWhen("features", {"torchscript"});
    Parameter& count = binder
                           .add("clusters", clusters, tr("Clusters"),
                                tr("What is shown first and exported. You can switch it in the results."))
                           .as(ParameterType::Choice);
    count.choices = {{"auto", tr("By silhouette")}};
    for (int k = 2; k <= mostClusters; ++k)
        count.choices.push_back({std::to_string(k), std::to_string(k)});
}

Choice zoneBlocks() {
    return {"zones", tr("Zones")};
}

} // namespace wayfold
