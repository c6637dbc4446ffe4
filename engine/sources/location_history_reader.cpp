#include "engine/sources/location_history_reader.h"

#include "engine/core/error.h"
#include "engine/sources/formats.h"
#include "engine/sources/stored_values.h"
#include "engine/table/number_parsing.h"
#include "engine/table/size_check.h"
#include "engine/table/time_parsing.h"

#include <algorithm>
#include <fstream>
#include <nlohmann/json.hpp>

namespace wayfold {
namespace {

using Json = nlohmann::json;

const Strings historyNames = {"records.json", "timeline.json", "location-history.json"};

/// By its content, or else by its name, unless it is GeoJSON.
bool looksLikeHistory(const Path& file) {
    if (folded(toText(file.extension())) != ".json")
        return false;
    std::string start(4096, '\0');
    std::ifstream(file, std::ios::binary).read(start.data(), std::ssize(start));
    const auto has = [&](const char* word) { return start.find(word) != std::string::npos; };
    const auto endsIn = [name = folded(fileNameOf(file))](const std::string& ending) { return name.ends_with(ending); };
    return !has("\"geometry\"") && !has("\"FeatureCollection\"") &&
           (std::ranges::any_of(historyNames, endsIn) || has("\"latitudeE7\"") || has("\"semanticSegments\"") ||
            has("\"rawSignals\"") || (has("\"geo:") && has("\"startTime\"")));
}

/// Null where any step of the path is absent.
const Json& memberOf(const Json& object, std::initializer_list<const char*> path) {
    static const Json absent;
    const Json* member = &object;
    for (const char* key : path) {
        if (!member->is_object() || !member->contains(key))
            return absent;
        member = &member->at(key);
    }
    return *member;
}

std::string textIn(const Json& value) {
    return value.is_string() ? value.get<std::string>() : value.is_number() ? value.dump() : "";
}

double numberIn(const Json& value) {
    return value.is_number() ? value.get<double>() : parseNumber(textIn(value)).value_or(missing);
}

/// "IN_PASSENGER_VEHICLE" is "car", and "ON_FOOT" is "walking". Empty for a type that names no way of moving.
std::string modeOfActivity(const Json& type) {
    Strings words = wordsOf(textIn(type));
    if (!words.empty() && (words.front() == "in" || words.front() == "on"))
        words.erase(words.begin());
    const std::string mode = joined(words, " ");
    if (mode.starts_with("unknown") || mode == "tilting" || mode == "exiting vehicle")
        return {};
    return mode == "passenger vehicle" ? "car" : mode == "foot" ? "walking" : mode == "bicycle" ? "cycling" : mode;
}

/// Every export has the same name, so its folder tells people apart.
std::string personOfExport(const Path& file) {
    return toPortableText(std::filesystem::absolute(file).parent_path().filename() / file.stem());
}

/// Records.json lists fixes. Timeline.json lists visits, activities and paths, and on Android the latest fixes too.
class HistoryReader {
public:
    explicit HistoryReader(const Path& file) : person_(personOfExport(file)) {}

    LoadedTable read(const std::string& bytes, const Progress& progress) {
        const int entryDepth = trimmed(bytes.substr(0, 64)).starts_with('[') ? 1 : 2;
        // Each entry is dropped once it is read, since an export can hold gigabytes.
        const auto takeEntry = [&](int depth, Json::parse_event_t event, Json& parsed) {
            constexpr int deepest = 64;
            if (depth > deepest)
                throw InputError(tr("This is no whole export of Google's location history."));
            if (event != Json::parse_event_t::object_end || depth != entryDepth)
                return true;
            progress.check();
            addEntry(parsed);
            return false;
        };
        if (Json::parse(bytes, takeEntry, false).is_discarded())
            throw InputError(tr("This is no whole export of Google's location history."));
        return finish();
    }

private:
    /// Seconds since 1970 in UTC, and the seconds that the local clock is ahead.
    struct Time {
        double instant = missing;
        double offset = 0;
    };

    struct Point {
        Time time;
        double latitude = missing;
        double longitude = missing;
        double accuracy = missing;
        std::string device;
        std::string mode;
    };

    static Time timeIn(const Json& value) {
        const Moment moment = parseMoment(textIn(value), Expecting::Date).value_or(Moment());
        const double offset = std::isnan(moment.offset) ? 0 : moment.offset;
        return {moment.local() - offset, offset};
    }

    /// A place is "52.1°, 4.3°" or "geo:52.1,4.3", bare or under `latLng`.
    void addPlace(const Json& place, Time time, double accuracy = missing) {
        std::string text = textIn(place.is_object() ? memberOf(place, {"latLng"}) : place);
        std::erase_if(text, [](char c) { return !isDigit(c) && c != '.' && c != ',' && c != '-'; });
        if (const std::size_t comma = text.find(','); comma != std::string::npos)
            add({time, parseNumber(text.substr(0, comma)).value_or(missing),
                 parseNumber(text.substr(comma + 1)).value_or(missing), accuracy});
    }

    void add(Point point) {
        checkTableSize(points_.size() + 1);
        if (std::abs(point.time.instant) < 1e11)
            points_.push_back(std::move(point));
        else
            ++untimed_;
    }

    void addRecord(const Json& record) {
        // Some exports hold negative coordinates as unsigned numbers.
        const auto degrees = [&](const char* key) {
            const double stored = numberIn(memberOf(record, {key}));
            return (stored > 1.8e9 ? stored - 4'294'967'296.0 : stored) / 1e7;
        };
        const Time time = record.contains("timestamp") ? timeIn(record.at("timestamp"))
                                                       : Time{numberIn(memberOf(record, {"timestampMs"})) / 1000};
        Point point{time, degrees("latitudeE7"), degrees("longitudeE7"), numberIn(memberOf(record, {"accuracy"})),
                    textIn(memberOf(record, {"deviceTag"}))};
        double mostConfident = 0;
        for (const Json& reading : memberOf(record, {"activity"})) {
            for (const Json& guess : memberOf(reading, {"activity"})) {
                if (const double confidence = numberIn(memberOf(guess, {"confidence"})); confidence > mostConfident) {
                    mostConfident = confidence;
                    point.mode = modeOfActivity(memberOf(guess, {"type"}));
                }
            }
        }
        add(std::move(point));
    }

    void addEntry(const Json& entry) {
        if (entry.contains("latitudeE7")) {
            addRecord(entry);
            return;
        }
        const Json& position = memberOf(entry, {"position"});
        addPlace(memberOf(position, {"LatLng"}), timeIn(memberOf(position, {"timestamp"})),
                 numberIn(memberOf(position, {"accuracyMeters"})));
        const Time start = timeIn(memberOf(entry, {"startTime"}));
        const Time end = timeIn(memberOf(entry, {"endTime"}));
        for (const Json& step : memberOf(entry, {"timelinePath"})) {
            const double minutes = numberIn(memberOf(step, {"durationMinutesOffsetFromStartTime"}));
            addPlace(memberOf(step, {"point"}), std::isnan(minutes) ? timeIn(memberOf(step, {"time"}))
                                                                    : Time{start.instant + 60 * minutes, start.offset});
        }
        if (entry.contains("visit") || entry.contains("activity"))
            for (const Time& time : {start, end})
                if (!std::isnan(time.instant))
                    offsets_[time.instant] = time.offset;
        addPlace(memberOf(entry, {"activity", "start"}), start);
        addPlace(memberOf(entry, {"activity", "end"}), end);
        const std::string mode =
            entry.contains("visit") ? "still" : modeOfActivity(memberOf(entry, {"activity", "topCandidate", "type"}));
        if (!mode.empty() && start.instant <= end.instant)
            periods_[start.instant] = {end.instant, mode};
    }

    std::string modeAt(double instant) const {
        const auto after = periods_.upper_bound(instant);
        return after != periods_.begin() && instant <= std::prev(after)->second.first ? std::prev(after)->second.second
                                                                                      : "";
    }

    /// On iOS, paths are in UTC. They get the clock of the visit or activity before them.
    double offsetOf(Time time) const {
        if (time.offset != 0 || offsets_.empty())
            return time.offset;
        const auto later = offsets_.upper_bound(time.instant);
        return (later == offsets_.begin() ? later : std::prev(later))->second;
    }

    LoadedTable finish() {
        std::stable_sort(points_.begin(), points_.end(),
                         [](const Point& a, const Point& b) { return a.time.instant < b.time.instant; });
        CategoryBuilder devices;
        CategoryBuilder times;
        CategoryBuilder modes;
        Numbers latitudes;
        Numbers longitudes;
        Numbers accuracies;
        TimeSpeller speller;
        for (const Point& point : points_) {
            devices.add(point.device.empty() ? person_ : point.device);
            const auto second = static_cast<std::int64_t>(std::floor(point.time.instant));
            times.add(speller.onClock(second, 0, offsetOf(point.time)));
            modes.add(point.mode.empty() ? modeAt(point.time.instant) : point.mode);
            latitudes.push_back(point.latitude);
            longitudes.push_back(point.longitude);
            accuracies.push_back(point.accuracy);
        }
        LoadedTable loaded{
            Table({Column::ofCategories("device", devices.finish()), Column::ofCategories("time", times.finish()),
                   Column::ofNumbers("lat", std::move(latitudes)), Column::ofNumbers("lon", std::move(longitudes)),
                   Column::ofNumbers("accuracy", std::move(accuracies)), Column::ofCategories("mode", modes.finish())}),
            {{.format = tr("Google location history")}}};
        if (!loaded.table.column("mode").levels().empty())
            loaded.health.push_back(
                {.message = tr("The modes are Google's guesses, unless the traveller corrected them.")});
        if (untimed_ > 0)
            loaded.health.push_back({Severity::Warning, tr("Fixes without a time"), untimed_, true});
        return loaded;
    }

    std::string person_;
    std::vector<Point> points_;
    int untimed_ = 0;
    /// By their start: the end and the mode.
    std::map<double, std::pair<double, std::string>> periods_;
    /// The offset that holds from each instant on.
    std::map<double, double> offsets_;
};

} // namespace

void tellPersonApart(Table& fixes, const Path& file, const std::string& distinctName) {
    if (!toPath(distinctName).parent_path().has_parent_path())
        return;
    Categories devices = fixes.column("device").categories();
    std::ranges::replace(devices.levels, personOfExport(file),
                         toPortableText(toPath(distinctName).replace_extension()));
    fixes.put(Column::ofCategories("device", std::move(devices)));
}

FileFormat locationHistoryFormat() {
    return {.id = "location_history",
            .endings = historyNames,
            .namingFolders = 1,
            .readFile = [](const Path& file, const std::string& bytes, const ReadOptions& /*options*/,
                           const Progress& progress) { return HistoryReader(file).read(bytes, progress); },
            .recognises = looksLikeHistory};
}

} // namespace wayfold
