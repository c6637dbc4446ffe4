#pragma once

#include "engine/core/archive.h"
#include "engine/core/matrix.h"
#include "engine/core/text.h"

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
    /// A row stands for as many separate choices as its weight says.
    bool areCounts = false;

    /// For each of the `features`, the alternative whose attribute it is; -1 for a trait.
    std::vector<int> ownersOf(Index features) const;
    /// For each of them, the direction of its attribute as UtilityTerm::sign; 0 for a trait.
    std::vector<int> directionsOf(Index features) const;

    ChoiceSets select(const Rows& picked) const {
        return {
            alternatives,   pickRows(available, picked),  terms,    persons.empty() ? persons : pick(persons, picked),
            covariateNames, pickRows(covariates, picked), areCounts};
    }
    void serialize(Archive& archive) {
        archive(alternatives, available, terms, persons, covariateNames, covariates, areCounts);
    }
};

} // namespace wayfold
