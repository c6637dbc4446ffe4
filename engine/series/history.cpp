#include "engine/series/history.h"

#include "engine/series/usual_value.h"

namespace wayfold {

void History::fillGaps() {
    filled = observed;
    const int period = axis().longestSeason();
    for (int zone = 0; zone < zones(); ++zone)
        for (int t = 0; t < steps(); ++t)
            if (std::isnan(filled(t, zone)))
                filled(t, zone) = t >= period ? filled(t - period, zone) : t > 0 ? filled(t - 1, zone) : 0;
}

int History::stepPeriodsBack(int t, int period) const {
    const Step earlier = wholePeriodsBefore(Step{t}, period, horizon);
    if (earlier >= 0 || period <= 1)
        return earlier;
    for (const int season : axis().seasonLengths())
        if (season < period)
            return stepPeriodsBack(t, season);
    return stepPeriodsBack(t, 1);
}

Rows History::profileSteps(int t, int period) const {
    constexpr int reach = 6; // Older weeks are of another time of the year.
    return stepsAround(Step{t}, period, reach, [&](Step other) { return mayKnow(other, t) && !isHoliday(other); });
}

double History::profile(int t, int zone) const {
    return UsualValue::profile(*this, Step{t}).of(SeriesId{zone}, at(t - horizon, zone));
}

Vector History::levels() const {
    return filled.topRows(trainingSteps).colwise().mean();
}

Numbers History::totals() const {
    Numbers sums;
    for (const auto& column : observed.colwise())
        sums.push_back(column.array().isNaN().all() ? missing : column.array().isNaN().select(0, column).sum());
    return sums;
}

History History::firstSteps(int count) const {
    History first = *this;
    for (Matrix* values : {&first.observed, &first.filled, &first.companion})
        values->conservativeResize(std::min<Index>(count, values->rows()), Eigen::NoChange);
    first.trainingSteps = std::min(trainingSteps, count);
    return first;
}

History History::atHorizon(int stepsAhead) const {
    History changed = *this;
    changed.horizon = stepsAhead;
    return changed;
}

void History::continueWith(const History& later, Step first) {
    const Matrix gaps = Matrix::Constant(std::max(end(), first + later.steps()), zones(), missing);
    for (Matrix History::* values : {&History::observed, &History::companion}) {
        if ((this->*values).size() == 0)
            continue;
        (this->*values).conservativeResizeLike(gaps);
        (this->*values).middleRows(first, later.steps()) = later.*values;
    }
}

Matrix carriedForward(Matrix values, const Numbers& first) {
    for (Index zone = 0; zone < values.cols(); ++zone) {
        double last = std::isnan(first[zone]) ? 0 : first[zone];
        for (double& value : values.col(zone)) {
            if (std::isnan(value))
                value = last;
            last = value;
        }
    }
    return values;
}

} // namespace wayfold
