#pragma once

#include "engine/kinds/choice/views.h"

#include <map>

namespace wayfold {

/// Judges which models can be trusted with a scenario.
class Behaviour {
public:
    /// Why a model should not answer.
    struct Fault {
        /// Empty for none.
        Sentence reason;
        /// It concerns what the scenario changes. A lesser fault is borne where no model is without one.
        bool isFatal = false;
    };

    /// `run` must outlive this.
    Behaviour(const ChoiceRun& run, Progress progress);

    /// The features that a scenario changes, in the survey or by name.
    Rows changedBy(int scenario) const;
    /// Its worst. The scenario -1 changes nothing.
    Fault faultOf(const std::string& model, int scenario);

private:
    bool isConstant(int feature) const;
    /// Whether it has a coefficient that is not 0; nothing for a model without coefficients.
    std::optional<bool> estimates(const Contender& model, int feature) const;
    Fault faultOfInputs(const Contender& model, const Rows& changed) const;
    /// With these `values` of the feature, taken apart into rises and falls, its alternative's share moves the wrong
    /// way.
    bool movesWrongly(const std::string& model, int feature, const Vector& values);
    Sentence wrongWay(int feature) const;

    const ChoiceRun& run_;
    Progress progress_;
    std::vector<FittedEntry> models_;
    Rows sampled_;
    Dataset sample_;
    std::vector<int> owners_;
    /// -1 where more of a feature must not attract, 1 where it must not deter, else 0.
    std::vector<int> directions_;
    std::map<std::string, Vector> totals_;
    /// By model, the features of which a rise of 10% moves the share the wrong way.
    std::map<std::string, Rows> wrongFeatures_;
};

} // namespace wayfold
