#pragma once

#include "engine/result/result.h"

#include <map>

namespace wayfold {

/// What people read for a model or an ensemble. A name that the user gave stays as it is.
std::string modelLabel(const std::string& name, const std::string& method, const std::string& methodLabel);

/// Puts labels in place of the ids in a run's texts.
class Labels {
public:
    /// Of the run's models, inputs and settings, and the user's own names.
    explicit Labels(const Result& result);
    /// The user's own names alone.
    explicit Labels(const Study& study);

    /// An id counts where it stands by itself: as the whole text, in quotes, or between the marks of a list or a rule.
    /// One with an underscore is no word, and counts anywhere.
    std::string applied(std::string_view text) const;
    Column applied(const Column& column) const;

private:
    void add(const std::string& id, const std::string& label);
    void addSettings(const Parameters& parameters);
    /// The longest id at `start`; null for none.
    const std::pair<const std::string, std::string>* idAt(std::string_view text, std::size_t start) const;

    std::map<std::string, std::string> labels_;
};

} // namespace wayfold
