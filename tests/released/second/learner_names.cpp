#include "engine/learn/model.h"
#include "engine/learn/registry.h"
#include "tests/released/names/naming.h"

namespace wayfold::naming::second {

void use(UtilityTerm& it) {
    gives<int>(UtilityTerm::absent);
    gives<int>(UtilityTerm::constant);
    gives<UtilityTerm::Shape>(UtilityTerm::Shape::Straight);
    gives<UtilityTerm::Shape>(UtilityTerm::Shape::BoxCox);
    gives<UtilityTerm::Shape>(UtilityTerm::Shape::Curve);
    gives<UtilityTerm::Shape>(UtilityTerm::Shape::Piece);
    holds<std::string>(it.name);
    holds<std::vector<int>>(it.columns);
    holds<bool>(it.logarithm);
    holds<double>(it.offset);
    holds<std::string>(it.attribute);
    holds<int>(it.sign);
    holds<UtilityTerm::Shape>(it.shape);
    holds<std::string>(it.trait);
    holds<int>(it.by);
    holds<double>(it.power);
    holds<double>(it.from);
    holds<double>(it.to);
    holds<bool>(it.isFirstPiece);
    holds<bool>(it.isLastPiece);
    gives<std::string>(std::as_const(it).source());
    it.serialize(some<Archive>());
    gives<UtilityTerm>({it.name, it.columns, it.logarithm, it.offset, it.attribute, it.sign, it.shape, it.trait, it.by,
                        it.power, it.from, it.to, it.isFirstPiece, it.isLastPiece});
}

void use(ChoiceSets& it) {
    holds<Strings>(it.alternatives);
    holds<Matrix>(it.available);
    holds<std::vector<UtilityTerm>>(it.terms);
    holds<std::vector<int>>(it.persons);
    holds<Strings>(it.covariateNames);
    holds<Matrix>(it.covariates);
    it.serialize(some<Archive>());
    gives<ChoiceSets>({it.alternatives, it.available, it.terms, it.persons, it.covariateNames, it.covariates});
}

void use(SeriesRows& it) {
    holds<std::shared_ptr<const History>>(it.history);
    holds<std::vector<int>>(it.steps);
    holds<std::vector<int>>(it.zones);
    holds<std::vector<int>>(it.ahead);
    holds<bool>(it.fitsEachHorizon);
    gives<int>(std::as_const(it).aheadOf(some<Index>()));
    it.serialize(some<Archive>());
    gives<SeriesRows>({it.history, it.steps, it.zones, it.ahead, it.fitsEachHorizon});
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
    holds<std::vector<int>>(it.places);
    gives<Index>(std::as_const(it).rows());
    gives<bool>(std::as_const(it).isChoice());
    gives<int>(std::as_const(it).chosen(some<Index>()));
    gives<Vector>(std::as_const(it).column(some<const std::string>()));
    gives<Dataset>(std::as_const(it).select(some<const Rows>()));
    gives<std::map<int, Rows>>(std::as_const(it).rowsByHorizon());
    gives<Dataset>(std::as_const(it).ofOneHorizon(some<const Rows>()));
    it.addInputs(some<const Strings>(), some<const Matrix>());
    gives<Dataset>(std::as_const(it).withInputs(some<const Strings>()));
    gives<Rows>(std::as_const(it).dormantRows());
    gives<Matrix>(std::as_const(it).bounded(some<Matrix>()));
    it.serialize(some<Archive>());
    gives<Dataset>({it.featureNames, it.features, it.target, it.weights, it.groups, it.contextNames, it.context,
                    it.choice, it.baseline, it.parts, it.series, it.market, it.isAmount, it.places});
}

void use(TrainingSet& it) {
    holds<Dataset>(it.data);
    holds<Index>(it.fitRows);
    gives<TrainingSet>(TrainingSet::of(some<const Dataset>(), some<Rows>(), some<const Rows>()));
    gives<Index>(std::as_const(it).validationRows());
    it.serialize(some<Archive>());
    gives<TrainingSet>({it.data, it.fitRows});
}

void use(Estimate& it) {
    holds<std::string>(it.parameter);
    holds<double>(it.value);
    holds<double>(it.standardError);
    holds<double>(it.robustError);
    holds<std::string>(it.caution);
    holds<double>(it.nullValue);
    it.serialize(some<Archive>());
    gives<Estimate>({it.parameter, it.value, it.standardError, it.robustError, it.caution, it.nullValue});
}

void use(Likelihood& it) {
    holds<double>(it.observations);
    holds<int>(it.parameters);
    holds<double>(it.atZero);
    holds<double>(it.atEstimate);
    holds<int>(it.starts);
    holds<int>(it.startsAtBest);
    it.serialize(some<Archive>());
    gives<Likelihood>({it.observations, it.parameters, it.atZero, it.atEstimate, it.starts, it.startsAtBest});
}

void use(FitSummary& it) {
    holds<Ending>(it.ending);
    holds<int>(it.iterations);
    holds<Strings>(it.warnings);
    holds<std::vector<Estimate>>(it.estimates);
    holds<Likelihood>(it.likelihood);
    holds<Strings>(it.notes);
    it.merge(some<const FitSummary>());
    it.serialize(some<Archive>());
    gives<FitSummary>({it.ending, it.iterations, it.warnings, it.estimates, it.likelihood, it.notes});
}

void use(FitContext& it) {
    holds<std::uint64_t>(it.seed);
    holds<int>(it.threads);
    holds<Progress>(it.progress);
    holds<std::string>(it.name);
    gives<FitContext>({it.seed, it.threads, it.progress, it.name});
}

void use(Learner& it) {
    holds<std::string>(it.id);
    holds<Task>(it.task);
    holds<std::string>(it.label);
    holds<std::string>(it.help);
    holds<bool>(it.isBaseline);
    holds<bool>(it.isRandom);
    holds<bool>(it.usesValidation);
    holds<Parameters>(it.parameters);
    holds<Strings>(it.keysAfterFit);
    holds<std::function<std::unique_ptr<Model>(const TrainingSet&, const Settings&, const FitContext&)>>(it.fit);
    holds<std::function<std::unique_ptr<Model>()>>(it.blank);
    holds<bool>(it.usesEarlierRows);
    gives<Learner>({it.id, it.task, it.label, it.help, it.isBaseline, it.isRandom, it.usesValidation, it.parameters,
                    it.keysAfterFit, it.fit, it.blank, it.usesEarlierRows});
}

void use(History& it) {
    holds<Matrix>(it.observed);
    holds<Matrix>(it.filled);
    holds<Graph>(it.graph);
    holds<double>(it.start);
    holds<double>(it.step);
    holds<int>(it.horizon);
    holds<int>(it.trainingSteps);
    holds<SpecialDays>(it.holidays);
    holds<bool>(it.isCount);
    holds<bool>(it.followsLevel);
    gives<int>(std::as_const(it).steps());
    gives<int>(std::as_const(it).zones());
    gives<double>(std::as_const(it).timeOf(some<int>()));
    gives<int>(std::as_const(it).day());
    gives<int>(std::as_const(it).week());
    it.fillGaps();
    gives<double>(std::as_const(it).at(some<int>(), some<int>()));
    gives<double>(std::as_const(it).periodsBack(some<int>(), some<int>(), some<int>()));
    gives<double>(std::as_const(it).profile(some<int>(), some<int>()));
    gives<Rows>(std::as_const(it).profileSteps(some<int>(), some<int>()));
    gives<bool>(std::as_const(it).mayKnow(some<int>(), some<int>()));
    gives<double>(std::as_const(it).meanAt(some<const Rows>(), some<int>()));
    gives<bool>(std::as_const(it).isHoliday(some<int>()));
    gives<Vector>(std::as_const(it).levels());
    gives<History>(std::as_const(it).firstSteps(some<int>()));
    it.serialize(some<Archive>());
    gives<History>({it.observed, it.filled, it.graph, it.start, it.step, it.horizon, it.trainingSteps, it.holidays,
                    it.isCount, it.followsLevel});
}

void useLearnerFunctions() {
    gives<Ending>(Ending::Converged);
    gives<Ending>(Ending::OnBound);
    gives<Ending>(Ending::LimitReached);
    gives<Ending>(Ending::Unbounded);
    gives<Ending>(Ending::Failed);
    gives<std::string>(describeEnding(some<Ending>()));
    gives<Task>(Task::Choice);
    gives<Task>(Task::Regression);
    gives<Task>(Task::Series);
    gives<Task>(Task::Shares);
    gives<bool>(serves(some<Task>(), some<Task>()));
    gives<std::vector<Learner>>(learners());
    gives<Learner>(findLearner(some<Task>(), some<const std::string>()));
}

} // namespace wayfold::naming::second
