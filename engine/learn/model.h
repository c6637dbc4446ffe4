#pragma once

#include "engine/learn/dataset.h"
#include "engine/learn/fit_summary.h"
#include "engine/learn/learner.h"

namespace wayfold {

/// What a fit leaves behind: it says how the fit ended, and can be saved and loaded.
class Fitted {
public:
    virtual ~Fitted() = default;

    const FitSummary& summary() const { return summary_; }
    /// Why it cannot be used, such as a stored state that is damaged; empty when it can.
    virtual std::string obstacle() const { return {}; }
    virtual void serialize(Archive& archive) {
        archive(summary_);
        serializeState(archive);
    }

protected:
    FitSummary& editSummary() { return summary_; }
    virtual void serializeState(Archive& archive) = 0;

private:
    FitSummary summary_;
};

/// A fitted learner. Safe to use from several threads.
class Model : public Fitted {
public:
    /// Rows × alternatives of probabilities for a choice, else rows × 1. Never reads `data.target`.
    virtual Matrix predict(const Dataset& data, const Progress& progress) const = 0;
    /// Rows × (features + 1): what each feature adds to a prediction, and last where they all start from. Empty for a
    /// model that has no such account of its own.
    virtual Matrix contributions(const Dataset& /*data*/) const { return {}; }
    /// Takes on its learner's `keysAfterFit`.
    virtual void adjust(const Settings& /*settings*/) {}
};

/// Loads bytes of toBytes() into the blank model of a learner or ensemble method.
template <class Method>
auto load(const Method& method, std::string_view bytes, int version = stateVersion) {
    auto fitted = method.blank();
    Archive archive(bytes, version);
    archive(*fitted);
    return fitted;
}

} // namespace wayfold
