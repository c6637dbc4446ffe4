#pragma once

#include "engine/core/text.h"

#include <cstdint>

namespace wayfold {

/// What a part of a sentence, or a column of a table, holds. The names from Model to Setting are shown by their labels.
enum class Meaning : std::uint8_t {
    /// Numbers, or the user's own text.
    Plain,
    Model,
    /// An input of the models, or a parameter that they estimate.
    Input,
    Cluster,
    Sample,
    /// A learner, one of its settings, or a choice for a setting.
    Setting,
    // The rest are of columns alone.
    Sentence,
    PValue,
    Score,
    Ending
};

/// An id inside a sentence, from the byte `start` on.
struct NamedPart {
    Meaning meaning = Meaning::Plain;
    int start = 0;
    std::string id;
};

/// Plain text with ids, which knows where they stand. A copy into a std::string forgets that, and so does
/// Phrase::arg(); say() keeps it.
///
/// A member that was released as a std::string or as Strings is declared `mutable`, though nothing writes to a const
/// one: GCC refuses `empty ? std::string() : result.verdict` where the derived operand alone is const.
class Sentence : public std::string {
public:
    using std::string::string;
    using std::string::operator+=;

    Sentence() = default;
    Sentence(std::string text) : std::string(std::move(text)) {}
    Sentence(Meaning meaning, const std::string& id) : std::string(id), parts{{meaning, 0, id}} {}

    Sentence& operator=(std::same_as<std::string_view> auto text) { return *this = Sentence(text); }
    Sentence& operator+=(const Sentence& more);

    /// From the first to the last.
    std::vector<NamedPart> parts;
};

template <class Left, class Right>
    requires std::same_as<std::remove_cvref_t<Left>, Sentence> || std::same_as<std::remove_cvref_t<Right>, Sentence>
Sentence operator+(Left&& left, Right&& right) {
    Sentence both;
    both += std::forward<Left>(left);
    both += std::forward<Right>(right);
    return both;
}

/// A list of texts that knows the parts of each.
class Sentences : public Strings {
public:
    Sentences() = default;
    Sentences(Strings texts) : Strings(std::move(texts)) {}
    Sentences(std::initializer_list<Sentence> sentences);
    Sentences(Meaning meaning, const Strings& ids);

    void push_back(const Sentence& sentence); // NOLINT(readability-identifier-naming)
    Sentence sentence(std::size_t position) const;
    Sentence joined(std::string_view separator = ", ") const;
    /// As quotedList().
    Sentence quoted(std::size_t most = 8) const;

    /// For each text, up to the last that has any.
    std::vector<std::vector<NamedPart>> parts;
};

Sentence asModel(const std::string& name);
Sentence asInput(const std::string& id);
Sentence quotedModel(const std::string& name);

/// Learners write plain text, in which they quote inputs and spell settings with an underscore.
Sentence asRemarkOfLearner(const std::string& text);

/// Puts the arguments in place of %1 to %9.
Sentence fillTemplate(const Phrase& phrase, const std::vector<Sentence>& arguments);

/// As Phrase::arg(), but the arguments keep their parts.
template <class... Arguments>
Sentence say(const Phrase& phrase, const Arguments&... arguments) {
    const auto spell = []<class Argument>(const Argument& argument) -> Sentence {
        if constexpr (std::same_as<Argument, Sentence>)
            return argument;
        else
            return Phrase("%1").arg(argument);
    };
    return fillTemplate(phrase, {spell(arguments)...});
}

} // namespace wayfold
