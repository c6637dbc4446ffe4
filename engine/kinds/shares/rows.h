#pragma once

#include "engine/kinds/shares/rows/market.h"
#include "engine/learn/shares/share_loss.h"

namespace wayfold {

/// The terms that a market's models can choose from: "price", "price^2", "brand=Audi", "price * fuel=diesel" and
/// "ln(versions)". Squares and interactions are of the products' means.
class MarketTerms {
public:
    /// Throws InputError when there are too many.
    MarketTerms(const Market& market, const MarketSpec& spec);

    const Strings& names() const { return names_; }
    /// With a grouping for each of `losses`.
    Dataset datasetOf(const Market& market, const std::vector<ShareLoss>& losses) const;

private:
    struct Factor {
        /// Empty for ln(versions).
        std::string column;
        /// Empty for a number.
        std::string level;
    };

    static Vector valuesOf(const Factor& factor, const Market& market);

    std::vector<Factor> factors_;
    Strings names_;
    /// For each term, its one or two factors.
    std::vector<Rows> terms_;
};

/// The groups of a loss, with their names. The column "product" stands for the products unless the data have one.
Categories groupsOf(const Market& market, const ShareLoss& loss);

} // namespace wayfold
