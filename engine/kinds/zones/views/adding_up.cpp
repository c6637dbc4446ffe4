#include "engine/combine/reconciliation.h"
#include "engine/core/dates.h"
#include "engine/evaluate/gain.h"
#include "engine/kinds/zones/views.h"
#include "engine/learn/linear_algebra.h"
#include "engine/regression/regression_fitting.h"
#include "engine/result/result_table_builder.h"

#include <ranges>

namespace wayfold {
namespace {

/// The zones, or their sums at one scale. Matrices are steps × areas, at the shortest horizon, and missing in gaps.
struct HierarchyLevel {
    std::string name;
    Strings areas;
    /// Areas × zones.
    Matrix membership;
    Matrix actual;
    Matrix forecast;
    ZoneOutlook outlook;

    HierarchyLevel(const ZoneScale& scale, const Contender& model, ZoneOutlook beyond)
        : name(scale.name), areas(scale.maker.zoneIds), actual(scale.history->observed),
          forecast(Matrix::Constant(actual.rows(), actual.cols(), missing)), outlook(std::move(beyond)) {
        const SeriesRows& rows = scale.prepared.data.series;
        for (Index row = 0; row < model.predictions.rows() && rows.aheadOf(row) == scale.maker.horizons.front(); ++row)
            forecast(rows.steps[row], rows.zones[row]) = model.predictions(row, 0);
        membership = Matrix::Zero(actual.cols(), std::ssize(scale.parents.codes));
        for (Index zone = 0; zone < membership.cols(); ++zone)
            if (scale.parents.codes[zone] >= 0)
                membership(scale.parents.codes[zone], zone) = 1;
    }

    /// From steps × zones.
    Matrix sumsOf(const Matrix& zones) const {
        return membership.size() == 0 ? zones : product(zones, membership.transpose());
    }

    Vector errorVariances(const Rows& steps) const {
        const auto errors = pickRows<Matrix>(forecast - actual, steps);
        const Eigen::ArrayXXd squares = errors.array().isNaN().select(0, errors).array().square();
        return squares.colwise().sum().transpose() /
               (!errors.array().isNaN()).cast<double>().colwise().sum().transpose().max(1);
    }
};

Matrix withZerosForGaps(const Matrix& values) {
    return values.array().isNaN().select(0, values);
}

/// The zones, the coarser scales and the total, each forecast by the same model.
class Hierarchy {
public:
    Hierarchy(const ZonePlan& plan, const RegressionRun& run, const ZoneForecasts& forecasts, const Study& study,
              const RunContext& context)
        : steps_(plan.steps.front()) {
        levels_.emplace_back(plan.scales.front(), run.book.contender(forecasts.model), forecasts.outlook);
        for (std::size_t i = 1; i < plan.scales.size(); ++i)
            addLevel(plan, summedScale(plan, plan.scales[i].name, plan.scales[i].parents), forecasts.model, study,
                     context);
        const Categories everything{std::vector<int>(plan.zones.size(), 0), {tr("All zones")}};
        addLevel(plan, summedScale(plan, tr("Total"), everything), forecasts.model, study, context);

        const Rows validation = stepsIn(Sample::Validation);
        reconciliation_.emplace(
            sideBySide([](const HierarchyLevel& level) -> Matrix { return level.membership.transpose(); }).transpose(),
            levels_.front().errorVariances(validation), sideBySide([&](const HierarchyLevel& level) -> Matrix {
                                                            return level.errorVariances(validation).transpose();
                                                        }).transpose());
    }

    const std::vector<HierarchyLevel>& levels() const { return levels_; }

    /// Those at which every zone with data has a count.
    Rows stepsIn(Sample sample) const {
        const Matrix& zones = levels_.front().forecast;
        const auto counts = (!zones.array().isNaN()).rowwise().count().eval();
        Rows steps = rowsOf(steps_, sample);
        const Index most = steps.empty() ? 0 : pickRows(counts, steps).maxCoeff();
        std::erase_if(steps, [&](int t) { return counts[t] < most; });
        return steps;
    }

    /// The zones' forecasts, as they are or reconciled. `of` gives a level's own.
    Matrix zones(bool reconciled, const std::function<Matrix(const HierarchyLevel&)>& of) const {
        const Matrix own = withZerosForGaps(of(levels_.front()));
        return reconciled ? reconciliation_->zonesFrom(own, withZerosForGaps(sideBySide(of))) : own;
    }

    Matrix zonesAt(const Rows& steps, bool reconciled) const {
        return zones(reconciled, [&](const HierarchyLevel& level) { return pickRows(level.forecast, steps); });
    }

    /// By the summed absolute error over all levels.
    bool reconcilingHelpsOnValidation() const {
        const Rows steps = stepsIn(Sample::Validation);
        const auto errorOf = [&](bool reconciled) {
            const Matrix forecast = zonesAt(steps, reconciled);
            double sum = 0;
            for (const HierarchyLevel& level : levels_)
                sum += withZerosForGaps(level.sumsOf(forecast) - pickRows(level.actual, steps)).cwiseAbs().sum();
            return sum;
        };
        return errorOf(true) < errorOf(false);
    }

private:
    void addLevel(const ZonePlan& plan, const ZoneScale& scale, const std::string& model, const Study& study,
                  const RunContext& context) {
        const FitPlan fits{plan.lineup, scale.prepared.data, scale.folds};
        std::vector<Contenders> byFold = fitLineup(fits.lineup, fits.data, fits.folds, study.seed(), context);
        const ScoreBook book = scoreWithIntervals(study, scale.prepared, fits, byFold, {}, context);
        const Contender& fitted = book.contender(model);
        if (fitted.failed())
            throw InputError(tr("At the scale “%1”, %2 failed: %3")
                                 .arg(scale.name, quotedList({model}), fitted.summary.warnings.back()),
                             "demand.add_up");
        levels_.emplace_back(
            scale, fitted,
            ZoneOutlook::of(study, scale, book.contenders(), model, plan.spec.forecastSteps, context.progress));
    }

    /// The columns of all levels above the zones.
    Matrix sideBySide(const std::function<Matrix(const HierarchyLevel&)>& of) const {
        Matrix all;
        for (const HierarchyLevel& level : std::span(levels_).subspan(1)) {
            const Matrix own = of(level);
            all.conservativeResize(own.rows(), all.cols() + own.cols());
            all.rightCols(own.cols()) = own;
        }
        return all;
    }

    const Split& steps_;
    std::vector<HierarchyLevel> levels_;
    std::optional<Reconciliation> reconciliation_;
};

/// One level's cells at some steps, as rows that can be scored.
class LevelErrors {
public:
    LevelErrors(const History& history, const HierarchyLevel& level, const Rows& steps) {
        const Matrix actual = pickRows(level.actual, steps);
        data_.target = actual.reshaped();
        data_.weights = Vector::Ones(actual.size());
        data_.features.resize(actual.size(), 0);
        known_ = rowsWhere(actual.size(), [&](int cell) { return !std::isnan(data_.target[cell]); });
        for (Index cell = 0; cell < actual.size(); ++cell)
            days_.push_back(static_cast<int>(history.timeOf(steps[cell % actual.rows()]) / secondsPerDay));
    }

    double wapeOf(const Matrix& forecast) const {
        return pickRows<Vector>(forecast.reshaped() - data_.target, known_).cwiseAbs().sum() /
               pickRows(data_.target, known_).cwiseAbs().sum();
    }

    Gain gainOf(const Matrix& forecast, const Matrix& other) const {
        PairedLosses losses(data_, "wape", days_);
        losses.add(forecast.reshaped(), other.reshaped(), known_);
        return losses.gainAround(wapeOf(other) - wapeOf(forecast));
    }

private:
    Dataset data_;
    Rows known_;
    std::vector<int> days_;
};

void addCoherenceTable(const ZonePlan& plan, const Hierarchy& hierarchy, Sample judged, bool reconciles,
                       Result& result) {
    ResultTableBuilder table({{"scale", tr("Scale")},
                              {"wape_separate", tr("Separate"), 4},
                              {"wape_summed", tr("Zones summed"), 4},
                              {"wape_reconciled", tr("Reconciled"), 4},
                              {"gain", tr("Gain"), 4},
                              {"gain_low", tr("from"), 4},
                              {"gain_high", tr("to"), 4}});
    const Rows steps = hierarchy.stepsIn(judged);
    const Matrix summed = hierarchy.zonesAt(steps, false);
    const Matrix reconciled = hierarchy.zonesAt(steps, true);
    Strings better;
    Strings worse;
    for (const HierarchyLevel& level : hierarchy.levels()) {
        const LevelErrors errors(plan.history(), level, steps);
        const Matrix separate = withZerosForGaps(pickRows(level.forecast, steps));
        const Gain gain = errors.gainOf(level.sumsOf(reconciles ? reconciled : summed), separate);
        table.add({level.name, errors.wapeOf(separate), errors.wapeOf(level.sumsOf(summed)),
                   errors.wapeOf(level.sumsOf(reconciled)), gain.value, gain.low, gain.high});
        if (gain.isClear())
            better.push_back(level.name);
        if (gain.high < 0)
            worse.push_back(level.name);
    }
    Strings sentences = {
        reconciles
            ? tr("The forecasts that add up are reconciled, since that did best on the validation steps.")
            : tr("The forecasts that add up are the zones summed, since that did best on the validation steps.")};
    if (!better.empty())
        sentences.push_back(tr("They are clearly better than separate forecasts at %1.").arg(quotedList(better)));
    if (!worse.empty())
        sentences.push_back(tr("They are clearly worse than separate forecasts at %1.").arg(quotedList(worse)));
    if (better.empty() && worse.empty())
        sentences.push_back(tr("They are not clearly better or worse than separate forecasts."));
    result.findings.push_back({Severity::Note, joined(sentences, " ")});
    sentences.push_back(
        tr("The table has the WAPE on the %1 steps, and the gain over separate forecasts with its 95% interval.")
            .arg(sampleLabel(judged)));
    result.tables.push_back(table.finish("adding_up", tr("Does adding up help?"), joined(sentences, " ")));
}

/// Each area keeps the half-width of its own forecast.
ResultTable coherentForecast(const ZonePlan& plan, const Hierarchy& hierarchy, bool reconciles) {
    ResultTableBuilder table({{"scale", tr("Scale")},
                              {"area", tr("Area")},
                              {"time", tr("Time")},
                              {"forecast", tr("Forecast"), 1},
                              {"low", tr("Low"), 1},
                              {"high", tr("High"), 1}});
    const Matrix zones = hierarchy.zones(reconciles, [](const HierarchyLevel& level) { return level.outlook.value; });
    for (const auto& level : std::views::reverse(hierarchy.levels())) {
        const Matrix sums = level.sumsOf(zones);
        for (int step = 0; step < sums.rows(); ++step) {
            const std::string time = isoMinute(plan.history().timeOf(plan.history().steps() + step));
            const Forecasts own = Forecasts::around(sums.row(step), level.outlook.halfWidth.row(step), true);
            for (Index area = 0; area < sums.cols(); ++area)
                if (!std::isnan(level.outlook.value(step, area)))
                    table.add({level.name, level.areas[area], time, own.value[area], own.low[area], own.high[area]});
        }
    }
    return table.finish("forecast_scales", tr("Forecasts that add up"),
                        tr("At every step, the zones sum to their areas and to the total."));
}

} // namespace

void addReconciliation(const ZonePlan& plan, const RegressionRun& run, const ZoneForecasts& forecasts,
                       const RunContext& context, Result& result) {
    const Hierarchy hierarchy(plan, run, forecasts, result.study, context);
    const bool reconciles = hierarchy.reconcilingHelpsOnValidation();
    addCoherenceTable(plan, hierarchy, run.book.judgedOn(), reconciles, result);
    result.tables.push_back(coherentForecast(plan, hierarchy, reconciles));
}

} // namespace wayfold
