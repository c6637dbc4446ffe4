#include "engine/gps/trace_guess.h"

#include "engine/study/column_hints.h"
#include "engine/study/edits.h"
#include "engine/table/expression_syntax.h"

#include <algorithm>
#include <map>
#include <optional>

namespace wayfold {
namespace {

const Strings deviceWords = {"device", "phone", "user", "person", "participant", "imei", "tracker", "vehicle"};
const Strings modeWords = {"mode", "label", "activity"};

struct ModeFamily {
    Strings words;
    TravelMode usual;
};

const std::vector<ModeFamily> modeFamilies = {
    {{"walk", "walking", "foot", "run", "running"}, {.name = "walk", .speed = 4.8}},
    {{"bike", "bicycle", "bicycling", "cycle", "cycling", "ebike", "escooter"},
     {.name = "cycle", .speed = 15, .fixedMinutes = 1}},
    {{"bus", "coach", "transit", "pt", "public"}, {.name = "bus", .speed = 20, .fixedMinutes = 8, .fixedCost = 2}},
    {{"train", "rail", "subway", "metro", "tram"},
     {.name = "rail", .speed = 50, .fixedMinutes = 12, .fixedCost = 2, .costPerKm = 0.1}},
    {{"car", "drive", "driving", "taxi", "auto"}, {.name = "car", .speed = 40, .fixedMinutes = 4, .costPerKm = 0.2}}};

} // namespace

std::optional<GpsSpec> guessGpsSpec(const Table& table) {
    const auto only = [&](const Strings& words) {
        const auto isDegrees = [&](const Column& column) {
            return column.isNumber() && hasAnyWord(column.name(), words);
        };
        return std::count_if(table.columns().begin(), table.columns().end(), isDegrees) == 1
                   ? columnNamed(table, words, isDegrees)
                   : "";
    };
    GpsSpec spec{.time = columnNamed(table, {"timestamp", "datetime", "time", "ts", "utc"}),
                 .latitude = only({"lat", "latitude"}),
                 .longitude = only({"lon", "lng", "long", "longitude"}),
                 .device = columnNamed(table, deviceWords),
                 .accuracy = columnNamed(table, {"accuracy"}),
                 .mode = columnNamed(table, modeWords)};
    // A table of trips or stations has coordinates too.
    const Strings otherRows = {"origin", "pickup", "start", "station", "stop", "zone", "sensor", "detector"};
    if (spec.time.empty() || spec.latitude.empty() || spec.longitude.empty() || !columnNamed(table, otherRows).empty())
        return std::nullopt;
    return spec;
}

bool suggestTraces(Study& study, const Table& table) {
    const std::optional<GpsSpec> spec = guessGpsSpec(table);
    if (!spec)
        return false;
    const Settings guessed = settingsOf(*spec);
    for (const std::string key : {"time", "lat", "lon", "device", "accuracy", "mode"})
        study.set("gps." + key, guessed[key]);
    return true;
}

void placeLabels(Study& study, const SideFiles& files) {
    fillIn(study, "gps.labels.file", files.labels);
}

void guessTraceJoins(Study& study, const StudyData& data) {
    const auto fill = [&](const std::string& side, const std::string& key, const Strings& words) {
        if (const Table* table = data.sideTable(side))
            fillIn(study, side + "." + key, columnNamed(*table, words));
    };
    if (!study.get("gps.labels.start").isSet())
        fill("gps.labels", "device", deviceWords);
    fill("gps.labels", "start", {"start", "begin", "from"});
    fill("gps.labels", "end", {"end", "to", "until"});
    fill("gps.labels", "mode", modeWords);
    fill("gps.zones", "id", {"taz", "id", "zone", "objectid", "code"});
    fill("gps.skims", "origin", {"origin", "from", "o"});
    fill("gps.skims", "destination", {"destination", "dest", "to", "d"});
}

Value guessModes(const Strings& labels) {
    std::vector<ModeFamily> families = modeFamilies;
    for (const std::string& label : labels) {
        const auto family = std::find_if(families.begin(), families.end(),
                                         [&](const ModeFamily& one) { return hasAnyWord(label, one.words); });
        (family == families.end() ? families.emplace_back(Strings(), TravelMode{.name = label}) : *family)
            .usual.labels.push_back(label);
    }
    Value modes = Value::list();
    for (const ModeFamily& family : families)
        if (!family.usual.labels.empty())
            modes.append(settingsOf(family.usual));
    return modes;
}

void describeTripChoices(Study& study, const Table& trips) {
    if (!study.get("choice.chosen").isSet()) {
        // With few devices, whole days are held out instead.
        const Column* devices = trips.find("device");
        study.set("choice",
                  Value::map({{"chosen", "mode"},
                              {"distance", "distance_km"},
                              {"group", devices && devices->categories().levels.size() >= 20 ? "device" : "day"}}));
    }
    Value alternatives = Value::list();
    for (const TravelMode& mode : study.list<TravelMode>("modes"))
        alternatives.append(
            Value::map({{"name", mode.name},
                        {"available", mode.timeSkim.empty() ? Value() : columnReference("available_" + mode.name)}}));
    study.set("alternatives", alternatives);
    describeModeAttributes(study);
}

Value usualModes(const Strings& names) {
    Value modes = Value::list();
    for (const std::string& name : names) {
        Value mode = guessModes({name}).items().front();
        mode.set("name", name);
        mode.set("labels", {});
        modes.append(mode);
    }
    return modes;
}

void describeModeAttributes(Study& study) {
    std::map<std::string, Value> values;
    for (const TravelMode& mode : study.list<TravelMode>("modes")) {
        values["time"].set(mode.name, columnReference("time_" + mode.name));
        if (mode.hasCost())
            values["cost"].set(mode.name, columnReference("cost_" + mode.name));
    }
    for (const std::string attribute : {"time", "cost"}) {
        const Strings present = namesIn(study, "attributes");
        const int position = findName(present, attribute);
        const std::string key = "attributes." + std::to_string(position < 0 ? std::ssize(present) : position);
        if (values[attribute].isSet()) {
            study.set(key + ".name", attribute);
            study.set(key + ".values", values[attribute]);
            if (position < 0)
                study.set(key + ".direction", "falling");
        } else if (position >= 0) {
            study.set(key, {});
        }
    }
}

} // namespace wayfold
