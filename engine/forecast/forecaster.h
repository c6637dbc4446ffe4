#pragma once

#include "engine/forecast/intervals.h"

#include <mutex>

namespace wayfold {

/// One value for each row.
struct Forecasts {
    Vector value;
    Vector halfWidth;
    /// The interval, within what the target can be.
    Vector low;
    Vector high;

    static Forecasts around(Vector value, Vector halfWidth, bool isAmount);
};

/// As the columns `forecast`, `low` and `high`.
void putForecasts(const Forecasts& forecasts, Table& table);

/// Carries a run on to later rows. Ensembles' weights and intervals go on following the errors, from where the run's
/// own rows left them. So rows of the test period get the run's own forecasts.
class Forecaster {
public:
    /// `models` have their predictions for the rows of `known`. The arguments must outlive this.
    Forecaster(const Study& study, const RegressionData& known, const Fold& fold, const Contenders& models,
               const Progress& progress);

    const RegressionData& known() const { return known_; }
    const Fold& fold() const { return fold_; }
    const Progress& progress() const { return progress_; }
    const Contender& contender(const std::string& model) const { return models_.at(positionOf(model)); }
    /// The coverage that intervals aim at.
    double level() const { return options_.level; }

    Vector predict(const std::string& model, const RegressionData& later) const;
    Forecasts forecast(const std::string& model, const RegressionData& later) const;

    /// The model, with the half-widths of its known rows as the run gave them.
    Contender withHalfWidths(const std::string& model) const;

    /// Quicker, for rows of the longest horizon: an ensemble keeps the weights of the last known row, and the
    /// intervals are as the validation rows sized them.
    Forecasts withoutFollowing(const std::string& model, const Dataset& later) const;

private:
    /// The run's held-out rows and then the later ones, without their inputs.
    struct Track {
        RegressionData rows;
        Fold fold;
    };

    std::size_t positionOf(const std::string& model) const;
    Vector predictAlone(const std::string& model, const Dataset& later) const;
    Track trackTo(const RegressionData& later) const;
    Vector afterHeldOut(const Matrix& ofKnownRows, const Vector& ofLaterRows) const;
    const Vector& latestWeightsOf(const FittedEntry& ensemble) const;

    const RegressionData& known_;
    const Fold& fold_;
    const Contenders& models_;
    Progress progress_;
    IntervalOptions options_;
    std::shared_ptr<const IntervalRule> rule_;
    /// The known rows that are not training rows.
    Rows heldOut_;
    Dataset ofHeldOut_;
    Vector heldOutDifficulty_;
    mutable std::mutex ofLatestWeights_;
    mutable std::map<std::string, Vector> latestWeights_;
};

/// The models of a run with their predictions for its own rows. One that cannot predict counts as failed.
Contenders contendersOf(const Result& fitted, const Dataset& known, const Progress& progress);

/// The ids of `later` with every model's forecasts. `forecast`, `low` and `high` are the recommended model's.
/// Rows of series get their `actual` values too.
/// Warns in `health` of a level that the models have not seen.
Table forecastTable(const Result& fitted, const Forecaster& forecaster, const RegressionData& later, Health& health);

/// The model that a stored run stands by; empty when that cannot predict.
std::string recommendedModelOf(const Result& fitted);

} // namespace wayfold
