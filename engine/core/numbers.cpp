#include "engine/core/numbers.h"

#include <boost/sort/pdqsort/pdqsort.hpp>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <unordered_map>

namespace wayfold {

Rows allRows(std::ptrdiff_t count) {
    Rows rows(count);
    std::iota(rows.begin(), rows.end(), 0);
    return rows;
}

Rows numberedByAppearance(const std::vector<int>& ids) {
    std::unordered_map<int, int> numbers;
    return transformed(ids, [&](int id) { return numbers.try_emplace(id, std::ssize(numbers)).first->second; });
}

double mean(std::span<const double> values) {
    return values.empty() ? missing : std::reduce(values.begin(), values.end()) / static_cast<double>(values.size());
}

double standardDeviation(std::span<const double> values) {
    if (values.size() < 2)
        return missing;
    const double centre = mean(values);
    double squares = 0;
    for (const double value : values)
        squares += (value - centre) * (value - centre);
    return std::sqrt(squares / static_cast<double>(values.size() - 1));
}

double quantileOfSorted(std::span<const double> sorted, double share) {
    if (sorted.empty())
        return missing;
    const double position = share * static_cast<double>(sorted.size() - 1);
    // The nudge keeps 0.7 * 10 on the order statistic that it means.
    const std::size_t below = std::min(static_cast<std::size_t>(position + 1e-9), sorted.size() - 1);
    const std::size_t above = std::min(below + 1, sorted.size() - 1);
    return std::lerp(sorted[below], sorted[above], std::max(0.0, position - static_cast<double>(below)));
}

Numbers sorted(Numbers values) {
    boost::sort::pdqsort(values.begin(), values.end());
    return values;
}

Numbers withoutMissing(Numbers values) {
    std::erase_if(values, [](double value) { return std::isnan(value); });
    return values;
}

double median(Numbers values) {
    return quantileOfSorted(sorted(withoutMissing(std::move(values))), 0.5);
}

Rows risingOrder(std::span<const double> values) {
    Rows order = allRows(std::ssize(values));
    std::stable_sort(order.begin(), order.end(), [&](int a, int b) { return values[a] < values[b]; });
    return order;
}

Numbers evenSteps(double low, double high, int count) {
    Numbers steps(count, low);
    for (int i = 1; i < count; ++i)
        steps[i] = std::lerp(low, high, i / (count - 1.0));
    return steps;
}

} // namespace wayfold
