#pragma once

#include "engine/learn/dataset.h"
#include "engine/result/result.h"

namespace wayfold {

/// The rows of a dataset that the same fits serve: those of one horizon where each is fitted apart, and otherwise all.
/// The dataset must outlive it.
class FitScope {
public:
    static bool areSeveral(const Dataset& data) { return data.series.fitsEachHorizon; }
    /// From the shortest horizon on.
    static std::vector<FitScope> allOf(const Dataset& data);
    static FitScope ofRow(const Dataset& data, int row);

    const Rows& rows() const { return rows_; }
    /// Some of its rows, as a study of its horizon alone would have them.
    Dataset select(const Rows& some) const { return areSeveral(data_) ? data_.ofOneHorizon(some) : data_.select(some); }
    Dataset data() const { return select(rows_); }
    /// With the fits that serve these rows, and no others.
    FittedEntry fitsOf(const FittedEntry& entry) const { return entry.atHorizon(horizon_); }
    /// Adds the fits for these rows to those that `whole` has for shorter horizons.
    void addFits(const FittedEntry& own, FittedEntry& whole) const;

private:
    FitScope(const Dataset& data, int horizon, Rows rows) : data_(data), horizon_(horizon), rows_(std::move(rows)) {}

    const Dataset& data_;
    int horizon_;
    Rows rows_;
};

} // namespace wayfold
