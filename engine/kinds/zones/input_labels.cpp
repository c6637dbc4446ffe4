#include "engine/kinds/zones/input_labels.h"

namespace wayfold {

std::vector<Choice> zoneInputLabels() {
    return {{"last", tr("Last count")},
            {"hour", tr("Hour of the day")},
            {"day_of_week", tr("Day of the week (0 is Monday)")},
            {"level_profile", tr("Expected count")},
            {"relative_level", tr("Size of the zone")},
            {"relative_profile", tr("Busyness of this hour")},
            {"profile_rise", tr("Expected rise since the last step")},
            {"last_surprise", tr("Last step ÷ expected")},
            {"last_2_surprise", tr("Second last step ÷ expected")},
            {"last_6_surprise", tr("Last 6 steps ÷ expected")},
            {"neighbours_surprise", tr("Neighbours ÷ expected")},
            {"all_zones_surprise", tr("All zones ÷ expected")},
            {"all_zones_6_surprise", tr("All zones in 6 steps ÷ expected")},
            {"day_before_surprise", tr("A day before ÷ expected")},
            {"week_before_surprise", tr("A week before ÷ expected")},
            {"recent_days_surprise", tr("Recent days ÷ expected")},
            {"last_recent_days_ratio", tr("Last step ÷ recent days")},
            {"similar_days_to_profile", tr("Similar days ÷ expected")},
            {"last_similar_surprise", tr("Last step ÷ similar days")},
            {"last_day_surprise", tr("Last day ÷ recent level")},
            {"last_week_surprise", tr("Last week ÷ recent level")},
            {"last_2", tr("Second last count")},
            {"last_3", tr("Third last count")},
            {"day_before", tr("Count a day before")},
            {"week_before", tr("Count a week before")},
            {"profile", tr("Usual count")},
            {"last_profile", tr("Usual count of the last step")},
            {"last_ratio", tr("Last step ÷ expected")},
            {"last_2_ratio", tr("Second last step ÷ expected")},
            {"scaled_profile", tr("Expected count")},
            {"neighbours_last", tr("Last count of the neighbours")},
            {"neighbours_ratio", tr("Neighbours ÷ expected")},
            {"all_zones_ratio", tr("All zones ÷ expected")},
            {"zone_level", tr("Size of the zone")},
            {"similar_days", tr("Count on similar days")},
            {"similar_days_ratio", tr("Similar days ÷ expected")},
            {"last_similar_ratio", tr("Last step ÷ similar days")},
            {"day_before_ratio", tr("A day before ÷ expected")},
            {"recent_ratio", tr("Recent steps ÷ expected")}};
}

} // namespace wayfold
