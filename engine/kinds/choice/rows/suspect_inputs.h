#pragma once

#include "engine/kinds/choice/rows.h"
#include "engine/study/data_options.h"

namespace wayfold {

/// Warns of codes for missing among the values that the models see. An alternative that is not on offer may have any.
void warnOfCodes(const ChoiceData& choices, const Table& table, const ChoiceSpec& spec, const DataOptions& options,
                 Health& health);

/// Warns of traits that are known only after the choice, such as the trip's own duration.
void warnOfTraitsThatFollowTheChoice(const Dataset& data, const ChoiceSpec& spec, Health& health);

} // namespace wayfold
