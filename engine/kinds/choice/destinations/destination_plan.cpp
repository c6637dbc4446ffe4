#include "engine/kinds/choice/destinations/destination_plan.h"

#include "engine/kinds/choice/destinations/mode_logsums.h"
#include "engine/kinds/choice/kind.h"
#include "engine/kinds/choice/rows/cases.h"
#include "engine/kinds/choice/rows/hold_out.h"
#include "engine/study/column_hints.h"
#include "engine/study/trip_zones.h"
#include "engine/table/expression.h"
#include "engine/table/key_matching.h"

#include <algorithm>
#include <cmath>

namespace wayfold {
namespace {

void refuseKeysOfModes(const Study& study) {
    const auto refuseIf = [](bool isUsed, const char* key) {
        if (isUsed)
            throw InputError(tr("A destination choice has no use for “%1”. Remove it.").arg(key), key);
    };
    for (const char* key : {"alternatives", "traits", "scenarios", "region", "calibration", "ensembles"})
        refuseIf(!study.get(key).items().empty(), key);
    refuseIf(settingsOf(study.section<DistanceBands>("bands")) != settingsOf(DistanceBands()), "bands");
    refuseIf(study.get("split.repeats").isSet() && study.get("split.repeats").number() > 1, "split.repeats");
}

void checkLearners(const Lineup& lineup) {
    for (const ModelEntry& model : lineup.models) {
        if (model.learner->id != "mnl" && !model.learner->isBaseline)
            throw InputError(
                tr("Destinations are modelled by the multinomial logit. Remove “%1”.").arg(model.shownName()),
                "models");
        for (const Parameter& parameter : model.learner->parameters)
            if (const Value& value = model.settings[parameter.id];
                parameter.id != "without" && !value.items().empty() && value != parameter.defaultValue)
                throw InputError(tr("A destination choice has no use for “%1”. Remove it.").arg(parameter.label),
                                 "models");
    }
}

std::shared_ptr<const ModeModel> modeModelOf(const StudyData& data, const Strings& zones, const Progress& progress) {
    try {
        const auto modes = std::make_shared<const ModeModel>(*data.linked, zones, progress);
        for (const std::string& column : modes->travellerColumns())
            if (!data.table.find(column))
                throw InputError(tr("It reads “%1”, which these trips lack. Join or compute it here too.").arg(column));
        return modes;
    } catch (const InputError& error) {
        throw InputError(tr("The mode-choice study gives no logsums. %1").arg(error.what()), linkedStudyKey);
    }
}

/// A skim that is named like a distance, else the straight line, else the first skim.
std::string guessLength(const Strings& skims, const Strings& used) {
    for (const Strings* names : {&used, &skims})
        for (const std::string& name : *names)
            if (findName(skims, name) >= 0 && hasAnyWord(name, {"dist", "distance", "km", "miles", "length"}))
                return name;
    return skims.empty() ? "" : skims.front();
}

/// For each zone, the sum of a column over the rows that name it.
Vector sumsByZone(const Table& table, const std::string& zone, const std::string& value, const Strings& zones) {
    const Rows places = matchIds(table.column(zone), zones).positions;
    const Numbers values = evaluateNumbers(value, table);
    Vector sums = Vector::Zero(std::ssize(zones));
    for (int row = 0; row < table.rowCount(); ++row) {
        if (values[row] < 0 || std::isinf(values[row]))
            throw InputError(tr("Trips cannot be negative (%1).").arg(table.where(row)));
        if (values[row] > 0 && places[row] < 0)
            throw InputError(tr("Neither the skims nor the land use have the zone “%1” (%2).")
                                 .arg(table.column(zone).text(row), table.where(row)));
        if (values[row] > 0)
            sums[places[row]] += values[row];
    }
    if (sums.sum() == 0)
        throw InputError(tr("“%1” holds no trips.").arg(value));
    return sums;
}

} // namespace

DestinationModel::DestinationModel(const Study& study, const StudyData& data, Health& health, const Progress& progress)
    : roles(study.section<ChoiceRoles>("choice")), spec(study.section<DestinationSpec>("destinations")),
      cells(study, data, health, progress), modes(data.linked ? modeModelOf(data, cells.zones, progress) : nullptr) {
    const Table layout = withDestinationColumns(data.table.select({}), cells, modes != nullptr);
    Strings used;
    for (const Attribute& attribute : study.list<Attribute>("attributes")) {
        blaming("attributes", [&] {
            addAttribute(attribute);
            std::ranges::copy(columnsIn(attribute.values.text(), layout), std::back_inserter(used));
        });
    }
    if (modes && findName(used, logsumColumn) < 0)
        addAttribute({.name = logsumColumn, .values = logsumColumn});
    addSizes();
    if (formulas_.empty())
        throw InputError(tr("Add an attribute, such as the distance, or a size, such as the jobs."), "attributes");
    length = spec.distance.empty() ? guessLength(cells.skimNames(), used) : spec.distance;
    if (!length.empty())
        formulas_.push_back({length, length, "destinations.distance"});
}

void DestinationModel::addAttribute(const Attribute& attribute) {
    if (attribute.values.text().empty())
        throw InputError(tr("The attribute “%1” has no values yet.").arg(attribute.name));
    if (attribute.name.empty() || findName(transformed(attributeOf_, &Attribute::name), attribute.name) >= 0)
        throw InputError(tr("The name “%1” stands twice in “%2”.").arg(attribute.name, "attributes"));
    const std::string form = formChoices()[static_cast<int>(attribute.form)].id;
    const bool isPlain = !attribute.values.is(Value::Type::Map) && attribute.by.empty() &&
                         attribute.coefficients == Attribute::Coefficients::Shared &&
                         attribute.varies == Attribute::Variation::None;
    if (!isPlain || findName({"linear", "log", "linear+log"}, form) < 0)
        throw InputError(tr("For destinations, “%1” takes one formula, a shared coefficient, and a linear or "
                            "logarithmic form. Multiply it by a trait to let it differ between travellers.")
                             .arg(attribute.name));
    for (const bool isLogarithm : {false, true}) {
        if (form == (isLogarithm ? "linear" : "log"))
            continue;
        formulas_.push_back({isLogarithm ? "log(" + attribute.name + ")" : attribute.name, attribute.values.text(),
                             "attributes", isLogarithm, attribute.logOffset});
        attributeOf_.push_back(attribute);
    }
}

void DestinationModel::addSizes() {
    for (int position = 0; const SizeVariable& size : spec.size) {
        const std::string key = "destinations.size." + std::to_string(position++) + ".value";
        if (size.value.empty())
            throw InputError(tr("The size “%1” has no value yet.").arg(size.name), key);
        formulas_.push_back({size.name.empty() ? size.value : size.name, size.value, key});
    }
}

std::vector<DestinationValues> DestinationModel::valuesFor(const Travels& travels, const Progress& progress) const {
    std::vector<DestinationValues> values = valuesOf(formulas_, travels, cells, modes.get(), progress);
    for (std::size_t k = attributeOf_.size(); k < attributeOf_.size() + spec.size.size(); ++k) {
        const auto hasNegative = [](const Eigen::VectorXf& row) { return (row.array() < 0).any(); };
        const auto isNegative = [](double factor) { return factor < 0 && std::isfinite(factor); };
        if (std::ranges::any_of(values[k].rows, hasNegative) || std::ranges::any_of(values[k].factors, isNegative))
            throw InputError(tr("A size cannot be negative, and “%1” is.").arg(formulas_[k].name), formulas_[k].key);
    }
    return values;
}

DestinationProblem DestinationModel::problemOf(const std::vector<DestinationValues>& values,
                                               const Strings& without) const {
    for (const std::string& name : without)
        if (findName(transformed(attributeOf_, &Attribute::name), name) < 0)
            throw InputError(tr("“%1” is not one of the attributes.").arg(name), "models");
    DestinationProblem problem{.zones = cells.size()};
    for (std::size_t k = 0; k < attributeOf_.size(); ++k) {
        if (findName(without, attributeOf_[k].name) >= 0) {
            problem.terms.unused.push_back(&values[k]);
            continue;
        }
        const Attribute::Direction direction = attributeOf_[k].direction;
        problem.terms.attributes.push_back(&values[k]);
        problem.names.push_back(formulas_[k].name);
        problem.signs.push_back(
            direction == Attribute::Direction::Falling ? -1 : int{direction == Attribute::Direction::Rising});
    }
    for (std::size_t k = attributeOf_.size(); k < attributeOf_.size() + spec.size.size(); ++k) {
        problem.names.push_back(problem.terms.sizes.empty() ? "theta" : "gamma:" + formulas_[k].name);
        problem.terms.sizes.push_back(&values[k]);
    }
    if (problem.names.empty())
        throw InputError(tr("Add an attribute, such as the distance, or a size, such as the jobs."), "models");
    return problem;
}

Travels DestinationModel::travelsOf(const Table& trips, InvalidRows policy, Health& health) const {
    const Column& column = trips.column(roles.origin);
    const Rows origins = matchIds(column, cells.zones).positions;
    noteDropped(health, trips, rowsWhere(column.size(), [&](int row) { return column.isMissing(row); }),
                tr("“%1” is missing").arg(column.name()));
    const Rows strangers =
        rowsWhere(column.size(), [&](int row) { return origins[row] < 0 && !column.isMissing(row); });
    noteInvalid(health, trips, strangers,
                tr("Neither the skims nor the land use have the origin %1")
                    .arg(quotedList(column.select(strangers).categories().levels, 4)),
                policy, "choice.origin");
    const Rows placed = rowsWhere(column.size(), [&](int row) { return origins[row] >= 0; });
    return {trips.select(placed), pick(origins, placed)};
}

Rows DestinationModel::completeAmong(const Travels& travels, const std::vector<DestinationValues>& values,
                                     Health& health) const {
    Rows complete = allRows(travels.table.rowCount());
    for (std::size_t k = 0; k < values.size(); ++k) {
        const std::vector<bool> isBlank =
            transformed(values[k].rows, [](const Eigen::VectorXf& row) { return row.array().isNaN().all(); });
        const auto hasValue = [&](int trip) {
            return std::isfinite(values[k].factors[trip]) && !isBlank[values[k].rowOf[trip]];
        };
        const auto lacking = std::ranges::stable_partition(complete, hasValue);
        noteDropped(health, travels.table, {lacking.begin(), lacking.end()},
                    tr("“%1” is missing").arg(formulas_[k].name));
        complete.erase(lacking.begin(), lacking.end());
    }
    return complete;
}

void DestinationModel::warnOfBlankSizes(const std::vector<DestinationValues>& values, Health& health) const {
    for (std::size_t k = attributeOf_.size(); k < attributeOf_.size() + spec.size.size(); ++k) {
        const Rows blank = rowsWhere(cells.size(), [&](int zone) {
            const auto lacksIt = [&](const Eigen::VectorXf& row) { return std::isnan(row[zone]); };
            return cells.isDestination[zone] && std::ranges::all_of(values[k].rows, lacksIt);
        });
        if (!blank.empty())
            health.push_back({.severity = Severity::Warning,
                              .message = tr("“%1” is missing in the zones %2, and counts as 0 there.")
                                             .arg(formulas_[k].name, quotedList(pick(cells.zones, blank))),
                              .field = "destinations.file"});
    }
}

DestinationPlan::DestinationPlan(const Study& study, const StudyData& data, Health& health, const Progress& progress)
    : model(study, data, health, progress), lineup(Lineup::of(choiceDescription(), study)) {
    refuseKeysOfModes(study);
    checkLearners(lineup);
    readTripEnds(data, health);
    readTrips(data.table, study.section<DataOptions>("data").invalidRows, health, progress);
    if (hasErrors(health))
        return;
    if (trips() == 0)
        throw InputError(tr("No usable choice is left. %1").arg(health.empty() ? "" : health.back().message),
                         "choice.chosen");
    if (model.roles.scaleWeights)
        weights /= weights.mean();
    groups = groups.empty() ? groups : numberedByAppearance(groups);
    split.assign(trips(), Sample::Train);
    holdOut(split, groups, travels.table, study.section<ChoiceSplit>("split").test, Sample::Test, study.seed(), health);
    for (const ModelEntry& entry : lineup.models) {
        const Index needed = model.problemOf(values, entry.settings["without"].texts()).terms.parameters() + 1;
        if (const auto left = std::ranges::count(split, Sample::Train); left < needed)
            throw InputError(tr("%1 choices are left to fit on, and %2 coefficients need at least %3. Use more rows, a "
                                "smaller test share or a wider band.")
                                 .arg(left, needed - 1, needed),
                             "split.test");
    }
}

void DestinationPlan::readTrips(const Table& table, InvalidRows policy, Health& health, const Progress& progress) {
    const ChoiceRoles& roles = model.roles;
    travels = model.travelsOf(table, policy, health);
    if (trips() == 0)
        return;
    values = model.valuesFor(travels, progress);
    chosen = matchIds(travels.table.column(roles.chosen), model.cells.zones).positions;
    weights = roles.weight.empty()
                  ? Vector::Ones(trips())
                  : toVector(blaming("choice.weight", [&] { return travels.table.numbers(roles.weight); }));
    if (!roles.group.empty())
        groups = blaming("choice.group", [&] { return idsOfRows(travels.table, {roles.group}); });
    keep(model.completeAmong(travels, values, health));
    model.warnOfBlankSizes(values, health);

    const auto remove = [&](const std::function<bool(int)>& isAtFault, const std::string& reason, const char* field) {
        const Rows faulty = rowsWhere(trips(), isAtFault);
        noteInvalid(health, travels.table, faulty, reason, field ? policy : InvalidRows::Drop, field ? field : "");
        if (!faulty.empty())
            keep(rowsWhere(trips(), std::not_fn(isAtFault)));
    };
    for (const std::string& column : {roles.chosen, roles.weight, roles.group})
        if (!column.empty())
            remove([cells = travels.table.column(column)](int trip) { return cells.isMissing(trip); },
                   tr("“%1” is missing").arg(column), nullptr);
    remove([&](int trip) { return weights[trip] == 0; }, tr("The weight is zero"), nullptr);
    remove([&](int trip) { return weights[trip] < 0; }, tr("The weight is negative"), "choice.weight");
    remove([&](int trip) { return chosen[trip] < 0 || !model.cells.isDestination[chosen[trip]]; },
           tr("The land use lacks the chosen zone"), "destinations.id");
    const DestinationTerms terms = model.problemOf(values, {}).terms;
    const DestinationValues* lengths = model.lengthsAmong(values);
    remove(
        [&](int trip) {
            return !terms.isOpen(trip, chosen[trip]) || (lengths && std::isnan(lengths->at(trip, chosen[trip])));
        },
        tr("The chosen zone has no size, or no value for an attribute"), "destinations.file");
}

void DestinationPlan::keep(const Rows& rows) {
    travels = {travels.table.select(rows), pick(travels.origins, rows)};
    keepTrips(values, rows);
    chosen = pick(chosen, rows);
    weights = pickRows(weights, rows);
    groups = groups.empty() ? groups : pick(groups, rows);
}

void DestinationPlan::readTripEnds(const StudyData& data, Health& health) {
    const DestinationSpec& spec = model.spec;
    if (const Table* table = data.sideTable("destinations.productions")) {
        const Productions& columns = spec.productions;
        if (columns.zone.empty() || columns.value.empty())
            throw InputError(tr("Say which columns of the productions hold the zone and its trips."),
                             columns.zone.empty() ? "destinations.productions.zone" : "destinations.productions.value",
                             table->names());
        productions = blaming("destinations.productions.file",
                              [&] { return sumsByZone(*table, columns.zone, columns.value, model.cells.zones); });
        const Numbers trips = evaluateNumbers(columns.value, *table);
        noteDropped(health, *table, rowsWhere(table->rowCount(), [&](int row) { return std::isnan(trips[row]); }),
                    tr("“%1” is missing").arg(columns.value));
    }
    if (!spec.attractions.empty())
        attractions = blaming("destinations.attractions", [&] {
            return sumsByZone(*data.sideTable("destinations"), spec.id, spec.attractions, model.cells.zones);
        });
}

void keepTrips(std::vector<DestinationValues>& values, const Rows& trips) {
    for (DestinationValues& one : values) {
        one.factors = pick(one.factors, trips);
        one.rowOf = pick(one.rowOf, trips);
    }
}

} // namespace wayfold
