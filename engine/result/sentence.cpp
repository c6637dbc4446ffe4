#include "engine/result/sentence.h"

#include <algorithm>

namespace wayfold {

Sentence& Sentence::operator+=(const Sentence& more) {
    for (NamedPart part : std::vector(more.parts)) { // A copy, since `more` may be this sentence.
        part.start += static_cast<int>(size());
        parts.push_back(std::move(part));
    }
    append(more);
    return *this;
}

Sentences::Sentences(std::initializer_list<Sentence> sentences) {
    for (const Sentence& one : sentences)
        push_back(one);
}

Sentences::Sentences(Meaning meaning, const Strings& ids) {
    for (const std::string& id : ids)
        push_back({meaning, id});
}

void Sentences::push_back(const Sentence& sentence) {
    if (!sentence.parts.empty()) {
        parts.resize(size());
        parts.push_back(sentence.parts);
    }
    Strings::push_back(sentence);
}

Sentence Sentences::sentence(std::size_t position) const {
    Sentence one = at(position);
    if (position < parts.size())
        one.parts = parts[position];
    return one;
}

Sentence Sentences::joined(std::string_view separator) const {
    Sentence all;
    for (std::size_t i = 0; i < size(); ++i)
        all += (i == 0 ? "" : separator) + sentence(i);
    return all;
}

Sentence Sentences::quoted(std::size_t most) const {
    Sentences shown;
    for (std::size_t i = 0; i < std::min(most, size()); ++i)
        shown.push_back("“" + sentence(i) + "”");
    return size() > most ? say(tr("%1 and %2 more"), shown.joined(), size() - most) : shown.joined();
}

Sentence asModel(const std::string& name) {
    return {Meaning::Model, name};
}

Sentence asInput(const std::string& id) {
    return {Meaning::Input, id};
}

Sentence quotedModel(const std::string& name) {
    return "“" + asModel(name) + "”";
}

Sentence asRemarkOfLearner(const std::string& text) {
    constexpr std::string_view lettersOfIds = "abcdefghijklmnopqrstuvwxyz0123456789_";
    constexpr std::size_t quoteSize = std::string_view("“").size();
    Sentence remark = text;
    for (std::size_t at = 0; at < text.size();) {
        const std::string_view rest = std::string_view(text).substr(at);
        const std::string_view word = rest.substr(0, rest.find_first_not_of(lettersOfIds));
        if (rest.starts_with("“") || rest.starts_with("„") || rest.starts_with("‘")) {
            const std::string_view inside = rest.substr(quoteSize);
            const std::string id(inside.substr(0, std::min({inside.find("”"), inside.find("“"), inside.find("’")})));
            remark.parts.push_back({Meaning::Input, static_cast<int>(at + quoteSize), id});
            at += id.size() + 2 * quoteSize;
            continue;
        }
        if (word.find('_') != std::string_view::npos)
            remark.parts.push_back({Meaning::Setting, static_cast<int>(at), std::string(word)});
        at += std::max<std::size_t>(word.size(), 1);
    }
    return remark;
}

Sentence fillTemplate(const Phrase& phrase, const std::vector<Sentence>& arguments) {
    Sentence text;
    for (std::size_t i = 0; i < phrase.size(); ++i) {
        const auto slot = static_cast<std::size_t>(phrase[i + 1] - '1');
        if (phrase[i] == '%' && slot < arguments.size()) {
            text += arguments[slot];
            ++i;
        } else {
            text += phrase[i];
        }
    }
    return text;
}

} // namespace wayfold
