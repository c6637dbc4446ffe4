#include "engine/project/format1/reader.h"

namespace wayfold::format1 {

Strings inputsOf(const Study& study) {
    if (study.kind() == "zones")
        return {"last",
                "last_2",
                "last_3",
                "day_before",
                "week_before",
                "profile",
                "last_profile",
                "last_ratio",
                "last_2_ratio",
                "scaled_profile",
                "neighbours_last",
                "neighbours_ratio",
                "all_zones_ratio",
                "hour",
                "day_of_week",
                "zone_level",
                "similar_days",
                "similar_days_ratio",
                "last_similar_ratio",
                "day_before_ratio",
                "recent_ratio"};
    if (study.kind() == "speed")
        return {"speed=",           "volume=",        "neighbours=",          "calendar=hour",
                "calendar=weekend", "calendar=usual", "calendar=usual change"};
    if (study.kind() != "delay" || folded(study.get("delay.layout").text()) == "table")
        return {};
    Strings inputs = {"planned_run",    "last_run",      "planned_last_run",     "planned_dwell",
                      "dwell",          "arrival_delay", "last_departure_delay", "departure_delay",
                      "passing_points", "day_of_month",  "day_of_week",          "hour"};
    if (folded(study.get("delay.features").text()) == "live")
        inputs.insert(inputs.end(), {"time_of_day", "gain_of_last_1", "minutes_since_last_1", "gain_of_last_3",
                                     "minutes_since_last_3", "gain_of_last_30", "minutes_since_last_30",
                                     "spread_of_last_30", "leg="});
    inputs.emplace_back("weather:");
    return inputs;
}

} // namespace wayfold::format1
