#include "engine/combine/held_out.h"

#include "engine/core/error.h"

namespace wayfold {

HeldOut::HeldOut(const EnsembleInput& input)
    : predictions(input.set.validationRows(), input.predictions.size()),
      actual(input.set.data.target.tail(input.set.validationRows())) {
    if (actual.size() < 2)
        throw InputError(tr("It needs at least 2 validation rows to weigh its members."));
    for (Index m = 0; m < members(); ++m)
        predictions.col(m) = input.predictions[m].col(0).tail(actual.size());
}

double HeldOut::loss(const Vector& predicted, Criterion criterion) const {
    if (criterion == Criterion::ExactMinute)
        return -(predicted.array().round() == actual.array().round()).cast<double>().mean();
    if (criterion == Criterion::Mae)
        return (predicted - actual).cwiseAbs().mean();
    const double squared = (predicted - actual).array().square().mean();
    return criterion == Criterion::Mse
               ? squared
               : squared / std::max((actual.array() - actual.mean()).square().mean(), 1e-300) - 1;
}

void describeCriterion(Binder& binder, Criterion& criterion, std::string help, bool offersExactMinutes) {
    std::vector<Choice> choices = {
        {"r2", tr("R²")}, {"mae", tr("Mean absolute error")}, {"mse", tr("Mean squared error")}};
    if (offersExactMinutes)
        choices.push_back({"exact_minute", tr("Exact minute")});
    binder.add("metric", criterion, tr("Metric"), std::move(help), choices);
}

} // namespace wayfold
