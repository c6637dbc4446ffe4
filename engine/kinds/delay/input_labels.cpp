#include "engine/kinds/delay/input_labels.h"

namespace wayfold {

std::vector<Choice> delayInputLabels() {
    std::vector<Choice> labels = {{"planned_run", tr("Planned running time (min)")},
                                  {"last_run", tr("Running time of the leg before (min)")},
                                  {"planned_last_run", tr("Planned time of the leg before (min)")},
                                  {"planned_dwell", tr("Planned dwell time (min)")},
                                  {"dwell", tr("Dwell time (min)")},
                                  {"arrival_delay", tr("Delay on arrival here (min)")},
                                  {"last_departure_delay", tr("Delay at the departure before (min)")},
                                  {"departure_delay", tr("Departure delay (min)")},
                                  {"passing_points", tr("Passing points")},
                                  {"day_of_month", tr("Day of the month")},
                                  {"day_of_week", tr("Day of the week (0 is Monday)")},
                                  {"hour", tr("Hour of the day")},
                                  {"weekday", tr("Day of the week")},
                                  {"weekend", tr("Weekend")},
                                  {"peak", tr("Peak hours")},
                                  {"calls_ahead", tr("Calls ahead")},
                                  {"planned_dwell_ahead", tr("Planned dwell time ahead (min)")},
                                  {"time_of_day", tr("Time of departure (h)")},
                                  {"leg", tr("Leg")},
                                  {"spread_of_last_30", tr("Spread of the last 30 trains' gains (min)")},
                                  {"gain_of_last_1", tr("Delay gained by the last train (min)")},
                                  {"gain_ahead_of_last_1", tr("Delay gained ahead by the last trains (min)")},
                                  {"minutes_since_last_1", tr("Minutes since the last train")},
                                  {"xgboost_every_call", tr("XGBoost for every call")}};
    for (const int trains : {3, 30}) {
        const std::string count = std::to_string(trains);
        labels.push_back({"gain_of_last_" + count, tr("Delay gained by the last %1 trains (min)").arg(trains)});
        labels.push_back({"gain_ahead_of_last_" + count, tr("Delay gained ahead, over %1 trains (min)").arg(trains)});
        labels.push_back({"minutes_since_last_" + count, tr("Minutes spanned by the last %1 trains").arg(trains)});
    }
    return labels;
}

} // namespace wayfold
