#pragma once

#include "engine/evaluate/deciles.h"
#include "engine/prepare/choice_data.h"
#include "engine/studies/fitting.h"

#include <optional>

namespace wayfold {

/// The [split] section of a choice study.
struct ChoiceSplit {
    Value test = 0.2;
    Value validation;

    void describe(Binder& binder);
};

/// The [bands] section: first and last distance segment.
struct DistanceBands {
    std::vector<int> models = {1, Deciles::count};
    std::vector<int> ensemble = {1, Deciles::count};

    bool coverAll() const { return models == DistanceBands().models && ensemble == DistanceBands().ensemble; }
    void describe(Binder& binder);
};

/// All that is settled before a choice study fits.
struct ChoicePlan {
    ChoiceSpec spec;
    DistanceBands bands;
    Lineup lineup;
    ChoiceData choices;
    /// Present when there is a distance.
    std::optional<Deciles> deciles;
    /// For each choice, from 1; empty without a distance.
    std::vector<int> segments;
    Fold fold;
    /// By name, the choices as each scenario leaves them.
    std::vector<std::pair<std::string, Dataset>> scenarios;

    const Dataset& data() const { return choices.data; }
    /// How many of `rows` are not test rows.
    int fittedAmong(const Rows& rows) const;
    /// For each row, its first input that lies outside the range that the models fit on; missing for none.
    Categories outsideFittedRange(const Dataset& rows) const;
};

ChoiceSpec choiceSpecOf(const Study& study);
/// As Recipe::preset().
Settings choicePreset(Preset preset, const Study& study);
/// The columns that identify each choice in a table of predictions.
Table choiceIds(const Table& source, const ChoiceRoles& roles);
/// As Recipe::predict().
Table predictChoices(const Result& fitted, const StudyData& known, const StudyData& fresh, Health& health,
                     const Progress& progress);

/// For each feature, the alternative whose attribute it is; -1 for a trait.
std::vector<int> alternativesOfFeatures(const Dataset& data);

/// Nothing when the rows have errors, which are then in `health`. Other faults throw InputError.
std::optional<ChoicePlan> planChoiceStudy(const Study& study, const Table& table, Health& health,
                                          const Progress& progress);

} // namespace wayfold
