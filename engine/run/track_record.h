#pragma once

#include "engine/result/result.h"

namespace wayfold {

/// Forecasts beside what then happened. Its rows are those of Routine's tables, with `actual` and `expected_error`.
class TrackRecord {
public:
    /// Ids of the tables in which a run carries the record on.
    static constexpr const char* checkedId = "track_record";
    static constexpr const char* openId = "open_forecasts";

    TrackRecord() = default;
    /// What an earlier update left in its run; empty for any other run.
    static TrackRecord carriedBy(const Result& run);

    bool isEmpty() const { return rows_.rowCount() == 0; }
    /// Adds forecasts of `run`, which may have their actual values. They replace those that were made at the same time.
    /// `made` stands in where they do not say when.
    void add(Table forecasts, const Result& run, const std::string& made = {});
    /// The first time that is forecast.
    std::string since() const;
    /// Takes the actual values from a table of Routine::observed(), also where it has revised them.
    void observe(const Table& observed);

    /// The tables, the figure and the paragraph of the answer.
    void addViews(Result& result) const;

private:
    Table rows_;
};

} // namespace wayfold
