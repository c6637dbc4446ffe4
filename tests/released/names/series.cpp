#include "engine/learn/dataset.h"
#include "engine/learn/series/embedding.h"
#include "engine/learn/series/history.h"
#include "engine/learn/series/similar_days.h"
#include "tests/released/names/naming.h"

namespace wayfold::naming {

void use(UtilityTerm& it) {
    gives<int>(UtilityTerm::absent);
    gives<int>(UtilityTerm::constant);
    holds<std::string>(it.name);
    holds<std::vector<int>>(it.columns);
    holds<bool>(it.logarithm);
    holds<double>(it.offset);
    holds<std::string>(it.attribute);
    it.serialize(some<Archive>());
    gives<UtilityTerm>({it.name, it.columns, it.logarithm, it.offset, it.attribute});
}

void use(ChoiceSets& it) {
    holds<Strings>(it.alternatives);
    holds<Matrix>(it.available);
    holds<std::vector<UtilityTerm>>(it.terms);
    it.serialize(some<Archive>());
    gives<ChoiceSets>({it.alternatives, it.available, it.terms});
}

void use(SeriesRows& it) {
    holds<std::shared_ptr<const History>>(it.history);
    holds<std::vector<int>>(it.steps);
    holds<std::vector<int>>(it.zones);
    it.serialize(some<Archive>());
    gives<SeriesRows>({it.history, it.steps, it.zones});
}

void use(ShareGrouping& it) {
    holds<std::string>(it.metric);
    holds<std::vector<int>>(it.groups);
    holds<Numbers>(it.lastShares);
    it.serialize(some<Archive>());
    gives<ShareGrouping>({it.metric, it.groups, it.lastShares});
}

void use(MarketRows& it) {
    holds<std::vector<int>>(it.periods);
    holds<std::vector<int>>(it.products);
    holds<Numbers>(it.shares);
    holds<std::vector<ShareGrouping>>(it.groupings);
    it.serialize(some<Archive>());
    gives<MarketRows>({it.periods, it.products, it.shares, it.groupings});
}

void use(Dataset& it) {
    holds<Strings>(it.featureNames);
    holds<Matrix>(it.features);
    holds<Vector>(it.target);
    holds<Vector>(it.weights);
    holds<std::vector<int>>(it.groups);
    holds<Strings>(it.contextNames);
    holds<Matrix>(it.context);
    holds<ChoiceSets>(it.choice);
    holds<int>(it.baseline);
    holds<std::vector<int>>(it.parts);
    holds<SeriesRows>(it.series);
    holds<MarketRows>(it.market);
    holds<bool>(it.isAmount);
    gives<Index>(std::as_const(it).rows());
    gives<bool>(std::as_const(it).isChoice());
    gives<int>(std::as_const(it).chosen(some<Index>()));
    gives<Vector>(std::as_const(it).column(some<const std::string>()));
    gives<Dataset>(std::as_const(it).select(some<const Rows>()));
    gives<Rows>(std::as_const(it).dormantRows());
    gives<Matrix>(std::as_const(it).bounded(some<Matrix>()));
    it.serialize(some<Archive>());
    gives<Dataset>({it.featureNames, it.features, it.target, it.weights, it.groups, it.contextNames, it.context,
                    it.choice, it.baseline, it.parts, it.series, it.market, it.isAmount});
}

void use(TrainingSet& it) {
    holds<Dataset>(it.data);
    holds<Index>(it.fitRows);
    gives<TrainingSet>(TrainingSet::of(some<const Dataset>(), some<Rows>(), some<const Rows>()));
    gives<Index>(std::as_const(it).validationRows());
    it.serialize(some<Archive>());
    gives<TrainingSet>({it.data, it.fitRows});
}

void use(History& it) {
    holds<Matrix>(it.observed);
    holds<Matrix>(it.filled);
    holds<Graph>(it.graph);
    holds<double>(it.start);
    holds<double>(it.step);
    holds<int>(it.horizon);
    holds<int>(it.trainingSteps);
    gives<int>(std::as_const(it).steps());
    gives<int>(std::as_const(it).zones());
    gives<double>(std::as_const(it).timeOf(some<int>()));
    gives<int>(std::as_const(it).day());
    gives<int>(std::as_const(it).week());
    it.fillGaps();
    gives<double>(std::as_const(it).at(some<int>(), some<int>()));
    gives<double>(std::as_const(it).periodsBack(some<int>(), some<int>(), some<int>()));
    gives<double>(std::as_const(it).profile(some<int>(), some<int>()));
    gives<Vector>(std::as_const(it).levels());
    gives<History>(std::as_const(it).firstSteps(some<int>()));
    it.serialize(some<Archive>());
    gives<History>({it.observed, it.filled, it.graph, it.start, it.step, it.horizon, it.trainingSteps});
}

void useSeriesFunctions() {
    gives<Numbers>(mutualInformation(some<const Numbers>(), some<const Numbers>(), some<int>()));
    gives<int>(firstMinimum(some<const Numbers>()));
    gives<Numbers>(falseNeighbourShares(some<const Numbers>(), some<int>(), some<int>()));
    gives<Numbers>(falseNeighbourShares(some<const Numbers>(), some<int>(), some<int>(), some<const Progress>()));
    gives<int>(embeddingDimension(some<const Numbers>()));
    gives<double>(similarDays(some<const History>(), some<int>(), some<int>()));
}

} // namespace wayfold::naming
