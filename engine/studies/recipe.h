#pragma once

#include "engine/learn/learner.h"
#include "engine/studies/study.h"
#include "engine/table/health.h"

#include <map>

namespace wayfold {

struct Layer;
struct Result;
struct RunContext;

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
    /// Besides [data], [[models]] and [[ensembles]].
    virtual std::vector<Section> sections() const = 0;

    /// From 0 to 1: how much the table looks like data of this kind.
    virtual double suitability(const Table& table) const = 0;
    /// Fills in a new study's roles from the names and values of the columns.
    virtual void suggest(Study& study, const Table& table) const = 0;
    /// Fills in the columns that join side tables, once these are read.
    virtual void suggestJoins(Study& /*study*/, const StudyData& /*data*/) const {}
    /// Fills in what follows from the user's edit of `before`, such as the alternatives once the chosen column is
    /// known.
    virtual void followEdit(Study& study, const Study& before, const Table& table) const = 0;
    /// Study keys with their values: "models", "ensembles", and whatever else the preset fixes.
    virtual Settings preset(Preset preset, const Study& study) const = 0;

    /// Does all that a run does before it fits, and reports into `health`.
    virtual Prospect check(const Study& study, const StudyData& data, Health& health,
                           const Progress& progress) const = 0;
    virtual void run(const Study& study, const StudyData& data, const RunContext& context, Result& result) const = 0;
};

const std::vector<const Recipe*>& recipes();
/// Throws InputError that lists the kinds.
const Recipe& findRecipe(const std::string& kind);
/// The recipe that suits the table best.
const Recipe& likeliestRecipe(const Table& table);

/// Replaces what the preset fixes.
void applyPreset(Study& study, Preset preset);

} // namespace wayfold
