#include "engine/explain/model_input.h"

#include <algorithm>
#include <cmath>
#include <map>

namespace wayfold {
namespace {

using Block = ModelInput::Place::Block;

template <class Data>
auto& blockOf(Data& data, const ModelInput::Place& place) {
    if (place.block == Block::Features)
        return data.features;
    return place.block == Block::Context ? data.context : data.choice.covariates;
}

std::string familyOf(const std::string& name) {
    return name.substr(0, name.find('=', 1));
}

/// The names before "=" whose columns hold 0 and 1, with at most one 1 in a row.
Strings categoriesAmong(const Strings& names, const Matrix& values) {
    std::map<std::string, Rows> families;
    for (int k = 0; k < std::ssize(names); ++k)
        if (familyOf(names[k]) != names[k])
            families[familyOf(names[k])].push_back(k);
    Strings categories;
    for (const auto& [family, columns] : families) {
        Vector sums = Vector::Zero(values.rows());
        bool areDummies = true;
        for (const int k : columns) {
            areDummies = areDummies && (values.col(k).array() == 0 || values.col(k).array() == 1).all();
            sums += values.col(k);
        }
        if (areDummies && sums.maxCoeff() <= 1)
            categories.push_back(family);
    }
    return categories;
}

ModelInput& inputCalled(const std::string& id, std::vector<ModelInput>& inputs) {
    const auto known = std::find_if(inputs.begin(), inputs.end(), [&](const ModelInput& one) { return one.id == id; });
    return known == inputs.end() ? inputs.emplace_back(ModelInput{id}) : *known;
}

void addColumns(Block block, const Strings& names, const Matrix& values, bool joinsLevels,
                std::vector<ModelInput>& inputs) {
    const Strings categories = joinsLevels ? categoriesAmong(names, values) : Strings();
    for (int k = 0; k < std::ssize(names); ++k) {
        const std::string family = familyOf(names[k]);
        if (family == names[k] || findName(categories, family) < 0) {
            inputCalled(names[k], inputs).places.push_back({block, k});
            continue;
        }
        ModelInput& input = inputCalled(family, inputs);
        const std::string level = names[k].substr(family.size() + 1);
        if (findName(input.levels, level) < 0)
            input.levels.push_back(level);
        input.places.push_back({block, k, findName(input.levels, level)});
    }
}

/// A gate reads the distance from the context, where a trait may hold it too.
void addContext(const Dataset& data, std::vector<ModelInput>& inputs) {
    for (int c = 0; c < std::ssize(data.contextNames); ++c) {
        const auto same = std::find_if(inputs.begin(), inputs.end(), [&](const ModelInput& input) {
            const ModelInput::Place& first = input.places.front();
            return input.levels.empty() && blockOf(data, first).col(first.column) == data.context.col(c);
        });
        ModelInput& input = same == inputs.end() ? inputs.emplace_back(ModelInput{data.contextNames[c]}) : *same;
        input.places.push_back({Block::Context, c});
    }
}

void markAlternatives(const Dataset& data, std::vector<ModelInput>& inputs) {
    for (const UtilityTerm& term : data.choice.terms)
        if (!term.attribute.empty())
            for (int j = 0; j < std::ssize(term.columns); ++j)
                for (ModelInput& input : inputs)
                    if (input.places.front().block == Block::Features && input.places.front().column == term.columns[j])
                        input.alternative = j;
}

bool hasRowsWithoutLevel(const ModelInput& input, const Dataset& data) {
    Vector sums = Vector::Zero(data.rows());
    for (const ModelInput::Place& place : input.places)
        sums += blockOf(data, place).col(place.column);
    return sums.minCoeff() == 0;
}

} // namespace

double ModelInput::valueIn(const Dataset& data, Index row) const {
    if (alternative >= 0 && data.choice.available(row, alternative) == 0)
        return missing;
    if (levels.empty())
        return blockOf(data, places.front())(row, places.front().column);
    for (const Place& place : places)
        if (blockOf(data, place)(row, place.column) != 0)
            return place.level;
    return static_cast<double>(levels.size() - 1);
}

void ModelInput::set(Dataset& data, Index row, double value) const {
    if (std::isnan(value))
        return;
    for (const Place& place : places)
        blockOf(data, place)(row, place.column) = levels.empty() ? value : static_cast<double>(place.level == value);
}

std::string ModelInput::spell(double value) const {
    if (std::isnan(value))
        return {};
    return levels.empty() ? formatShort(value) : levels[static_cast<std::size_t>(value)];
}

std::vector<ModelInput> inputsOf(const Dataset& data) {
    std::vector<ModelInput> inputs;
    // A market's dummies are shares of versions, and each is a term of its own.
    addColumns(Block::Features, data.featureNames, data.features, data.market.periods.empty(), inputs);
    if (data.isChoice()) {
        addColumns(Block::Covariates, data.choice.covariateNames, data.choice.covariates, true, inputs);
        addContext(data, inputs);
        markAlternatives(data, inputs);
    }
    for (ModelInput& input : inputs)
        if (!input.levels.empty() && hasRowsWithoutLevel(input, data))
            input.levels.push_back(tr("other"));
    return inputs;
}

} // namespace wayfold
