#pragma once

#include "engine/table/table.h"

#include <functional>

namespace wayfold {

/// The label says no more than that it is a total: "Total", "Grand total", "Insgesamt", "Totaal [note 2]".
bool namesTotal(std::string_view label);
/// One of its words does, as in "Total Audi" or "All makes".
bool mentionsTotal(std::string_view label);

/// The rows with a label that passes `test`, in a column that has other values too.
Rows rowsLabelled(const Table& table, const std::function<bool(const std::string&)>& test);
/// Those whose label namesTotal(), and a row that sums all others.
Rows totalRowsOf(const Table& table);

/// A label whose values are the sum of those of other labels.
struct Overlap {
    int label = 0;
    Rows parts;
};

/// What each label adds up to in each group, such as each product in each period.
class LabelSums {
public:
    /// Groups beyond this many share a bucket, which keeps any sum true.
    static constexpr int buckets = 61;

    explicit LabelSums(int labels) : sums_(labels, Numbers(buckets)) {}

    /// Passes over a label or group of -1, and a missing value.
    void add(int label, long long group, double value);
    /// Takes a label out of all further comparisons.
    void clear(int label) { sums_[label].assign(buckets, 0); }

    /// The label is the sum of `parts` in all groups, within `tolerance` for rounding, and chance is unlikely to be
    /// why.
    bool isSumOf(int label, const Rows& parts, double tolerance = 0.01) const;
    /// It is the largest of the `labels`, and large enough for a match of its sums to be no accident.
    bool isLargestOf(int label, const Rows& labels) const;
    bool areEqual(int a, int b) const { return sums_[a] == sums_[b]; }
    /// The one label that sums all others, or -1.
    int grandTotal() const;
    /// The labels that sum some of the others, from the largest down. Only up to 60 labels are searched.
    std::vector<Overlap> overlaps() const;
    /// The labels that have the values of one other label in all groups.
    std::vector<Overlap> twins() const;

private:
    class SubsetSearch;

    Rows fromLargest() const;
    /// -log10 of the chance that some other values match this label's as closely as a search demands.
    double evidenceOf(int label) const;
    double slackOf(double sum) const;

    std::vector<Numbers> sums_;
    bool allWhole_ = true;
};

} // namespace wayfold
