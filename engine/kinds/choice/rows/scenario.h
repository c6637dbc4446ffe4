#pragma once

#include "engine/kinds/choice/rows.h"
#include "engine/kinds/choice/rows/column_changes.h"

namespace wayfold {

/// One sentence of a scenario, such as "add 2 to the cost of driving where the destination is the centre".
struct ScenarioChange {
    Strings scale;
    std::optional<double> factor;
    std::optional<double> add;
    /// Column to formula.
    Value set;
    Strings remove;
    std::string where;

    void describe(Binder& binder);

    bool isEmpty() const { return scale.empty() && set.keys().empty() && remove.empty(); }
    std::string sentence() const;
};

/// What a scenario does to a table of trips.
struct ScenarioSteps {
    struct Withdrawal {
        int alternative = 0;
        /// On the table as the stages leave it.
        std::string where;
    };

    std::vector<Stage> stages;
    std::vector<Withdrawal> withdrawals;

    /// The choices of `base` as they would be. Those left with no alternative have none available. Throws InputError.
    Dataset applied(const Table& table, const ChoiceSpec& spec, const ChoiceData& base, const Progress& progress) const;
};

/// An entry of [[scenarios]]. Its own keys are its first change.
struct Scenario {
    std::string name;
    Strings scale;
    double factor = 1.1;
    Value set;
    Strings remove;
    double add = 0;
    std::string where;
    /// The name of a joined file to that of the file in its place.
    Value files;
    std::vector<ScenarioChange> changes;

    void describe(Binder& binder);

    /// In the order that they are made.
    std::vector<ScenarioChange> allChanges() const;
    /// What it changes, for people.
    std::string description() const;
    /// `replaced` gives the columns of joins the values of the files in their place. Throws InputError.
    ScenarioSteps steps(const Table& table, const Strings& alternatives, const DataOptions& options,
                        const Stage& replaced = {}) const;
    /// As ScenarioSteps::applied(), for a scenario without files.
    Dataset applied(const Table& table, const ChoiceSpec& spec, const DataOptions& options, const Dataset& base,
                    const Progress& progress) const;
};

} // namespace wayfold
