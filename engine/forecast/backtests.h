#pragma once

#include "engine/fitting/fitting.h"
#include "engine/regression/regression_data.h"

namespace wayfold {

/// The [split] section of a study that predicts a number.
struct RegressionSplit {
    enum class By : std::uint8_t { Journey, Time, Row };

    By by = By::Journey;
    double validation = 0.15;
    double test = 0.15;
    int repeats = 1;
    std::string validationFrom;
    std::string testFrom;
    /// Only where forecasts have a horizon.
    bool embargo = true;
    /// Only in a split by time.
    int origins = 1;
    /// No study key. Data of fewer than three days are split within their days.
    bool cutsDays = false;

    void describe(Binder& binder);
};

/// Its keys where forecasts have no horizon.
Parameters rowSplitParameters();
/// Its keys where the split can only be by time.
Parameters timeSplitParameters();

/// Of a key such as `test_from`. Throws InputError that blames `field`.
double startOfPeriod(const std::string& date, const std::string& field);
/// Whole days go to training, then validation, then test.
Split splitInTime(const Numbers& times, const RegressionSplit& options);
/// One for each backtest, from the latest back. Each earlier test ends where the next begins, and what is later is
/// unused.
std::vector<Split> splitsInTime(const Numbers& times, const RegressionSplit& options);
/// The same for the steps of a history, with the embargo. `hasWarmUp` says that the latest test makes all its forecasts
/// from inside itself.
std::vector<Split> splitsOfSteps(const History& history, const RegressionSplit& options, bool hasWarmUp = false);
/// Of the earliest backtest, since inputs may know all training steps and serve every backtest.
int trainingStepsOf(const std::vector<Split>& steps);
/// Of rows that lie at these steps.
std::vector<Fold> foldsOfSteps(const std::vector<Split>& steps, const std::vector<int>& stepOfRow);
/// "The split is by time: training from … to …".
std::string describePeriods(const Numbers& times, const Split& split);

/// One fold for each repeat. Throws InputError that says how many rows, journeys or days are needed.
std::vector<Fold> foldsOf(const RegressionData& prepared, const RegressionSplit& options, std::uint64_t seed);

} // namespace wayfold
