#pragma once

#include "engine/evaluate/deciles.h"
#include "engine/fitting/fitting.h"
#include "engine/kinds/choice/rows.h"
#include "engine/result/shown_alternatives.h"
#include "engine/study/study_tables.h"

#include <optional>

namespace wayfold {

struct ForecastPlan;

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
    /// Null without scenarios, a region or target shares.
    std::shared_ptr<const ForecastPlan> forecast;
    /// Null without a zone file.
    std::shared_ptr<const ZoneSystem> zones;
    ShareComparison comparison;
    /// Where the split is repeated, those after the first.
    std::vector<Fold> laterFolds;

    const Dataset& data() const { return choices.data; }
    /// How many choices `rows` stand for.
    int choicesAmong(const Rows& rows) const;
    int choiceCount() const { return choicesAmong(allRows(data().rows())); }
    /// The same without the test rows.
    int fittedAmong(const Rows& rows) const;
    /// All alternatives, or of many the most chosen, in the study's order.
    Rows shownAlternatives() const;
    bool hasManyAlternatives() const { return spec.alternatives.size() > mostAlternativesSideBySide; }
    /// The rows that lie outside a band of the models.
    Rows rowsBeyondBands() const;
    /// How many groups the models fit on; 0 without groups.
    int fittedGroups() const;
    /// For each row, its first input that lies outside the range that the models fit on; missing for none.
    Categories outsideFittedRange(const Dataset& rows) const;
};

ChoiceSpec choiceSpecOf(const Study& study);
/// The columns that identify each choice in a table of predictions.
Table choiceIds(const Table& source, const ChoiceRoles& roles);
/// As Analysis::predict().
Table predictChoices(const Result& fitted, const StudyData& known, const StudyData& fresh, Health& health,
                     const Progress& progress);

/// For each feature, the alternative whose attribute it is; -1 for a trait.
std::vector<int> alternativesOfFeatures(const Dataset& data);

/// Nothing when the rows have errors, which are then in `health`. Other faults throw InputError.
std::optional<ChoicePlan> planChoiceStudy(const Study& study, const Table& table, Health& health,
                                          const Progress& progress);
/// The same with the study's joins and zones, which a region, a map and scenarios with other files need.
std::optional<ChoicePlan> planChoiceStudy(const Study& study, const StudyData& tables, Health& health,
                                          const Progress& progress);

} // namespace wayfold
