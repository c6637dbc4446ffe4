#include "engine/kinds/speed/kind.h"

#include "engine/kinds/speed/sample.h"

namespace wayfold {

Kind speedKind() {
    return {speedDescription(), speedGuesses(), speedAnalysis(), [] { return speedSample(); }, speedRoutine()};
}

} // namespace wayfold
