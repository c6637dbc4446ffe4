#pragma once

#include "engine/learn/dataset.h"

#include <algorithm>
#include <cmath>

namespace wayfold {

/// (x^power − 1) / power from ln x, and its derivative by the power.
std::pair<double, double> boxCox(double logarithm, double power);

/// What the coefficient multiplies where the attribute is `x`.
inline double termAt(const UtilityTerm& term, double x) {
    if (term.shape == UtilityTerm::Shape::BoxCox)
        return boxCox(std::log(x + term.offset), term.power).first;
    if (term.shape != UtilityTerm::Shape::Piece)
        return term.logarithm ? std::log(x + term.offset) : x;
    const double low = term.isFirstPiece ? -infinity : term.from;
    const double high = term.isLastPiece ? infinity : term.to;
    return std::clamp(x, low, high) - std::clamp(0.0, low, high);
}

/// The derivative of that by `x`.
double termSlopeAt(const UtilityTerm& term, double x);

inline bool appliesTo(const UtilityTerm& term, const Matrix& features, Index row, Index alternative) {
    return term.columns[alternative] != UtilityTerm::absent && (term.by < 0 || features(row, term.by) != 0);
}

inline double valueOf(const UtilityTerm& term, const Matrix& features, Index row, Index alternative) {
    if (!appliesTo(term, features, row, alternative))
        return 0;
    const int column = term.columns[alternative];
    return column == UtilityTerm::constant ? 1 : termAt(term, features(row, column));
}

/// valueOf() for every row, of an alternative that has the term. They are finite, but mean nothing where it is not
/// available. The result may refer to `scratch`.
Eigen::Ref<const Vector> valuesOf(const UtilityTerm& term, const Dataset& data, Index alternative, Vector& scratch);

/// The attribute's values wherever the term applies to an available alternative.
Numbers valuesUnder(const UtilityTerm& term, const Dataset& data);

UtilityTerm constantOf(const Strings& alternatives, int alternative);

/// For a learner that knows no Box-Cox terms and curves, and so takes them as straight lines: a note, or none.
Strings notesOnStraightening(const std::vector<UtilityTerm>& terms);

/// The terms with that name, or else those of the attribute or trait of that name. Throws InputError for none.
Rows termsCalled(const std::string& name, const std::vector<UtilityTerm>& terms);

} // namespace wayfold
