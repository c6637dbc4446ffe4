#include "engine/kinds/shares/kind.h"

#include "engine/kinds/shares/sample.h"

namespace wayfold {

Kind shareKind() {
    return {shareDescription(), shareGuesses(), shareAnalysis(), [] { return shareSample(); }};
}

} // namespace wayfold
