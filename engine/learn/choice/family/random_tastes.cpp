#include "engine/learn/choice/family/random_tastes.h"

namespace wayfold {
namespace {

/// In WTP space, these are what people would pay.
void unpricedTastes(const TasteModel& model, const Vector& own, const Eigen::Ref<const Matrix>& draws, Matrix& tastes) {
    tastes.resize(draws.rows(), model.terms);
    for (int k = 0; k < model.terms; ++k)
        tastes.col(k).setConstant(own[k]);
    for (Index next = model.terms; const TasteModel::Loading& loading : model.loadings)
        tastes.col(loading.term) += own[next++] * draws.col(loading.dimension);
    for (int k = 0; k < model.terms; ++k)
        if (model.isLognormal(k))
            tastes.col(k) = (model.distributions[k] == Distribution::Lognormal ? 1 : -1) * tastes.col(k).array().exp();
}

} // namespace

bool TasteModel::isLognormal(int term) const {
    return term < std::ssize(distributions) &&
           (distributions[term] == Distribution::Lognormal || distributions[term] == Distribution::NegativeLognormal);
}

void TasteModel::tastesAt(const Vector& own, const Eigen::Ref<const Matrix>& draws, Matrix& tastes) const {
    unpricedTastes(*this, own, draws, tastes);
    if (price < 0)
        return;
    for (int k = 0; k < terms; ++k)
        if (k != price)
            tastes.col(k).array() *= -tastes.col(price).array();
}

void RandomTastes::setPoints(const Vector& own, const ChoiceUnit& person, TastePoints& points) const {
    model_.tastesAt(own, draws_.of(person.number).topRows(padded(count_)), points.tastes);
    if (points.weights.size() == 0)
        points.weights.setZero(padded(count_)).head(count_).setConstant(1.0 / count_);
}

void RandomTastes::setOwnSlopes(const Vector& own, TastePoints& points, ChoiceUnit& person) const {
    const auto draws = draws_.of(person.number).topRows(padded(count_));
    Matrix& values = points.tastes;
    Matrix& slopes = points.byTaste;
    if (const int price = model_.price; price >= 0) {
        unpricedTastes(model_, own, draws, values);
        for (int k = 0; k < model_.terms; ++k) {
            if (k == price)
                continue;
            slopes.col(price).array() -= slopes.col(k).array() * values.col(k).array();
            slopes.col(k).array() *= -values.col(price).array();
        }
    }
    for (int k = 0; k < model_.terms; ++k) {
        if (model_.isLognormal(k))
            slopes.col(k).array() *= values.col(k).array();
        person.byOwn[k] = slopes.col(k).sum();
    }
    for (Index next = model_.terms; const TasteModel::Loading& loading : model_.loadings)
        person.byOwn[next++] = slopes.col(loading.term).dot(draws.col(loading.dimension));
}

} // namespace wayfold
