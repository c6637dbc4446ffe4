#include "engine/learn/registry.h"
#include "engine/run/studies.h"
#include "tests/support/support.h"

#include <algorithm>
#include <filesystem>
#include <regex>
#include <sstream>

namespace wayfold::test {
namespace {

Path inCheckout(const std::string& name) {
    return fixture("../../" + name).lexically_normal();
}

std::vector<Path> filesEndingIn(const std::string& ending, const std::string& folder) {
    std::vector<Path> files;
    for (const auto& entry : std::filesystem::directory_iterator(inCheckout(folder)))
        if (entry.path().extension() == ending)
            files.push_back(entry.path());
    return files;
}

/// Without those of its examples.
Strings linesOfPage(const Path& page) {
    Strings lines;
    std::istringstream text(readFile(page));
    bool isExample = false;
    for (std::string line; std::getline(text, line);) {
        if (line.starts_with("```"))
            isExample = !isExample;
        else if (!isExample)
            lines.push_back(line);
    }
    return lines;
}

std::string anchorOfHeading(const std::string& heading) {
    static const std::regex punctuation("^#+ |[^\\w -]");
    std::string anchor = std::regex_replace(heading, punctuation, "");
    for (char& letter : anchor)
        letter = letter == ' ' ? '-' : static_cast<char>(std::tolower(letter));
    return anchor;
}

bool pageHasAnchor(const Path& page, const std::string& anchor) {
    return std::ranges::any_of(linesOfPage(page), [&](const std::string& line) {
        return line.starts_with('#') && anchorOfHeading(line) == anchor;
    });
}

TEST(Docs, EveryLinkLeadsToAFileAndItsHeading) {
    const std::regex link(R"(\]\(([^):#]*)(?:#([^)]*))?\))");
    std::vector<Path> pages = filesEndingIn(".md", "docs");
    pages.insert(pages.end(), {inCheckout("README.md"), inCheckout("studies/README.md")});
    for (const Path& page : pages) {
        for (const std::string& line : linesOfPage(page)) {
            for (std::sregex_iterator found(line.begin(), line.end(), link), end; found != end; ++found) {
                const Path target = found->length(1) == 0 ? page : page.parent_path() / found->str(1);
                EXPECT_TRUE(std::filesystem::exists(target) &&
                            (found->length(2) == 0 || pageHasAnchor(target, found->str(2))))
                    << page << " has " << found->str();
            }
        }
    }
}

TEST(Docs, EveryShippedStudyLoadsAndIsNamedInTheValidation) {
    const std::string validation = readFile(inCheckout("docs/validation.md"));
    const std::vector<Path> studies = filesEndingIn(".toml", "studies");
    EXPECT_THAT(studies, Not(IsEmpty()));
    for (const Path& study : studies) {
        EXPECT_EQ(errorOf([&] { resolved(loadStudy(study)); }), "no error") << study;
        EXPECT_NE(validation.find("`" + study.stem().string() + "`"), std::string::npos) << study;
    }
}

/// Looks keys up in docs/study-keys.md as a reader does.
class KeyReader {
public:
    KeyReader() {
        std::string kind;
        for (const std::string& line : linesOfPage(inCheckout("docs/study-keys.md"))) {
            if (line.starts_with("## kind"))
                kind = unquoted(line);
            if (line.starts_with('#'))
                parts_.push_back({kind, line.substr(line.find(' ') + 1), {}});
            else
                parts_.back().text += line + "\n";
        }
    }

    /// The key's row under that heading, or under the one that it is said to share the key with.
    std::string rowOf(const std::string& kind, const std::string& heading, const std::string& key) const {
        const std::string text = textUnder(kind, [&](const std::string& other) { return other == heading; });
        if (std::string row = rowIn(text, key); !row.empty())
            return row;
        std::smatch found;
        if (std::regex_search(text, found, std::regex("`" + key + R"(` \((\S+) of \[(\w+)\])")))
            return rowIn(textUnder(found[2], [&](const std::string& other) { return unquoted(other) == found[1]; }),
                         key);
        if (!std::regex_search(text, found, std::regex("`" + key + R"(`\]\(#([^)]+)\))")))
            return {};
        const auto linked =
            std::ranges::find(parts_, found.str(1), [](const Part& part) { return anchorOfHeading(part.heading); });
        return linked == parts_.end() ? "" : rowIn(linked->text, key);
    }

private:
    struct Part {
        std::string kind;
        std::string heading;
        std::string text;
    };

    static std::string unquoted(const std::string& heading) {
        static const std::regex frame(R"(^.* = |["\[\]])");
        return std::regex_replace(heading, frame, "");
    }

    static std::string rowIn(const std::string& text, const std::string& key) {
        const std::size_t start = text.find("\n| `" + key + "` |");
        return start == std::string::npos ? "" : text.substr(start + 1, text.find('\n', start + 1) - start - 1);
    }

    /// Under the last such heading up to the end of the kind's part.
    std::string textUnder(const std::string& kind, const std::function<bool(const std::string&)>& isWanted) const {
        const auto last = std::ranges::find(parts_.rbegin(), parts_.rend(), kind, &Part::kind);
        const auto found = std::ranges::find_if(last, parts_.rend(), isWanted, &Part::heading);
        return found == parts_.rend() ? "" : found->text;
    }

    std::vector<Part> parts_;
};

void expectKeysUnder(const KeyReader& page, const std::string& kind, const std::string& heading,
                     const Parameters& keys) {
    for (const Parameter& key : keys) {
        const std::string byDefault = key.defaultValue.isSet() ? key.defaultValue.text() : key.emptyLabel;
        EXPECT_THAT(page.rowOf(kind, heading, key.id),
                    AllOf(HasSubstr("` | " + byDefault + " | "), HasSubstr(" | " + key.help + " |")))
            << kind << ": " << heading << " " << key.id;
    }
}

void expectSection(const KeyReader& page, const std::string& kind, const std::string& name, bool isList,
                   const Parameters& keys) {
    expectKeysUnder(page, kind, isList ? "[[" + name + "]]" : "[" + name + "]", keys);
    for (const Parameter& key : keys)
        expectSection(page, kind, name + "." + key.id, key.type == ParameterType::Tables, key.children);
}

TEST(Docs, EveryKeyOfEveryKindLeadsToItsDefaultAndItsMeaning) {
    const KeyReader page;
    const auto ownKeys = [](const auto& method) {
        Parameters keys = entryParameters(method);
        std::erase_if(keys,
                      [](const Parameter& key) { return findName({"name", "tune", "trials", "folds"}, key.id) >= 0; });
        return keys;
    };
    for (const Recipe* recipe : recipes()) {
        const std::string kind = recipe->id();
        expectKeysUnder(page, kind, "Every study", generalParameters());
        for (const Section& section : sectionsOf(*recipe))
            expectSection(page, kind, section.id, section.isList(), section.parameters);
        for (const Learner& learner : learners())
            if (serves(learner.task, recipe->task()))
                expectKeysUnder(page, kind, "learner = \"" + learner.id + "\"", ownKeys(learner));
        for (const EnsembleMethod& method : ensembleMethods())
            if (method.serves(recipe->task()))
                expectKeysUnder(page, kind, "method = \"" + method.id + "\"", ownKeys(method));
    }
}

} // namespace
} // namespace wayfold::test
