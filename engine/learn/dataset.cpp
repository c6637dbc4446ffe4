#include "engine/learn/dataset.h"

#include "engine/core/error.h"

#include <algorithm>

namespace wayfold {

Vector Dataset::column(const std::string& name) const {
    if (const int position = findName(contextNames, name); position >= 0)
        return context.col(position);
    if (const int position = findName(featureNames, name); position >= 0)
        return features.col(position);
    Strings known = contextNames;
    known.insert(known.end(), featureNames.begin(), featureNames.end());
    throw InputError(tr("The models' data have no column “%1”. They have %2.").arg(name, quotedList(known, 40)));
}

Dataset Dataset::withInputs(const Strings& names) const {
    Rows columns;
    for (const std::string& name : names) {
        const auto exact = std::find(featureNames.begin(), featureNames.end(), name);
        if (exact != featureNames.end()) {
            columns.push_back(static_cast<int>(exact - featureNames.begin()));
        } else if (name.ends_with('=') || name.ends_with(':')) {
            const Rows family = rowsWhere(features.cols(), [&](int k) { return featureNames[k].starts_with(name); });
            columns.insert(columns.end(), family.begin(), family.end());
        } else {
            throw InputError(tr("The model was fitted on the input “%1”, which these data lack.").arg(name));
        }
    }
    const auto newPosition = [&](int column) {
        const auto found = std::find(columns.begin(), columns.end(), column);
        return found == columns.end() ? -1 : static_cast<int>(found - columns.begin());
    };
    Dataset arranged = *this;
    arranged.featureNames = pick(featureNames, columns);
    arranged.features.resize(rows(), std::ssize(columns));
    for (Index k = 0; k < arranged.features.cols(); ++k)
        arranged.features.col(k) = features.col(columns[k]);
    arranged.baseline = newPosition(baseline);
    for (UtilityTerm& term : arranged.choice.terms) {
        for (int& column : term.columns)
            column = column < 0 ? column : newPosition(column);
        term.by = newPosition(term.by);
    }
    return arranged;
}

std::map<int, Rows> Dataset::rowsByHorizon() const {
    std::map<int, Rows> byHorizon;
    for (int row = 0; row < rows(); ++row)
        byHorizon[series.ahead.empty() ? 0 : series.ahead[row]].push_back(row);
    return byHorizon;
}

Dataset Dataset::ofOneHorizon(const Rows& picked) const {
    Dataset own = select(picked);
    own.series.history = std::make_shared<const History>(series.history->atHorizon(series.aheadOf(picked.front())));
    own.series.ahead.clear();
    own.series.fitsEachHorizon = false;
    return own;
}

void Dataset::addInputs(const Strings& names, const Matrix& values) {
    featureNames.insert(featureNames.end(), names.begin(), names.end());
    features.conservativeResize(Eigen::NoChange, std::ssize(featureNames));
    features.rightCols(values.cols()) = values;
}

Matrix Dataset::bounded(Matrix predictions) const {
    for (const int row : dormantRows())
        predictions.row(row).setZero();
    if (isAmount)
        predictions = (predictions.array() < 0).select(0, predictions);
    return predictions;
}

Dataset Dataset::select(const Rows& picked) const {
    return {.featureNames = featureNames,
            .features = pickRows(features, picked),
            .target = pickRows(target, picked),
            .weights = pickRows(weights, picked),
            .groups = groups.empty() ? groups : pick(groups, picked),
            .contextNames = contextNames,
            .context = pickRows(context, picked),
            .choice = choice.select(picked),
            .baseline = baseline,
            .parts = parts.empty() ? parts : pick(parts, picked),
            .series = series.select(picked),
            .market = market.select(picked),
            .isAmount = isAmount,
            .places = places.empty() ? places : pick(places, picked)};
}

TrainingSet TrainingSet::of(const Dataset& all, Rows fit, const Rows& validation) {
    const Index fitRows = std::ssize(fit);
    fit.insert(fit.end(), validation.begin(), validation.end());
    TrainingSet set{all.select(fit), fitRows};
    if (SeriesRows& series = set.data.series; series.history && !fit.empty())
        series.history = std::make_shared<const History>(
            series.history->firstSteps(*std::max_element(series.steps.begin(), series.steps.end()) + 1));
    return set;
}

} // namespace wayfold
