#include "engine/kinds/delay/late_chance.h"

#include "engine/core/dates.h"

namespace wayfold {
namespace {

Numbers latenessScores(const Vector& forecasts, const Vector& halfWidths, double minutes) {
    constexpr double narrowest = 0.1; // Minutes.
    return toNumbers((forecasts.array() - minutes) / (halfWidths.array() + narrowest));
}

ChanceCurve curveOnValidation(const Dataset& data, const Fold& fold, const Contender& model, double minutes) {
    const Rows rows = rowsOf(fold.split, Sample::Validation);
    return {pick(latenessScores(model.predictions, model.halfWidths, minutes), rows),
            toNumbers((pickRows(data.target, rows).array() > minutes).cast<double>())};
}

} // namespace

LateChance::LateChance(const RegressionData& known, const Fold& fold, const Contender& model, double minutes,
                       bool follows)
    : minutes_(minutes), curve_(curveOnValidation(known.data, fold, model, minutes)) {
    if (!follows)
        return;
    const Numbers scores = latenessScores(model.predictions, model.halfWidths, minutes);
    outcomes_ = {{-infinity}};
    for (const int row : risingOrder(known.observed)) {
        if (fold.split[row] == Sample::Train)
            continue;
        const double chance = curve_.at(scores[row]);
        const double late = known.data.target[row] > minutes ? 1 : 0;
        outcomes_.push_back({known.observed[row], outcomes_.back().surplus + late - chance,
                             outcomes_.back().variance + chance * (1 - chance)});
    }
}

double LateChance::shiftAt(double issued) const {
    if (outcomes_.empty())
        return 0;
    const auto lastBefore = [this](double time) {
        return *(std::partition_point(outcomes_.begin(), outcomes_.end(),
                                      [time](const Outcomes& one) { return one.observed < time; }) -
                 1);
    };
    constexpr double priorVariance = 25;
    const Outcomes end = lastBefore(std::floor(issued / secondsPerDay) * secondsPerDay);
    const Outcomes start = std::isinf(end.observed) ? end : lastBefore(end.observed - 14 * secondsPerDay);
    return (end.surplus - start.surplus) / (end.variance - start.variance + priorVariance);
}

Numbers LateChance::of(const Vector& forecasts, const Vector& halfWidths, const Numbers& issued) const {
    Numbers chances = latenessScores(forecasts, halfWidths, minutes_);
    for (std::size_t row = 0; row < chances.size(); ++row) {
        const double chance = curve_.at(chances[row]);
        const double odds = chance / (1 - chance) * std::exp(shiftAt(issued[row]));
        chances[row] = odds / (1 + odds);
    }
    return chances;
}

} // namespace wayfold
