#include "engine/core/error.h"
#include "engine/learn/choice/logit_fit.h"
#include "engine/learn/model.h"
#include "engine/learn/shares/share_loss.h"

namespace wayfold {
namespace {

struct ChangeLogitOptions {
    std::string by;
    std::string price;
    int periods = 10;
    bool trend = false;

    void describe(Binder& binder) {
        binder.add("by", by, tr("Brands"), tr("A new product starts from the mean share of its brand's products."))
            .as(ParameterType::FileColumn)
            .whenEmpty(tr("None"));
        binder.add("price", price, tr("Price"), tr("One of the candidates. It counts relative to the market's."))
            .as(ParameterType::FileColumn)
            .whenEmpty(tr("None"));
        binder.add("trend", trend, tr("Follow the trend"),
                   tr("It learns how much of a product's last change goes on."));
        binder.add("periods", periods, tr("Periods to learn from"), tr("The latest ones before the test, at most."))
            .range(1, 1000)
            .advanced();
    }
};

enum ChangeTerm : std::uint8_t {
    LastShare,
    SecondPeriod,
    Age,
    PriceChange,
    IsNew,
    NewPrice,
    NewBrandShare,
    BrandGrowth,
    LastChange,
    ChangeTermCount,
};

Strings changeTermNames() {
    return {"ln(last share)",
            "second period",
            "ln(1 + age)",
            "change in ln(price)",
            "new",
            "new * ln(price)",
            "new * ln(brand share)",
            "change in ln(products of brand)",
            "last change in ln(share)"};
}

/// Walks through the periods of a market, and gives each one's terms from the one before.
class MarketChanges {
public:
    MarketChanges(const Dataset& data, const std::string& by, const std::string& price)
        : market_(data.market), starts_(periodStarts(data.market.periods)), brands_(data.rows(), 0),
          logPrices_(Vector::Zero(data.rows())) {
        if (!by.empty())
            brands_ = ShareLoss{ShareLoss::Kind::ShareRmse, by}.groupingIn(data).groups;
        if (price.empty())
            return;
        if (data.column(price).minCoeff() <= 0)
            throw InputError(tr("The price “%1” must be above zero.").arg(price));
        logPrices_ = data.column(price).array().log();
        for (int period = 0; period < periods(); ++period) {
            auto own = logPrices_.segment(firstRow(period), size(period));
            own.array() -= own.mean();
        }
    }

    int periods() const { return static_cast<int>(starts_.size()) - 1; }
    int firstRow(int period) const { return starts_[period]; }
    int size(int period) const { return starts_[period + 1] - starts_[period]; }

    /// Terms × products. All 0 in the first period.
    Matrix termsOf(int period) const {
        Matrix terms = Matrix::Zero(ChangeTermCount, size(period));
        if (period == 0)
            return terms;
        std::map<int, double> ofBrand;
        for (int i = 0; i < size(period); ++i)
            ++ofBrand[brands_[firstRow(period) + i]];
        for (int i = 0; i < size(period); ++i) {
            const int row = firstRow(period) + i;
            const auto brand = lastOfBrand_.find(brands_[row]);
            const bool brandIsNew = brand == lastOfBrand_.end();
            const double productsBefore = brandIsNew ? 1 : static_cast<double>(brand->second.size());
            terms(BrandGrowth, i) = std::log(ofBrand[brands_[row]] / productsBefore);

            if (const auto last = last_.find(market_.products[row]); last != last_.end()) {
                const int age = period - firstSeen_.at(market_.products[row]);
                terms(LastShare, i) = std::log(last->second.share);
                terms(SecondPeriod, i) = age == 1 && period > 1 ? 1 : 0;
                terms(Age, i) = std::log(1 + age);
                terms(PriceChange, i) = logPrices_[row] - last->second.logPrice;
                terms(LastChange, i) = last->second.change;
            } else {
                terms(IsNew, i) = 1;
                terms(NewPrice, i) = logPrices_[row];
                terms(NewBrandShare, i) = std::log(brandIsNew ? smallestBrand_ : mean(brand->second));
            }
        }
        return terms;
    }

    /// Moves on past `period`, in which the products had these shares. What sold nothing counts as half the least sale.
    void pass(int period, const Vector& shares) {
        const double unsold = (shares.array() > 0).select(shares, 1).minCoeff() / 2;
        const std::map<int, LastPeriod> before = std::exchange(last_, {});
        lastOfBrand_.clear();
        for (int i = 0; i < size(period); ++i) {
            const int row = firstRow(period) + i;
            const double share = std::max(shares[i], unsold);
            firstSeen_.try_emplace(market_.products[row], period);
            const auto earlier = before.find(market_.products[row]);
            // A tiny share can jump a hundredfold, so no change counts as more than a doubling or a halving.
            const double ratio = earlier == before.end() ? 1 : std::clamp(share / earlier->second.share, 0.5, 2.0);
            last_[market_.products[row]] = {share, logPrices_[row], std::log(ratio)};
            lastOfBrand_[brands_[row]].push_back(share);
        }
        smallestBrand_ = 1;
        for (const auto& [brand, own] : lastOfBrand_)
            smallestBrand_ = std::min(smallestBrand_, mean(own));
    }

    /// Missing where the sales are unknown.
    Vector sharesOf(int period) const {
        return Eigen::Map<const Vector>(market_.shares.data() + firstRow(period), size(period));
    }

private:
    struct LastPeriod {
        double share = 0;
        double logPrice = 0;
        double change = 0;
    };

    const MarketRows& market_;
    std::vector<int> starts_;
    std::vector<int> brands_;
    /// Less their mean in the period.
    Vector logPrices_;
    std::map<int, int> firstSeen_;
    std::map<int, LastPeriod> last_;
    std::map<int, Numbers> lastOfBrand_;
    /// Where a new brand starts.
    double smallestBrand_ = 1;
};

/// It is fitted twice: without the validation periods, to forecast those, and with them, for all that is later.
class ChangeLogit : public Model {
public:
    ChangeLogit() = default;

    ChangeLogit(const TrainingSet& set, const ChangeLogitOptions& options, const FitContext& context)
        : by_(options.by), price_(options.price), lastKnownPeriod_(set.data.market.periods.back()) {
        if (!price_.empty() &&
            (findName(set.data.featureNames, price_) < 0 || set.data.column(price_).minCoeff() <= 0)) {
            editSummary().notes.push_back(
                tr("It goes without “%1”, which is not a candidate with numbers above zero.").arg(price_));
            price_.clear();
        }
        MarketChanges changes(set.data, by_, price_);
        std::vector<Matrix> terms;
        int trainingPeriods = 0;
        for (int period = 0; period < changes.periods(); ++period) {
            terms.push_back(changes.termsOf(period));
            if (!options.trend)
                terms.back().row(LastChange).setZero();
            changes.pass(period, changes.sharesOf(period));
            trainingPeriods += changes.firstRow(period) < set.fitRows ? 1 : 0;
        }
        const auto fitBefore = [&](int end) {
            const int first = std::max(1, end - options.periods);
            if (first >= end)
                return unchangedShares();
            const Vector sales =
                set.data.target.segment(changes.firstRow(first), changes.firstRow(end) - changes.firstRow(first));
            return fitted(std::span(terms).subspan(first, end - first), sales, context.progress);
        };
        early_ = fitBefore(trainingPeriods);
        latest_ = fitBefore(changes.periods());
        if (changes.periods() < 2)
            editSummary().notes.push_back(tr("One period shows no change, so it keeps the last shares."));
    }

    Matrix predict(const Dataset& data, const Progress& /*progress*/) const override {
        MarketChanges changes(data, by_, price_);
        Vector shares(data.rows());
        for (int period = 0; period < changes.periods(); ++period) {
            const int first = changes.firstRow(period);
            const Vector& coefficients = data.market.periods[first] <= lastKnownPeriod_ ? early_ : latest_;
            const Matrix terms = changes.termsOf(period).topRows(coefficients.size()); // Stored fits may have fewer.
            const Vector forecast = softmaxOf(terms.transpose() * coefficients);
            shares.segment(first, forecast.size()) = forecast;
            const Vector observed = changes.sharesOf(period);
            changes.pass(period, observed.hasNaN() ? forecast : observed);
        }
        return shares;
    }

protected:
    void serializeState(Archive& archive) override { archive(by_, price_, lastKnownPeriod_, early_, latest_); }

private:
    /// Old products keep their shares, and a new one gets the mean of its brand's.
    static Vector unchangedShares() {
        Vector coefficients = Vector::Zero(ChangeTermCount);
        coefficients[LastShare] = coefficients[NewBrandShare] = 1;
        return coefficients;
    }

    /// Terms that the periods cannot tell from others are left out without a warning, since the user did not ask for
    /// them. Where no product was new, a new one starts like its brand's others.
    Vector fitted(std::span<const Matrix> periods, const Vector& sales, const Progress& progress) {
        LogitDesign design{.termNames = changeTermNames(), .x = Matrix(ChangeTermCount, sales.size()), .chosen = sales};
        for (const Matrix& terms : periods) {
            design.x.middleCols(design.starts.back(), terms.cols()) = terms;
            design.starts.push_back(design.starts.back() + static_cast<int>(terms.cols()));
        }
        const Rows kept = screen(design).kept;
        if (kept.empty() || kept.front() != LastShare)
            return unchangedShares();
        design.termNames = pick(design.termNames, kept);
        design.x = pickRows(design.x, kept);

        const LogitFit fit(std::move(design), LogitFit::Chosen::Counts, progress);
        const Strings notes = summary().notes;
        editSummary() = fit.summary;
        editSummary().notes = notes;
        Vector coefficients = Vector::Zero(ChangeTermCount);
        coefficients(kept) = fit.coefficients;
        if (coefficients[IsNew] == 0)
            coefficients[NewBrandShare] = coefficients[LastShare];
        return coefficients;
    }

    std::string by_;
    std::string price_;
    int lastKnownPeriod_ = 0;
    Vector early_;
    Vector latest_;
};

} // namespace

Learner changeLogitLearner() {
    return learnerOf<ChangeLogit, ChangeLogitOptions>(
        {.id = "change_logit",
         .task = Task::Shares,
         .label = tr("Logit of changes"),
         .help =
             tr("Starts from each product's last share, and learns how age, newness and a change of price move it."),
         .usesValidation = true,
         .usesEarlierRows = true});
}

} // namespace wayfold
