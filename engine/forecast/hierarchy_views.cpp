#include "engine/evaluate/gain.h"
#include "engine/forecast/hierarchy.h"
#include "engine/result/result_table_builder.h"

#include <ranges>

namespace wayfold {
namespace {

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
            days_.push_back(history.axis().timeOf(Step{steps[cell % actual.rows()]}).day());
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

void addCoherenceTable(const Hierarchy& hierarchy, Sample judged, bool reconciles, Result& result) {
    ResultTableBuilder table({{"scale", tr("Scale")},
                              {"wape_separate", tr("Separate"), 4},
                              {"wape_summed", tr("Zones summed"), 4},
                              {"wape_reconciled", tr("Reconciled"), 4},
                              {"gain", tr("Gain"), 4},
                              {"gain_low", tr("from"), 4},
                              {"gain_high", tr("to"), 4}});
    const Rows steps = hierarchy.stepsIn(judged);
    const Matrix summed = hierarchy.seriesAt(steps, false);
    const Matrix reconciled = hierarchy.seriesAt(steps, true);
    Strings better;
    Strings worse;
    for (const HierarchyLevel& level : hierarchy.levels()) {
        const LevelErrors errors(hierarchy.history(), level, steps);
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
    result.tables.push_back(
        table.finish("adding_up", tr("Does adding up help?"), joined(sentences, " "), Question::WhatNext));
}

/// Each area keeps the half-width of its own forecast.
ResultTable coherentForecast(const Hierarchy& hierarchy, bool reconciles) {
    ResultTableBuilder table({{"scale", tr("Scale")},
                              {"area", tr("Area")},
                              {"time", tr("Time")},
                              {"forecast", tr("Forecast"), 1},
                              {"low", tr("Low"), 1},
                              {"high", tr("High"), 1}});
    const Matrix zones = hierarchy.series(reconciles, [](const HierarchyLevel& level) { return level.outlook.value; });
    for (const auto& level : std::views::reverse(hierarchy.levels())) {
        const Matrix sums = level.sumsOf(zones);
        for (int step = 0; step < sums.rows(); ++step) {
            const std::string time = isoTimeOf(hierarchy.history(), hierarchy.history().end() + step);
            const Forecasts own = Forecasts::around(sums.row(step), level.outlook.halfWidth.row(step), true);
            for (Index area = 0; area < sums.cols(); ++area)
                if (!std::isnan(level.outlook.value(step, area)))
                    table.add({level.name, level.areas[area], time, own.value[area], own.low[area], own.high[area]});
        }
    }
    return table.finish("forecast_scales", tr("Forecasts that add up"),
                        tr("At every step, the zones sum to their areas and to the total."), Question::WhatNext,
                        Place::Listing);
}

} // namespace

void addReconciliation(const Hierarchy& hierarchy, Sample judged, Result& result) {
    const bool reconciles = hierarchy.reconcilingHelpsOnValidation();
    addCoherenceTable(hierarchy, judged, reconciles, result);
    result.tables.push_back(coherentForecast(hierarchy, reconciles));
}

} // namespace wayfold
