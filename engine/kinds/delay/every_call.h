#pragma once

#include "engine/kinds/delay/plan.h"

namespace wayfold {

/// One XGBoost model for every pair of calls, which fills in the calls that a study does not predict. It needs no
/// weather and none of the study's own inputs, so it serves any train.
struct EveryCallFit {
    static constexpr const char* modelName = "xgboost_every_call";

    /// Learns from an even sample of the plan's training and validation journeys, of about `mostRows` pairs. The
    /// `tested` journeys are its test. Nothing where the journeys are too few.
    static std::optional<EveryCallFit> of(const DelayPlan& plan, const Rows& tested, double mostRows,
                                          const Study& study, const RunContext& context);
    /// The inputs that it takes, for any running.
    static LegFeatures featuresOf(Timetable timetable, DelaySpec spec);

    TrainLegs legs;
    /// For each journey of `legs`, its position in the plan's timetable.
    Rows journeys;
    RegressionData rows;
    Fold fold;
    /// The model alone, with its half-widths.
    Contenders fits;
};

} // namespace wayfold
