#pragma once

#include "engine/result/result.h"

#include <map>

namespace wayfold {

/// What people read for a model or an ensemble that no preset gave a label. A name that the user gave stays as it is.
std::string modelLabel(const std::string& name, const std::string& method, const std::string& methodLabel);

/// What people read in place of the ids of a run.
class Labels {
public:
    /// Of the run's models, inputs, samples and settings, and the user's names for clusters.
    explicit Labels(const Result& result);
    /// The user's names for clusters alone.
    explicit Labels(const Study& study);

    /// The id itself where it has no label.
    std::string of(Meaning meaning, const std::string& id) const;
    /// The ids that have a label.
    Strings idsOf(Meaning meaning) const;

    std::string applied(const Sentence& sentence) const;
    Strings applied(const Sentences& sentences) const;
    /// For a column of names.
    Column applied(Meaning meaning, const Column& column) const;

private:
    void add(Meaning meaning, const std::string& id, const std::string& label);
    void addSetting(const std::string& id, const std::string& label);
    void addSettings(const Parameters& parameters);

    std::map<std::pair<Meaning, std::string>, std::string> labels_;
};

} // namespace wayfold
