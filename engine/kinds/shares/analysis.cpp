#include "engine/explain/explain_run.h"
#include "engine/fitting/tuning.h"
#include "engine/kinds/shares/kind.h"
#include "engine/kinds/shares/share_intervals.h"
#include "engine/kinds/shares/views.h"
#include "engine/views/estimate_tables.h"
#include "engine/views/recommendation.h"
#include "engine/views/selection_views.h"

#include <cmath>

namespace wayfold {
namespace {

class PlannedShares : public PlannedRun {
public:
    explicit PlannedShares(SharePlan plan) : plan_(std::move(plan)) {}

    Prospect prospect() const override {
        const Market& market = plan_.market;
        return {tr("%1 sales of %2 products in %3 periods, with %4 candidate terms.")
                    .arg(std::llround(plan_.data.target.sum()), market.products.levels.size(),
                         market.periods.levels.size(), plan_.data.features.cols())};
    }

    std::optional<FitPlan> fits() const override {
        return FitPlan{plan_.lineup, plan_.data, plan_.folds, fitted(), plan_.losses.front().metric()};
    }

    void report(const Study& study, std::vector<Contenders> byFold, const RunContext& context,
                Result& result) const override {
        const ScoreBook book(plan_.data, plan_.folds, byFold, {});
        result.facts.insert(result.facts.end(),
                            {{"sales", tr("Sales"), plan_.data.target.sum()},
                             {"products", tr("Products"), static_cast<double>(plan_.market.products.levels.size())},
                             {"periods", tr("Periods"), static_cast<double>(plan_.market.periods.levels.size())},
                             {"candidates", tr("Candidate terms"), static_cast<double>(plan_.data.features.cols())}});
        addSplitFacts(plan_.folds.front().split, result);
        result.recommended = Recommendation::of(book, plan_.losses.front().metric(), study).lead();
        addShareViews(plan_, book, result);
        addSelectionViews(result);
        addMarketTables(plan_, result);
        addWindowComparison(plan_, context.part(fitted(), 0.97), result);
        ShareIntervals::addTable(plan_, book, context.part(0.97, 0.97), result);
        addShareForecasts(plan_, context.progress.part(0.97, 1), result);
        addEstimateTables(result, false);
        addTuningTable(byFold.front(), plan_.data, result);
        result.tables.push_back(book.table());
        addShareTexts(plan_, book, result);
        for (const ShareLoss& loss : plan_.losses)
            result.labels.push_back({loss.metric(), nameOfGroups(loss)});
        addExplanations({book}, context.part(1, 1), result);
    }

private:
    /// How much of the run is done once the models are fitted.
    double fitted() const { return 0.97 / static_cast<double>(1 + plan_.foldsByWindow.size()); }

    SharePlan plan_;
};

void offerReshaping(const Study& study, const Table& table, Health& health) {
    const Unpivot proposed = proposeUnpivot(table);
    if (study.get("shares.sales").isSet() || study.get("shares.product").isSet() || study.get("data.unpivot").isSet() ||
        proposed.columns.size() < 3)
        return;
    health.push_back({.message = tr("The columns %1 may each hold the sales of one product or period.")
                                     .arg(quotedList(proposed.columns, 3)),
                      .remedies = {{tr("Turn columns into rows"), "data.unpivot", settingsOf(proposed)}}});
}

std::unique_ptr<PlannedRun> planShares(const Study& study, const StudyData& data, Health& health,
                                       const Progress& /*progress*/) {
    offerReshaping(study, data.table, health);
    std::optional<SharePlan> plan = planShareStudy(study, data, health);
    return plan ? std::make_unique<PlannedShares>(std::move(*plan)) : nullptr;
}

} // namespace

Analysis shareAnalysis() {
    return {planShares, predictShares};
}

} // namespace wayfold
