#include "engine/gps/gps_spec.h"

#include "engine/table/read_options.h"

namespace wayfold {
namespace {

Parameter& fileColumn(Binder& binder, const char* id, std::string& member, const std::string& label,
                      const std::string& help) {
    return binder.add(id, member, label, help).as(ParameterType::FileColumn);
}

void describeFile(Binder& binder, std::string& file, const std::string& help) {
    binder.add("file", file, tr("File"), help).as(ParameterType::File).whenEmpty(tr("None"));
}

} // namespace

void LabelFile::describe(Binder& binder) {
    describeFile(binder, file, tr("A table with one row for each labelled period."));
    fileColumn(binder, "start", start, tr("Start"), tr("When the period starts."));
    fileColumn(binder, "end", end, tr("End"), tr("When the period ends."));
    fileColumn(binder, "mode", mode, tr("Mode"), tr("How the person travelled."));
    fileColumn(binder, "device", device, tr("Device or person"), tr("Whose period it is.")).whenEmpty(tr("Everyone's"));
}

void SkimFile::describe(Binder& binder) {
    describeFile(binder, file,
                 tr("An OMX file, or a table with a row for each pair of zones and a column for each skim."));
    fileColumn(binder, "origin", origin, tr("Origin"), tr("The id of the zone where trips start."));
    fileColumn(binder, "destination", destination, tr("Destination"), tr("The id of the zone where they end."));
}

void TripZoneFile::describe(Binder& binder) {
    describeFile(binder, file, tr("A Shapefile, GeoPackage or GeoJSON file."));
    fileColumn(binder, "id", id, tr("Zone id"), tr("The column whose values the skims use."));
    binder.add("crs", crs, tr("Coordinate system"), tr("Of a layer that does not say.")).whenEmpty(tr("From the file"));
    describeLayer(binder, layer);
}

void GpsSpec::describe(Binder& binder) {
    fileColumn(binder, "time", time, tr("Time of the fix"),
               tr("With it, the rows are GPS fixes, and the study works on the trips that are cut from them."))
        .whenEmpty(tr("The rows are not GPS fixes"));
    fileColumn(binder, "lat", latitude, tr("Latitude"), tr("Degrees in WGS 84."));
    fileColumn(binder, "lon", longitude, tr("Longitude"), tr("Degrees in WGS 84."));
    fileColumn(binder, "device", device, tr("Device or person"), tr("Each one's fixes make a track of their own."))
        .whenEmpty(tr("Only one"));
    fileColumn(binder, "accuracy", accuracy, tr("Accuracy, in metres"), tr("The radius that the device reports."))
        .whenEmpty(tr("None"));
    fileColumn(binder, "mode", mode, tr("Mode of the fix"), tr("Where each fix carries its label."))
        .whenEmpty(tr("None"));
    binder
        .add("stay_metres", stayMetres, tr("A stay is within, in metres"),
             tr("Staying this close for long enough ends a trip."))
        .range(1, 1e5);
    binder.add("stay_minutes", stayMinutes, tr("A stay lasts, in minutes"), tr("Shorter halts are part of a trip."))
        .range(0.1, 1e4);
    binder.add("gap_minutes", gapMinutes, tr("A gap ends a trip, in minutes"), tr("The longest time without a fix."))
        .range(0.1, 1e4);
    binder.add("max_accuracy", worstAccuracy, tr("Worst accuracy, in metres"), tr("Less accurate fixes are dropped."))
        .range(1, 1e6)
        .advanced();
    binder
        .add("max_speed", topSpeed, tr("Top speed, in km/h"),
             tr("Fixes that only a faster jump would reach are dropped."))
        .range(1, 1e5)
        .advanced();
    binder
        .add("utc_offset", utcOffset, tr("Hours ahead of UTC"),
             tr("Gives trips their local time, where the fixes are in UTC."))
        .range(-12, 14)
        .whenEmpty(tr("As in the data"))
        .advanced();
    binder
        .add("detour", detour, tr("Detour factor"),
             tr("A mode's speed and cost apply to the straight line times this."))
        .range(1, 5)
        .advanced();
    binder
        .add("labelled_share", labelledShare, tr("Labelled share"),
             tr("A trip gets a mode when labels cover this share of its time."))
        .range(0, 1)
        .advanced();
    binder.add("still_labels", stillLabels, tr("Labels for standing still"), tr("These are no modes.")).advanced();
    describeGrid(binder, grid,
                 tr("Without trip zones, the OD table is between these cells. Wayfold picks a size unless you do."))
        .advanced();
    binder.addTable("labels", labels, tr("Labels"), tr("A trip takes the mode that overlaps it longest."));
    binder.addTable("zones", zones, tr("Trip zones"),
                    tr("Gives each trip its origin and destination zone, which skims need."));
    binder.addTable("skims", skims, tr("Skims"),
                    tr("Times in minutes and costs between zones. Pick each mode's skims under Modes."));
}

void TravelMode::describe(Binder& binder) {
    binder.add("name", name, tr("Mode"), tr("The name of the alternative."));
    binder.add("labels", labels, tr("Labels"), tr("The labels that count as this mode."))
        .from("labels")
        .whenEmpty(tr("Its name"));
    binder.add("speed", speed, tr("km/h"), tr("Its usual speed.")).range(0.1, 2000);
    binder.add("fixed_minutes", fixedMinutes, tr("Extra min"), tr("For waiting, parking and access.")).range(0, 1e4);
    binder.add("fixed_cost", fixedCost, tr("Cost a trip"), tr("Such as a flat fare.")).range(0, 1e9);
    binder.add("cost_per_km", costPerKm, tr("Cost a km"), tr("Such as fuel.")).range(0, 1e9);
    binder
        .add("time_skim", timeSkim, tr("Time skim"),
             tr("Replaces the speed and the extra minutes. Between zones without a time, the mode is not available."))
        .from("skims")
        .whenEmpty(tr("None"));
    binder.add("cost_skim", costSkim, tr("Cost skim"), tr("Replaces both costs.")).from("skims").whenEmpty(tr("None"));
}

} // namespace wayfold
