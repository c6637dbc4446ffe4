#include "engine/explain/series_inputs.h"

#include <algorithm>
#include <cmath>

#include "engine/series/level_inputs.h"

namespace wayfold {

std::string idOf(Past past) {
    return Strings{"past:last_step", "past:steps_before", "past:day_before",
                   "past:week_before"}[static_cast<int>(past)];
}

std::vector<Choice> labelsOfThePast() {
    return {{idOf(Past::LastStep), tr("Last step, above usual (%)")},
            {idOf(Past::StepsBefore), tr("The steps before it, above usual (%)")},
            {idOf(Past::DayBefore), tr("A day before, above usual (%)")},
            {idOf(Past::WeekBefore), tr("A week before, above usual (%)")},
            {usualValueId, tr("Usual for this place and time")},
            {otherPlacesId, tr("Recent steps in other places")}};
}

ChangeablePast::ChangeablePast(const Dataset& data)
    : original_(data.series.history), changed_(std::make_shared<History>(*original_)), data_(data),
      damping_(0.1 * original_->filled.cwiseAbs().mean() + 1e-12) {
    data_.series.history = changed_;
}

Strings ChangeablePast::remakableInputs() const {
    return original_->followsLevel ? levelInputs(*original_).names : Strings();
}

Dataset ChangeablePast::withInputsRemade() const {
    Dataset remade = data_;
    if (!changed_->followsLevel)
        return remade;
    std::vector<SeriesRow> rows;
    rows.reserve(data_.rows());
    for (Index row = 0; row < data_.rows(); ++row) {
        const Step step{data_.series.steps[row]};
        rows.push_back({{step - data_.series.aheadOf(row), step}, SeriesId{data_.series.zones[row]}});
    }
    const InputGroup group = levelInputs(*changed_);
    Matrix values(data_.rows(), std::ssize(group.names));
    Matrix overallLevel(data_.rows(), 1);
    group.fill(rows, values, overallLevel);
    for (Index k = 0; k < values.cols(); ++k)
        if (const int column = findName(data_.featureNames, group.names[k]); column >= 0)
            remade.features.col(column) = values.col(k);
    if (const int column = findName(data_.contextNames, data_.series.levelColumn); column >= 0)
        remade.context.col(column) = overallLevel.col(0);
    return remade;
}

Rows ChangeablePast::stepsOf(Past past, Index row) const {
    const Step target{data_.series.steps[row]};
    const int ahead = data_.series.aheadOf(row);
    const Step known = target - ahead;
    const Step dayBefore = wholePeriodsBefore(target, original_->axis().shortestSeason(), ahead);
    const Step weekBefore = wholePeriodsBefore(target, original_->axis().longestSeason(), ahead);
    Rows steps;
    if (past == Past::LastStep)
        steps = {known};
    else if (past == Past::DayBefore && dayBefore != known)
        steps = {dayBefore};
    else if (past == Past::WeekBefore && weekBefore != known && weekBefore != dayBefore)
        steps = {weekBefore};
    if (past == Past::StepsBefore)
        for (int step = known - 1; step > known - recentSteps; --step)
            if (step != dayBefore && step != weekBefore)
                steps.push_back(step);
    std::erase_if(steps, [](int step) { return step < 0; });
    return steps;
}

double ChangeablePast::usualSum(const Rows& steps, int place) const {
    double sum = 0;
    for (const int step : steps)
        sum += original_->profile(step, place);
    return sum;
}

double ChangeablePast::departure(const Rows& steps, int place) const {
    if (steps.empty())
        return missing;
    double seen = 0;
    for (const int step : steps)
        seen += original_->filled(step, place);
    const double usual = usualSum(steps, place);
    return 100 * (seen - usual) / (std::abs(usual) + damping_ * static_cast<double>(steps.size()));
}

void ChangeablePast::setDeparture(const Rows& steps, int place, double percent) {
    const double unit = std::abs(usualSum(steps, place)) / static_cast<double>(steps.size()) + damping_;
    const double shift = unit * (percent - departure(steps, place)) / 100;
    for (const int step : steps)
        put(step, place, std::max(0.0, original_->filled(step, place) + shift));
}

void ChangeablePast::makeUsual(const Rows& steps, int place) {
    for (const int step : steps)
        put(step, place, original_->profile(step, place));
}

void ChangeablePast::restore(const Rows& steps, int place) {
    for (const int step : steps)
        put(step, place, original_->filled(step, place));
}

/// A gap stays a gap.
void ChangeablePast::put(int step, int place, double value) {
    changed_->filled(step, place) = value;
    if (!std::isnan(original_->observed(step, place)))
        changed_->observed(step, place) = value;
}

} // namespace wayfold
