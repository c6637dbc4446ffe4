#include "engine/regression/input_labels.h"

namespace wayfold {

std::vector<Choice> withSharedLabels(std::vector<Choice> labels, const Strings& inputs) {
    if (findName(inputs, "holiday=today") >= 0)
        labels.insert(labels.end(), {{"holiday", tr("Holidays")},
                                     {"holiday=today", tr("Public holiday")},
                                     {"holiday=own day", tr("Own special day")},
                                     {"holiday=tomorrow", tr("Day before a holiday")},
                                     {"holiday=yesterday", tr("Day after a holiday")},
                                     {"holiday=days away", tr("Days to the nearest holiday")},
                                     {"holiday=a week ago", tr("Holiday a week before")},
                                     {"holiday=when forecast", tr("Holiday when the forecast is made")}});
    const std::string weather = "weather:";
    for (const std::string& name : inputs)
        if (name.starts_with(weather))
            labels.push_back({name, tr("Weather: %1").arg(name.substr(weather.size()))});
    return labels;
}

} // namespace wayfold
