#include "engine/kinds/shares/plan.h"

#include "engine/kinds/shares/kind.h"
#include "engine/learn/shares/market_logit.h"
#include "engine/table/expression.h"
#include "engine/table/periods.h"
#include "engine/table/recode.h"

#include <algorithm>
#include <cmath>
#include <optional>
#include <set>

namespace wayfold {
namespace {

/// The named periods, or else the `count` before `end`.
Rows periodsNamed(const Strings& names, const Strings& periods, int end, int count, const std::string& field) {
    Rows found;
    for (const std::string& name : names) {
        const Rows own =
            rowsWhere(std::ssize(periods), [&](int i) { return periodKey(periods[i]) == periodKey(name); });
        if (own.empty())
            throw InputError(
                tr("There is no period “%1”. The data run from %2 to %3.").arg(name, periods.front(), periods.back()),
                field);
        found.push_back(own.front());
    }
    std::sort(found.begin(), found.end());
    return names.empty() ? rowsWhere(end, [&](int i) { return i >= end - count; }) : found;
}

std::vector<Fold> periodFolds(const Categories& periods, const PeriodSplit& split, bool needsValidation,
                              int mostOrigins) {
    const int count = static_cast<int>(periods.levels.size());
    const Rows test = periodsNamed(split.test, periods.levels, count, 1, "split.test");
    const Rows validation =
        periodsNamed(split.validation, periods.levels, test.front(), needsValidation ? 1 : 0, "split.validation");
    const Rows train = periodsNamed(split.train, periods.levels, validation.empty() ? test.front() : validation.front(),
                                    2, "split.train");
    if (train.empty() || (needsValidation && validation.empty()))
        throw InputError(tr("Training, validation and test need at least %1 periods up to the test, and there are %2.")
                             .arg(needsValidation ? 3 : 2, test.front() + 1),
                         "split.test");
    if (train.back() >= (validation.empty() ? test : validation).front() ||
        (!validation.empty() && validation.back() >= test.front()))
        throw InputError(tr("Training, validation and test periods must follow one another, with none in two of them."),
                         "split.validation");
    if (split.origins > train.front() + 1)
        throw InputError(tr("%1 origins need %2 periods before the training periods, and there are %3.")
                             .arg(split.origins, split.origins - 1, train.front()),
                         "split.origins");
    std::vector<Fold> folds;
    const int origins = split.origins > 0 ? split.origins : std::min(train.front() + 1, mostOrigins);
    for (int back = 0; back < origins; ++back) {
        Split ofPeriod(count, Sample::Unused);
        for (const auto& [own, sample] :
             {std::pair{&train, Sample::Train}, {&validation, Sample::Validation}, {&test, Sample::Test}})
            for (const int period : *own)
                ofPeriod[period - back] = sample;
        const Split rows = pick(ofPeriod, periods.codes);
        const Rows used = rowsWhere(std::ssize(rows), [&](int row) { return rows[row] != Sample::Unused; });
        const Rows earlier = rowsWhere(std::ssize(rows), [&](int row) {
            return rows[row] == Sample::Unused && periods.codes[row] < train.back() - back;
        });
        folds.push_back({rows, used, used, periods.codes, earlier});
    }
    return folds;
}

int lastTrainingPeriod(const Fold& fold) {
    return fold.periods[rowsOf(fold.split, Sample::Train).back()];
}

/// The same origin, trained on its `window` latest training periods or as many earlier ones.
Fold withWindow(Fold fold, int window) {
    const int last = lastTrainingPeriod(fold);
    const auto rows = std::ssize(fold.split);
    for (int row = 0; row < rows && fold.periods[row] <= last; ++row)
        fold.split[row] = fold.periods[row] > last - window ? Sample::Train : Sample::Unused;
    fold.modelRows = fold.ensembleRows = rowsWhere(rows, [&](int row) { return fold.split[row] != Sample::Unused; });
    fold.earlierRows = rowsWhere(rows, [&](int row) { return fold.periods[row] <= last - window; });
    return fold;
}

std::map<int, std::vector<Fold>> foldsOfWindows(const std::vector<Fold>& folds, const std::vector<int>& windows) {
    std::map<int, std::vector<Fold>> byWindow;
    for (const Fold& fold : folds)
        for (const int window : std::set(windows.begin(), windows.end()))
            if (lastTrainingPeriod(fold) + 1 >= std::ranges::max(windows))
                byWindow[window].push_back(withWindow(fold, window));
    if (byWindow.empty() && !windows.empty())
        throw InputError(
            tr("A training window can have at most %1 periods here.").arg(lastTrainingPeriod(folds.front()) + 1),
            "split.windows");
    return byWindow;
}

/// Collects the groupings that the study reports or chooses by. True when something is chosen on validation periods.
bool collectLosses(SharePlan& plan) {
    const auto add = [&](const ShareLoss& loss) {
        if (loss.kind == ShareLoss::Kind::LogLikelihood ||
            std::any_of(plan.losses.begin(), plan.losses.end(),
                        [&](const ShareLoss& old) { return old.metric() == loss.metric(); }))
            return;
        loss.metric();
        groupsOf(plan.market, loss);
        plan.losses.push_back(loss);
    };
    for (const std::string& column : plan.spec.reportBy.empty() ? Strings{"product"} : plan.spec.reportBy)
        blaming("shares.report_by", [&] { add({ShareLoss::Kind::ShareRmse, column}); });
    plan.reported = plan.losses.size();
    bool chooses = false;
    for (const ModelEntry& entry : plan.lineup.models) {
        if (entry.learner->isBaseline)
            continue;
        if (entry.learner->id != "mnl") {
            if (const std::string brands = entry.settings["by"].text(); !brands.empty())
                blaming("models", [&] { add({ShareLoss::Kind::ShareRmse, brands}); });
            continue;
        }
        const auto options = optionsFrom<MarketLogitOptions>(entry.settings);
        chooses = chooses || options.method != Stepwise::None;
        blaming("models", [&] {
            add(options.method == Stepwise::None ? ShareLoss() : options.loss);
            if (options.pivots && !options.pivotBy.empty())
                add({ShareLoss::Kind::ShareRmse, options.pivotBy});
        });
    }
    for (const EnsembleEntry& entry : plan.lineup.ensembles) {
        chooses = chooses || entry.method->usesValidation;
        blaming("ensembles",
                [&] { add(optionsFrom<ShareLoss>(withDefaults(parametersOf<ShareLoss>(), entry.settings))); });
    }
    return chooses;
}

Table edited(Table versions, const MarketScenario& scenario) {
    if (scenario.column.empty())
        throw InputError(tr("Say which column the scenario “%1” changes.").arg(scenario.name));
    Numbers values = versions.numbers(scenario.column);
    const Numbers meets = evaluateNumbers(scenario.where.empty() ? "1" : scenario.where, versions);
    const Rows rows = rowsWhere(versions.rowCount(), [&](int row) { return isTrue(meets[row]); });
    if (rows.empty())
        throw InputError(tr("No version meets “%1”.").arg(scenario.where));
    for (const int row : rows)
        values[row] = values[row] * scenario.factor + scenario.add;
    versions.put(Column::ofNumbers(versions.column(scenario.column).name(), std::move(values)));
    return versions;
}

Table preparedLikeTheSales(Table future, const DataOptions& options) {
    for (const std::string& name : options.recode.keys())
        if (const Column* column = future.find(name))
            future.put(recoded(*column, options.recode[name]).column);
    return withDerivedColumns(future, options);
}

} // namespace

Rows MarketFuture::rows() const {
    return rowsWhere(market.rows(), [&](int row) { return std::isnan(market.sales[row]); });
}

std::string SharePlan::periodsOf(const Fold& fold, Sample sample) const {
    Rows own = pick(market.periods.codes, rowsOf(fold.split, sample));
    own.erase(std::unique(own.begin(), own.end()), own.end());
    return joined(pick(market.periods.levels, own));
}

MarketFuture SharePlan::futureOf(const std::string& name, const Table& versions) const {
    MarketFuture future{name, market.continued(versions, spec.candidates)};
    future.data = terms.datasetOf(future.market, losses);
    return future;
}

std::optional<SharePlan> planShareStudy(const Study& study, const StudyData& data, Health& health) {
    const auto spec = study.section<MarketSpec>("shares");
    const Market market =
        Market::read(data.table, data.sideTable("shares.supply"), spec, study.section<DataOptions>("data"), health);
    if (hasErrors(health))
        return std::nullopt;
    if (market.rows() == 0)
        throw InputError(tr("Nothing was sold in any period."), "shares.sales");
    SharePlan plan{spec, Lineup::of(shareDescription(), study), market, MarketTerms(market, spec)};
    const auto needsTerms = [](const ModelEntry& entry) { return entry.learner->id == "mnl"; };
    if (plan.terms.names().empty() && std::ranges::any_of(plan.lineup.models, needsTerms))
        throw InputError(tr("Tick the attributes that may explain the sales, or take a preset, which needs none."),
                         "shares.candidates");
    const bool chooses = collectLosses(plan);
    plan.data = blaming("shares.candidates", [&] { return plan.terms.datasetOf(market, plan.losses); });
    for (const ModelEntry& entry : plan.lineup.models)
        blaming("models", [&] { termsNamed(entry.settings["terms"].texts(), plan.data.featureNames); });
    const int mostOrigins = plan.terms.names().empty() ? 12 : 5; // Selecting terms takes time.
    plan.folds = periodFolds(market.periods, study.section<PeriodSplit>("split"), chooses, mostOrigins);
    plan.foldsByWindow = foldsOfWindows(plan.folds, study.section<PeriodSplit>("split").windows);

    const std::vector<MarketScenario> scenarios = study.list<MarketScenario>("scenarios");
    const Table* given = data.sideTable("forecast");
    blaming("forecast.file", [&] {
        // A table with sales has the same grouped labels and derived columns in the future.
        const Table future = !given ? market.lastVersionsAgain()
                             : spec.supply.file.empty()
                                 ? preparedLikeTheSales(*given, study.section<DataOptions>("data"))
                                 : *given;
        plan.futures.push_back(plan.futureOf({}, future));
        for (const MarketScenario& scenario : scenarios)
            plan.futures.push_back(
                blaming("scenarios", [&] { return plan.futureOf(scenario.name, edited(future, scenario)); }));
    });
    return plan;
}

} // namespace wayfold
