#include "engine/kinds/choice/units.h"

#include "engine/combine/novelty.h"
#include "engine/kinds/choice/views/burdens.h"
#include "engine/study/column_hints.h"

#include <algorithm>
#include <map>

namespace wayfold {
namespace {

using UnitWords = std::vector<std::pair<std::string, Strings>>;

const UnitWords timeUnitWords = {{"min", {"min", "mins", "minute", "minutes", "minuten"}},
                                 {"h", {"h", "hr", "hrs", "hour", "hours", "uur", "stunden"}},
                                 {"s", {"s", "sec", "secs", "second", "seconds"}}};

std::string unitNamedIn(const std::string& text, const UnitWords& units) {
    for (const auto& [symbol, words] : units)
        if (hasAnyWord(text, words))
            return symbol;
    return {};
}

std::string withUnit(const std::string& quantity, const std::string& unit) {
    return unit.empty() ? quantity : quantity + " (" + unit + ")";
}

/// The formulas of some attributes in one text, and the median of their positive values.
struct AttributeSizes {
    std::string formulas;
    double typical = missing;
};

AttributeSizes attributesWhere(bool (*isWanted)(const std::string&), const ChoicePlan& plan) {
    const Dataset& data = plan.data();
    AttributeSizes found;
    Numbers medians;
    for (const Attribute& attribute : plan.spec.attributes) {
        if (!isWanted(attribute.name))
            continue;
        for (const std::string& alternative : data.choice.alternatives) {
            const int column = findName(data.featureNames, attribute.name + ":" + alternative);
            if (column < 0)
                continue;
            found.formulas += " " + attribute.formulaFor(alternative);
            Numbers values = toNumbers(data.features.col(column));
            std::erase_if(values, [](double value) { return value <= 0; });
            medians.push_back(median(values));
        }
    }
    found.typical = median(medians);
    return found.formulas.find_first_of("*/") == std::string::npos ? found : AttributeSizes();
}

/// Only minutes are told by their size: a smaller number may as well be hundreds of minutes as hours.
std::string guessTimeUnit(const AttributeSizes& times) {
    if (std::string named = unitNamedIn(times.formulas, timeUnitWords); !named.empty())
        return named;
    return times.typical >= 4 && times.typical <= 200 ? "min" : "";
}

/// Kilometres and miles cannot be told apart by their size.
std::string guessDistanceUnit(const std::string& column, const Vector& values) {
    std::string named = unitNamedIn(column, {{"km", {"km", "kms", "kilometres", "kilometers"}},
                                             {"mi", {"mi", "mile", "miles"}},
                                             {"m", {"m", "metres", "meters"}}});
    return named.empty() && median(toNumbers(values)) > 1000 ? "m" : named;
}

void labelParameters(Result& result) {
    const std::map<std::string, Phrase> kinds = {{"asc", tr("Constant of %1")},
                                                 {"lambda", tr("λ of the nest %1")},
                                                 {"sd", tr("Spread of %1")},
                                                 {"box_cox", tr("Box-Cox power of %1")},
                                                 {"scale", tr("Scale of %1")},
                                                 {"alpha", tr("Allocation of %1")},
                                                 {"cholesky", tr("Cholesky factor of %1")},
                                                 {"correlation", tr("Correlation of %1")},
                                                 {"membership", tr("Membership of %1")},
                                                 {"share", tr("Share of %1")},
                                                 {"weight_logit", tr("Logit of the weight of %1")}};
    for (const FittedEntry& model : result.models)
        for (const Estimate& estimate : model.summary.estimates)
            if (const std::size_t colon = estimate.parameter.find(':');
                colon != std::string::npos && kinds.contains(estimate.parameter.substr(0, colon)))
                result.labels.push_back(
                    {estimate.parameter,
                     kinds.at(estimate.parameter.substr(0, colon)).arg(estimate.parameter.substr(colon + 1))});
}

} // namespace

void ChoiceUnits::describe(Binder& binder) {
    binder.add("distance", distance, tr("Distance"), tr("The unit of the distance column, such as km, m or mi."))
        .whenEmpty(tr("Guessed"));
    binder
        .add("time", time, tr("Time"),
             tr("The unit of the time attributes. With s, min or h, values of time are also given per hour."))
        .whenEmpty(tr("Guessed"));
    binder.add("money", money, tr("Money"), tr("The unit of the cost attributes, such as € or cents."))
        .whenEmpty(tr("Guessed"));
}

ChoiceUnits ChoiceUnits::of(const Study& study, const ChoicePlan& plan) {
    auto units = study.section<ChoiceUnits>("units");
    if (units.distance.empty() && !plan.spec.roles.distance.empty())
        units.distance = guessDistanceUnit(plan.spec.roles.distance, plan.data().context.col(0));
    if (units.time.empty())
        units.time = guessTimeUnit(attributesWhere(namesTime, plan));
    if (units.money.empty())
        units.money = unitNamedIn(attributesWhere(namesCost, plan).formulas, {{"€", {"eur", "euro", "euros"}},
                                                                              {"£", {"gbp", "pound", "pounds"}},
                                                                              {"$", {"usd", "dollar", "dollars"}},
                                                                              {"CHF", {"chf"}}});
    return units;
}

double ChoiceUnits::timeUnitsInAnHour() const {
    const std::map<std::string, double> counts = {{"s", 3600}, {"min", 60}, {"h", 1}};
    const std::string symbol = findName(wordsOf(time), folded(time)) < 0 ? "" : unitNamedIn(time, timeUnitWords);
    return counts.contains(symbol) ? counts.at(symbol) : missing;
}

void addChoiceLabels(const ChoicePlan& plan, Result& result) {
    const ChoiceUnits units = ChoiceUnits::of(result.study, plan);
    if (!plan.spec.roles.distance.empty())
        result.labels.push_back({plan.spec.roles.distance, withUnit(tr("Distance"), units.distance)});
    for (const Attribute& attribute : plan.spec.attributes) {
        const std::string unit = namesTime(attribute.name) ? units.time : namesCost(attribute.name) ? units.money : "";
        result.labels.push_back({attribute.name, withUnit(attribute.name, unit)});
        for (const std::string& alternative : plan.data().choice.alternatives)
            result.labels.push_back(
                {attribute.name + ":" + alternative, withUnit(tr("%1 of %2").arg(attribute.name, alternative), unit)});
    }
    result.labels.push_back({noveltyColumn, tr("Novelty (standard deviations)")});
    labelParameters(result);

    const auto given = result.study.section<ChoiceUnits>("units");
    Strings guessed;
    for (const auto member : {&ChoiceUnits::distance, &ChoiceUnits::time, &ChoiceUnits::money})
        if (given.*member != units.*member)
            guessed.push_back(units.*member);
    if (!guessed.empty())
        result.findings.push_back(
            {Severity::Note,
             tr("The units %1 are guessed from the columns. Correct them under Units, on the Models step.")
                 .arg(quotedList(guessed))});
}

} // namespace wayfold
