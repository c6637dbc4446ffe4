#include "engine/learn/search/search_space.h"

#include <algorithm>
#include <cmath>

namespace wayfold {
namespace {

double threeDigits(double value) {
    const double scale = value == 0 ? 1 : std::pow(10, 2 - std::floor(std::log10(std::abs(value))));
    return std::round(value * scale) / scale;
}

Value valueAt(const Parameter& parameter, double gene) {
    if (parameter.type == ParameterType::Choice)
        return parameter
            .choices[std::min(parameter.choices.size() - 1,
                              static_cast<std::size_t>(gene * static_cast<double>(parameter.choices.size())))]
            .id;
    const double low = parameter.searchLow;
    const double number =
        low > 0 ? low * std::pow(parameter.searchHigh / low, gene) : std::lerp(low, parameter.searchHigh, gene);
    if (parameter.type == ParameterType::Integers) // Layers of one width.
        return Value::list(std::vector<Value>(parameter.defaultValue.items().size(), std::round(number)));
    return parameter.type == ParameterType::Integer ? std::round(number) : threeDigits(number);
}

} // namespace

SearchSpace::SearchSpace(const Parameters& parameters) {
    for (const Parameter& parameter : parameters)
        if (parameter.isSearched)
            searched_.push_back(parameter);
}

SearchSpace::Genes SearchSpace::drawn(Random& random) const {
    Genes genes(searched_.size());
    for (double& gene : genes)
        gene = random.uniform();
    return genes;
}

Settings SearchSpace::settingsOf(const Genes& genes) const {
    Settings settings = Value::map();
    for (std::size_t i = 0; i < genes.size(); ++i)
        settings.set(searched_[i].id, valueAt(searched_[i], genes[i]));
    return settings;
}

SearchSpace::Genes SearchSpace::blended(const Genes& one, const Genes& other, Random& random) const {
    Genes child(one.size());
    for (std::size_t i = 0; i < child.size(); ++i)
        child[i] = std::clamp(
            std::lerp(one[i], other[i],
                      searched_[i].type == ParameterType::Choice ? random.below(2) : random.uniform(-0.5, 1.5)),
            0.0, 1.0);
    return child;
}

SearchSpace::Genes SearchSpace::mutated(Genes genes, Random& random) const {
    const int certain = random.below(std::ssize(genes));
    for (int i = 0; i < std::ssize(genes); ++i)
        if (i == certain || random.uniform() < 0.3)
            genes[i] = searched_[i].type == ParameterType::Choice
                           ? random.uniform()
                           : std::clamp(genes[i] + 0.25 * random.normal(), 0.0, 1.0);
    return genes;
}

} // namespace wayfold
