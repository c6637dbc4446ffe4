#pragma once

#include "engine/study/data_options.h"

#include <map>

namespace wayfold {

/// `table` with the study's codes made missing, and counted in `health`. Columns that it lacks are passed over.
Table withCodesMissing(Table table, const DataOptions& options, Health& health);

/// Looks for values such as 99999 or -1 that lie far outside the others of their column.
class CodeFinder {
public:
    /// With `allowsNegatives`, small negative values are ordinary, as they are for delays and temperatures.
    explicit CodeFinder(DataOptions options, bool allowsNegatives = false)
        : options_(std::move(options)), allowsNegatives_(allowsNegatives) {}

    /// In the columns that `formula` rests on, also through derived ones. An empty or faulty formula is passed over.
    void inspect(const Table& table, const std::string& formula);
    /// One warning for each code, with a remedy that makes it missing.
    void report(Health& health) const;

private:
    struct Finding {
        Strings columns;
        /// Of the first of them.
        DataIssue issue;
    };

    void inspectColumn(const Table& table, const Column& column);

    DataOptions options_;
    bool allowsNegatives_;
    std::map<double, Finding> byCode_;
    Strings inspected_;
};

/// The column's own codes, and those of every column.
Strings missingCodesOf(const Value& missingCodes, const std::string& column);

} // namespace wayfold
