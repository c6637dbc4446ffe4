#include "engine/learn/shares/market_logit.h"

#include "engine/learn/choice/logit_fit.h"

#include <cmath>
#include <ranges>
#include <unordered_map>

namespace wayfold {
namespace {

/// One case for each period of the first `rows` rows.
LogitDesign marketDesign(const Dataset& data, Index rows, const Rows& terms) {
    return {.termNames = pick(data.featureNames, terms),
            .x = pickRows<Matrix>(data.features.topRows(rows).transpose(), terms),
            .starts = periodStarts({data.market.periods.begin(), data.market.periods.begin() + rows}),
            .chosen = data.target.head(rows)};
}

/// ln (observed / modelled share) in the latest period whose sales are known.
class Residuals {
public:
    Residuals(const MarketRows& market, const ShareGrouping* brands) : market_(market), brands_(brands) {}

    void learn(int first, const Vector& modelled) {
        const Vector observed =
            toVector({market_.shares.begin() + first, market_.shares.begin() + first + modelled.size()});
        if (observed.hasNaN())
            return;
        const double unsold = (observed.array() > 0).select(observed, 1).minCoeff() / 2;
        ofProduct_.clear();
        ofBrand_.clear();
        for (int i = 0; i < modelled.size(); ++i) {
            const double residual = ofProduct_[market_.products[first + i]] =
                std::log(std::max(observed[i], unsold) / modelled[i]);
            if (brands_ && brands_->groups[first + i] >= 0)
                ofBrand_[brands_->groups[first + i]].push_back(residual);
        }
    }

    double of(int row) const {
        if (const auto own = ofProduct_.find(market_.products[row]); own != ofProduct_.end())
            return own->second;
        const auto brand = brands_ ? ofBrand_.find(brands_->groups[row]) : ofBrand_.end();
        return brand == ofBrand_.end() ? 0 : mean(brand->second);
    }

private:
    const MarketRows& market_;
    const ShareGrouping* brands_;
    std::unordered_map<int, double> ofProduct_;
    std::unordered_map<int, Numbers> ofBrand_;
};

} // namespace

void MarketLogitOptions::describe(Binder& binder) {
    describeStepwise(binder, method);
    loss.describe(binder);
    binder
        .add("terms", terms, tr("Terms"), tr("With a selection, these are forced in. Without one, they are the model."))
        .from("terms")
        .whenEmpty(tr("Any candidate"));
    binder.add("pivot", pivots, tr("Pivot on the last period"),
               tr("Each product keeps what the model missed about it in the period before."));
    binder
        .add("pivot_by", pivotBy, tr("New products follow their"),
             tr("When pivoting, a new product takes the mean residual of this group, such as its brand."))
        .as(ParameterType::FileColumn)
        .whenEmpty(tr("Own attributes alone"));
    binder
        .add("refit", refit, tr("Refit on the validation periods too"),
             tr("After the selection. The validation scores then show fit, not skill."))
        .advanced();
}

MarketLogit::MarketLogit(const TrainingSet& set, const MarketLogitOptions& options, const FitContext& context)
    : coefficients_(Vector::Zero(set.data.features.cols())), pivots_(options.pivots), pivotBy_(options.pivotBy) {
    const Dataset& data = set.data;
    const Rows all = allRows(data.features.cols());
    Rows terms = termsNamed(options.terms, data.featureNames);
    if (options.method != Stepwise::None) {
        // Of the training periods, the loss needs only the last, to pivot on.
        const std::vector<int> starts = periodStarts(data.market.periods);
        const int first = *std::ranges::find_if(starts | std::views::reverse,
                                                [&](int start) { return start < set.fitRows || start == 0; });
        const Dataset recent = data.select(rowsWhere(data.rows(), [&](int row) { return row >= first; }));
        const auto loss = options.loss.on(recent, set.fitRows - first);
        selection_ = TermSelection(
            marketDesign(data, set.fitRows, all), terms, options.method,
            [&](const Vector& trial) { return loss(sharesAt(recent, trial)); }, context);
        selection_.metric = options.loss.metric();
        terms = selection_.terms;
    } else if (terms.empty()) {
        terms = all;
    }
    const LogitFit fit(marketDesign(data, options.refit ? data.rows() : set.fitRows, terms), LogitFit::Chosen::Counts,
                       context.progress);
    editSummary() = fit.summary;
    coefficients_(terms) = fit.coefficients;
}

Vector MarketLogit::sharesAt(const Dataset& data, const Vector& coefficients) const {
    Vector shares = Vector::Zero(data.rows());
    for (Index k = 0; k < coefficients.size(); ++k)
        if (coefficients[k] != 0) // Most candidates are not selected.
            shares += coefficients[k] * data.features.col(k);
    Residuals residuals(data.market, pivots_ && !pivotBy_.empty()
                                         ? &ShareLoss{ShareLoss::Kind::ShareRmse, pivotBy_}.groupingIn(data)
                                         : nullptr);
    const std::vector<int> starts = periodStarts(data.market.periods);
    for (std::size_t i = 1; i < starts.size(); ++i) {
        auto utilities = shares.segment(starts[i - 1], starts[i] - starts[i - 1]);
        if (pivots_) {
            const Vector modelled = softmaxOf(utilities);
            for (int j = 0; j < utilities.size(); ++j)
                utilities[j] += residuals.of(starts[i - 1] + j);
            residuals.learn(starts[i - 1], modelled);
        }
        utilities = softmaxOf(utilities);
    }
    return shares;
}

Learner marketLogitLearner() {
    return learnerOf<MarketLogit, MarketLogitOptions>(
        {.id = "mnl",
         .task = Task::Shares,
         .label = tr("Multinomial logit"),
         .help = tr("Shares from the products' attributes, with given terms or with those that forecast best what you "
                    "care about."),
         .usesValidation = true,
         .cost = {.microseconds = 0.15}});
}

} // namespace wayfold
