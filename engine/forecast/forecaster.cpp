#include "engine/forecast/forecaster.h"

#include "engine/combine/combiner.h"
#include "engine/fitting/fit_scope.h"
#include "engine/fitting/fitted_predictions.h"
#include "engine/forecast/time_views.h"
#include "engine/result/contents.h"

namespace wayfold {
namespace {

Vector endToEnd(const Vector& first, const Vector& second) {
    Vector both(first.size() + second.size());
    both.head(first.size()) = first;
    both.tail(second.size()) = second;
    return both;
}

template <class T>
std::vector<T> endToEnd(std::vector<T> first, const std::vector<T>& second) {
    first.insert(first.end(), second.begin(), second.end());
    return first;
}

bool canPredict(const Result& fitted, const FittedEntry& model) {
    return !model.failed() && obstacleToPredicting(fitted.models, model).empty();
}

} // namespace

Forecasts Forecasts::around(Vector value, Vector halfWidth, bool isAmount) {
    Vector low = value - halfWidth;
    if (isAmount)
        low = (low.array() < 0).select(0, low);
    Vector high = value + halfWidth;
    return {std::move(value), std::move(halfWidth), std::move(low), std::move(high)};
}

Forecaster::Forecaster(const Study& study, const RegressionData& known, const Fold& fold, const Contenders& models,
                       const Progress& progress)
    : known_(known), fold_(fold), models_(models), progress_(progress),
      options_(study.section<IntervalOptions>("intervals")),
      rule_(intervalRuleOf(study, known.data, fold, models, progress)),
      heldOut_(rowsWhere(known.data.rows(), [&](int row) { return fold.split[row] != Sample::Train; })),
      ofHeldOut_(known.data.select(heldOut_)), heldOutDifficulty_(rule_->difficultyOf(ofHeldOut_, progress)) {
    ofHeldOut_.features.resize(std::ssize(heldOut_), 0);
}

std::size_t Forecaster::positionOf(const std::string& model) const {
    return std::find_if(models_.begin(), models_.end(), [&](const Contender& one) { return one.name == model; }) -
           models_.begin();
}

Vector Forecaster::predictAlone(const std::string& model, const Dataset& later) const {
    const auto find = [this](const std::string& name) -> const FittedEntry& { return contender(name); };
    return predictWith(find, model, later, progress_);
}

Vector Forecaster::afterHeldOut(const Matrix& ofKnownRows, const Vector& ofLaterRows) const {
    return endToEnd(pickRows(ofKnownRows, heldOut_), ofLaterRows);
}

/// A later row's error counts only if it became known after the run's own data end, so that none counts twice.
Forecaster::Track Forecaster::trackTo(const RegressionData& later) const {
    const double knownUntil = *std::max_element(known_.observed.begin(), known_.observed.end());
    const SeriesRows& series = later.data.series;
    Vector targets = later.data.target;
    for (Index row = 0; row < targets.size(); ++row)
        if (!(later.observed[row] > knownUntil) || (series.history && series.steps[row] >= series.history->steps()))
            targets[row] = missing;

    Track track;
    Dataset& data = track.rows.data;
    data.target = endToEnd(ofHeldOut_.target, targets);
    data.features.resize(data.target.size(), 0);
    data.weights = Vector::Ones(data.rows());
    track.rows.issued = endToEnd(pick(known_.issued, heldOut_), later.issued);
    track.rows.observed = endToEnd(pick(known_.observed, heldOut_), later.observed);
    // Only test rows are resized, and the run's own need not be.
    track.fold.split = pick(fold_.split, heldOut_);
    std::replace(track.fold.split.begin(), track.fold.split.end(), Sample::Test, Sample::Validation);
    track.fold.split.resize(data.rows(), Sample::Test);
    if (!series.history)
        return track;

    const SeriesRows& own = ofHeldOut_.series;
    data.series = {own.history, own.steps, endToEnd(own.zones, series.zones), endToEnd(own.ahead, series.ahead),
                   own.fitsEachHorizon};
    for (const double time : later.times)
        data.series.steps.push_back(own.history->axis().stepNearest({time}));
    return track;
}

Vector Forecaster::predict(const std::string& model, const RegressionData& later) const {
    const Contender& fitted = contender(model);
    if (!fitted.combiner || !fitted.combiner->followsErrors())
        return predictAlone(model, later.data);

    const Track track = trackTo(later);
    std::map<std::string, Matrix> members;
    for (const std::string& member : fitted.members)
        members[member] = afterHeldOut(contender(member).predictions, predictAlone(member, later.data));
    const Dataset& data = track.rows.data;
    Vector combined(data.rows());
    for (const FitScope& scope : FitScope::allOf(data)) {
        const Rows& rows = scope.rows();
        const FittedEntry ensemble = scope.fitsOf(fitted);
        const MemberPredictions own(ensemble.members,
                                    [&](const std::string& name) { return pickRows(members.at(name), rows); });
        const Matrix values = ensemble.combiner->combine(data.select(rows), own.all());
        for (Index i = 0; i < values.rows(); ++i)
            combined[rows[i]] = values(i, 0);
    }
    return combined.tail(later.data.rows());
}

Forecasts Forecaster::forecast(const std::string& model, const RegressionData& later) const {
    const std::size_t position = positionOf(model);
    const Vector value = predict(model, later);
    Vector halfWidths = rule_->halfWidthsOf(position, later.data, rule_->difficultyOf(later.data, progress_));
    if (followsErrors(options_, known_, fold_) && !later.issued.empty()) {
        const Track track = trackTo(later);
        Contenders followed(1);
        followed.front().predictions = afterHeldOut(models_[position].predictions, value);
        followed.front().halfWidths =
            endToEnd(rule_->halfWidthsOf(position, ofHeldOut_, heldOutDifficulty_), halfWidths);
        followErrors(track.rows, track.fold, options_.level, followed);
        halfWidths = followed.front().halfWidths.tail(later.data.rows());
    }
    return Forecasts::around(value, halfWidths, later.data.isAmount);
}

Contender Forecaster::withHalfWidths(const std::string& model) const {
    Contenders sized = {contender(model)};
    sized.front().halfWidths =
        rule_->halfWidthsOf(positionOf(model), known_.data, rule_->difficultyOf(known_.data, progress_));
    if (followsErrors(options_, known_, fold_))
        followErrors(known_, fold_, options_.level, sized);
    return sized.front();
}

const Vector& Forecaster::latestWeightsOf(const FittedEntry& ensemble) const {
    const std::scoped_lock lock(ofLatestWeights_);
    if (!latestWeights_.contains(ensemble.name)) {
        const Rows rows = ofHeldOut_.rowsByHorizon().rbegin()->second;
        const MemberPredictions own(ensemble.members, [&](const std::string& name) {
            return pickRows(contender(name).predictions, pick(heldOut_, rows));
        });
        latestWeights_[ensemble.name] =
            ensemble.combiner->weightsGiven(ofHeldOut_.select(rows), own.all()).bottomRows(1).transpose();
    }
    return latestWeights_.at(ensemble.name);
}

Forecasts Forecaster::withoutFollowing(const std::string& model, const Dataset& later) const {
    const std::size_t position = positionOf(model);
    const FittedEntry fitted = FitScope::ofRow(later, 0).fitsOf(models_[position]);
    Vector value = Vector::Zero(later.rows());
    if (fitted.combiner && fitted.combiner->followsErrors()) {
        const Vector& weights = latestWeightsOf(fitted);
        for (Index m = 0; m < weights.size(); ++m)
            if (weights[m] > 0)
                value += weights[m] * predictAlone(fitted.members[m], later);
    } else {
        value = predictAlone(model, later);
    }
    return Forecasts::around(value, rule_->halfWidthsOf(position, later, rule_->difficultyOf(later, progress_)),
                             later.isAmount);
}

Contenders contendersOf(const Result& fitted, const Dataset& known, const Progress& progress) {
    Contenders models;
    for (const FittedEntry& entry : fitted.models) {
        progress.report(tr("Predicting with %1").arg(entry.shownName()),
                        static_cast<double>(models.size()) / static_cast<double>(fitted.models.size()));
        Contender model{entry};
        if (!canPredict(fitted, entry)) {
            model.summary.ending = Ending::Failed;
        } else if (entry.combiner && !FitScope::areSeveral(known)) {
            const MemberPredictions own(entry.members, [&](const std::string& name) {
                return std::find_if(models.begin(), models.end(), [&](auto& one) { return one.name == name; })
                    ->predictions;
            });
            model.predictions = entry.combiner->combine(known, own.all());
        } else {
            model.predictions = predictWith(fitted.models, entry.name, known, progress);
        }
        models.push_back(std::move(model));
    }
    return models;
}

std::string recommendedModelOf(const Result& fitted) {
    // The first release recommended none, and led with the one of this name, or else the top of its leaderboard.
    const Strings wanted = {fitted.recommended, "recommended", keyTableOf(fitted)->table.column("model").text(0)};
    for (const std::string& name : wanted)
        for (const FittedEntry& model : fitted.models)
            if (model.name == name)
                return canPredict(fitted, model) ? name : "";
    return {};
}

void putForecasts(const Forecasts& forecasts, Table& table) {
    table.put(Column::ofNumbers(unusedName("forecast", table.names()), toNumbers(forecasts.value)));
    table.put(Column::ofNumbers(unusedName("low", table.names()), toNumbers(forecasts.low)));
    table.put(Column::ofNumbers(unusedName("high", table.names()), toNumbers(forecasts.high)));
}

Table forecastTable(const Result& fitted, const Forecaster& forecaster, const RegressionData& later, Health& health) {
    if (later.data.rows() == 0)
        throw InputError(tr("No row of the new data has all that the models need."));
    if (const std::string warning = warningOfNewLevel(forecaster.known(), forecaster.fold(), later); !warning.empty())
        health.push_back({Severity::Warning, warning});
    Table table = later.ids;
    for (const FittedEntry& model : fitted.models)
        if (canPredict(fitted, model))
            table.put(Column::ofNumbers(model.name, toNumbers(forecaster.predict(model.name, later))));
    if (const std::string model = recommendedModelOf(fitted); !model.empty())
        putForecasts(forecaster.forecast(model, later), table);
    if (const SeriesRows& series = later.data.series; series.history) {
        const auto actualOf = [&](int row) {
            return series.steps[row] < series.history->steps()
                       ? series.history->observed(series.steps[row], series.zones[row])
                       : missing;
        };
        putActuals(Column::ofNumbers({}, transformed(allRows(later.data.rows()), actualOf)), table);
    }
    return table;
}

} // namespace wayfold
