#include "engine/result/labels.h"

#include "engine/combine/ensemble_method.h"
#include "engine/evaluate/split.h"
#include "engine/learn/registry.h"

#include <algorithm>
#include <array>

namespace wayfold {
namespace {

constexpr std::array<std::string_view, 10> openings = {"“", "„", "‘", ": ", ", ", "; ", "(", " / ", " + ", ". "};
/// The last two start a weight.
constexpr std::array<std::string_view, 17> closings = {"”",   "“",   "’",   ": ",  ", ",  "; ",  " (", ")", ". ",
                                                       " / ", " + ", " = ", " ≤ ", " ≥ ", " – ", " 0", " 1"};

bool isOfAName(char c) {
    return isDigit(c) || c == '_' || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

bool isNoWord(const std::string& id) {
    return id.find('_') != std::string::npos;
}

/// "search:speed+volume"
std::string labelOfSearch(const std::string& name) {
    const std::map<std::string, std::string> groups = {{"speed", tr("speed")},
                                                       {"volume", tr("volume")},
                                                       {"neighbours", tr("neighbours")},
                                                       {"calendar", tr("calendar")}};
    Strings inputs;
    for (const std::string& word : wordsOf(name))
        if (groups.contains(word))
            inputs.push_back(groups.at(word));
    return tr("Search on %1").arg(joined(inputs, " + "));
}

} // namespace

std::string modelLabel(const std::string& name, const std::string& method, const std::string& methodLabel) {
    if (name == method)
        return methodLabel;
    // A variant, such as "xgboost 2".
    if (const std::string number = name.substr(std::min(name.size(), method.size() + 1));
        name.starts_with(method + " ") && std::all_of(number.begin(), number.end(), isDigit))
        return methodLabel + " " + number;
    if (name.starts_with("search:") && method == "auto")
        return labelOfSearch(name);
    if (name.starts_with("by ") && method == "mnl")
        return name == "by likelihood" ? tr("By likelihood") : tr("By %1").arg(name.substr(3));

    // The names that presets give.
    const std::map<std::string, std::string> given = {{"recommended", tr("Recommended")},
                                                      {"gate", methodLabel},
                                                      {"stack", methodLabel},
                                                      {"changes", methodLabel},
                                                      {"pivot", tr("Pivot point")},
                                                      {"deep", tr("Deep networks")},
                                                      {"msm1", "MSM1"},
                                                      {"msm2a", "MSM2a"},
                                                      {"msm2b", "MSM2b"},
                                                      {"xgboost_counts", tr("XGBoost for counts")},
                                                      {"xgboost_squared", tr("XGBoost for squared errors")}};
    return given.contains(name) ? given.at(name) : name;
}

Labels::Labels(const Study& study) {
    for (const Value& entry : study.get("names").items())
        add(entry["of"].text(), entry["name"].text());
}

Labels::Labels(const Result& result) : Labels(result.study) {
    Strings taken;
    for (const FittedEntry& model : result.models)
        taken.push_back(model.name);
    for (const FittedEntry& model : result.models) {
        const std::string label = modelLabel(model.name, model.method, model.label);
        add(model.name, label == model.name ? label : taken.emplace_back(unusedName(label, taken)));
    }
    for (const auto& [id, label] : result.labels)
        add(id, label);
    for (const Sample sample : {Sample::Train, Sample::Validation, Sample::Test})
        if (result.study.kind() == "shares") // Elsewhere "train" may be an alternative.
            add(sampleId(sample), sampleLabel(sample));
    // Searches name the learners and the settings that they tried.
    for (const Learner& learner : learners()) {
        if (isNoWord(learner.id))
            add(learner.id, learner.label);
        addSettings(learner.parameters);
    }
    for (const EnsembleMethod& method : ensembleMethods())
        addSettings(method.parameters);
}

void Labels::add(const std::string& id, const std::string& label) {
    if (!id.empty() && !label.empty())
        labels_.try_emplace(id, label);
}

void Labels::addSettings(const Parameters& parameters) {
    for (const Parameter& parameter : parameters) {
        if (isNoWord(parameter.id))
            add(parameter.id, parameter.label);
        for (const auto& [id, label] : parameter.choices)
            if (isNoWord(id))
                add(id, label);
    }
}

const std::pair<const std::string, std::string>* Labels::idAt(std::string_view text, std::size_t start) const {
    const std::string_view before = text.substr(0, start);
    const std::string_view rest = text.substr(start);
    if (!before.empty() && isOfAName(before.back()))
        return nullptr;
    const bool opens = before.empty() || std::any_of(openings.begin(), openings.end(),
                                                     [&](std::string_view mark) { return before.ends_with(mark); });
    const std::pair<const std::string, std::string>* longest = nullptr;
    for (auto entry = labels_.lower_bound(std::string(1, rest.front()));
         entry != labels_.end() && entry->first.front() == rest.front(); ++entry) {
        if (!rest.starts_with(entry->first))
            continue;
        const std::string_view after = rest.substr(entry->first.size());
        const bool closes = after.empty() || after == "." ||
                            std::any_of(closings.begin(), closings.end(),
                                        [&](std::string_view mark) { return after.starts_with(mark); });
        const bool endsAWord = after.empty() || (!isOfAName(after.front()) && !after.starts_with(".csv"));
        if ((opens && closes) || (isNoWord(entry->first) && endsAWord))
            longest = &*entry;
    }
    return longest;
}

std::string Labels::applied(std::string_view text) const {
    std::string labelled;
    for (std::size_t at = 0; at < text.size();) {
        if (const auto* found = idAt(text, at)) {
            labelled += found->second;
            at += found->first.size();
        } else {
            labelled += text[at++];
        }
    }
    return labelled;
}

Column Labels::applied(const Column& column) const {
    if (column.isNumber())
        return column;
    Categories cells = column.categories();
    for (std::string& level : cells.levels)
        level = applied(level);
    return Column::ofCategories(column.name(), std::move(cells));
}

} // namespace wayfold
