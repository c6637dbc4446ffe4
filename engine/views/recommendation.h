#pragma once

#include "engine/fitting/score_book.h"

namespace wayfold {

/// Why a model is the recommended one.
enum class Grounds : std::uint8_t { PickedByUser, NamedSo, Validation, Training, Simplest, Mean };

/// The model that a run stands by, and the naive baseline that it is held against. Neither depends on a test row.
struct Recommendation {
    /// Empty where none could be scored.
    std::string model;
    std::string baseline;
    Grounds grounds = Grounds::Validation;
    /// Of an ensemble, the member that did best before the test; otherwise empty.
    std::string bestMember;

    /// The model is the one that [verdict] names, else the one called "recommended", else the best by `metric`.
    /// Among choice models that the data cannot tell from the best, it is the simplest, or their mean.
    static Recommendation of(const ScoreBook& book, const std::string& metric, const Study& study);

    /// The model, or the baseline where there is no other.
    const std::string& lead() const { return model.empty() ? baseline : model; }
};

/// The scored models from the best to the worst without the test rows. That is on the validation rows: those of the
/// first random split, or of the earliest origin, whose rows no other origin tests on. Without validation rows it is on
/// the training rows, where a choice model pays 1 in log-likelihood for each parameter, as in the AIC,
/// times the design effect.
Strings rankingBeforeTest(const ScoreBook& book, const std::string& metric);

/// `names` with `first` in front, where they hold it.
Strings leadingWith(Strings names, const std::string& first);

/// With hindsight, so only to qualify a verdict. Empty when there is none.
std::string bestBaselineOnJudgedRows(const ScoreBook& book, const std::string& metric);

} // namespace wayfold
