#include "engine/learn/choice/family/class_tastes.h"

#include "engine/learn/linear_algebra.h"

namespace wayfold {

Matrix ClassTastes::tastesAt(const Vector& own) const {
    return own.head(classes_ * terms_).reshaped(terms_, classes_).transpose();
}

Matrix ClassTastes::membershipAt(const Vector& own) const {
    Matrix coefficients = Matrix::Zero(members_.cols(), classes_);
    coefficients.rightCols(classes_ - 1) =
        own.tail(own.size() - classes_ * terms_).reshaped(members_.cols(), classes_ - 1);
    return coefficients;
}

Vector ClassTastes::meanShares(const Vector& own) const {
    const Index rows = members_.cols() == 1 ? 1 : members_.rows();
    return maskedSoftmax(product(members_.topRows(rows), membershipAt(own)), Matrix::Ones(rows, classes_))
        .colwise()
        .mean();
}

void ClassTastes::sortByShare(Vector& own) const {
    const Rows order = risingOrder(toNumbers(-meanShares(own)));
    const Matrix tastes = tastesAt(own);
    const Matrix membership = membershipAt(own);
    for (Index c = 0; c < classes_; ++c) {
        own.segment(c * terms_, terms_) = tastes.row(order[c]);
        if (c > 0)
            own.segment(classes_ * terms_ + (c - 1) * members_.cols(), members_.cols()) =
                membership.col(order[c]) - membership.col(order[0]);
    }
}

void ClassTastes::setPoints(const Vector& own, const ChoiceUnit& person, TastePoints& points) const {
    if (points.tastes.rows() == 0) {
        const Matrix tastes = tastesAt(own);
        points.tastes = tastes.row(0).replicate(padded(classes_), 1);
        points.tastes.topRows(classes_) = tastes;
        points.weights.setZero(padded(classes_));
    } else if (members_.cols() == 1) {
        return;
    }
    auto shares = points.weights.head(classes_);
    shares[0] = 0;
    for (Index c = 1; c < classes_; ++c)
        shares[c] = members_.row(person.firstRow)
                        .dot(own.segment(classes_ * terms_ + (c - 1) * members_.cols(), members_.cols()));
    shares = (shares.array() - shares.maxCoeff()).max(-200).exp();
    shares /= shares.sum();
}

void ClassTastes::setOwnSlopes(const Vector& /*own*/, TastePoints& points, ChoiceUnit& person) const {
    for (Index c = 0; c < classes_; ++c) {
        person.byOwn.segment(c * terms_, terms_) = points.byTaste.row(c);
        if (c > 0)
            person.byOwn.segment(classes_ * terms_ + (c - 1) * members_.cols(), members_.cols()) =
                (points.posterior[c] - points.weights[c]) * members_.row(person.firstRow);
    }
}

} // namespace wayfold
