#pragma once

#include "engine/fitting/fitting.h"

namespace wayfold {

/// What each input added to one prediction. start + Σ amount = prediction.
struct Explanation {
    struct Contribution {
        std::string input;
        /// As people read it; may be empty.
        std::string value;
        double amount = 0;
    };

    std::string model;
    /// Of predictions.csv, from 0.
    int row = 0;
    /// In a choice, the one whose probability is explained.
    std::string alternative;
    /// Probabilities and shares are in percent.
    double start = 0;
    double prediction = 0;
    /// From the largest in size to the smallest.
    std::vector<Contribution> contributions;
    /// No part of it was sampled.
    bool isExact = true;
};

struct ExplanationRequest {
    /// Of predictions.csv, from 0.
    int row = 0;
    /// Empty for the recommended one.
    std::string model;
    /// Empty for the chosen one.
    std::string alternative;
};

/// `data` and `fold` are those that the run's first fits had. Throws InputError, also when the models no longer give
/// the prediction that the run has.
Explanation explain(const Result& result, const Dataset& data, const Fold& fold, const ExplanationRequest& request,
                    const Progress& progress);

/// Of the ids that explanations add to those of the features.
std::vector<Choice> labelsOfExplanations();

} // namespace wayfold
