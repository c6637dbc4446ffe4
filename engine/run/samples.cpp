#include "engine/run/samples.h"

#include "engine/kinds/choice/sample.h"
#include "engine/kinds/zones/sample.h"
#include "engine/run/kinds.h"

namespace wayfold {

SampleStudy makeSample(const std::string& kind) {
    if (kind == "region")
        return regionSample();
    if (kind == "six-modes")
        return sixModeSample();
    if (kind == "ridership")
        return ridershipSample();
    return kind == "survey" ? surveySample() : findKind(kind).sample();
}

Path writeSample(const std::string& kind, const Path& folder) {
    return writeSample(makeSample(kind), folder);
}

} // namespace wayfold
