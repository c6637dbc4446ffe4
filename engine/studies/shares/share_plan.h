#pragma once

#include "engine/prepare/shares/market_data.h"
#include "engine/studies/recipe.h"
#include "engine/studies/score_book.h"

#include <optional>

namespace wayfold {

/// The [split] section of a market-share study.
struct PeriodSplit {
    Strings train;
    Strings validation;
    Strings test;
    int origins = 1;

    void describe(Binder& binder);
};

/// The [forecast] section.
struct FutureFile {
    std::string file;

    void describe(Binder& binder);
};

/// An entry of [[scenarios]]: an edit of the future versions.
struct MarketScenario {
    std::string name;
    std::string column;
    double factor = 1;
    double add = 0;
    std::string where;

    void describe(Binder& binder);
};

/// A market that goes on into periods without sales.
struct MarketFuture {
    /// Empty without a scenario.
    std::string name;
    Market market;
    Dataset data;

    Rows rows() const;
};

/// All that is settled before a market-share study fits.
struct SharePlan {
    MarketSpec spec;
    Lineup lineup;
    Market market;
    MarketTerms terms;
    /// One for each grouping of the data. The first `reported` are those of `report_by`.
    std::vector<ShareLoss> losses;
    std::size_t reported = 0;
    Dataset data;
    /// From the latest origin back.
    std::vector<Fold> folds;
    /// The future as it is, and then under each scenario. Empty when the study asks for neither.
    std::vector<MarketFuture> futures;

    /// Such as "1996, 1997".
    std::string periodsOf(const Fold& fold, Sample sample) const;
    MarketFuture futureOf(const std::string& name, const Table& versions) const;
};

/// Nothing when the rows have errors, which are then in `health`.
std::optional<SharePlan> planShareStudy(const Study& study, const StudyData& data, Health& health);

/// The leaderboard, model × loss, the origins, actual against forecast shares, predictions.csv and the warning on
/// prices.
void addShareViews(const SharePlan& plan, const ScoreBook& book, Result& result);
/// The shares in the futures.
void addShareForecasts(const SharePlan& plan, const Progress& progress, Result& result);

/// The mean share in percent over the periods of `rows`, for each group; missing for those that are not on sale.
Numbers groupShares(const Categories& groups, const std::vector<int>& periods, const Vector& shares, const Rows& rows);
/// Bars for the 20 groups that are largest in the first series, whose `x` holds a share for every group.
Panel shareBars(const Strings& groups, std::vector<Series> series);

} // namespace wayfold
