#pragma once

#include "engine/fitting/run_context.h"
#include "engine/study/study.h"
#include "engine/study/study_tables.h"

namespace wayfold {

struct Result;

/// What a kind of study does when new data come. Its tables of forecasts have the columns `made` and `time`, then their
/// keys, and then `forecast`, `low` and `high`. A part that the kind has no use for is null.
struct Routine {
    /// The columns that tell one record from another, so that a later row with the same values revises it.
    Strings (*recordKeys)(const Study& study, const Table& table) = nullptr;
    /// The forecasts of the future that a run holds.
    Table (*issued)(const Result& run) = nullptr;
    /// What `data` say has happened, in order of time: `time`, the first key of the issued forecasts, and `actual`.
    /// Times before `since` may be left out.
    Table (*observed)(const Result& run, const StudyData& known, const StudyData& data, const std::string& since,
                      const Progress& progress) = nullptr;
    /// A run's `predictions` for new data as a table of forecasts, with `actual` after them.
    Table (*checked)(const Result& run, const Table& predictions) = nullptr;
    /// The periods of the data in their order, where the split names periods rather than dates.
    Strings (*periods)(const Study& study, const StudyData& data) = nullptr;
    /// Of the forecasts, such as "min".
    std::string (*unit)(const Study& study) = nullptr;
    /// Adds to `shown` what is going on at the `moment`, which is on the local clock, or missing for the end of
    /// `fresh`. Returns that moment; missing where the study has none.
    double (*present)(const Result& run, const StudyData& known, const StudyData& fresh, double moment,
                      const RunContext& context, Result& shown) = nullptr;
};

} // namespace wayfold
