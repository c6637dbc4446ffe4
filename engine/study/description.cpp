#include "engine/study/description.h"

namespace wayfold {

std::vector<Choice> presetChoices() {
    return {{"quick", tr("Quick")}, {"thorough", tr("Thorough")}, {"published", tr("As published")}};
}

} // namespace wayfold
