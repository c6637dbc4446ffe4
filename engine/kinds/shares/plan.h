#pragma once

#include "engine/fitting/fitting.h"
#include "engine/kinds/shares/rows.h"
#include "engine/study/study_tables.h"

#include <optional>

namespace wayfold {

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
    /// The future as it is, and then under each scenario. Without a file, the last period's products go on.
    std::vector<MarketFuture> futures;

    /// For each length of the training window that is compared, the origins that have room for the longest.
    std::map<int, std::vector<Fold>> foldsByWindow;

    /// Such as "1996, 1997".
    std::string periodsOf(const Fold& fold, Sample sample) const;
    MarketFuture futureOf(const std::string& name, const Table& versions) const;
};

/// Nothing when the rows have errors, which are then in `health`.
std::optional<SharePlan> planShareStudy(const Study& study, const StudyData& data, Health& health);

/// Each product's share in each period: `time`, `product` and `actual`. Throws InputError for data without sales.
Table actualSharesIn(const Study& study, const StudyData& data);

/// As Analysis::predict().
Table predictShares(const Result& fitted, const StudyData& known, const StudyData& fresh, Health& health,
                    const Progress& progress);

} // namespace wayfold
