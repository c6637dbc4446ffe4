#include "engine/table/time_step.h"

#include "engine/core/error.h"
#include "engine/core/text.h"

namespace wayfold {

StepLength lengthOfStep(const std::string& step, const std::string& field) {
    if (const std::optional<StepLength> length = StepLength::parse(step))
        return *length;
    throw InputError(tr("“%1” is not a step such as 15min, 1h, 1d, 1w, 1mo or 1y.").arg(step), field);
}

double secondsOfStep(const std::string& step, const std::string& field) {
    const std::optional<StepLength> length = StepLength::parse(step);
    if (!length || length->months > 0)
        throw InputError(tr("“%1” is not a step such as 15min, 1h or 1d.").arg(step), field);
    return length->seconds;
}

} // namespace wayfold
