#pragma once

#include "engine/kinds/choice/rows/cases.h"

namespace wayfold {

/// Takes each alternative off `available`, which is cases × alternatives, where its `paths` say that it has none.
void withdrawWithoutPath(const Table& table, const ChoiceSpec& spec, const ChoiceCases& cases, Matrix& available);

/// Finds skims that seem to mean "no path" for an alternative that counts as available, and offers to withdraw it
/// there. A blank or a time of 0 is a warning where nobody chose the alternative, and a value such as 1e20 is an error.
void offerNoPath(const Table& table, const ChoiceSpec& spec, const ChoiceCases& cases, const Matrix& available,
                 Health& health);

} // namespace wayfold
