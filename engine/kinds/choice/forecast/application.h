#pragma once

#include "engine/kinds/choice/forecast/population.h"
#include "engine/kinds/choice/forecast/responder.h"
#include "engine/kinds/choice/forecast/trip_totals.h"

namespace wayfold {

class RegionMatrices;

/// One pass of a model through a population.
struct Application {
    const Population& population;
    Population::Request request;
    const Responder& model;
    /// Groups × alternatives; empty without a calibration.
    Matrix shifts;
    /// For intervals: the slopes by the coefficients of a multinomial logit, or else the trips by each of `refits`.
    bool wantsSlopes = false;
    std::vector<Responder> refits;
    /// For today and each scenario, where the trips and the logsums of the cells go. Either may be empty, or hold
    /// nulls.
    std::vector<RegionMatrices*> tripMatrices;
    std::vector<RegionMatrices*> logSumMatrices;

    /// For each origin. The sums do not depend on the number of threads.
    std::vector<GroupTotals> run(const RunContext& context, const std::string& stage) const;
};

/// Calls visit(first, count) for the population's blocks of origins, on as many threads as memory allows.
void forEachBlock(const Population& population, const RunContext& context, const std::string& stage,
                  const std::function<void(int, int)>& visit);

} // namespace wayfold
