#pragma once

#include "engine/learn/learner.h"
#include "engine/study/study.h"
#include "engine/table/health.h"

namespace wayfold {

/// A table of the study file, and the form that edits it.
struct Section {
    /// Where its form stands: beside the preview, in a tab under it, among the models, or among the steps that prepare
    /// the data. One of the step Results has no form, and is set where it shows. One of the step
    /// Question stands above the models, which are folded away.
    enum class Step : std::uint8_t { Data, Models, DataTab, Prepare, Results, Question };

    std::string id;
    std::string label;
    std::string help;
    Parameters parameters;
    Step step = Step::Data;
    /// For a list of tables, the label of the button that adds one; empty for a single table.
    std::string addLabel;
    /// A key without which the section means nothing; empty when it always does.
    std::string needs;
    /// Buttons beside its heading, each of which makes one edit.
    std::vector<Remedy> shortcuts;
    /// False for a study in which it has no meaning, and then no form shows it. May be null.
    bool (*suits)(const Study& study) = nullptr;

    bool isList() const { return !addLabel.empty(); }
    bool appliesTo(const Study& study) const { return !suits || suits(study); }
    /// The study has what it needs, or has entries in this list.
    bool isInUse(const Study& study) const {
        return appliesTo(study) && (study.get(needs).isSet() || (isList() && !study.get(id).items().empty()));
    }
};

/// The last is a further experiment of a kind's paper, which only some kinds have.
enum class Preset : std::uint8_t { Quick, Thorough, Published, Further };
/// Ids and labels of those that every kind has, in the order of Preset.
std::vector<Choice> presetChoices();

/// The label of a name that a preset gives to a model or an ensemble.
struct GivenName {
    /// The name, and the settings that tell the preset's entry from a user's of that name.
    Settings entry;
    std::string label;
};

/// A file that may hold large matrices, and so is read only as far as it is needed.
struct SparedFile {
    /// The study key that names it, and takes the blame for it.
    std::string key;
    std::string name;
    /// The key of the table that says how it is read.
    std::string readingKey;
};

/// What a kind of study is and which keys it has. It needs no data.
class KindDescription {
public:
    virtual ~KindDescription() = default;

    /// The `kind` of the study file.
    virtual std::string id() const = 0;
    virtual std::string label() const = 0;
    /// What it is for, in the analyst's words.
    virtual std::string summary() const = 0;
    virtual Task task() const = 0;
    /// The id of the naive learner that every run scores.
    virtual std::string baseline(const Study& study) const = 0;
    /// Entries like those of [[models]] that follow from the other sections, and the further naive baselines.
    virtual std::vector<Settings> impliedModels(const Study& /*study*/) const { return {}; }
    /// The study uses no column of its data but those that it names.
    virtual bool namesItsColumns(const Study& /*study*/) const { return false; }
    /// Besides [data], [[models]] and [[ensembles]].
    virtual std::vector<Section> sections() const = 0;
    /// Study keys with their values: "models", "ensembles", and whatever else the preset fixes.
    virtual Settings preset(Preset preset, const Study& study) const = 0;
    /// Its walk-through among the pages of the manual.
    virtual std::string manualPage() const { return "window.md"; }
    /// Of the entries of its presets and of impliedModels().
    virtual std::vector<GivenName> givenNames(const Study& /*study*/) const { return {}; }
    /// Such as a region's demand. A study that has any repeats its joins.
    virtual std::vector<SparedFile> sparedFiles(const Study& /*study*/) const { return {}; }
    /// In the order of Preset.
    virtual std::vector<Choice> presets() const { return presetChoices(); }
};

/// For an entry of [[models]] or [[ensembles]]; empty where its name is the user's own.
std::string givenLabelOf(const Settings& entry, const std::vector<GivenName>& names);

/// Those of the `baselines` whose learner the study does not list already, under names that it has not taken.
std::vector<Settings> baselinesBeside(const Study& study, const std::vector<Settings>& baselines);

} // namespace wayfold
