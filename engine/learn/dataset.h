#pragma once

#include "engine/learn/choice/choice_sets.h"
#include "engine/learn/shares/market_rows.h"
#include "engine/series/series_rows.h"

#include <map>

namespace wayfold {

/// What learners see. All values are finite. What only one task needs is in `choice`, `series` or `market`.
struct Dataset {
    Strings featureNames;
    Matrix features;
    /// The value to predict; in a choice, the position of the chosen alternative.
    Vector target;
    Vector weights;
    /// Rows with the same number belong to one person, household or journey. Empty when rows are independent.
    std::vector<int> groups;
    /// Columns that describe a row without being features, such as the distance.
    Strings contextNames;
    Matrix context;
    /// Empty unless the task is a choice.
    ChoiceSets choice;
    /// The feature that is the naive forecast of the target; -1 when there is none.
    int baseline = -1;
    /// Rows with the same number get a model of their own. Empty when one model serves all.
    std::vector<int> parts;
    SeriesRows series;
    MarketRows market;
    /// The target is a count or a speed, and so never negative.
    bool isAmount = false;
    /// For each row, its leg, station or zone; -1 for one that the study did not know. Empty when there are none.
    std::vector<int> places;

    Index rows() const { return features.rows(); }
    bool isChoice() const { return !choice.alternatives.empty(); }
    int chosen(Index row) const { return static_cast<int>(target[row]); }
    /// A column of the context or the features. Throws InputError when there is none.
    Vector column(const std::string& name) const;
    Dataset select(const Rows& picked) const;
    /// The rows of each horizon. All rows under the horizon 0 where there is only one.
    std::map<int, Rows> rowsByHorizon() const;
    /// The `picked` rows, which are those of one horizon, with a history of that horizon.
    Dataset ofOneHorizon(const Rows& picked) const;
    /// Adds features after the others; `values` is rows × names.
    void addInputs(const Strings& names, const Matrix& values);
    /// With these features in this order. A name that ends in "=" or ":" stands for all that continue it. Throws
    /// InputError for one that is absent.
    Dataset withInputs(const Strings& names) const;
    Rows dormantRows() const { return series.dormant(); }
    /// `predictions` within what the target can be, and 0 in dormant rows.
    Matrix bounded(Matrix predictions) const;

    void serialize(Archive& archive) {
        archive(featureNames, features, target, weights, groups, contextNames, context, choice, baseline, parts, series,
                market, isAmount, places);
    }
};

/// The rows that a fit may use, which never include test rows. Those after `fitRows` are validation rows.
struct TrainingSet {
    Dataset data;
    Index fitRows = 0;

    /// The history of a series is cut after the last of these rows.
    static TrainingSet of(const Dataset& all, Rows fit, const Rows& validation);
    Index validationRows() const { return data.rows() - fitRows; }

    void serialize(Archive& archive) { archive(data, fitRows); }
};

} // namespace wayfold
