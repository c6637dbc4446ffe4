#include "engine/kinds/choice/kind.h"

#include "engine/kinds/choice/sample.h"

namespace wayfold {

Kind choiceKind() {
    return {choiceDescription(), choiceGuesses(), choiceAnalysis(), [] { return choiceSample(); }, choiceRoutine()};
}

} // namespace wayfold
