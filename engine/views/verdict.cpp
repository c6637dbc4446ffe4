#include "engine/views/verdict.h"

#include <algorithm>

namespace wayfold {

void addVerdict(const ScoreBook& book, const std::string& metric, Result& result) {
    const Sample sample = book.judgedOn();
    const Metric measure = findMetric(metric);
    const Strings ranking = book.ranking(sample, "all", metric);
    const auto first = [&](bool baseline) {
        return std::find_if(ranking.begin(), ranking.end(),
                            [&](const std::string& name) { return result.model(name).isBaseline == baseline; });
    };
    const auto scoreOf = [&](const std::string& name) { return book.mean(name, sample, "all", metric); };
    const auto shown = [&](const std::string& name) { return formatNumber(scoreOf(name), measure.decimals); };
    const auto model = first(false);
    const auto baseline = first(true);
    if (model == ranking.end()) {
        result.verdict = tr("Only the baseline could be scored. Add a model, or see the warnings.");
        return;
    }
    if (baseline == ranking.end()) {
        result.verdict =
            tr("“%1” is best on the %2 rows (%3: %4).").arg(*model, sampleLabel(sample), measure.label, shown(*model));
        return;
    }
    const double gain = (scoreOf(*model) - scoreOf(*baseline)) * (measure.higherIsBetter ? 1 : -1);
    if (gain <= 1e-9 * std::abs(scoreOf(*baseline)))
        result.verdict =
            tr("No model beats the naive baseline on the %1 rows. %2: %3 for the baseline “%4”, and %5 for “%6”.")
                .arg(sampleLabel(sample), measure.label, shown(*baseline), *baseline, shown(*model), *model);
    else
        result.verdict = tr("“%1” is best on the %2 rows. %3: %4, which is %7% better than the baseline “%6” (%5).")
                             .arg(*model, sampleLabel(sample), measure.label, shown(*model), shown(*baseline),
                                  *baseline, formatNumber(100 * gain / std::abs(scoreOf(*baseline)), 1));
    if (sample != Sample::Test)
        result.findings.push_back({Severity::Note, tr("There are no test rows, so the scores show fit and not "
                                                      "forecasting skill. They favour flexible models.")});
}

std::string describeLineup(const std::vector<FittedEntry>& models) {
    Strings learners;
    Strings ensembles;
    for (const FittedEntry& model : models) {
        if (model.failed())
            continue;
        if (model.combiner)
            ensembles.push_back(tr("%1 (%2)").arg(model.name, model.label));
        else if (model.repeats.size() > 1)
            learners.push_back(tr("%1 (%2, mean of %3 fits)").arg(model.name, model.label, model.repeats.size()));
        else
            learners.push_back(tr("%1 (%2)").arg(model.name, model.label));
    }
    const std::string text = tr("The models are %1.").arg(joined(learners));
    return ensembles.empty() ? text : text + " " + tr("They are combined by %1.").arg(joined(ensembles));
}

} // namespace wayfold
