#include "engine/kinds/shares/rows.h"

#include "engine/core/error.h"
#include "engine/table/expression.h"
#include "engine/table/number_parsing.h"

#include <algorithm>
#include <cmath>
#include <map>

namespace wayfold {
namespace {

constexpr std::size_t mostTerms = 2000;

/// In the first period, which has none before it, every product counts the same.
Numbers lastSharesOf(const MarketRows& market, const std::vector<int>& groups) {
    const std::vector<int> starts = periodStarts(market.periods);
    Numbers last;
    std::map<int, double> ofGroup;
    for (int row = 0; row < starts[1]; ++row)
        ofGroup[groups[row]] += 1.0 / starts[1];
    for (std::size_t i = 1; i < starts.size(); ++i) {
        for (int row = starts[i - 1]; row < starts[i]; ++row)
            last.push_back(ofGroup[groups[row]]);
        if (std::isnan(market.shares[starts[i - 1]]))
            continue;
        ofGroup.clear();
        for (int row = starts[i - 1]; row < starts[i]; ++row)
            ofGroup[groups[row]] += market.shares[row];
    }
    return last;
}

} // namespace

MarketTerms::MarketTerms(const Market& market, const MarketSpec& spec) {
    const auto add = [&](const std::string& name, Rows factors) {
        if (names_.size() == mostTerms)
            throw InputError(
                tr("There are more than %1 candidate terms. Use fewer text columns or interactions.").arg(mostTerms),
                "shares.candidates");
        if (std::find(names_.begin(), names_.end(), name) != names_.end())
            return;
        names_.push_back(name);
        terms_.push_back(std::move(factors));
    };
    Strings factorNames;
    const auto addFactor = [&](const std::string& name, Factor factor) {
        add(factorNames.emplace_back(name), {static_cast<int>(factors_.size())});
        factors_.push_back(std::move(factor));
    };
    Rows numbers;
    for (const std::string& candidate : spec.candidates) {
        const Column& column = market.versions.column(candidate);
        if (column.isNumber() || !column.doubt().empty()) {
            numbers.push_back(static_cast<int>(factors_.size()));
            addFactor(column.name(), {candidate});
            continue;
        }
        if (!spec.dummies)
            continue;
        std::map<std::string, std::string> levels;
        for (const std::string& level : column.categories().levels)
            levels.emplace(labelKey(level), level);
        for (const auto& [key, level] : levels)
            addFactor(column.name() + "=" + level, {candidate, key});
    }
    const int plain = static_cast<int>(factors_.size());
    if (toVector(market.versionCounts()).maxCoeff() > 1)
        addFactor("ln(versions)", {});
    if (spec.squares)
        for (const int k : numbers)
            if (const Vector values = valuesOf(factors_[k], market); (values.array().square() != values.array()).any())
                add(factorNames[k] + "^2", {k, k});
    for (int k = 0; k < plain; ++k) {
        const bool isWanted = spec.interactWith.empty() ? factors_[k].level.empty()
                                                        : findName(spec.interactWith, factors_[k].column) >= 0;
        if (!spec.interactions || !isWanted)
            continue;
        for (const int number : numbers)
            if (const int first = factors_[k].level.empty() ? std::min(number, k) : number; number != k)
                add(factorNames[first] + " * " + factorNames[number + k - first], {number, k});
    }
}

Vector MarketTerms::valuesOf(const Factor& factor, const Market& market) {
    if (factor.column.empty())
        return toVector(market.versionCounts()).unaryExpr([](double count) { return std::log(count); });
    if (factor.level.empty())
        return toVector(market.meansOf(market.versions.numbers(factor.column)));
    const Categories cells = market.versions.column(factor.column).categories();
    Numbers ofLevel;
    for (const std::string& level : cells.levels)
        ofLevel.push_back(labelKey(level) == factor.level ? 1 : 0);
    return toVector(market.meansOf(pick(ofLevel, cells.codes)));
}

Dataset MarketTerms::datasetOf(const Market& market, const std::vector<ShareLoss>& losses) const {
    Dataset data{.featureNames = names_,
                 .features = Matrix::Ones(market.rows(), std::ssize(names_)),
                 .target = toVector(market.sales),
                 .weights = Vector::Ones(market.rows()),
                 .market = {market.periods.codes, market.products.codes}};
    std::vector<Vector> values = transformed(factors_, [&](const Factor& factor) { return valuesOf(factor, market); });
    for (Index k = 0; k < data.features.cols(); ++k)
        for (const int factor : terms_[k])
            data.features.col(k).array() *= values[factor].array();
    data.market.shares = toNumbers(salesShares(data));
    for (const ShareLoss& loss : losses) {
        const std::vector<int> groups = groupsOf(market, loss).codes;
        data.market.groupings.push_back({loss.metric(), groups, lastSharesOf(data.market, groups)});
    }
    return data;
}

Categories groupsOf(const Market& market, const ShareLoss& loss) {
    Categories groups = loss.kind == ShareLoss::Kind::TotalShare
                            ? Categories{std::vector<int>(market.rows()), {loss.within}}
                        : loss.by == "product" && !market.versions.find(loss.by) ? market.products
                                                                                 : market.categoriesOf(loss.by);
    if (loss.within.empty())
        return groups;
    // A product belongs where most of its versions do.
    Numbers meets = evaluateNumbers(loss.within, market.versions);
    for (double& value : meets)
        value = isTrue(value) ? 1 : 0;
    meets = market.meansOf(meets);
    for (int row = 0; row < market.rows(); ++row)
        groups.codes[row] = meets[row] >= 0.5 ? groups.codes[row] : -1;
    return groups;
}

} // namespace wayfold
