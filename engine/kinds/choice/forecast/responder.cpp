#include "engine/kinds/choice/forecast/responder.h"

#include "engine/fitting/fitted_predictions.h"
#include "engine/kinds/choice/views/marginals.h"
#include "engine/learn/linear_algebra.h"

#include <algorithm>
#include <cmath>

namespace wayfold {
namespace {

/// Terms × levels: what each coefficient adds to minus ∂utility / ∂cost, averaged over the alternatives with a cost.
Matrix marginalsOfMoney(const LogitModel& model, const std::string& cost, const Rows& levels, const Dataset& data) {
    Matrix marginals = Matrix::Zero(model.coefficients().size(), std::ssize(levels));
    for (Index l = 0; l < marginals.cols(); ++l) {
        int priced = 0;
        for (int j = 0; j < data.choice.available.cols(); ++j) {
            const Vector marginal = marginalOf(model.terms(), cost, j, levels[l], data);
            priced += marginal.isZero(0) ? 0 : 1;
            marginals.col(l) -= marginal;
        }
        marginals.col(l) /= std::max(priced, 1);
    }
    return marginals;
}

} // namespace

std::vector<FittedEntry> entriesOf(const Contenders& contenders) {
    return {contenders.begin(), contenders.end()};
}

Responder::Responder(std::vector<FittedEntry> models, std::string name, const Strings& costs, const Dataset& survey)
    : models_(std::move(models)), name_(std::move(name)), costColumns_(survey.choice.available.cols(), -1),
      costSigns_(costColumns_.size(), 1) {
    const FittedEntry& own = *std::ranges::find(models_, name_, &FittedEntry::name);
    logit_ = own.repeats.empty() ? nullptr : dynamic_cast<const LogitModel*>(own.repeats.front().get());
    if (!logit_)
        return;
    points_ = coefficientsAtPoints(*logit_);
    const auto priced = std::ranges::find_if(
        costs, [&](const std::string& cost) { return !levelsOfAttribute(logit_->terms(), cost).empty(); });
    if (priced == costs.end())
        return;
    cost_ = *priced;
    costLevels_ = levelsOfAttribute(logit_->terms(), cost_);
    moneyByLevel_ = product(marginalsOfMoney(*logit_, cost_, costLevels_, survey).transpose(), points_);
    if (moneyByLevel_.minCoeff() <= 0)
        moneyByLevel_.resize(0, 0);
    valuesMoneyAlike_ = valuesMoneyAlike(*logit_, cost_);
    for (const UtilityTerm& term : logit_->terms()) {
        for (std::size_t j = 0; j < costColumns_.size(); ++j) {
            if (term.attribute == cost_ && term.columns[j] >= 0) {
                costColumns_[j] = term.columns[j];
                costSigns_[j] = std::copysign(1.0, survey.features.col(term.columns[j]).sum());
            }
        }
    }
}

Vector Responder::moneyUtility(const Dataset& data, Index point) const {
    Vector utility = Vector::Zero(data.rows());
    for (Index l = 0; l < std::ssize(costLevels_); ++l) {
        if (costLevels_[l] < 0)
            utility.array() += moneyByLevel_(l, point);
        else
            utility += moneyByLevel_(l, point) * data.features.col(costLevels_[l]);
    }
    return utility.cwiseProduct(logit_->scalesOf(data));
}

Response Responder::at(const Dataset& data, const Dataset& today, const Matrix& shifts,
                       const Progress& progress) const {
    if (!logit_) {
        Matrix shares = predictWith(models_, name_, data, progress);
        return {shifts.size() == 0
                    ? shares
                    : maskedSoftmax(shares.array().max(1e-300).log() + shifts.array(), data.choice.available)};
    }
    const auto atPoint = [&](Index point) {
        progress.check();
        Matrix utilities = logit_->utilitiesAt(data, points_.col(point));
        if (shifts.size() > 0)
            utilities += shifts;
        Response response;
        response.shares = logit_->sharesAt(utilities, data.choice.available, response.logSums);
        if (moneyByLevel_.size() > 0) {
            response.moneyPerUtility = moneyUtility(today, point).cwiseInverse();
            response.inMoney = response.logSums.cwiseProduct(response.moneyPerUtility);
        }
        return response;
    };
    const Tastes* tastes = logit_->tastes();
    if (!tastes)
        return atPoint(0);

    const auto weightsIn = [&](const Dataset& rows) -> Matrix {
        return tastes->areClasses()
                   ? tastes->classShares(rows)
                   : Matrix::Constant(rows.rows(), points_.cols(), 1.0 / static_cast<double>(points_.cols()));
    };
    const Matrix weights = weightsIn(data);
    const Matrix weightsToday = weightsIn(today);
    const Vector none = Vector::Zero(moneyByLevel_.size() > 0 ? data.rows() : 0);
    Response mean{Matrix::Zero(data.rows(), data.choice.available.cols()), Vector::Zero(data.rows()), none, none};
    for (Index point = 0; point < points_.cols(); ++point) {
        const Response own = atPoint(point);
        mean.shares.array() += own.shares.array().colwise() * weights.col(point).array();
        mean.logSums += own.logSums.cwiseProduct(weightsToday.col(point));
        if (none.size() > 0) {
            mean.inMoney += own.inMoney.cwiseProduct(weightsToday.col(point));
            mean.moneyPerUtility += own.moneyPerUtility.cwiseProduct(weightsToday.col(point));
        }
    }
    return mean;
}

Vector Responder::surplus(const Dataset& before, const Response& first, const Dataset& after, const Response& then,
                          const std::function<Response(const Dataset&)>& respond) const {
    if (first.inMoney.size() == 0 || valuesMoneyAlike_)
        return then.inMoney - first.inMoney;
    Dataset repriced = before;
    Matrix rises = Matrix::Zero(before.rows(), before.choice.available.cols());
    for (const int j : rowsWhere(rises.cols(), [&](int j) { return costColumns_[j] >= 0; })) {
        const int column = costColumns_[j];
        const Vector staysOnOffer = before.choice.available.col(j).cwiseProduct(after.choice.available.col(j));
        const Vector change = (after.features.col(column) - before.features.col(column)).cwiseProduct(staysOnOffer);
        repriced.features.col(column) += change;
        rises.col(j) = costSigns_[j] * change;
    }
    if (rises.isZero(0))
        return then.inMoney - first.inMoney;
    const Response between = respond(repriced);
    const Vector paid = (first.shares + between.shares).cwiseProduct(rises).rowwise().sum() / 2;
    return then.inMoney - between.inMoney - paid;
}

} // namespace wayfold
