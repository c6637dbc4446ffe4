#pragma once

#include "engine/combine/reconciliation.h"
#include "engine/forecast/outlook.h"
#include "engine/forecast/series_task.h"

#include <optional>

namespace wayfold {

/// The series, or their sums at one scale. Matrices are steps × areas, at the shortest horizon, and missing in gaps.
struct HierarchyLevel {
    HierarchyLevel(const SeriesTask& task, const Contender& model, Outlook beyond);

    std::string name;
    Strings areas;
    /// Areas × series; empty for the series themselves.
    Matrix membership;
    Matrix actual;
    Matrix forecast;
    Outlook outlook;

    /// From steps × series.
    Matrix sumsOf(const Matrix& series) const;
    Vector errorVariances(const Rows& steps) const;
};

/// Series, coarser scales and their total, each forecast by the same model.
class Hierarchy {
public:
    using ByLevel = std::function<Matrix(const HierarchyLevel&)>;

    /// The first of the `tasks` has the series, and `model` and `outlook` are theirs. The lineup is fitted to their
    /// sums in the areas of each further task, and to their total.
    Hierarchy(const std::vector<SeriesTask>& tasks, const Lineup& lineup, const Contender& model,
              const Outlook& outlook, const Study& study, const RunContext& context);

    const History& history() const { return *finest_.history; }
    const std::vector<HierarchyLevel>& levels() const { return levels_; }
    /// Those at which every series with data has a value.
    Rows stepsIn(Sample sample) const;
    /// The series' forecasts, as they are or reconciled. `of` gives a level's own.
    Matrix series(bool reconciled, const ByLevel& of) const;
    Matrix seriesAt(const Rows& steps, bool reconciled) const;
    /// By the summed absolute error over all levels.
    bool reconcilingHelpsOnValidation() const;

private:
    /// The columns of all levels above the series.
    Matrix sideBySide(const ByLevel& of) const;

    const SeriesTask& finest_;
    std::vector<HierarchyLevel> levels_;
    std::optional<Reconciliation> reconciliation_;
};

inline Matrix withZerosForGaps(const Matrix& values) {
    return values.array().isNaN().select(0, values);
}

/// Adds the forecasts that add up, and says whether reconciling helps on the `judged` steps.
void addReconciliation(const Hierarchy& hierarchy, Sample judged, Result& result);

} // namespace wayfold
