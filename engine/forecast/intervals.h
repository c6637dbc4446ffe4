#pragma once

#include "engine/fitting/analysis.h"
#include "engine/fitting/score_book.h"
#include "engine/regression/regression_data.h"

namespace wayfold {

/// The [intervals] section.
struct IntervalOptions {
    enum class Width : std::uint8_t { Adaptive, Constant };

    double level = 0.9;
    Width width = Width::Adaptive;
    bool follow = true;

    void describe(Binder& binder);
};

/// Split-conformal half-widths for each model, from its errors on the validation rows of each horizon. Adaptive widths
/// are proportional to how hard a row is, as small trees learn it from the training rows and are calibrated apart for
/// easy and for hard rows, so that both reach the level.
class IntervalRule {
public:
    /// `models` have their predictions for the rows of `data`.
    IntervalRule(const Dataset& data, const Split& split, const Contenders& models, const IntervalOptions& options,
                 const FitContext& context);

    /// For every row, a positive number in proportion to the error that can be expected of it.
    Vector difficultyOf(const Dataset& data, const Progress& progress, int threads = 1) const;
    /// Of the model at that position. Missing where there were too few validation rows.
    Vector halfWidthsOf(std::size_t model, const Dataset& data, const Vector& difficulty) const;

private:
    /// Up to five equally large classes of difficulty.
    struct Classes {
        Numbers cuts;
        /// By model and class: the half-width over the difficulty.
        std::vector<Numbers> factors;

        std::size_t of(double difficulty) const;
    };

    void learnDifficulty(const Dataset& data, Rows training, const Contenders& models, const FitContext& context);

    /// Null where all rows are equally hard.
    std::shared_ptr<const Model> trees_;
    double typicalRoot_ = 1;
    std::map<int, Classes> byHorizon_;
};

/// The rule of a study's first fold: the one that sized the `models`, or else the same one made anew.
std::shared_ptr<const IntervalRule> intervalRuleOf(const Study& study, const Dataset& data, const Fold& fold,
                                                   const Contenders& models, const Progress& progress);

/// Gives each model of each fold its half-widths.
void sizeIntervals(const Dataset& data, const std::vector<Fold>& folds, const IntervalOptions& options,
                   std::uint64_t seed, const RunContext& context, std::vector<Contenders>& byFold);

/// The study asks for it, is split by time, and knows when each forecast is made.
bool followsErrors(const IntervalOptions& options, const RegressionData& prepared, const Fold& fold);

/// Rescales the half-widths of each test day by the conformal quantile of |error| / half-width over the two weeks of
/// validation and test rows of the same horizon that were observed before that day began.
void followErrors(const RegressionData& prepared, const Fold& fold, double level, Contenders& models);

/// Sizes each model's intervals as the study asks, and scores the fits. `byFold` must outlive the book.
ScoreBook scoreWithIntervals(const Study& study, const RegressionData& prepared, const FitPlan& fits,
                             std::vector<Contenders>& byFold, std::vector<Segment> segments, const RunContext& context);

} // namespace wayfold
