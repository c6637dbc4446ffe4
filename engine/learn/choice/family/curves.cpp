#include "engine/learn/choice/family/curves.h"

#include "engine/learn/choice/terms.h"

namespace wayfold {

std::vector<UtilityTerm> piecesOf(const UtilityTerm& curve, const Dataset& data) {
    constexpr int knotCount = 17;
    const Numbers values = sorted(valuesUnder(curve, data));
    Numbers knots;
    if (!values.empty())
        for (int i = 0; i < knotCount; ++i)
            knots.push_back(values[i * (values.size() - 1) / (knotCount - 1)]);
    // Sums that differ only by rounding are one value.
    const double resolution = knots.empty() ? 0 : 1e-9 * (knots.back() - knots.front());
    knots.erase(std::unique(knots.begin(), knots.end(), [&](double a, double b) { return b - a <= resolution; }),
                knots.end());
    std::vector<UtilityTerm> pieces(std::max<std::size_t>(knots.size(), 2) - 1, curve);
    if (knots.size() <= 2) {
        pieces.front().shape = UtilityTerm::Shape::Straight;
        return pieces;
    }
    for (std::size_t i = 0; i < pieces.size(); ++i) {
        pieces[i].shape = UtilityTerm::Shape::Piece;
        pieces[i].from = knots[i];
        pieces[i].to = knots[i + 1];
    }
    pieces.front().isFirstPiece = pieces.back().isLastPiece = true;
    return pieces;
}

Matrix curvePenalty(const std::vector<UtilityTerm>& terms, double strength) {
    // Too weak to bend a curve, but it picks one of the solutions where curves can trade off exactly.
    constexpr double ridge = 1e-2;
    Matrix penalty = Matrix::Zero(std::ssize(terms), std::ssize(terms));
    for (Index k = 0; k < penalty.rows(); ++k) {
        if (terms[k].shape != UtilityTerm::Shape::Piece)
            continue;
        const double length = terms[k].to - terms[k].from;
        penalty(k, k) += ridge * length * length;
        if (terms[k].isFirstPiece)
            continue;
        const double weight = strength * length * (terms[k - 1].to - terms[k - 1].from);
        penalty.block<2, 2>(k - 1, k - 1) += weight * Eigen::Matrix2d{{1, -1}, {-1, 1}};
    }
    return penalty;
}

} // namespace wayfold
