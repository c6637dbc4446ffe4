#pragma once

#include <stdexcept>
#include <string>

namespace wayfold {

/// The user's data or settings cannot be used. The message names the cause and the remedy.
class InputError : public std::runtime_error {
public:
    /// `field` is the study key at fault, such as "choice.chosen" or "attributes", where there is one.
    explicit InputError(const std::string& message, std::string field = {})
        : std::runtime_error(message), field_(std::move(field)) {}

    const std::string& field() const { return field_; }

private:
    std::string field_;
};

/// Unwinds a task that was cancelled. Not a std::exception, so that no handler for failures swallows it.
struct Cancelled {};

/// Runs `work`, and blames `field` for any InputError that names none.
template <class Work>
decltype(auto) blaming(const std::string& field, Work&& work) {
    try {
        return work();
    } catch (const InputError& error) {
        throw InputError(error.what(), error.field().empty() ? field : error.field());
    }
}

} // namespace wayfold
