#pragma once

#include "engine/fitting/score_book.h"
#include "engine/kinds/shares/plan.h"

namespace wayfold {

/// The leaderboard, model × loss, the origins, actual against forecast shares, predictions.csv and the warning on
/// prices.
void addShareViews(const SharePlan& plan, const ScoreBook& book, Result& result);
/// The sales and the versions on sale, by group and period.
void addMarketTables(const SharePlan& plan, Result& result);
/// Fits the lineup again for each training window that is compared.
void addWindowComparison(const SharePlan& plan, const RunContext& context, Result& result);
/// The shares in the futures.
void addShareForecasts(const SharePlan& plan, const Progress& progress, Result& result);
/// The verdict and the paragraph on the method.
void addShareTexts(const SharePlan& plan, const ScoreBook& book, Result& result);

/// The mean share in percent over the periods of `rows`, for each group; missing for those that are not on sale.
Numbers groupShares(const Categories& groups, const std::vector<int>& periods, const Vector& shares, const Rows& rows);
/// Bars for the 20 groups that are largest in the first series, whose `x` holds a share for every group.
Panel shareBars(const Strings& groups, std::vector<Series> series);

/// Such as "brand".
std::string nameOfGroups(const ShareLoss& loss);

} // namespace wayfold
