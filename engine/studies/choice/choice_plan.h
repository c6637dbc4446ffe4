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

    const Dataset& data() const { return choices.data; }
    /// How many of `rows` are not test rows.
    int fittedAmong(const Rows& rows) const;
};

/// Nothing when the rows have errors, which are then in `health`. Other faults throw InputError.
std::optional<ChoicePlan> planChoiceStudy(const Study& study, const Table& table, Health& health,
                                          const Progress& progress);

} // namespace wayfold
