#include "engine/kinds/delay/kind.h"

#include "engine/kinds/delay/sample.h"

namespace wayfold {

Kind delayKind() {
    return {delayDescription(), delayGuesses(), delayAnalysis(), [] { return delaySample(); }, delayRoutine()};
}

} // namespace wayfold
