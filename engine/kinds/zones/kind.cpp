#include "engine/kinds/zones/kind.h"

#include "engine/kinds/zones/sample.h"

namespace wayfold {

Kind zoneKind() {
    return {zoneDescription(), zoneGuesses(), zoneAnalysis(), [] { return zoneSample(); }, zoneRoutine()};
}

} // namespace wayfold
