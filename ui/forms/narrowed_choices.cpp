#include "ui/forms/narrowed_choices.h"

#include <algorithm>

namespace wayfold::ui {
namespace {

/// What stands before the hyphen, or nothing.
std::string ownerOfChoice(const Choice& choice) {
    const std::size_t hyphen = choice.id.find('-');
    return hyphen == std::string::npos ? std::string() : choice.id.substr(0, hyphen);
}

} // namespace

bool isNarrowed(const Parameter& parameter) {
    const auto hasOwner = [&](const Choice& choice) {
        return findName(parameter.shownFor, ownerOfChoice(choice)) >= 0;
    };
    return !parameter.choices.empty() && std::ranges::all_of(parameter.choices, hasOwner);
}

std::vector<Choice> choicesWithin(const Parameter& parameter, const std::string& value) {
    std::vector<Choice> choices = parameter.choices;
    std::erase_if(choices, [&](const Choice& choice) { return folded(ownerOfChoice(choice)) != folded(value); });
    return choices;
}

} // namespace wayfold::ui
