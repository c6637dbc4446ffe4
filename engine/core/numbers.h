#pragma once

#include <functional>
#include <limits>
#include <span>
#include <vector>

namespace wayfold {

using Numbers = std::vector<double>;
/// Row positions, counted from 0.
using Rows = std::vector<int>;

inline constexpr double missing = std::numeric_limits<double>::quiet_NaN();
inline constexpr double infinity = std::numeric_limits<double>::infinity();

/// The value of a condition is true: neither 0, missing nor invalid.
inline bool isTrue(double value) {
    return value != 0 && value > -infinity && value < infinity;
}

/// 0, 1, … count - 1.
Rows allRows(std::ptrdiff_t count);

template <class Predicate>
Rows rowsWhere(std::ptrdiff_t count, Predicate&& wanted) {
    Rows rows;
    for (int row = 0; row < count; ++row)
        if (wanted(row))
            rows.push_back(row);
    return rows;
}

/// What `function`, or a pointer to a member, gives for each item. It is called in their order.
template <class Items, class Function>
auto transformed(const Items& items, const Function& function) {
    std::vector<std::decay_t<decltype(std::invoke(function, *std::begin(items)))>> results;
    results.reserve(std::size(items));
    for (const auto& item : items)
        results.push_back(std::invoke(function, item));
    return results;
}

template <class T>
std::vector<T> pick(const std::vector<T>& values, const Rows& rows) {
    return transformed(rows, [&](int row) -> T { return values[row]; });
}

/// Equal ids get one number, from 0 in order of first appearance.
Rows numberedByAppearance(const std::vector<int>& ids);

/// Missing when there are no values.
double mean(std::span<const double> values);
/// With n - 1 in the denominator; missing below two values.
double standardDeviation(std::span<const double> values);
/// Linear interpolation between order statistics.
double quantileOfSorted(std::span<const double> sorted, double share);
Numbers sorted(Numbers values);
Numbers withoutMissing(Numbers values);
/// Of those that are not missing.
double median(Numbers values);
/// Positions that put `values` in rising order; ties keep their order.
Rows risingOrder(std::span<const double> values);
/// `count` values from `low` to `high`, evenly spaced.
Numbers evenSteps(double low, double high, int count);

} // namespace wayfold
