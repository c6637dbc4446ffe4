#include "engine/series/ahead.h"

#include "engine/core/error.h"

namespace wayfold {
namespace {

constexpr int mostStepsAhead = 20'000;

Time endOf(StepLength span, Time start) {
    if (span.months == 0)
        return {start.seconds + span.seconds};
    const TimeAxis months = TimeAxis::ofMonths(start, span.months);
    const double intoTheMonth = start.seconds - months.timeOf(Step{0}).seconds;
    return {months.timeOf(Step{1}).seconds + intoTheMonth};
}

} // namespace

void describeAhead(Binder& binder, Value& ahead) {
    binder
        .add("ahead", ahead, tr("How far ahead?"),
             tr("Every step up to then is forecast. The models are tested on the same task from earlier dates, and "
                "then fitted on all the data."))
        .as(ParameterType::Span)
        .range(1, mostStepsAhead)
        .whenEmpty(tr("By fixed horizons"));
}

int stepsAhead(const Value& ahead, const TimeAxis& axis, Step first, const std::string& field) {
    constexpr double slack = 0.02; // 52 weeks are 12 months, though they end a day or two early.
    const std::optional<StepLength> span = StepLength::parse(ahead.text());
    const double steps =
        span ? std::ceil(axis.positionOf(endOf(*span, axis.timeOf(first))) - static_cast<int>(first) - slack)
             : ahead.number();
    if (steps > mostStepsAhead)
        throw InputError(tr("That is %1 steps ahead, and the limit is %2. Use a longer step, or a shorter span.")
                             .arg(steps, mostStepsAhead),
                         field);
    return std::max(1, static_cast<int>(steps));
}

} // namespace wayfold
