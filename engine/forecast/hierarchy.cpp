#include "engine/forecast/hierarchy.h"

#include "engine/learn/linear_algebra.h"

namespace wayfold {
namespace {

HierarchyLevel fittedLevel(const SeriesTask& task, const Lineup& lineup, const std::string& model, int steps,
                           const Study& study, const RunContext& context) {
    const FitPlan fits{lineup, task.prepared.data, task.folds};
    std::vector<Contenders> byFold = fitLineup(fits.lineup, fits.data, fits.folds, study.seed(), context);
    const ScoreBook book = scoreWithIntervals(study, task.prepared, fits, byFold, {}, context);
    const Contender& fitted = book.contender(model);
    if (fitted.failed())
        throw InputError(
            tr("At the scale “%1”, %2 failed: %3").arg(task.name, quotedList({model}), fitted.summary.warnings.back()),
            task.maker.section + ".add_up");
    const Forecaster forecaster(study, task.prepared, task.folds.front(), book.contenders(), context.progress);
    return {task, fitted, Outlook::of(forecaster, task.maker, model, steps)};
}

} // namespace

HierarchyLevel::HierarchyLevel(const SeriesTask& task, const Contender& model, Outlook beyond)
    : name(task.name), areas(task.history->keys),
      membership(Matrix::Zero(task.history->zones(), std::ssize(task.parents.codes))), actual(task.history->observed),
      forecast(Matrix::Constant(actual.rows(), actual.cols(), missing)), outlook(std::move(beyond)) {
    const SeriesRows& rows = task.prepared.data.series;
    for (Index row = 0; row < model.predictions.rows(); ++row)
        if (rows.aheadOf(row) == task.maker.horizons.shortest())
            forecast(rows.steps[row], rows.zones[row]) = model.predictions(row, 0);
    for (Index series = 0; series < membership.cols(); ++series)
        if (task.parents.codes[series] >= 0)
            membership(task.parents.codes[series], series) = 1;
}

Matrix HierarchyLevel::sumsOf(const Matrix& series) const {
    return membership.size() == 0 ? series : product(series, membership.transpose());
}

Vector HierarchyLevel::errorVariances(const Rows& steps) const {
    const auto errors = pickRows<Matrix>(forecast - actual, steps);
    const Eigen::ArrayXXd squares = withZerosForGaps(errors).array().square();
    return squares.colwise().sum().transpose() /
           (!errors.array().isNaN()).cast<double>().colwise().sum().transpose().max(1);
}

Hierarchy::Hierarchy(const std::vector<SeriesTask>& tasks, const Lineup& lineup, const Contender& model,
                     const Outlook& outlook, const Study& study, const RunContext& context)
    : finest_(tasks.front()), levels_{{finest_, model, outlook}} {
    const auto addSums = [&](const std::string& name, const Categories& areas) {
        levels_.push_back(fittedLevel(finest_.summed(name, areas, context.progress), lineup, model.name,
                                      static_cast<int>(outlook.value.rows()), study, context));
    };
    for (const SeriesTask& coarser : std::span(tasks).subspan(1))
        addSums(coarser.name, coarser.parents);
    addSums(tr("Total"), {std::vector<int>(history().zones(), 0), {tr("All zones")}});

    const Rows validation = stepsIn(Sample::Validation);
    const Matrix membership =
        sideBySide([](const HierarchyLevel& level) -> Matrix { return level.membership.transpose(); });
    const Matrix variances =
        sideBySide([&](const HierarchyLevel& level) -> Matrix { return level.errorVariances(validation).transpose(); });
    reconciliation_.emplace(membership.transpose(), levels_.front().errorVariances(validation), variances.transpose());
}

Rows Hierarchy::stepsIn(Sample sample) const {
    const auto counts = (!levels_.front().forecast.array().isNaN()).rowwise().count().eval();
    Rows steps = rowsOf(finest_.steps.front(), sample);
    const Index most = steps.empty() ? 0 : pickRows(counts, steps).maxCoeff();
    std::erase_if(steps, [&](int t) { return counts[t] < most; });
    return steps;
}

Matrix Hierarchy::series(bool reconciled, const ByLevel& of) const {
    const Matrix own = withZerosForGaps(of(levels_.front()));
    return reconciled ? reconciliation_->zonesFrom(own, withZerosForGaps(sideBySide(of))) : own;
}

Matrix Hierarchy::seriesAt(const Rows& steps, bool reconciled) const {
    return series(reconciled, [&](const HierarchyLevel& level) { return pickRows(level.forecast, steps); });
}

bool Hierarchy::reconcilingHelpsOnValidation() const {
    const Rows steps = stepsIn(Sample::Validation);
    const auto errorOf = [&](bool reconciled) {
        const Matrix forecast = seriesAt(steps, reconciled);
        double sum = 0;
        for (const HierarchyLevel& level : levels_)
            sum += withZerosForGaps(level.sumsOf(forecast) - pickRows(level.actual, steps)).cwiseAbs().sum();
        return sum;
    };
    return errorOf(true) < errorOf(false);
}

Matrix Hierarchy::sideBySide(const ByLevel& of) const {
    Matrix all;
    for (const HierarchyLevel& level : std::span(levels_).subspan(1)) {
        const Matrix own = of(level);
        all.conservativeResize(own.rows(), all.cols() + own.cols());
        all.rightCols(own.cols()) = own;
    }
    return all;
}

} // namespace wayfold
