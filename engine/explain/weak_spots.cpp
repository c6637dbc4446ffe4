#include "engine/explain/weak_spots.h"

#include <algorithm>
#include <boost/math/distributions/students_t.hpp>
#include <cmath>
#include <map>
#include <set>

namespace wayfold {
namespace {

/// To three significant digits, so that a test says what it does.
double roundedShort(double value) {
    if (value == 0 || value == std::round(value))
        return value;
    const double unit = std::pow(10.0, std::min(0.0, std::floor(std::log10(std::abs(value))) - 2));
    return std::round(value / unit) / std::round(1 / unit);
}

std::vector<RowTest> testsOn(const Matrix& values, const std::vector<bool>& isCategory) {
    using enum RowTest::Relation;
    std::vector<RowTest> tests;
    for (int column = 0; column < values.cols(); ++column) {
        const Numbers rising = sorted(withoutMissing(toNumbers(values.col(column))));

        if (isCategory[column]) {
            for (const double level : std::set(rising.begin(), rising.end()))
                tests.push_back({column, Is, level});
        } else if (!rising.empty()) {
            std::set<double> cuts;
            for (const double share : {0.03, 0.1, 0.25, 0.5, 0.75, 0.9, 0.97})
                cuts.insert(roundedShort(rising[std::lround(share * static_cast<double>(rising.size() - 1))]));
            for (const double cut : cuts)
                tests.insert(tests.end(), {{column, AtMost, cut}, {column, AtLeast, cut}});
        }
    }
    return tests;
}

struct SpotSearch {
    const Matrix& values;
    /// Each row's loss less the mean.
    Vector excess;
    const std::vector<RowTest>& tests;
    Index fewestRows;

    /// For each test. 0 for a group that is too small, or that is more than half of all rows.
    Numbers scoresAmong(const Rows& rows) const {
        Numbers scores;
        for (const RowTest& test : tests) {
            double sum = 0;
            Index count = 0;
            for (const int row : rows) {
                const bool holds = test.holdsIn(values, row);
                sum += holds ? excess[row] : 0;
                count += holds ? 1 : 0;
            }
            const bool counts = count >= fewestRows && 2 * count <= values.rows();
            scores.push_back(counts ? sum / std::sqrt(static_cast<double>(count)) : 0);
        }
        return scores;
    }

    /// Without tests when no group has an excess. A second test must raise the score by a tenth.
    WeakSpot bestAmong(const Rows& rows) const {
        constexpr std::size_t firstTestsTried = 6;
        const Numbers alone = scoresAmong(rows);
        const Rows order = risingOrder(toNumbers(-toVector(alone)));
        if (order.empty() || !(alone[order.front()] > 0))
            return {};
        WeakSpot best{{tests[order.front()]}};
        double toBeat = 1.1 * alone[order.front()];
        for (std::size_t i = 0; i < std::min(order.size(), firstTestsTried); ++i) {
            Rows inside = rows;
            std::erase_if(inside, [&](int row) { return !tests[order[i]].holdsIn(values, row); });
            const Numbers together = scoresAmong(inside);
            if (const auto second = std::max_element(together.begin(), together.end()); *second > toBeat) {
                toBeat = *second;
                best.tests = {tests[order[i]], tests[second - together.begin()]};
            }
        }
        return best;
    }
};

} // namespace

bool RowTest::holdsIn(const Matrix& values, Index row) const {
    const double own = values(row, column);
    if (relation == Relation::Is)
        return own == value;
    return relation == Relation::AtMost ? own <= value : own >= value;
}

bool WeakSpot::holdsIn(const Matrix& values, Index row) const {
    return std::all_of(tests.begin(), tests.end(), [&](const RowTest& test) { return test.holdsIn(values, row); });
}

std::vector<WeakSpot> findWeakSpots(const Matrix& values, const std::vector<bool>& isCategory, const Vector& losses,
                                    int most, const Progress& progress) {
    const std::vector<RowTest> tests = testsOn(values, isCategory);
    const SpotSearch search{values, losses.array() - losses.mean(), tests, std::max<Index>(10, values.rows() / 100)};
    std::vector<WeakSpot> spots;
    for (Rows left = allRows(values.rows()); std::ssize(spots) < most;) {
        progress.check();
        const WeakSpot best = search.bestAmong(left);
        if (best.tests.empty())
            break;
        spots.push_back(best);
        std::erase_if(left, [&](int row) { return best.holdsIn(values, row); });
    }
    return spots;
}

double chanceOfNoExcess(const Vector& losses, const std::vector<bool>& isInside, const std::vector<int>& units) {
    Eigen::Array2d sums = Eigen::Array2d::Zero(); // Outside, inside.
    Eigen::Array2d counts = sums;
    std::set<int> unitsInside;
    for (Index row = 0; row < losses.size(); ++row) {
        sums[isInside[row] ? 1 : 0] += losses[row];
        ++counts[isInside[row] ? 1 : 0];
        if (isInside[row])
            unitsInside.insert(units[row]);
    }
    if (unitsInside.size() < 3 || counts[0] == 0)
        return missing;

    // Each unit's influence on the difference of the two means.
    const Eigen::Array2d means = sums / counts;
    std::map<int, double> influences;
    for (Index row = 0; row < losses.size(); ++row)
        influences[units[row]] +=
            isInside[row] ? (losses[row] - means[1]) / counts[1] : (means[0] - losses[row]) / counts[0];
    const auto count = static_cast<double>(unitsInside.size());
    double variance = 0;
    for (const auto& [unit, influence] : influences)
        variance += influence * influence * count / (count - 1);
    const double t = (means[1] - means[0]) / std::sqrt(variance);
    return std::isfinite(t) ? cdf(complement(boost::math::students_t(count - 1), t)) : missing;
}

} // namespace wayfold
