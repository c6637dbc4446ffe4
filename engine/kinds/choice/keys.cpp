#include "engine/kinds/choice/keys.h"

#include "engine/core/error.h"

namespace wayfold {
namespace {

template <class Item>
void checkNames(const std::vector<Item>& items, const std::string& field) {
    Strings seen;
    for (const Item& item : items) {
        if (item.name.empty())
            throw InputError(tr("Entry %1 of “%2” has no name.").arg(seen.size() + 1, field), field);
        if (findName(seen, item.name) >= 0)
            throw InputError(tr("The name “%1” stands twice in “%2”.").arg(item.name, field), field);
        seen.push_back(item.name);
    }
}

std::vector<Choice> directionChoices() {
    return {{"free", tr("Any")}, {"falling", tr("Falling")}, {"rising", tr("Rising")}};
}

} // namespace

void ChoiceRoles::describe(Binder& binder) {
    using enum ParameterType;
    binder.add("layout", layout, tr("Layout"),
               tr("Whether a row is a whole choice, one of its alternatives, a pair of zones with a count for each "
                  "alternative, or a trip whose alternatives are all zones."),
               {{"wide", tr("One row for each choice")},
                {"long", tr("One row for each alternative")},
                {"counts", tr("Counts of each alternative")},
                {"destinations", tr("Trips that choose a destination")}});
    binder
        .add(
            "chosen", chosen, tr("Chosen"),
            tr("The column with the chosen alternative. With one row for each alternative, it is 1 in the chosen row."))
        .as(Column)
        .onlyWhen("layout", {"wide", "long", "destinations"});
    binder
        .add("case", caseColumn, furtherCaseColumns, tr("Choice id"),
             tr("Rows with the same values in these columns are the alternatives of one choice."))
        .as(Columns)
        .onlyWhen("layout", {"long"});
    binder
        .add("alternative", alternativeColumn, tr("Alternative"),
             tr("The column that says which alternative a row is."))
        .as(Column)
        .onlyWhen("layout", {"long"});
    binder
        .add("group", group, tr("Person or household"),
             tr("Choices of one group stay on one side of every split, and robust errors are clustered by it."))
        .as(Column)
        .whenEmpty(tr("None"));
    binder.add("weight", weight, tr("Row weight"), tr("A row with weight 2 counts as two rows."))
        .as(Column)
        .whenEmpty(tr("None"));
    binder
        .add("distance", distance, tr("Distance"),
             tr("Cuts the trips into ten segments and drives the gate. Any number column can play this part."))
        .onlyWhen("layout", {"wide", "long", "counts"})
        .as(Column)
        .whenEmpty(tr("None"));
    binder
        .add("origin", origin, tr("Origin zone"),
             tr("Where a trip starts. With a zone file, the ends give maps and the column straight_km."))
        .as(Column)
        .whenEmpty(tr("None"));
    binder.add("destination", destination, tr("Destination zone"), tr("Where a trip ends."))
        .onlyWhen("layout", {"wide", "long", "counts"})
        .as(Column)
        .whenEmpty(tr("None"));
    binder.add("reference", reference, tr("Reference"), tr("The alternative whose constant is fixed at zero."))
        .onlyWhen("layout", {"wide", "long", "counts"})
        .as(ParameterType::Alternative)
        .whenEmpty(tr("The first"));
    binder
        .add("person", person, tr("Person"),
             tr("Whose choices share their tastes in a mixed or latent class logit. Several columns may name one "
                "person."))
        .as(Columns)
        .whenEmpty(tr("The person or household above"))
        .advanced();
    binder
        .add("constants", constants, tr("Constants"),
             tr("Turn them off where the alternatives have no meaning of their own, such as route 1 and route 2."))
        .advanced();
    binder
        .add("scale_weights", scaleWeights, tr("Survey weights"),
             tr("The weights are scaled to average 1, so that the sample counts as large as it is."))
        .advanced();
    binder
        .add("chosen_is_available", chosenIsAvailable, tr("Chosen means available"),
             tr("Treat the chosen alternative as available even where the data say that it is not."))
        .advanced();
}

Strings ChoiceRoles::caseColumns() const {
    Strings columns = furtherCaseColumns;
    columns.insert(columns.begin(), caseColumn);
    return columns;
}

void Alternative::describe(Binder& binder) {
    binder.add("name", name, tr("Name"), tr("What results call this alternative."));
    binder.add("code", code, tr("Code in the data"), tr("How the data spell this alternative."))
        .whenEmpty(tr("Same as the name"))
        .onlyWhen("choice.layout", {"", "wide", "long"});
    binder.add("count", count, tr("Count"), tr("The column, or sum of columns, that says how many chose it."))
        .as(ParameterType::Formula)
        .onlyWhen("choice.layout", {"counts"});
    binder.add("available", available, tr("Available when"), tr("The rows in which this alternative can be chosen."))
        .as(ParameterType::Condition)
        .whenEmpty(tr("Always"));
    binder
        .add("paths", paths, tr("Needs a path in"),
             tr("It is unavailable where one of these skims means “no path”: blank, 0, infinite, or as large as 1e20."))
        .as(ParameterType::Columns)
        .whenEmpty(tr("None"))
        .advanced();
    binder
        .add("observed", observed, tr("Observed matrix"),
             tr("Its matrix or column in the file that the region pivots on."))
        .from("observed")
        .whenEmpty(tr("Its name or its count"))
        .advanced();
}

std::string Attribute::formulaFor(const std::string& alternative) const {
    if (!values.is(Value::Type::Map))
        return values.text();
    const int position = findName(values.keys(), alternative);
    return position < 0 ? std::string() : values.items()[position].text();
}

void Attribute::describe(Binder& binder) {
    binder.add("name", name, tr("Attribute"), tr("Such as time or cost."));
    binder.add("values", values, tr("Values"), tr("The column, or sum of columns, for each alternative."))
        .as(ParameterType::Formulas);
    binder
        .add("coefficients", coefficients, tr("Coefficient"), tr("One for all alternatives, or one for each."),
             {{"shared", tr("Shared")}, {"each", tr("Each")}})
        .onlyWhen("choice.layout", {"", "wide", "long", "counts"});
    binder.add("form", form, tr("Form"),
               tr("Linear + log lets each further minute or pound matter less. Box-Cox estimates how much less, and a "
                  "curve follows the data."),
               formChoices());
    binder.add("log_offset", logOffset, tr("Log offset"), tr("Added before the logarithm, so that zeros are allowed."))
        .range(0, 1e12)
        .onlyWhen("form", {"log", "linear+log", "box_cox"});
    binder.add("direction", direction, tr("Direction"),
               tr("Falling forbids that more of it attracts, in logit models, networks and trees alike."),
               directionChoices());
    std::vector<Choice> variations = distributionChoices();
    variations.insert(variations.begin(), {"no", tr("No")});
    binder
        .add("varies", varies, tr("Varies between people"),
             tr("Its distribution in each mixed logit that names no random parameters of its own."), variations)
        .advanced();
    binder
        .add("by", by, tr("One coefficient for each"),
             tr("Each value of this column, such as a purpose, gets its own coefficient."))
        .as(ParameterType::Column)
        .whenEmpty(tr("None"))
        .advanced();
}

void Trait::describe(Binder& binder) {
    binder.add("name", name, tr("Trait"), tr("Such as income or car ownership."));
    binder.add("value", value, tr("Value"), tr("The column that holds it.")).as(ParameterType::Formula);
    binder.add("alternatives", alternatives, tr("Shifts"), tr("The alternatives whose constants it shifts."))
        .as(ParameterType::Alternatives)
        .whenEmpty(tr("All but the reference"));
    binder.add("categories", categories, tr("Categories"),
               tr("Each value but the commonest gets its own effect. Text is always taken so."));
    binder.add("form", form, tr("Form"), tr("A curve follows the data, as for age or the time of day."),
               {{"linear", tr("Linear")}, {"curve", tr("Curve")}});
    binder
        .add("direction", direction, tr("Direction"),
             tr("Falling forbids that more of it attracts, in logit models and decision field theory."),
             directionChoices())
        .advanced();
}

Strings ChoiceSpec::alternativeNames() const {
    return transformed(alternatives, &Alternative::name);
}

void ChoiceSpec::check() const {
    if (roles.chosen.empty() && roles.layout != ChoiceLayout::Counts)
        throw InputError(tr("Say which column holds the chosen alternative."), "choice.chosen");
    if (roles.layout == ChoiceLayout::Long && roles.caseColumn.empty())
        throw InputError(tr("Say which column ties the rows of one choice together."), "choice.case");
    if (roles.layout == ChoiceLayout::Long && roles.alternativeColumn.empty())
        throw InputError(tr("Say which column names each row's alternative."), "choice.alternative");
    if (alternatives.size() < 2)
        throw InputError(tr("A choice needs at least 2 alternatives."), "alternatives");
    checkNames(alternatives, "alternatives");
    for (const Alternative& alternative : alternatives)
        if (roles.layout == ChoiceLayout::Counts && alternative.count.empty())
            throw InputError(tr("Say which column counts those who chose “%1”.").arg(alternative.name), "alternatives");
    checkNames(attributes, "attributes");
    checkNames(traits, "traits");

    const Strings known = alternativeNames();
    const auto checkKnown = [&](const Strings& names, const std::string& field) {
        for (const std::string& name : names)
            if (findName(known, name) < 0)
                throw InputError(
                    tr("“%1” in “%2” is not one of the alternatives %3.").arg(name, field, quotedList(known)), field);
    };
    if (!roles.reference.empty())
        checkKnown({roles.reference}, "choice.reference");
    for (const Attribute& attribute : attributes) {
        if (attribute.values.text().empty())
            throw InputError(tr("The attribute “%1” has no values yet.").arg(attribute.name), "attributes");
        checkKnown(attribute.values.keys(), "attributes");
    }
    for (const Trait& trait : traits) {
        if (trait.value.empty())
            throw InputError(tr("The trait “%1” has no value yet.").arg(trait.name), "traits");
        for (const Attribute& attribute : attributes)
            if (attribute.name == trait.name)
                throw InputError(tr("“%1” names both an attribute and a trait.").arg(trait.name), "traits");
        checkKnown(trait.alternatives, "traits");
    }
}

void ChoiceSplit::describe(Binder& binder) {
    binder
        .add("test", test, tr("Test rows"),
             tr("Kept from all fitting, to judge the models: a random share of the groups, or the rows that meet a "
                "condition."))
        .as(ParameterType::RowRule)
        .range(0, 0.9);
    binder
        .add("validation", validation, tr("Validation rows"),
             tr("Taken from the other groups, to stop networks and trees in time. Logit models fit on them too."))
        .as(ParameterType::RowRule)
        .range(0, 0.9)
        .whenEmpty(tr("15% where a learner needs them"))
        .advanced();
    binder
        .add("repeats", repeats, tr("Repeats"),
             tr("All is fitted again on this many random splits, to show how far the scores depend on the split."))
        .range(1, 100)
        .onlyWhen("choice.layout", {"", "wide", "long", "counts"})
        .advanced();
}

void ShareComparison::describe(Binder& binder) {
    binder
        .add("by", by, tr("Compare shares by"),
             tr("Observed and modelled shares are shown for each value of these columns, such as purpose or income."))
        .as(ParameterType::Columns)
        .whenEmpty(tr("The first traits"));
}

void DistanceBands::describe(Binder& binder) {
    binder
        .add("models", models, tr("Models fit on segments"),
             tr("Segments are tenths of the trips by distance. A narrow band shows how models fare beyond their data."))
        .as(ParameterType::IntegerRange)
        .range(1, Deciles::count);
    binder
        .add("ensemble", ensemble, tr("Ensembles fit on segments"),
             tr("Make it wider than the models' band, so that the gate learns which of them extrapolates."))
        .as(ParameterType::IntegerRange)
        .range(1, Deciles::count);
    binder
        .addTables("columns", columns, tr("Add a band on another column"),
                   tr("Keeps trips from the fits by their tenths in a column such as the age or the cost."))
        .advanced();
}

void ColumnBand::describe(Binder& binder) {
    binder.add("column", column, tr("Column"), tr("Its values cut the trips into ten segments."))
        .as(ParameterType::Column);
    binder.add("models", models, tr("Models fit on segments"), tr("The first and the last segment that they see."))
        .as(ParameterType::IntegerRange)
        .range(1, Deciles::count);
    binder
        .add("ensemble", ensemble, tr("Ensembles fit on segments"), tr("The first and the last segment that they see."))
        .as(ParameterType::IntegerRange)
        .range(1, Deciles::count);
}

Choice segmentBlocks() {
    return {"segments", tr("Distance segments")};
}

} // namespace wayfold
