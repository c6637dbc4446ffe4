#pragma once

#include "engine/learn/learner.h"
#include "engine/studies/study.h"
#include "engine/table/health.h"

#include <map>

namespace wayfold {

struct Layer;
struct Result;
struct RunContext;
struct Traces;

/// A table of the study file, and the form that edits it.
struct Section {
    /// Where its form stands: beside the preview, in a tab under it, or among the models.
    enum class Step : std::uint8_t { Data, Models, DataTab };

    std::string id;
    std::string label;
    std::string help;
    Parameters parameters;
    Step step = Step::Data;
    /// For a list of tables, the label of the button that adds one; empty for a single table.
    std::string addLabel;
    /// A key without which the section means nothing; empty when it always does.
    std::string needs;

    bool isList() const { return !addLabel.empty(); }
};

/// The tables that a study works on.
struct StudyData {
    /// With the derived columns, and filtered.
    Table table;
    /// Those that a table of the study names with its key "file", by that table's key, such as "delay.weather".
    std::map<std::string, Table> sides;

    /// The geometry of those that have one.
    std::map<std::string, std::shared_ptr<const Layer>> layers;
    /// Where the data are GPS fixes, `table` holds their trips.
    std::shared_ptr<const Traces> traces;

    /// Null when the study names no such file.
    const Table* sideTable(const std::string& key) const { return sides.contains(key) ? &sides.at(key) : nullptr; }
};

/// What a run would work with.
struct Prospect {
    /// A sentence with the counts.
    std::string summary;
    /// What models would see.
    Strings inputs;
    /// Such as "2024-12-31"; empty for data without dates.
    std::string lastDate;
};

/// What forms can pick from, besides the data's columns.
struct Offers {
    /// By Parameter::offer.
    std::map<std::string, Strings> names;
    /// The table whose columns a table of the study refers to, by its key or that of its list.
    std::map<std::string, Table> tables;
};

enum class Preset : std::uint8_t { Quick, Thorough, Published };
/// Ids and labels, in the order of Preset.
std::vector<Choice> presetChoices();

/// One kind of study: how the shared parts are put together for it.
class Recipe {
public:
    virtual ~Recipe() = default;

    /// The `kind` of the study file.
    virtual std::string id() const = 0;
    virtual std::string label() const = 0;
    /// What it is for, in the analyst's words.
    virtual std::string summary() const = 0;
    virtual Task task() const = 0;
    /// The id of the naive learner that every run scores.
    virtual std::string baseline(const Study& study) const = 0;
    /// Entries like those of [[models]] that follow from the other sections.
    virtual std::vector<Settings> impliedModels(const Study& /*study*/) const { return {}; }
    /// Besides [data], [[models]] and [[ensembles]].
    virtual std::vector<Section> sections() const = 0;

    /// From 0 to 1: how much the table looks like data of this kind.
    virtual double suitability(const Table& table) const = 0;
    /// Fills in a new study's roles from the names and values of the columns.
    virtual void suggest(Study& study, const Table& table) const = 0;
    /// Fills in the columns that join side tables, once these are read.
    virtual void suggestJoins(Study& /*study*/, const StudyData& /*data*/) const {}
    /// Works on an unfinished study too.
    virtual void offer(const Study& /*study*/, const StudyData& /*data*/, Offers& /*offers*/) const {}
    /// Why trips from GPS cannot be modelled yet, so that a run only maps them; empty when they can.
    virtual std::string obstacleToTrips(const Study& /*study*/, const Table& /*trips*/) const { return {}; }
    /// Fills in what follows from the user's edit of `before`, such as the alternatives once the chosen column is
    /// known.
    virtual void followEdit(Study& study, const Study& before, const Table& table) const = 0;
    /// Study keys with their values: "models", "ensembles", and whatever else the preset fixes.
    virtual Settings preset(Preset preset, const Study& study) const = 0;

    /// Does all that a run does before it fits, and reports into `health`.
    virtual Prospect check(const Study& study, const StudyData& data, Health& health,
                           const Progress& progress) const = 0;
    virtual void run(const Study& study, const StudyData& data, const RunContext& context, Result& result) const = 0;
    /// Ids and predictions for the `fresh` data, by the models of a run on the `known` data.
    virtual Table predict(const Result& fitted, const StudyData& known, const StudyData& fresh, Health& health,
                          const Progress& progress) const = 0;
};

const std::vector<const Recipe*>& recipes();
/// Throws InputError that lists the kinds.
const Recipe& findRecipe(const std::string& kind);
/// The recipe that suits the table best.
const Recipe& likeliestRecipe(const Table& table);

/// Replaces what the preset fixes.
void applyPreset(Study& study, Preset preset);

} // namespace wayfold
