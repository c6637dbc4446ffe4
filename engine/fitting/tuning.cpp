#include "engine/fitting/tuning.h"

#include "engine/core/hash.h"
#include "engine/evaluate/metrics.h"
#include "engine/fitting/cross_validation.h"
#include "engine/result/result_table_builder.h"

#include <map>

namespace wayfold {
namespace {

std::string searchMetric(const Dataset& data) {
    return data.isChoice() || !data.market.periods.empty()       ? "mean_log_likelihood"
           : data.series.history && data.series.history->isCount ? "mae"
                                                                 : "rmse";
}

/// Over the held rows within `band`; infinite when a fit failed.
double lossOf(const Dataset& data, const std::vector<InnerFold>& folds, const std::vector<Contenders>& fits,
              std::size_t position, const Rows& band) {
    Matrix pooled;
    Rows judged;
    for (std::size_t k = 0; k < folds.size(); ++k) {
        const Contender& fit = fits[k][position];
        if (fit.failed())
            return infinity;
        pooled.conservativeResizeLike(Matrix::Zero(data.rows(), fit.predictions.cols()));
        for (const int row : folds[k].held)
            if (std::binary_search(band.begin(), band.end(), row))
                pooled.row(judged.emplace_back(row)) = fit.predictions.row(row);
    }
    const Metric metric = findMetric(searchMetric(data));
    return (metric.higherIsBetter ? -1 : 1) * valueOf(score(data, pooled, judged), metric.id);
}

template <class Entry>
Entry settled(Entry entry, const Settings& candidate) {
    for (const std::string& key : candidate.keys())
        entry.settings.set(key, candidate[key]);
    entry.search = {};

    return entry;
}

Sentence spelledSettings(const Settings& candidate) {
    Sentences parts;
    for (const std::string& key : candidate.keys())
        parts.push_back(Sentence(Meaning::Setting, key) + " = " + Sentence(Meaning::Setting, candidate[key].text()));
    return parts.joined("; ");
}

/// The trials from best to worst.
std::vector<Trial> ranked(std::vector<Trial> trials) {
    std::stable_sort(trials.begin(), trials.end(), [](const Trial& a, const Trial& b) { return a.loss < b.loss; });
    return trials;
}

std::vector<Trial> searchModel(const ModelEntry& entry, const Dataset& data, const Fold& fold, std::uint64_t seed,
                               const RunContext& context) {
    const std::vector<InnerFold> folds = innerFolds(data, fold, entry.search.folds, seed);
    const std::vector<Settings> candidates = entry.search.candidates(deriveSeed(seed, entry.name));
    const auto count = static_cast<double>(candidates.size());
    std::vector<Trial> trials;
    for (const Settings& candidate : candidates) {
        Lineup alone{.models = {settled(entry, candidate)}};
        alone.models.front().repeats = 1;
        const auto done = static_cast<double>(trials.size());
        const std::vector<Contenders> fits =
            fitInnerFolds(alone, data, folds, seed, context.part(done / count, (done + 1) / count));
        trials.push_back({candidate, lossOf(data, folds, fits, 0, fold.modelRows)});
    }
    return ranked(trials);
}

/// The members are fitted once in each fold, for all candidates.
std::vector<Trial> searchEnsemble(const EnsembleEntry& entry, const Lineup& lineup, const Dataset& data,
                                  const Fold& fold, std::uint64_t seed, const RunContext& context) {
    const std::vector<InnerFold> folds = innerFolds(data, fold, entry.search.folds, seed);
    const std::vector<Settings> candidates = entry.search.candidates(deriveSeed(seed, entry.name));
    Lineup rivals{.models = pick(lineup.models, entry.members)};
    for (ModelEntry& member : rivals.models)
        member.repeats = 1;
    for (const Settings& candidate : candidates)
        rivals.ensembles.emplace_back(settled(entry, candidate)).members = allRows(std::ssize(entry.members));
    const std::vector<Contenders> fits = fitInnerFolds(rivals, data, folds, seed, context);
    std::vector<Trial> trials(candidates.size());
    for (std::size_t i = 0; i < trials.size(); ++i)
        trials[i] = {candidates[i], lossOf(data, folds, fits, entry.members.size() + i, fold.ensembleRows)};
    return ranked(trials);
}

} // namespace

Contenders fitTuned(Lineup lineup, const Dataset& data, const Fold& fold, std::uint64_t seed,
                    const RunContext& context) {
    std::map<std::string, std::vector<Trial>> trialsOf;
    const double share = 1.0 / (lineup.searches() + 1);
    const auto nextPart = [&] {
        const double from = share * static_cast<double>(trialsOf.size());
        return context.part(from, from + share);
    };
    const auto adopt = [&](auto& entry, const std::vector<Trial>& trials) {
        trialsOf[entry.name] = trials;
        entry = settled(entry, trials.front().settings);
    };
    for (ModelEntry& entry : lineup.models)
        if (entry.search.isWanted())
            adopt(entry, searchModel(entry, data, fold, seed, nextPart()));
    for (EnsembleEntry& entry : lineup.ensembles)
        if (entry.search.isWanted())
            adopt(entry, searchEnsemble(entry, lineup, data, fold, seed, nextPart()));
    Contenders contenders = std::move(fitLineup(lineup, data, {fold}, seed, nextPart()).front());
    for (Contender& contender : contenders) {
        contender.trials = trialsOf[contender.name];
        if (contender.trials.empty())
            continue;
        const Trial& best = contender.trials.front();
        if (std::isfinite(best.loss))
            contender.summary.notes.push_back(tr("The search chose %1.").arg(spelledSettings(best.settings)));
        else
            contender.summary.warnings.insert(
                contender.summary.warnings.begin(),
                tr("Every trial of the search failed, so it took %1.").arg(spelledSettings(best.settings)));
    }
    return contenders;
}

void addTuningTable(const Contenders& contenders, const Dataset& data, Result& result) {
    if (std::all_of(contenders.begin(), contenders.end(), [](const Contender& one) { return one.trials.empty(); }))
        return;
    const Metric metric = findMetric(searchMetric(data));
    const std::string loss = metric.higherIsBetter ? tr("−LL per choice") : metric.label;
    ResultTableBuilder table(
        {modelHeading(), headingOf(Meaning::Sentence, "settings", tr("Settings")), {"loss", loss, 5}});
    for (const Contender& contender : contenders)
        for (const Trial& trial : contender.trials)
            table.add({contender.name, table.cell(spelledSettings(trial.settings)),
                       std::isfinite(trial.loss) ? trial.loss : missing});
    result.tables.push_back(
        table.finish("tuning", tr("Search of settings"),
                     tr("Cross-validated outside the test rows, best first. A trial without a score failed.")));
}

} // namespace wayfold
