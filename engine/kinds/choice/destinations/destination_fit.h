#pragma once

#include "engine/kinds/choice/destinations/destination_logit.h"
#include "engine/learn/fit_summary.h"

namespace wayfold {

/// What a destination logit is estimated on.
struct DestinationProblem {
    DestinationTerms terms;
    /// Of the parameters.
    Strings names;
    /// For each attribute, as UtilityTerm::sign.
    std::vector<int> signs;
    int zones = 0;
    /// The trips to fit on.
    Rows trips;
    /// For every trip. The last two may be empty.
    Rows chosen;
    Vector weights;
    std::vector<int> groups;
    std::vector<ZoneSample> samples;

    /// Draws `count` zones for each trip with replacement, by their size and their nearness. `lengths` may be null.
    void drawSamples(int count, const DestinationValues* lengths, std::uint64_t seed);
};

struct DestinationFit {
    Vector point;
    FitSummary summary;
};

/// By maximum likelihood.
DestinationFit fitDestinations(const DestinationProblem& problem, const JobPool& pool, const Progress& progress);

} // namespace wayfold
