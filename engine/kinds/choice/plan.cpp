#include "engine/kinds/choice/plan.h"

#include "engine/kinds/choice/kind.h"
#include "engine/kinds/choice/rows/categories.h"
#include "engine/kinds/choice/rows/suspect_inputs.h"
#include "engine/learn/choice/family/nest_network.h"
#include "engine/learn/choice/family/specification.h"
#include "engine/learn/choice/few_groups.h"
#include "engine/table/expression.h"

#include "engine/core/hash.h"
#include "engine/evaluate/metrics.h"
#include "engine/kinds/choice/forecast/forecast_plan.h"
#include "engine/kinds/choice/rows/hold_out.h"
#include <algorithm>
#include <set>

namespace wayfold {
namespace {

constexpr double defaultValidationShare = 0.15;

void checkLineup(const ChoicePlan& plan) {
    const bool hasDistance = !plan.spec.roles.distance.empty();
    if (!hasDistance && !plan.bands.coverAll())
        throw InputError(tr("Distance bands need a distance column. Choose one, or use segments 1 to 10."),
                         "choice.distance");
    for (const EnsembleEntry& ensemble : plan.lineup.ensembles)
        if (!hasDistance && ensemble.method->id == "distance_gate" && ensemble.settings["over"].texts().empty() &&
            ensemble.settings["form"].text() != "constant")
            throw InputError(tr("The ensemble “%1” needs a distance column.").arg(ensemble.name), "choice.distance");
}

void checkZones(const ChoicePlan& plan, const StudyData& tables) {
    for (const auto& [column, key] :
         {std::pair{plan.spec.roles.origin, "choice.origin"}, {plan.spec.roles.destination, "choice.destination"}}) {
        if (column.empty() && tables.sideTable("zones"))
            throw InputError(tr("A zone file needs the columns that hold each trip's origin and destination zone."),
                             key);
        if (!column.empty())
            blaming(key, [&, &name = column] { tables.table.column(name); });
    }
    for (const std::string& column : plan.comparison.by)
        blaming("compare.by", [&] { tables.table.column(column); });
}

/// Fills in what follows from the attributes, and finds the faults that need no fit.
void completeLogitModel(ModelEntry& model, const ChoicePlan& plan) {
    const Strings keys = idsOf(model.learner->parameters);
    if (findName(keys, "forms") < 0)
        return;
    Settings& settings = model.settings;
    if (findName(keys, "nests") >= 0) {
        [[maybe_unused]] const NestNetwork checked(settings["nests"], plan.spec.alternativeNames(),
                                                   model.learner->id == "cross_nested_logit");
    }
    const std::vector<UtilityTerm> terms =
        specifiedTerms(plan.data(), {settings["without"].texts(), settings["forms"]});
    model.wantsValidation = std::any_of(
        terms.begin(), terms.end(), [](const UtilityTerm& term) { return term.shape == UtilityTerm::Shape::Curve; });
    if (findName(keys, "random") < 0 || !settings["random"].keys().empty())
        return;
    Value random;
    for (const Attribute& attribute : plan.spec.attributes)
        if (attribute.varies != Attribute::Variation::None && findName(settings["without"].texts(), attribute.name) < 0)
            random.set(attribute.name, distributionChoices()[static_cast<int>(attribute.varies) - 1].id);
    if (!random.isSet())
        throw InputError(tr("A mixed logit needs a parameter that varies between people. Choose one."));
    settings.set("random", random);
}

Rows rowsInBand(const ChoicePlan& plan, const std::vector<int>& band) {
    return rowsWhere(plan.data().rows(), [&](int i) {
        return plan.segments.empty() || (plan.segments[i] >= band.front() && plan.segments[i] <= band.back());
    });
}

void narrowToBand(const ColumnBand& band, ChoicePlan& plan) {
    if (band.column.empty())
        throw InputError(tr("Say which column the band is on."));
    const Numbers values = plan.choices.numbersIn(band.column);
    const Deciles tenths =
        plan.data().choice.areCounts ? Deciles(values, toNumbers(plan.data().weights)) : Deciles(values);
    const auto narrow = [&](Rows& rows, const std::vector<int>& segments) {
        std::erase_if(rows, [&](int row) {
            const int segment = tenths.segmentOf(values[row]);
            return segment < segments.front() || segment > segments.back();
        });
    };
    narrow(plan.fold.modelRows, band.models);
    narrow(plan.fold.ensembleRows, band.ensemble);
}

void splitRows(ChoicePlan& plan, const Study& study, Health& health) {
    const auto split = study.section<ChoiceSplit>("split");
    if (split.repeats > 1 && (split.test.is(Value::Type::Text) || split.test.number() == 0))
        throw InputError(tr("Repeated splits need a random share of test rows."), "split.repeats");
    const Fold whole = plan.fold;
    for (int repeat = 0; repeat < split.repeats; ++repeat) {
        Fold& fold = repeat == 0 ? plan.fold : plan.laterFolds.emplace_back(whole);
        const std::uint64_t seed = repeat == 0 ? study.seed() : deriveSeed(study.seed(), "split", repeat);
        Health unheard;
        const auto hold = [&](const Value& rule, Sample sample) {
            holdOut(fold.split, plan.data().groups, plan.choices.source, rule, sample, seed,
                    repeat == 0 ? health : unheard);
        };
        hold(split.test, Sample::Test);
        if (split.validation.isSet() || plan.lineup.usesValidation())
            hold(split.validation.isSet() ? split.validation : defaultValidationShare, Sample::Validation);
    }
}

void checkRowsLeft(const ChoicePlan& plan) {
    const Split& split = plan.fold.split;
    const auto trainingAmong = [&](const Rows& rows) {
        return std::count_if(rows.begin(), rows.end(), [&](int i) { return split[i] == Sample::Train; });
    };
    const auto needed = std::ssize(plan.data().choice.terms) + 1;
    if (const auto left = trainingAmong(plan.fold.modelRows); left < needed)
        throw InputError(tr("%1 choices are left to fit on, and %2 coefficients need at least %3. Use more rows, a "
                            "smaller test share or a wider band.")
                             .arg(left, needed - 1, needed),
                         "split.test");
    if (!plan.lineup.ensembles.empty() && trainingAmong(plan.fold.ensembleRows) < 2)
        throw InputError(tr("Ensembles need at least 2 training rows in their band. Widen it."), "bands.ensemble");
}

void checkChoicesMade(const ChoicePlan& plan, Health& health) {
    const Dataset& data = plan.data();
    std::vector<int> counts(data.choice.alternatives.size(), 0);
    for (const int i : plan.fold.modelRows)
        counts[data.chosen(i)] += plan.fold.split[i] != Sample::Test;
    const Rows made = rowsWhere(std::ssize(counts), [&](int j) { return counts[j] > 0; });
    if (made.size() == 1)
        throw InputError(tr("Every row to fit on chose “%1”. A model needs choices of at least 2 alternatives.")
                             .arg(data.choice.alternatives[made.front()]),
                         "choice.chosen");
    const Rows unchosen = rowsWhere(std::ssize(counts), [&](int j) { return counts[j] == 0; });
    if (plan.hasManyAlternatives()) {
        if (!unchosen.empty())
            health.push_back(
                {.severity = plan.spec.roles.constants ? Severity::Warning : Severity::Note,
                 .message = tr("%1 alternatives are never chosen in the rows that models fit on, so a constant cannot "
                               "be estimated for them: %2.")
                                .arg(unchosen.size(), quotedList(pick(data.choice.alternatives, unchosen), 4)),
                 .remedies = plan.spec.roles.constants
                                 ? std::vector<Remedy>{{tr("Do without constants"), "choice.constants", false}}
                                 : std::vector<Remedy>(),
                 .field = "alternatives"});
        return;
    }
    for (const int j : unchosen)
        health.push_back({.severity = Severity::Warning,
                          .message = tr("“%1” is never chosen in the rows that models fit on, so they cannot learn "
                                        "about it. Check its code, remove it, or merge it with another alternative.")
                                         .arg(data.choice.alternatives[j]),
                          .field = "alternatives"});
}

void checkSampling(const ChoicePlan& plan, Health& health) {
    if (const double average = plan.data().weights.mean();
        !plan.data().choice.areCounts && std::abs(std::log(average)) > std::log(1.5))
        health.push_back(
            {.severity = Severity::Warning,
             .message =
                 tr("The weights average %1, and classical errors, AIC and BIC take them as counts. So would a "
                    "likelihood-ratio test, which a robust test replaces. Scale them if they are survey weights.")
                     .arg(average),
             .remedies = {{tr("Scale them to average 1"), "choice.scale_weights", true}},
             .field = "choice.weight"});
    if (const int groups = plan.fittedGroups(); groups > 0 && groups < enoughGroups)
        health.push_back({.severity = Severity::Warning,
                          .message = tr("The models fit on only %1 groups. Robust errors and tests are corrected for "
                                        "that, and are still rough.")
                                         .arg(groups),
                          .field = "choice.group"});
}

} // namespace

int ChoicePlan::fittedAmong(const Rows& rows) const {
    Rows fitted = rows;
    std::erase_if(fitted, [&](int i) { return fold.split[i] == Sample::Test; });
    return choicesAmong(fitted);
}

int ChoicePlan::choicesAmong(const Rows& rows) const {
    return static_cast<int>(data().choice.areCounts ? std::llround(pickRows(data().weights, rows).sum())
                                                    : std::ssize(rows));
}

Rows ChoicePlan::shownAlternatives() const {
    return largestAmong(observedShares(data(), allRows(data().rows())));
}

Rows ChoicePlan::rowsBeyondBands() const {
    return rowsWhere(data().rows(), [&](int row) { return !std::ranges::binary_search(fold.modelRows, row); });
}

int ChoicePlan::fittedGroups() const {
    if (data().groups.empty())
        return 0;
    std::set<int> groups;
    for (const int row : fold.modelRows)
        if (fold.split[row] != Sample::Test)
            groups.insert(data().groups[row]);
    return static_cast<int>(groups.size());
}

Table choiceIds(const Table& source, const ChoiceRoles& roles) {
    Table table = source.origin();
    Strings ids = roles.layout == ChoiceLayout::Long ? roles.caseColumns() : Strings();
    ids.insert(ids.end(), roles.person.begin(), roles.person.end());
    ids.insert(ids.end(), {roles.group, roles.origin, roles.destination, roles.distance});
    for (const std::string& id : ids)
        if (!id.empty())
            table.put(source.column(id));
    return table;
}

ChoiceSpec choiceSpecOf(const Study& study) {
    ChoiceSpec spec{study.section<ChoiceRoles>("choice"), study.list<Alternative>("alternatives"),
                    study.list<Attribute>("attributes"), study.list<Trait>("traits")};
    for (const Value& model : study.get("models").items()) {
        for (const bool isScale : {true, false}) {
            for (const std::string& column : model[isScale ? "scale_by" : "membership"].texts()) {
                const auto isSame = [&](const Covariate& other) {
                    return other.column == column && other.isAlwaysCategories == isScale;
                };
                if (std::none_of(spec.covariates.begin(), spec.covariates.end(), isSame))
                    spec.covariates.push_back({column, isScale});
            }
        }
    }
    return spec;
}

std::vector<int> alternativesOfFeatures(const Dataset& data) {
    return data.choice.ownersOf(std::ssize(data.featureNames));
}

Categories ChoicePlan::outsideFittedRange(const Dataset& rows) const {
    Categories outside{.codes = std::vector<int>(rows.rows(), -1), .levels = data().featureNames};
    const std::vector<int> owners = alternativesOfFeatures(data());
    for (int k = static_cast<int>(owners.size()) - 1; k >= 0; --k) {
        const auto applies = [&](const Dataset& of, int row) {
            return owners[k] < 0 || of.choice.available(row, owners[k]) != 0;
        };
        double low = infinity;
        double high = -infinity;
        for (const int row : fold.modelRows) {
            if (fold.split[row] != Sample::Test && applies(data(), row)) {
                low = std::min(low, data().features(row, k));
                high = std::max(high, data().features(row, k));
            }
        }
        for (int row = 0; row < rows.rows(); ++row)
            if (applies(rows, row) && (rows.features(row, k) < low || rows.features(row, k) > high))
                outside.codes[row] = k;
    }
    return outside;
}

std::optional<ChoicePlan> planChoiceStudy(const Study& study, const Table& table, Health& health,
                                          const Progress& progress) {
    return planChoiceStudy(study, StudyData{table}, health, progress);
}

std::optional<ChoicePlan> planChoiceStudy(const Study& study, const StudyData& tables, Health& health,
                                          const Progress& progress) {
    const Table& table = tables.table;
    ChoicePlan plan{.spec = choiceSpecOf(study),
                    .bands = study.section<DistanceBands>("bands"),
                    .zones = tables.zones,
                    .comparison = study.section<ShareComparison>("compare")};
    checkZones(plan, tables);
    settleCategories(plan.spec, table);
    plan.choices = prepareChoices(table, plan.spec, study.section<DataOptions>("data").invalidRows, health, progress);
    if (hasErrors(health))
        return std::nullopt;
    const Dataset& data = plan.data();
    if (data.rows() == 0)
        throw InputError(tr("No usable choice is left. %1").arg(health.back().message), "choice.chosen");
    warnOfCodes(plan.choices, table, plan.spec, study.section<DataOptions>("data"), health);
    warnOfRareCategories(plan.spec, plan.choices.source, health);
    warnOfTraitsThatFollowTheChoice(data, plan.spec, health);
    plan.lineup = Lineup::of(choiceDescription(), study);
    checkLineup(plan);
    for (ModelEntry& model : plan.lineup.models)
        blaming("models", [&] { completeLogitModel(model, plan); });

    if (!data.contextNames.empty()) {
        const Numbers distances = toNumbers(data.context.col(0));
        if (data.context.minCoeff() == data.context.maxCoeff())
            throw InputError(
                tr("“%1” is the same in every row, so it cannot be the distance.").arg(data.contextNames[0]),
                "choice.distance");
        plan.deciles = data.choice.areCounts ? Deciles(distances, toNumbers(data.weights)) : Deciles(distances);
        for (const double distance : distances)
            plan.segments.push_back(plan.deciles->segmentOf(distance));
    }
    for (const EnsembleEntry& ensemble : plan.lineup.ensembles)
        blaming("ensembles", [&] { plan.choices.addContext(ensemble.settings["over"].texts()); });
    plan.fold = {Split(data.rows(), Sample::Train), rowsInBand(plan, plan.bands.models),
                 rowsInBand(plan, plan.bands.ensemble)};
    for (const ColumnBand& band : plan.bands.columns)
        blaming("bands.columns", [&] { narrowToBand(band, plan); });
    splitRows(plan, study, health);
    checkRowsLeft(plan);
    checkChoicesMade(plan, health);
    checkSampling(plan, health);
    if (ForecastPlan::isWantedBy(study))
        plan.forecast = std::make_shared<const ForecastPlan>(study, tables, plan, health, progress);
    return plan;
}

} // namespace wayfold
