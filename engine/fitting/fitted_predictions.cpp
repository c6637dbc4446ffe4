#include "engine/fitting/fitted_predictions.h"

#include "engine/combine/combiner.h"
#include "engine/fitting/fit_scope.h"

#include <algorithm>
#include <functional>
#include <memory>
#include <optional>

namespace wayfold {
namespace {

using Finder = std::function<const FittedEntry&(const std::string&)>;

Matrix predictEachHorizon(const Finder& find, const std::string& name, const Dataset& data, const Progress& progress) {
    Matrix predictions(data.rows(), 1);
    for (const FitScope& scope : FitScope::allOf(data)) {
        std::map<std::string, FittedEntry> entries;
        const Finder findHere = [&](const std::string& wanted) -> const FittedEntry& {
            return entries.try_emplace(wanted, scope.fitsOf(find(wanted))).first->second;
        };
        const Matrix own = predictWith(findHere, name, scope.data(), progress);
        for (Index i = 0; i < own.rows(); ++i)
            predictions(scope.rows()[i], 0) = own(i, 0);
    }
    return predictions;
}

} // namespace

Matrix predictWith(const std::function<const FittedEntry&(const std::string&)>& find, const std::string& name,
                   const Dataset& data, const Progress& progress) {
    if (FitScope::areSeveral(data))
        return predictEachHorizon(find, name, data, progress);
    const FittedEntry& fitted = find(name);
    if (fitted.combiner && (fitted.combiner->followsErrors() || !data.market.periods.empty())) {
        const MemberPredictions members(
            fitted.members, [&](const std::string& member) { return predictWith(find, member, data, progress); });
        return fitted.combiner->combine(data, members.all());
    }
    Matrix sum;
    const auto add = [&](const Matrix& part) { sum = sum.size() == 0 ? part : Matrix(sum + part); };
    std::optional<Dataset> rearranged;
    if (!fitted.inputs.empty() && fitted.inputs != data.featureNames)
        rearranged = data.withInputs(fitted.inputs);
    for (const std::shared_ptr<const Model>& repeat : fitted.repeats)
        add(data.bounded(repeat->predict(rearranged ? *rearranged : data, progress)));
    if (!fitted.combiner)
        return sum / static_cast<double>(fitted.repeats.size());
    const Matrix weights = fitted.combiner->weightsFor(data);
    for (Index m = 0; m < weights.cols(); ++m)
        if (m == 0 || !weights.col(m).isZero(0))
            add(predictWith(find, fitted.members[m], data, progress).array().colwise() * weights.col(m).array());
    return sum;
}

Matrix predictWith(const std::vector<FittedEntry>& models, const std::string& name, const Dataset& data,
                   const Progress& progress) {
    return predictWith(
        [&](const std::string& wanted) -> const FittedEntry& {
            return *std::find_if(models.begin(), models.end(),
                                 [&](const FittedEntry& model) { return model.name == wanted; });
        },
        name, data, progress);
}

Table withPredictions(Table ids, const Result& fitted, const Dataset& data, const Rows& rows,
                      const Progress& progress) {
    if (rows.empty())
        throw InputError(tr("No row of the new data has all that the models need."));
    for (double done = 0; const FittedEntry& model : fitted.models) {
        progress.report(tr("Predicting with %1").arg(model.shownName()),
                        done++ / static_cast<double>(fitted.models.size()));
        if (model.failed() || (model.isBaseline && !data.market.periods.empty())) // That has no shares for products.
            continue;
        if (!obstacleToPredicting(fitted.models, model).empty())
            continue;
        const Matrix predictions = pickRows(predictWith(fitted.models, model.name, data, progress), rows);
        for (Index j = 0; j < (data.isChoice() ? predictions.cols() : 1); ++j)
            ids.put(Column::ofNumbers(data.isChoice() ? model.name + ":" + data.choice.alternatives[j] : model.name,
                                      toNumbers(predictions.col(j))));
    }
    return ids;
}

void putActuals(const Column& actual, Table& predictions) {
    if (!rowsWhere(actual.size(), [&](int row) { return !actual.isMissing(row); }).empty())
        predictions.put(actual.renamed(unusedName("actual", predictions.names())));
}

Rows rowsFromSameLines(const Table& ids, const Table& other) {
    const auto lineOf = [](const Table& origin, int row) {
        return origin.find("line") ? origin.column("file").text(row) + '\n' + origin.column("line").text(row)
                                   : std::string();
    };
    const Table origin = other.origin();
    std::map<std::string, int> rows;
    for (int row = 0; row < origin.rowCount(); ++row)
        if (const auto [entry, isNew] = rows.try_emplace(lineOf(origin, row), row); !isNew)
            entry->second = -1;
    return transformed(allRows(ids.rowCount()), [&](int row) {
        const auto found = rows.find(lineOf(ids, row));
        return found == rows.end() ? -1 : found->second;
    });
}

std::string obstacleToPredicting(const std::vector<FittedEntry>& models, const FittedEntry& model) {
    Strings obstacles = {model.combiner ? model.combiner->obstacle() : ""};
    for (const std::shared_ptr<const Model>& repeat : model.repeats)
        obstacles.push_back(repeat->obstacle());
    for (const HorizonFit& fit : model.longerHorizons) {
        obstacles.push_back(fit.combiner ? fit.combiner->obstacle() : "");
        for (const std::shared_ptr<const Model>& repeat : fit.repeats)
            obstacles.push_back(repeat->obstacle());
    }
    for (const FittedEntry& other : models)
        if (!other.combiner && std::find(model.members.begin(), model.members.end(), other.name) != model.members.end())
            obstacles.push_back(obstacleToPredicting(models, other));
    std::erase(obstacles, "");
    return obstacles.empty() ? "" : obstacles.front();
}

} // namespace wayfold
