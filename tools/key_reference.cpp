// Writes docs/study-keys.md from the parameter descriptions. With --check, fails when that page is out of date.
#include "engine/learn/registry.h"
#include "engine/run/studies.h"
#include "engine/study/search.h"

#include <algorithm>
#include <iostream>
#include <map>
#include <utility>

namespace {

using namespace wayfold;

std::string allowed(const Parameter& parameter) {
    Strings choices;
    for (const Choice& choice : parameter.choices)
        choices.push_back("`" + choice.id + "`");
    if (!choices.empty())
        return joined(choices) + (parameter.type == ParameterType::Text ? " and others" : "");
    if (parameter.minimum == -infinity)
        return {};
    const std::string low = exactNumber(parameter.minimum);
    return parameter.maximum >= 1e6 ? "from " + low : low + " to " + exactNumber(parameter.maximum);
}

/// The page that explains a table of keys in full, by a part of its heading.
std::string pageFor(const std::string& kind, const std::string& heading) {
    if (kind == "shares") // Its tables have the names of other kinds' tables.
        return heading == "[shares]" ? " See [Models of market shares](share-models.md)." : "";
    static const std::vector<std::pair<Strings, std::string>> pages = {
        {{"[calendar]"}, "[Holidays and events](holidays.md)"},
        {{"[service]"}, "[Preparing data](prepare.md)"},
        {{"[data]"}, "[Data](data.md)"},
        {{"[verdict]"}, "[Verdicts](verdicts.md)"},
        {{"[explain]", "[units]", "[report]"}, "[Results and the report](results.md)"},
        {{"[background]", "[names]", "[residuals]", "[zones]", "[scales]"}, "[Zones and maps](maps.md)"},
        {{"[gps]", "[modes]"}, "[GPS traces](gps.md)"},
        {{"[attributes]", "[traits]", "\"mnl", "mixed_logit", "latent_class"}, "[Logit models](logit-models.md)"},
        {{"[choice]", "[bands]", "\"dft", "novelty_gate"}, "[Choice models](choice-models.md)"},
        {{"[scenarios]", "[region]", "[calibration]", "[answers]"}, "[Scenarios and regions](region.md)"},
        {{"[destinations]"}, "[Destinations](destinations.md)"},
        {{"[delay]"}, "[Running records and feeds](running-records.md)"},
        {{"[demand]"}, "[Counts over time](counts.md)"},
        {{"[speed]", "[search]", "[lags]", "\"auto"}, "[Models of road speeds](speed-models.md)"},
        {{"[intervals]"}, "[Regression](regression.md#intervals)"}};
    for (const auto& [parts, page] : pages)
        for (const std::string& part : parts)
            if (heading.find(part) != std::string::npos)
                return " See " + page + ".";
    return {};
}

struct Key {
    std::string id;
    std::string row;

    bool operator==(const Key&) const = default;
};

struct KeyTable {
    /// The first kind of study that has it, or none for what every study has.
    std::string kind;
    std::string name;
    std::string heading;
    std::string introduction;
    std::vector<Key> keys;
};

std::vector<Key> keysOf(const Parameters& parameters) {
    return transformed(parameters, [](const Parameter& parameter) {
        const std::string byDefault =
            parameter.defaultValue.isSet() ? parameter.defaultValue.text() : parameter.emptyLabel;
        const std::string id = "`" + parameter.id + "`";
        return Key{id, "| " + joined({id, byDefault, allowed(parameter), parameter.help}, " | ") + " |\n"};
    });
}

std::string anchorOf(const std::string& heading) {
    std::string anchor = "#";
    for (const char letter : heading)
        if (letter == ' ' || letter == '_' || (letter >= 'a' && letter <= 'z'))
            anchor += letter == ' ' ? '-' : letter;
    return anchor;
}

std::string headingOfKind(const std::string& kind) {
    return "kind = \"" + kind + "\"";
}

/// Gives each key one row. A later table with the same key names it, and links to that row's table.
class KeyPage {
public:
    void addGeneral(const std::string& title, const std::string& introduction, const Parameters& parameters) {
        text_ += "\n" + title + "\n\n" + introduction + "\n" + rowsOf(keysOf(parameters));
    }

    void addKind(const Recipe& recipe) {
        kind_ = recipe.id();
        text_ += "\n## " + headingOfKind(kind_) + "\n\n" + recipe.summary() + "\n";
        const std::size_t belowSummary = text_.size();
        for (const Section& section : recipe.sections())
            addSection(section.id, section.isList(), section.parameters);
        for (const Learner& learner : learners())
            if (serves(learner.task, recipe.task()))
                addEntry("learner", learner);
        for (const EnsembleMethod& method : ensembleMethods())
            if (method.serves(recipe.task()))
                addEntry("method", method);
        if (!unchanged_.empty())
            text_.insert(belowSummary,
                         "\nIt also has these, as above: " + joined(std::exchange(unchanged_, {})) + ".\n");
    }

    void addSection(const std::string& name, bool isList, const Parameters& parameters) {
        add({kind_, name, isList ? "[[" + name + "]]" : "[" + name + "]", {}, keysOf(parameters)});
        for (const Parameter& inner : parameters)
            if (!inner.children.empty())
                addSection(name + "." + inner.id, inner.type == ParameterType::Tables, inner.children);
    }

    const std::string& text() const { return text_; }

private:
    static std::string rowsOf(const std::vector<Key>& keys) {
        std::string rows = keys.empty() ? "" : "\n| Key | Default | Allowed | Meaning |\n|---|---|---|---|\n";
        for (const Key& key : keys)
            rows += key.row;
        return rows;
    }

    template <class Method>
    void addEntry(const std::string& key, const Method& method) {
        Parameters parameters = entryParameters(method);
        parameters.erase(parameters.begin()); // The name, which every entry has.
        parameters.resize(parameters.size() - Search::parametersFor(method.parameters).size());
        add({kind_, method.id, key + " = \"" + method.id + "\"", method.label + ". " + method.help,
             keysOf(parameters)});
    }

    /// A link reaches only the first heading of a name, so that to a later one leads to its kind.
    std::string linkTo(const KeyTable& table, const std::string& label) const {
        if (std::ranges::find(tables_, table.heading, &KeyTable::heading)->kind == table.kind)
            return "[" + label + "](" + anchorOf(table.heading) + ")";
        const std::string kind = "[" + table.kind + "](" + anchorOf(headingOfKind(table.kind)) + ")";
        return label + " (" + (label == table.name ? kind : table.name + " of " + kind) + ")";
    }

    /// F1 in the window shows the last row of the key under a heading of that name, which must not be another's.
    bool hasOtherRowUnder(const std::string& heading, const Key& key) const {
        const auto last = lastRows_.find({heading, key.id});
        return last != lastRows_.end() && last->second != key.row;
    }

    void add(const KeyTable& table) {
        const auto last = std::ranges::find(tables_.rbegin(), tables_.rend(), table.heading, &KeyTable::heading);
        if (last != tables_.rend() && last->keys == table.keys && last->introduction == table.introduction) {
            unchanged_.push_back(linkTo(*last, table.name));
            return;
        }
        tables_.push_back(table);
        std::vector<Key> own;
        Strings shared;
        for (const Key& key : table.keys) {
            const auto [link, isNew] = linksByRow_.try_emplace(key.row, linkTo(table, key.id));
            if (isNew || hasOtherRowUnder(table.heading, key)) {
                own.push_back(key);
                lastRows_[{table.heading, key.id}] = key.row;
            } else {
                shared.push_back(link->second);
            }
        }
        std::string words = table.introduction + pageFor(kind_, table.heading);
        if (!shared.empty())
            words += " Shared keys: " + joined(shared) + ".";
        text_ += "\n### " + table.heading + "\n";
        if (!words.empty())
            text_ += "\n" + words.substr(words.find_first_not_of(' ')) + "\n";
        text_ += rowsOf(own);
    }

    std::string text_;
    std::string kind_;
    std::vector<KeyTable> tables_;
    /// Links to the earlier tables that the present kind has too.
    Strings unchanged_;
    std::map<std::string, std::string> linksByRow_;
    std::map<std::pair<std::string, std::string>, std::string> lastRows_;
};

std::string page() {
    KeyPage keys;
    keys.addGeneral("## Every study", "These stand beside `format`, `kind` and `preset`.", generalParameters());
    Parameters search = Search::parametersFor({{.type = ParameterType::Number}});
    search.front().choices.clear();
    keys.addGeneral("### Any model or ensemble",
                    "Each may have a `name`. One with settings can [search](study-file.md#searching-settings) them.",
                    search);
    const Recipe& first = *recipes().front();
    const std::vector<Section> own = first.sections();
    for (const Section& section : sectionsOf(first))
        if (std::ranges::find(own, section.id, &Section::id) == own.end())
            keys.addSection(section.id, section.isList(), section.parameters);
    for (const Recipe* recipe : recipes())
        keys.addKind(*recipe);
    return "# Study keys\n\nEvery field of the window has a key in a [study file](study-file.md). A key that several "
           "tables share is described under the first, and the others link to it. The build target `update_docs` "
           "writes this page.\n" +
           keys.text();
}

} // namespace

int main(int argc, char** argv) {
    const Strings arguments(argv + 1, argv + argc);
    if (arguments.size() == 1) {
        writeFile(arguments[0], page());
        return 0;
    }
    if (arguments.size() == 2 && arguments[0] == "--check" && readFile(arguments[1]) == page())
        return 0;
    std::cerr << "Build the target update_docs to bring the page up to date.\n";
    return 1;
}
