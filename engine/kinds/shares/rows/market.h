#pragma once

#include "engine/kinds/shares/keys.h"
#include "engine/study/data_options.h"

namespace wayfold {

/// The products on sale in each period. A row is one product in one period, in order of period.
class Market {
public:
    /// From a table with sales, or from purchases that are joined to `supply`, which may be null.
    static Market read(const Table& table, const Table* supply, const MarketSpec& spec, const DataOptions& options,
                       Health& health);

    /// With later periods, whose sales are unknown. `future` has the columns of the versions. Throws InputError.
    Market continued(const Table& future, const Strings& needed) const;
    /// The versions of the last period, as those of a period called "next".
    Table lastVersionsAgain() const;
    /// The versions of one period, as those of the period `name`.
    Table versionsAgain(int period, const std::string& name) const;

    int rows() const { return static_cast<int>(versionsOf.size()); }
    /// Each row's value of a column: that of its first version.
    Categories categoriesOf(const std::string& column) const;
    /// Each row's number of versions.
    Numbers versionCounts() const;
    /// Each row's mean over its versions.
    Numbers meansOf(const Numbers& ofVersions) const;

    Table versions;
    std::vector<Rows> versionsOf;
    Categories periods;
    Categories products;
    /// Missing where they are unknown.
    Numbers sales;
    /// For a register: the keys that are not on sale, with their `purchases`.
    Table unmatched;

private:
    /// `firstFuture` is the first version whose period comes after all those before it.
    void aggregate(int firstFuture);

    std::string periodColumn_;
    Strings keyColumns_;
    Numbers versionSales_;
    MarketSpec::PeriodOrder periodOrder_ = MarketSpec::PeriodOrder::Time;
    DateOrder dateOrder_ = DateOrder::Detect;
    /// Versions count as different where these differ. Without a list, all rows do.
    std::optional<Strings> countedColumns_;
};

} // namespace wayfold
