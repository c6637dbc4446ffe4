#pragma once

#include <stdexcept>
#include <string>
#include <vector>

namespace wayfold {

/// The user's data or settings cannot be used. The message names the cause and the remedy.
class InputError : public std::runtime_error {
public:
    /// `field` is the study key at fault, such as "choice.chosen" or "attributes", where there is one. `answers` are
    /// values for that key, of which the user must pick one.
    explicit InputError(const std::string& message, std::string field = {}, std::vector<std::string> answers = {})
        : std::runtime_error(message), field_(std::move(field)), answers_(std::move(answers)) {}

    const std::string& field() const { return field_; }
    const std::vector<std::string>& answers() const { return answers_; }

private:
    std::string field_;
    std::vector<std::string> answers_;
};

/// Unwinds a task that was cancelled. Not a std::exception, so that no handler for failures swallows it.
struct Cancelled {};

/// Runs `work`, and blames `field` for any InputError that names none.
template <class Work>
decltype(auto) blaming(const std::string& field, Work&& work) {
    try {
        return work();
    } catch (const InputError& error) {
        throw InputError(error.what(), error.field().empty() ? field : error.field(), error.answers());
    }
}

} // namespace wayfold
