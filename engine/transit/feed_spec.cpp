#include "engine/transit/feed_spec.h"

#include "engine/sources/formats.h"

namespace wayfold {

FeedSpec FeedSpec::of(const Study& study) {
    Settings own = Value::map();
    for (const Parameter& parameter : parametersOf<FeedSpec>())
        own.set(parameter.id, study.get(study.kind())[parameter.id]);
    return blaming(study.kind(), [&] { return optionsFrom<FeedSpec>(own); });
}

void FeedSpec::describe(Binder& binder, const Strings& layouts) {
    const auto column = [&](const char* id, std::string& member, const std::string& label, const std::string& help,
                            const Strings& shownFor) {
        binder.add(id, member, label, help)
            .as(ParameterType::FileColumn)
            .whenEmpty(tr("By its name"))
            .onlyWhen("layout", shownFor)
            .advanced();
    };
    binder
        .add("timetable", timetable, tr("Timetable"),
             tr("GTFS as a zip file or a folder, or a plain table of trip, stop and time."))
        .as(ParameterType::File)
        .whenEmpty(tr("None"))
        .onlyWhen("layout", layouts);
    column("trip", trip, tr("Trip id"), tr("As the timetable spells it."), layouts);
    column("recorded_at", time, tr("Time of the record"), tr("When the position or the update was recorded."), layouts);
    column("lat", latitude, tr("Latitude"), tr("Degrees in WGS 84."), {"positions"});
    column("lon", longitude, tr("Longitude"), tr("Degrees in WGS 84."), {"positions"});
    binder
        .add("longest_gap", longestGapMinutes, tr("Longest gap, in minutes"),
             tr("No time is interpolated between positions that lie further apart."))
        .range(0.1, 120)
        .whenEmpty(tr("From the data"))
        .onlyWhen("layout", {"positions"})
        .advanced();
}

bool usesFeed(const Study& study) {
    const Value& section = study.get(study.kind());
    const std::string layout = folded(section["layout"].text());
    const bool detects = study.kind() == "delay" && (layout.empty() || layout == "detect");
    return layout == "realtime" || layout == "positions" || (detects && section["timetable"].isSet());
}

Strings timetableNamesOf(const Study& study) {
    Strings names = {study.get(study.kind())["timetable"].text()};
    for (const Value& update : study.get("data.updates").items())
        names.push_back(update["timetable"].text());
    std::erase(names, "");
    for (std::string& name : names)
        if (!formatOf(toPath(name)))
            name = toPortableText(toPath(name) / "stop_times.txt");
    return names;
}

std::string stepOfLinkSpeeds(const Study& study) {
    return study.get("speed.step").text().empty() ? "1h" : study.get("speed.step").text();
}

} // namespace wayfold
