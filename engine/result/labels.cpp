#include "engine/result/labels.h"

#include "engine/combine/ensemble_method.h"
#include "engine/evaluate/split.h"
#include "engine/learn/registry.h"

#include <algorithm>

namespace wayfold {

std::string modelLabel(const std::string& name, const std::string& method, const std::string& methodLabel) {
    if (name == method)
        return methodLabel;
    // A variant, such as "xgboost 2".
    if (const std::string number = name.substr(std::min(name.size(), method.size() + 1));
        name.starts_with(method + " ") && std::all_of(number.begin(), number.end(), isDigit))
        return methodLabel + " " + number;
    // This name is a keyword of study files: it fixes the model that the verdict is of.
    return name == "recommended" ? tr("Recommended") : name;
}

Labels::Labels(const Study& study) {
    for (const Value& entry : study.get("names").items())
        add(Meaning::Cluster, entry["of"].text(), entry["name"].text());
}

Labels::Labels(const Result& result) : Labels(result.study) {
    Strings taken = transformed(result.models, &FittedEntry::name);
    for (const FittedEntry& model : result.models) {
        const std::string label = model.shownName();
        add(Meaning::Model, model.name, label == model.name ? label : taken.emplace_back(unusedName(label, taken)));
    }
    for (const auto& [id, label] : result.labels) {
        add(Meaning::Input, id, label);
        add(Meaning::Model, id, label); // A view may fit a model of its own.
    }
    for (const Sample sample : {Sample::Train, Sample::Validation, Sample::Test})
        add(Meaning::Sample, sampleId(sample), sampleLabel(sample));
    for (const Learner& learner : learners()) {
        addSetting(learner.id, learner.label);
        addSettings(learner.parameters);
    }
    for (const EnsembleMethod& method : ensembleMethods())
        addSettings(method.parameters);
}

void Labels::add(Meaning meaning, const std::string& id, const std::string& label) {
    if (!id.empty() && !label.empty())
        labels_.try_emplace({meaning, id}, label);
}

/// An id that is a plain word, such as "alpha", can be read as it is, and means something else to each learner.
void Labels::addSetting(const std::string& id, const std::string& label) {
    if (id.find('_') != std::string::npos)
        add(Meaning::Setting, id, label);
}

void Labels::addSettings(const Parameters& parameters) {
    for (const Parameter& parameter : parameters) {
        addSetting(parameter.id, parameter.label);
        for (const auto& [id, label] : parameter.choices)
            addSetting(id, label);
    }
}

std::string Labels::of(Meaning meaning, const std::string& id) const {
    const auto found = labels_.find({meaning, id});
    return found == labels_.end() ? id : found->second;
}

Strings Labels::idsOf(Meaning meaning) const {
    Strings ids;
    for (const auto& [key, label] : labels_)
        if (key.first == meaning)
            ids.push_back(key.second);
    return ids;
}

std::string Labels::applied(const Sentence& sentence) const {
    std::string labelled;
    std::size_t done = 0;
    for (const NamedPart& part : sentence.parts) {
        const auto start = static_cast<std::size_t>(part.start);
        // A program may have edited the text as a std::string.
        if (start < done || start > sentence.size() || sentence.compare(start, part.id.size(), part.id) != 0)
            continue;
        labelled += sentence.substr(done, start - done) + of(part.meaning, part.id);
        done = start + part.id.size();
    }
    return labelled + sentence.substr(done);
}

Strings Labels::applied(const Sentences& sentences) const {
    Strings labelled;
    for (std::size_t i = 0; i < sentences.size(); ++i)
        labelled.push_back(applied(sentences.sentence(i)));
    return labelled;
}

Column Labels::applied(Meaning meaning, const Column& column) const {
    if (column.isNumber())
        return column;
    Categories cells = column.categories();
    for (std::string& level : cells.levels)
        level = of(meaning, level);
    return Column::ofCategories(column.name(), std::move(cells));
}

} // namespace wayfold
