#include "engine/kinds/speed/input_labels.h"

namespace wayfold {

std::vector<Choice> speedInputLabels(const Strings& names) {
    std::vector<Choice> labels = {{"speed=t", tr("Last speed")},
                                  {"speed=free", tr("Free speed")},
                                  {"speed=steps ahead", tr("Steps ahead")},
                                  {"calendar=hour", tr("Hour of the day")},
                                  {"calendar=weekend", tr("Weekend")},
                                  {"calendar=usual", tr("Usual speed − last speed")},
                                  {"calendar=usual change", tr("Usual change of speed")},
                                  {"recent=step before", tr("Speed a step before")},
                                  {"recent=mean of 3", tr("Mean of the last 3 steps")},
                                  {"recent=mean of 12", tr("Mean of the last 12 steps")},
                                  {"recent=slowest", tr("Slowest recent speed")},
                                  {"recent=fastest", tr("Fastest recent speed")},
                                  {"recent=unrest", tr("Unrest of recent speeds")},
                                  {"recent=share of free", tr("Last speed ÷ free speed")},
                                  {"usual=departure", tr("Departure from the usual speed")},
                                  {"usual=lasting departure", tr("Lasting departure from the usual speed")},
                                  {"usual=around then", tr("Usual speed around that time")},
                                  {"usual=on the way", tr("Usual speed until then")},
                                  {"network=share of free", tr("Linked stations ÷ free speed")},
                                  {"network=slowest", tr("Slowest linked station")},
                                  {"network=change", tr("Change at linked stations")},
                                  {"network=largest fall", tr("Largest fall at a linked station")},
                                  {"network=largest rise", tr("Largest rise at a linked station")},
                                  {"network=departure", tr("Departure at linked stations")},
                                  {"network=overall departure", tr("Departure over the whole network")},
                                  {"network=expected change", tr("Change expected from other stations")}};
    for (const std::string& name : names) {
        const std::string rest = name.substr(name.find('=') + 1);
        if (name.starts_with("speed=t-"))
            labels.push_back({name, tr("Speed at %1 − last speed").arg(rest)});
        else if (name.starts_with("volume="))
            labels.push_back({name, tr("Volume at %1").arg(rest)});
        else if (const std::size_t space = rest.rfind(' '); name.starts_with("neighbours="))
            labels.push_back(
                {name, tr("Speed gap to neighbour %1 at %2").arg(rest.substr(0, space), rest.substr(space + 1))});
    }
    return labels;
}

} // namespace wayfold
