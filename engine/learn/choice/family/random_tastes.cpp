#include "engine/learn/choice/family/random_tastes.h"
#include "engine/learn/choice/family/panel_curvature.h"
#include "engine/learn/lanes/arrays.h"

namespace wayfold {
namespace {

/// In WTP space, these are what people would pay.
void unpricedTastes(const TasteModel& model, const Vector& own, const Eigen::Ref<const Matrix>& draws, Matrix& tastes) {
    tastes.resize(draws.rows(), model.terms);
    auto loading = model.loadings.begin();
    for (int k = 0, next = model.terms; k < model.terms; ++k) {
        auto taste = tastes.col(k);
        const auto isOwn = [&] { return loading != model.loadings.end() && loading->term == k; };
        if (isOwn())
            setScaled(spanOf(taste), own[k], own[next++], spanOf(draws.col(loading++->dimension)));
        else
            taste.setConstant(own[k]);
        while (isOwn())
            taste += own[next++] * draws.col(loading++->dimension);
        if (model.isLognormal(k))
            exponentiate(spanOf(taste), 0, -700);
        if (model.isLognormal(k) && model.distributions[k] == Distribution::NegativeLognormal)
            taste = -taste;
    }
}

/// The fixed `terms` first, and then the varying ones.
void setDifferences(const ChoiceUnit& person, const Matrix& terms, Index varyingTerms, PanelSlopes& slopes) {
    Matrix all(terms.rows() + varyingTerms, terms.cols());
    all.topRows(terms.rows()) = terms;
    all.bottomRows(varyingTerms) = Eigen::Map<const Matrix>(person.varying.data(), varyingTerms, terms.cols());
    slopes.differences.resize(all.rows(), all.cols() - std::ssize(person.chosen));
    slopes.caseEnds.clear();
    for (Index c = 0, rival = 0, option = 0; c < std::ssize(person.chosen); ++c) {
        const Index chosen = option + person.chosen[c];
        for (; option < person.starts[c + 1] - person.starts.front(); ++option)
            if (option != chosen)
                slopes.differences.col(rival++) = all.col(option) - all.col(chosen);
        slopes.caseEnds.push_back(rival);
    }
}

/// Of the latent values, for the coefficients of the `fixed` terms and then the model's parameters.
void setFactors(const TasteModel& model, const Eigen::Ref<const Matrix>& draws, Index fixed, PanelSlopes& slopes) {
    slopes.termOfParameter = allRows(fixed + model.terms);
    slopes.factors.resize(draws.rows(), fixed + model.terms + std::ssize(model.loadings));
    slopes.factors.leftCols(fixed + model.terms).setOnes();
    for (const TasteModel::Loading& loading : model.loadings) {
        slopes.factors.col(std::ssize(slopes.termOfParameter)) = draws.col(loading.dimension);
        slopes.termOfParameter.push_back(static_cast<int>(fixed) + loading.term);
    }
}

/// A lognormal taste is its own first and second derivative by its latent value. Puts the first into the factors, and
/// returns what the second adds to the Hessian.
Matrix bendLognormals(const TasteModel& model, const TastePoints& points, Index fixed, PanelSlopes& slopes) {
    const Index parameters = slopes.factors.cols();
    Matrix bend = Matrix::Zero(parameters, parameters);
    for (int k = 0; k < model.terms; ++k) {
        if (!model.isLognormal(k))
            continue;
        const Rows own = rowsWhere(parameters, [&](int a) { return slopes.termOfParameter[a] == fixed + k; });
        const Vector byLatent = points.byTaste.col(k).cwiseProduct(points.tastes.col(k));
        for (const int a : own)
            for (const int b : own)
                bend(a, b) = byLatent.cwiseProduct(slopes.factors.col(a)).dot(slopes.factors.col(b));
        for (const int a : own)
            slopes.factors.col(a).array() *= points.tastes.col(k).array();
    }
    return bend;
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

/// With g the person's score: −H = E[information − score scoreᵀ] + g gᵀ, over the posterior of the draws.
Kernel::Informer RandomTastes::informerAt(const Vector& own) const {
    if (model_.price >= 0)
        return {};
    return [this, own, points = TastePoints{.wantsChances = true}, slopes = PanelSlopes(),
            solve = newSolver()](ChoiceUnit& person, const Matrix& terms) mutable {
        setPoints(own, person, points);
        solve(person, points);
        setDifferences(person, terms, model_.terms, slopes);
        setFactors(model_, draws_.of(person.number).topRows(padded(count_)), terms.rows(), slopes);
        const Matrix bend = bendLognormals(model_, points, terms.rows(), slopes);
        const Matrix curvature = slopes.meanCurvatureUnder(points);
        setOwnSlopes(own, points, person);
        Vector score(curvature.rows());
        score.head(terms.rows()) = terms * toVector(person.byUtility);
        score.tail(own.size()) = person.byOwn;
        return Matrix(curvature - bend + score * score.transpose());
    };
}

void RandomTastes::setPoints(const Vector& own, const ChoiceUnit& person, TastePoints& points) const {
    model_.tastesAt(own, draws_.of(person.number).topRows(padded(count_)), points.tastes);
    points.upcoming = &draws_.of(person.number + 1);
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
        person.byOwn[k] = sumOfValues(spanOf(slopes.col(k)));
    }
    for (Index next = model_.terms; const TasteModel::Loading& loading : model_.loadings)
        person.byOwn[next++] = sumOfProducts(spanOf(slopes.col(loading.term)), spanOf(draws.col(loading.dimension)));
}

} // namespace wayfold
