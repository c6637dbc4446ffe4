#include "engine/run/kinds.h"

namespace wayfold {

// Each is defined in the folder of its kind.
Kind choiceKind();
Kind delayKind();
Kind zoneKind();
Kind speedKind();
Kind shareKind();

const std::vector<Kind>& kinds() {
    static const std::vector<Kind> all = {choiceKind(), delayKind(), zoneKind(), speedKind(), shareKind()};
    return all;
}

const Kind& findKind(const std::string& id) {
    Strings known;
    for (const Kind& kind : kinds()) {
        if (kind.description.id() == id)
            return kind;
        known.push_back(kind.description.id());
    }
    throw InputError(tr("The kind of study must be one of %1, not “%2”.").arg(quotedList(known), id), "kind");
}

} // namespace wayfold
