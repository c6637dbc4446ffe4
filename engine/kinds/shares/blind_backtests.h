#pragma once

#include "engine/fitting/score_book.h"
#include "engine/kinds/shares/plan.h"

#include <map>
#include <optional>

namespace wayfold {

/// The shares of a group in one period, as fractions.
struct ShareOutcome {
    double forecast = 0;
    double actual = 0;
};
/// For each period, its groups.
using ShareOutcomes = std::vector<std::vector<ShareOutcome>>;

/// Forecasts of past periods that know no more than one without future versions does: each takes the products of the
/// period before to stay on sale as they were.
class BlindBacktests {
public:
    /// Fits `model` again at the origins whose fits were not kept. `plan` must outlive this.
    BlindBacktests(const SharePlan& plan, const ScoreBook& book, const std::string& model, std::uint64_t seed,
                   const RunContext& context);

    /// Of a fold's test periods, or of the last fold's validation periods. No `grouping` stands for the products.
    ShareOutcomes outcomesOf(std::size_t fold, Sample sample, std::optional<std::size_t> grouping) const;

private:
    struct Forecast {
        Sample sample = Sample::Test;
        int period = 0;
        /// By grouping, with the products last: each group's share by its name.
        std::vector<std::map<std::string, double>> shares;
    };

    Forecast forecastOf(Sample sample, int period, const Contenders& fits, const std::string& model,
                        const Progress& progress) const;
    /// Of `market`, for a position as in Forecast::shares.
    Categories groupsAt(const Market& market, std::size_t position) const;

    const SharePlan& plan_;
    std::vector<std::vector<Forecast>> byFold_;
};

} // namespace wayfold
