#pragma once

#include "engine/explain/explanation.h"

namespace wayfold {

/// The rows that the run was judged on, as people look them up: what each is, what happened, and what was predicted.
struct PredictionList {
    explicit PredictionList(const Result& result);

    ResultTable table;
    /// For each of its rows, that of predictions.csv.
    Rows rows;
};

/// Such as "Zone 12, 2025-03-24 08:00".
std::string describeRow(const Result& result, int row);

/// Bars of the largest contributions. Its texts hold ids, as those of a run's figures do.
Figure figureOf(const Explanation& explanation, const Result& result);

/// explanations.csv
Table tableOf(const std::vector<Explanation>& explanations);

} // namespace wayfold
