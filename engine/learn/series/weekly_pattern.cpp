#include "engine/learn/series/weekly_pattern.h"

namespace wayfold {
namespace {

using Cells = Eigen::ArrayXXd;

/// Points of the season × seasons, the latest first. A season ends at `known`.
Cells latestSeasons(const Numbers& values, int season, Step known) {
    constexpr int mostSeasons = 16;
    Cells cells = Cells::Constant(season, std::min(known / season + 1, mostSeasons), missing);
    for (int step = known; step >= 0 && (known - step) / season < cells.cols(); --step)
        cells(step % season, (known - step) / season) = values[step];
    return cells;
}

Cells zeroWhereMissing(const Cells& cells) {
    return cells.isNaN().select(0, cells);
}

/// cells ≈ profile × levels, by ratios of sums, so that small counts keep their mean.
struct Product {
    Eigen::ArrayXd profile;
    Eigen::ArrayXd levels;

    Cells fitted() const { return profile.matrix() * levels.matrix().transpose(); }
    void refit(const Cells& cells, const Eigen::ArrayXd& weights) {
        const Matrix seen = zeroWhereMissing(cells);
        const Matrix isSeen = cells.isFinite().cast<double>();
        const Eigen::ArrayXd expected = isSeen.transpose() * zeroWhereMissing(profile).matrix();
        levels = (expected > 0).select(seen.colwise().sum().transpose().array() / expected, 0);
        profile = (seen * weights.matrix()).array() / (isSeen * (weights * levels).matrix()).array();
    }
};

/// Within so many mean absolute errors of `fitted`, in units of its root and its size, so that one odd day counts
/// little.
Cells winsorised(const Cells& cells, const Cells& fitted, double reach) {
    const double overall = zeroWhereMissing(fitted).mean();
    const Cells unit = fitted + (overall * fitted).sqrt() + 1e-9;
    const Cells errors = (cells - fitted).abs() / unit;
    const double typical = zeroWhereMissing(errors).sum() / std::max<double>(errors.isFinite().count(), 1);
    // Among small counts, a single trip is no outlier.
    const Cells limit = (reach * typical * unit).max(2 * (fitted + 1).sqrt());
    return (cells > fitted + limit).select(fitted + limit, (cells < fitted - limit).select(fitted - limit, cells));
}

/// Draws each working day's profile towards that of all working days, as far as their differences may be noise.
void poolWorkingDays(Eigen::ArrayXd& profile, double noise, const StepCalendar& calendar, int day) {
    const Rows firsts = rowsWhere(std::min<Index>(profile.size(), calendar.end()), [&](int step) {
        return calendar.dayOf(step).slot == 0 && !calendar.dayOf(step).isFree;
    });
    Cells days(day, firsts.size());
    for (Index k = 0; k < days.cols(); ++k)
        for (Index slot = 0; slot < day; ++slot)
            days(slot, k) = profile[(firsts[k] + slot) % profile.size()];
    const Eigen::ArrayXd common =
        zeroWhereMissing(days).rowwise().sum() / days.isFinite().cast<double>().rowwise().sum();
    for (Index k = 0; k < days.cols(); ++k) {
        const Eigen::ArrayXd differences = zeroWhereMissing(days.col(k) - common);
        const double variance = (differences.square() / (zeroWhereMissing(common) + 0.1)).mean();
        const double kept = std::clamp(1 - noise / (variance + 1e-12), 0.3, 1.0);
        for (Index slot = 0; slot < day; ++slot)
            profile[(firsts[k] + slot) % profile.size()] = common[slot] + kept * differences[slot];
    }
}

} // namespace

WeeklyPattern::WeeklyPattern(const Numbers& values, const StepCalendar& calendar, SeasonLengths seasons, Step known) {
    constexpr double profileHalfLife = 3.5; // Seasons.
    constexpr double levelHalfLife = 1;
    const Cells cells = latestSeasons(values, seasons.main, known);
    const Eigen::ArrayXd ages = Eigen::ArrayXd::LinSpaced(cells.cols(), 0, static_cast<double>(cells.cols() - 1));
    const Eigen::ArrayXd weights = Eigen::pow(0.5, ages / profileHalfLife);
    Product product{Eigen::ArrayXd::Ones(seasons.main)};
    Cells tamed = cells;
    for (int round = 0; round < 5; ++round) {
        if (round > 1)
            tamed = winsorised(cells, product.fitted(), 1.5);
        product.refit(tamed, weights);
    }

    const Eigen::ArrayXd evidence = cells.isFinite().cast<double>().colwise().mean().transpose();
    const Eigen::ArrayXd levelWeights = evidence * Eigen::pow(0.5, ages / levelHalfLife);
    level_ = (levelWeights * product.levels).sum() / levelWeights.sum();
    if (seasons.day > 0 && seasons.main > seasons.day) {
        const Cells errors = (tamed - product.fitted()).square() / (level_ * (product.fitted() + 0.1 * level_));
        const double count =
            (evidence * weights).sum() * (evidence * weights).sum() / (evidence * weights.square()).sum();
        const double variance =
            errors.isFinite().select(errors, 0).sum() / std::max<double>(errors.isFinite().count(), 1);
        poolWorkingDays(product.profile, count > 1.5 ? variance / (count - 1) : infinity, calendar, seasons.day);
    }
    profile_ = toNumbers(product.profile);
}

} // namespace wayfold
