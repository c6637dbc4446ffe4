#include "engine/kinds/choice/region/cell_inputs.h"

#include "engine/gps/skims.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace wayfold {
namespace {

Eigen::Map<const Eigen::ArrayXd> arrayOf(const Column& column) {
    return {column.numbers().data(), column.size()};
}

/// Without a branch, since x − x is 0 only for a finite x.
bool isAllFinite(const Column& column) {
    return (arrayOf(column) - arrayOf(column)).sum() == 0;
}

} // namespace

InputLayout::InputLayout(const ChoiceSpec& spec, const ChoiceData& choices)
    : alternatives(spec.alternatives), blank(choices.data.select({})), features(choices.featureRecipes),
      covariates(choices.covariateRecipes) {
    for (Alternative& alternative : alternatives)
        if (alternative.available.empty())
            alternative.available = "1";
}

Strings InputLayout::formulas() const {
    Strings all = blank.contextNames;
    for (const Alternative& alternative : alternatives) {
        all.push_back(alternative.available);
        all.insert(all.end(), alternative.paths.begin(), alternative.paths.end());
    }
    for (const std::vector<InputRecipe>* recipes : {&features, &covariates})
        for (const InputRecipe& recipe : *recipes)
            all.push_back(recipe.formula);
    return all;
}

bool CellInputs::Made::renew(std::vector<Column> fresh) {
    if (areSameCells(sources, fresh))
        return false;
    sources = std::move(fresh);
    blanks.clear();
    return true;
}

CellInputs::CellInputs(const InputLayout& layout, std::vector<ScenarioSteps::Withdrawal> withdrawals, FormulaMemo& memo)
    : layout_(layout), withdrawals_(std::move(withdrawals)), memo_(memo), state_{layout.blank} {}

void CellInputs::resize(Index rows) {
    Dataset& data = state_.data;
    for (Matrix* inputs : {&data.features, &data.context, &data.choice.available, &data.choice.covariates})
        inputs->resize(rows, inputs->cols());
    data.target.setZero(rows);
    data.weights.setOnes(rows);
    data.groups = allRows(rows);
    alternatives_.assign(layout_.alternatives.size(), {});
    traits_.assign(data.features.cols() + data.choice.covariates.cols() + data.context.cols(), {});
}

void CellInputs::fillAlternative(int alternative, const Table& cells) {
    const Alternative& spec = layout_.alternatives[alternative];
    const Rows own =
        rowsWhere(std::ssize(layout_.features), [&](int k) { return layout_.features[k].alternative == alternative; });
    const auto attributes = transformed(own, [&](int k) { return memo_.numbers(layout_.features[k].formula, cells); });
    const auto paths = transformed(spec.paths, [&](const std::string& skim) { return memo_.numbers(skim, cells); });
    std::vector<Column> withdrawals;
    for (const ScenarioSteps::Withdrawal& withdrawal : withdrawals_)
        if (withdrawal.alternative == alternative)
            withdrawals.push_back(memo_.numbers(withdrawal.where, cells));
    std::vector<Column> sources = {memo_.numbers(spec.available, cells)};
    for (const std::vector<Column>* more : {&attributes, &paths, &std::as_const(withdrawals)})
        sources.insert(sources.end(), more->begin(), more->end());
    Made& made = alternatives_[alternative];
    if (!made.renew(std::move(sources)))
        return;

    auto offered = state_.data.choice.available.col(alternative).array();
    offered = arrayOf(made.sources.front()).unaryExpr([](double holds) { return isTrue(holds) ? 1.0 : 0.0; });
    for (const Column& path : paths)
        offered *= arrayOf(path).unaryExpr([](double skim) { return meansNoPath(skim) ? 0.0 : 1.0; });
    for (const Column& where : withdrawals)
        offered *= arrayOf(where).unaryExpr([](double holds) { return isTrue(holds) ? 0.0 : 1.0; });
    const bool areFinite = std::ranges::all_of(attributes, isAllFinite);
    for (int row = 0; !areFinite && row < offered.size(); ++row) {
        const auto isBlank = [&](const Column& attribute) { return !std::isfinite(attribute.numbers()[row]); };
        if (offered[row] != 0 && std::ranges::any_of(attributes, isBlank))
            offered[made.blanks.emplace_back(row)] = 0;
    }
    for (std::size_t a = 0; a < own.size(); ++a) {
        if (areFinite)
            state_.data.features.col(own[a]) = arrayOf(attributes[a]) * offered;
        else
            state_.data.features.col(own[a]) = (offered != 0).select(arrayOf(attributes[a]), 0);
    }
}

void CellInputs::fillTrait(const InputRecipe& recipe, const Table& cells, Eigen::Ref<Vector> input, Made& made) {
    const bool isNumber = recipe.levels.empty();
    if (!made.renew(
            {isNumber ? memo_.numbers(recipe.formula, cells) : memo_.levels(recipe.formula, recipe.levels, cells)}))
        return;
    const auto values = arrayOf(made.sources.front());
    if (!isNumber) {
        input = (values == recipe.level).cast<double>();
        made.blanks = rowsWhere(values.size(), [&](int row) {
            return values[row] < 0 || values[row] == static_cast<double>(recipe.levels.size());
        });
        return;
    }
    input = values;
    if (!isAllFinite(made.sources.front()))
        made.blanks = rowsWhere(values.size(), [&](int row) { return !std::isfinite(values[row]); });
    for (const int row : made.blanks)
        input[row] = 0;
}

const TripState& CellInputs::of(const Table& cells) {
    Dataset& data = state_.data;
    if (data.rows() != cells.rowCount())
        resize(cells.rowCount());
    for (int j = 0; j < std::ssize(alternatives_); ++j)
        fillAlternative(j, cells);
    auto made = traits_.begin();
    for (Index k = 0; k < data.features.cols(); ++k)
        if (layout_.features[k].alternative < 0)
            fillTrait(layout_.features[k], cells, data.features.col(k), *made++);
    for (Index k = 0; k < data.choice.covariates.cols(); ++k)
        fillTrait(layout_.covariates[k], cells, data.choice.covariates.col(k), *made++);

    state_.isServed.setOnes(data.rows());
    for (const Made& trait : std::span(traits_.begin(), made))
        for (const int row : trait.blanks)
            state_.isServed[row] = 0;
    // Only a gate reads these, and it gives a trip of unknown distance the weights of the shortest.
    for (Index k = 0; k < data.context.cols(); ++k)
        fillTrait({data.contextNames[k]}, cells, data.context.col(k), *made++);

    state_.hasBlank.resize(0);
    for (const Made& alternative : alternatives_) {
        if (!alternative.blanks.empty() && state_.hasBlank.size() == 0)
            state_.hasBlank.setZero(data.rows());
        for (const int row : alternative.blanks)
            state_.hasBlank[row] = 1;
    }
    if (markUnserved(state_))
        alternatives_.front().sources.clear();
    return state_;
}

} // namespace wayfold
