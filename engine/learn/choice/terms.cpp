#include "engine/learn/choice/terms.h"

#include "engine/core/error.h"

namespace wayfold {

std::pair<double, double> boxCox(double logarithm, double power) {
    if (logarithm == -infinity) // The limit at 0, which needs a positive power.
        return {-1 / power, 1 / (power * power)};
    const double product = power * logarithm;
    if (std::abs(product) < 1e-4)
        return {logarithm * (1 + product / 2 + product * product / 6), logarithm * logarithm * (0.5 + product / 3)};
    const double value = std::expm1(product) / power;
    return {value, (logarithm * (power * value + 1) - value) / power};
}

double termSlopeAt(const UtilityTerm& term, double x) {
    if (term.shape == UtilityTerm::Shape::BoxCox)
        return std::pow(x + term.offset, term.power - 1);
    if (term.shape == UtilityTerm::Shape::Piece)
        return (term.isFirstPiece || x >= term.from) && (term.isLastPiece || x < term.to) ? 1 : 0;
    return term.logarithm ? 1 / (x + term.offset) : 1;
}

Eigen::Ref<const Vector> valuesOf(const UtilityTerm& term, const Dataset& data, Index alternative, Vector& scratch) {
    const int column = term.columns[alternative];
    const bool isAsItStands =
        !term.logarithm && (term.shape == UtilityTerm::Shape::Straight || term.shape == UtilityTerm::Shape::Curve);
    if (column >= 0 && isAsItStands && term.by < 0)
        return data.features.col(column);
    if (column == UtilityTerm::constant && term.by < 0)
        return scratch.setOnes(data.rows());
    scratch.resize(data.rows());
    for (Index row = 0; row < data.rows(); ++row)
        scratch[row] =
            data.choice.available(row, alternative) != 0 ? valueOf(term, data.features, row, alternative) : 0;
    return scratch;
}

Numbers valuesUnder(const UtilityTerm& term, const Dataset& data) {
    Numbers values;
    for (Index j = 0; j < std::ssize(term.columns); ++j)
        if (term.columns[j] >= 0)
            for (Index row = 0; row < data.rows(); ++row)
                if (data.choice.available(row, j) != 0 && appliesTo(term, data.features, row, j))
                    values.push_back(data.features(row, term.columns[j]));
    return values;
}

UtilityTerm constantOf(const Strings& alternatives, int alternative) {
    UtilityTerm term{"asc:" + alternatives[alternative], std::vector<int>(alternatives.size(), UtilityTerm::absent)};
    term.columns[alternative] = UtilityTerm::constant;
    return term;
}

Strings notesOnStraightening(const std::vector<UtilityTerm>& terms) {
    const auto isBent = [](const UtilityTerm& term) { return term.shape != UtilityTerm::Shape::Straight; };
    if (std::none_of(terms.begin(), terms.end(), isBent))
        return {};
    return {tr("This learner takes Box-Cox terms and curves as straight lines.")};
}

Rows termsCalled(const std::string& name, const std::vector<UtilityTerm>& terms) {
    const Strings names = transformed(terms, &UtilityTerm::name);
    if (const int position = findName(names, name); position >= 0)
        return {position};
    Rows found =
        rowsWhere(std::ssize(terms), [&](int k) { return !name.empty() && folded(terms[k].source()) == folded(name); });
    if (found.empty())
        throw InputError(
            tr("The model has no parameter “%1”. The nearest name is “%2”.").arg(name, nearest(name, names)));
    return found;
}

} // namespace wayfold
