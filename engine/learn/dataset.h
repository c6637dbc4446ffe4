#pragma once

#include "engine/core/archive.h"
#include "engine/core/matrix.h"
#include "engine/core/text.h"
#include "engine/learn/series/history.h"

#include <map>
#include <memory>

namespace wayfold {

/// One coefficient of a utility function, and what it multiplies for each alternative.
struct UtilityTerm {
    static constexpr int absent = -1;
    static constexpr int constant = -2;

    enum class Shape : std::uint8_t {
        Straight,
        /// ((value + offset)^power − 1) / power.
        BoxCox,
        /// Stands for the pieces of a curve, until a fit has chosen its knots.
        Curve,
        /// The part of the value that lies between `from` and `to`.
        Piece,
    };

    std::string name;
    /// For each alternative: a column of the features, `absent` or `constant`.
    std::vector<int> columns;
    /// The term is ln(value + offset).
    bool logarithm = false;
    double offset = 0;
    /// The attribute that it belongs to; empty for constants and traits.
    std::string attribute;
    /// Its coefficient is at most 0 for -1, and at least 0 for 1.
    int sign = 0;
    Shape shape = Shape::Straight;
    /// The trait that it belongs to, or empty.
    std::string trait;
    /// A feature of 1 and 0 that says in which rows it applies; `absent` for all.
    int by = absent;
    double power = 1;
    double from = 0;
    double to = 0;
    /// The first and the last piece of a curve go on beyond their outer knots.
    bool isFirstPiece = false;
    bool isLastPiece = false;

    /// Its attribute or trait; empty for a constant.
    const std::string& source() const { return attribute.empty() ? trait : attribute; }

    void serialize(Archive& archive) {
        archive(name, columns, logarithm, offset, attribute);
        if (archive.version() >= 2)
            archive(sign);
        if (archive.version() >= 3)
            archive(shape, trait, by, power, from, to, isFirstPiece, isLastPiece);
    }
};

struct ChoiceSets {
    Strings alternatives;
    /// Rows × alternatives, 1 or 0.
    Matrix available;
    std::vector<UtilityTerm> terms;
    /// Rows with the same number share their random terms or their class. Empty when that goes by the groups.
    std::vector<int> persons;
    /// Columns that explain a scale or a class. One of categories is there once for each level, as "column=level".
    Strings covariateNames;
    Matrix covariates;

    void serialize(Archive& archive) { archive(alternatives, available, terms, persons, covariateNames, covariates); }
};

/// Where the rows of a series lie in its history.
struct SeriesRows {
    /// Null unless the task is a series.
    std::shared_ptr<const History> history;
    std::vector<int> steps;
    std::vector<int> zones;
    /// For each row, how many steps ahead it is forecast. Empty when all have the history's horizon.
    std::vector<int> ahead;
    /// Each of those horizons has fits of its own.
    bool fitsEachHorizon = false;

    int aheadOf(Index row) const { return ahead.empty() ? history->horizon : ahead[row]; }

    void serialize(Archive& archive);
};

/// Products pooled into groups whose shares matter, such as brands.
struct ShareGrouping {
    /// The id of the metric that scores it.
    std::string metric;
    /// For each row, its group; -1 for none.
    std::vector<int> groups;
    /// For each row, the share that its group had in the period before.
    Numbers lastShares;

    void serialize(Archive& archive) { archive(metric, groups, lastShares); }
};

/// Where the rows lie in a market. Rows are in order of period.
struct MarketRows {
    /// Consecutive periods have consecutive numbers. Empty unless the task is market shares.
    std::vector<int> periods;
    std::vector<int> products;
    /// What a forecast of a later period may know of each row; missing where sales are unknown.
    Numbers shares;
    std::vector<ShareGrouping> groupings;

    void serialize(Archive& archive) { archive(periods, products, shares, groupings); }
};

/// What learners see. All values are finite.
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
    /// Of a series: those of a zone that has had no trip up to the last step that the forecast may know.
    Rows dormantRows() const;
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
