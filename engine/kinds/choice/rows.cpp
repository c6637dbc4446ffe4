#include "engine/kinds/choice/rows.h"

#include "engine/core/error.h"
#include "engine/kinds/choice/rows/cases.h"
#include "engine/kinds/choice/rows/categories.h"
#include "engine/kinds/choice/rows/column_changes.h"
#include "engine/kinds/choice/rows/no_path.h"
#include "engine/learn/choice/terms.h"
#include "engine/table/expression.h"

namespace wayfold {
namespace {

int signOf(Attribute::Direction direction) {
    if (direction == Attribute::Direction::Free)
        return 0;
    return direction == Attribute::Direction::Falling ? -1 : 1;
}

class ChoiceBuilder {
public:
    ChoiceBuilder(const Table& table, const ChoiceSpec& spec, InvalidRows policy, Health& health)
        : table_(table), spec_(spec), health_(health), cases_(table, spec, policy, health),
          names_(spec.alternativeNames()), reference_(std::max(0, findName(names_, spec.roles.reference))) {}

    ChoiceData build(const Progress& progress) {
        readAvailability();
        if (!spec_.isForecast && !spec_.isScenario)
            offerNoPath(table_, spec_, cases_, available_, health_);
        for (int j = 0; j < cases_.alternatives(); ++j)
            if (j != reference_ && spec_.roles.constants)
                terms_.push_back(constantOf(names_, j));
        for (std::size_t a = 0; a < spec_.attributes.size(); ++a) {
            progress.check();
            addAttribute(spec_.attributes[a], "attributes." + std::to_string(a));
        }
        for (const Trait& trait : spec_.traits)
            addTrait(trait);
        return assemble();
    }

private:
    /// A formula's value for each case, from the row that `rowOf` gives; 0 where that is -1. Cases with a missing value
    /// are dropped, and those with an invalid one rejected.
    template <class RowOf>
    Vector valuesOf(const std::string& formula, const std::string& field, RowOf rowOf) {
        const Column column = blaming(field, [&] { return memo_.numbers(formula, table_); });
        const Numbers& ofRow = column.numbers();
        Vector values(cases_.count());
        for (int i = 0; i < cases_.count(); ++i)
            values[i] = rowOf(i) < 0 ? 0 : ofRow[rowOf(i)];
        if (values.allFinite())
            return values;
        cases_.drop([&](int i) { return std::isnan(values[i]) ? rowOf(i) : -1; }, tr("“%1” is missing").arg(formula));
        for (const double invalid : {infinity, -infinity})
            cases_.reject([&](int i) { return values[i] == invalid ? rowOf(i) : -1; },
                          tr("“%1” %2").arg(formula, describeInvalid(invalid)), field);
        return values;
    }

    /// The long layout takes a value of the whole case from its first alternative, whatever the order of rows.
    int rowOfCase(int i) const {
        for (int j = 0; j < cases_.alternatives(); ++j)
            if (cases_.rowOf(i, j) >= 0)
                return cases_.rowOf(i, j);
        return -1;
    }

    Vector caseValues(const std::string& formula, const std::string& field) {
        return valuesOf(formula, field, [&](int i) { return rowOfCase(i); });
    }

    Vector roleValues(const std::string& column, const std::string& field) {
        return caseValues(blaming(field, [&] { return table_.column(column).name(); }), field);
    }

    void readAvailability() {
        available_.resize(cases_.count(), cases_.alternatives());
        for (int j = 0; j < cases_.alternatives(); ++j) {
            const std::string& condition = spec_.alternatives[j].available;
            const Vector flags = valuesOf(condition.empty() ? "1" : condition, "alternatives",
                                          [&](int i) { return cases_.rowOf(i, j); });
            available_.col(j) = (flags.array() != 0).cast<double>();
        }
        withdrawWithoutPath(table_, spec_, cases_, available_);
        if (spec_.isScenario)
            return;
        if (spec_.isForecast) {
            cases_.drop([&](int i) { return available_.row(i).isZero() ? cases_.firstRow(i) : -1; },
                        tr("No alternative is available"));
            return;
        }
        const auto contradicts = [&](int i) { return cases_.usable(i) && available_(i, cases_.chosen(i)) == 0; };
        if (!spec_.roles.chosenIsAvailable) {
            cases_.reject([&](int i) { return contradicts(i) ? cases_.rowOf(i, cases_.chosen(i)) : -1; },
                          tr("The chosen alternative is not available"), "alternatives",
                          {{tr("Treat it as available"), "choice.chosen_is_available", true}});
            return;
        }
        Rows repaired;
        for (const int i : rowsWhere(cases_.count(), contradicts)) {
            available_(i, cases_.chosen(i)) = 1;
            repaired.push_back(cases_.rowOf(i, cases_.chosen(i)));
        }
        if (!repaired.empty())
            health_.push_back(issueAbout(table_, repaired, Severity::Warning,
                                         tr("The chosen alternative was not available, and was made so")));
    }

    /// The dummy of a level may serve several terms.
    int addFeature(std::string name, Vector values, InputRecipe recipe) {
        if (const int known = findName(featureNames_, name); known >= 0 && features_[known] == values)
            return known;
        featureNames_.push_back(std::move(name));
        features_.push_back(std::move(values));
        featureRecipes_.push_back(std::move(recipe));
        return static_cast<int>(features_.size()) - 1;
    }

    void addAttribute(const Attribute& attribute, const std::string& key) {
        const bool isEach = attribute.coefficients == Attribute::Coefficients::Each;
        std::vector<UtilityTerm> straight;
        for (int j = 0; j < cases_.alternatives(); ++j) {
            const std::string formula = attribute.formulaFor(names_[j]);
            if (formula.empty())
                continue;
            const auto offeredRow = [&](int i) { return available_(i, j) != 0 ? cases_.rowOf(i, j) : -1; };
            const Vector values = valuesOf(formula, "attributes", offeredRow);
            if (attribute.form != TermForm::Linear && attribute.form != TermForm::Curve)
                rejectTooLow(values, offeredRow, formula, attribute, key);
            if (isEach || straight.empty())
                straight.push_back({.name = attribute.name + (isEach ? ":" + names_[j] : ""),
                                    .columns = std::vector<int>(names_.size(), UtilityTerm::absent),
                                    .offset = attribute.logOffset,
                                    .attribute = attribute.name,
                                    .sign = signOf(attribute.direction)});
            straight.back().columns[j] = addFeature(attribute.name + ":" + names_[j], values, {formula, j});
        }
        addTerms(inForm(attribute.by.empty() ? straight : forEachLevel(straight, attribute), attribute.form));
    }

    void addTerms(const std::vector<UtilityTerm>& terms) { terms_.insert(terms_.end(), terms.begin(), terms.end()); }

    std::vector<UtilityTerm> forEachLevel(const std::vector<UtilityTerm>& terms, const Attribute& attribute) {
        const Matrix dummies = dummiesOf(attribute.by, attribute.byLevels, "attributes");
        std::vector<UtilityTerm> split;
        for (const UtilityTerm& term : terms) {
            for (Index level = 0; level < dummies.cols(); ++level) {
                const std::string name = attribute.by + "=" + attribute.byLevels[level];
                split.push_back(term);
                split.back().name += ":" + name;
                split.back().by = addFeature(name, dummies.col(level),
                                             {attribute.by, -1, attribute.byLevels, static_cast<int>(level)});
            }
        }
        return split;
    }

    /// A logarithm needs more than 0, and Box-Cox at least 0.
    void rejectTooLow(const Vector& values, const ChoiceCases::FaultFinder& offeredRow, const std::string& formula,
                      const Attribute& attribute, const std::string& key) {
        double lowest = 0;
        double smallestPositive = 1;
        for (const int i : cases_.usableCases()) {
            lowest = std::min(lowest, values[i]);
            if (values[i] > 0)
                smallestPositive = std::min(smallestPositive, values[i]);
        }
        // A power of ten near the data's own resolution, plus whatever lifts negative values.
        const double suggested =
            std::ceil(-lowest) + std::pow(10.0, std::floor(std::log10(std::max(smallestPositive, 0.01))));
        const auto isTooLow = [&](double value) {
            return value < 0 || (value == 0 && attribute.form != TermForm::BoxCox);
        };
        cases_.reject([&](int i) { return isTooLow(values[i] + attribute.logOffset) ? offeredRow(i) : -1; },
                      tr("“%1” is zero or negative, and has no logarithm").arg(formula), "attributes",
                      {{tr("Add %1 before the logarithm").arg(suggested), key + ".log_offset", suggested}});
    }

    void addTrait(const Trait& trait) {
        if (trait.levels.empty()) {
            addShifts(trait, trait.name, caseValues(trait.value, "traits"), 0);
            return;
        }
        const Matrix dummies = dummiesOf(trait.value, trait.levels, "traits");
        for (Index level = 1; level < dummies.cols(); ++level)
            addShifts(trait, trait.name + "=" + trait.levels[level], dummies.col(level), static_cast<int>(level));
    }

    void addShifts(const Trait& trait, const std::string& name, const Vector& values, int level) {
        const int column = addFeature(name, values, {trait.value, -1, trait.levels, level});
        std::vector<UtilityTerm> straight;
        for (int j = 0; j < cases_.alternatives(); ++j) {
            if (trait.alternatives.empty() ? j == reference_ : findName(trait.alternatives, names_[j]) < 0)
                continue;
            straight.push_back({.name = name + ":" + names_[j],
                                .columns = std::vector<int>(names_.size(), UtilityTerm::absent),
                                .sign = signOf(trait.direction),
                                .trait = trait.name});
            straight.back().columns[j] = column;
        }
        addTerms(inForm(straight,
                        trait.form == Trait::Form::Curve && trait.levels.empty() ? TermForm::Curve : TermForm::Linear));
    }

    /// Cases × levels of 1 and 0. Drops the cases that have none of the levels.
    Matrix dummiesOf(const std::string& formula, const Strings& levels, const std::string& field) {
        const std::vector<int> ofRow = blaming(field, [&] { return levelOfEachRow(formula, table_, levels); });
        const auto levelOf = [&](int i) { return rowOfCase(i) < 0 ? -1 : ofRow[rowOfCase(i)]; };
        cases_.drop([&](int i) { return levelOf(i) < 0 ? rowOfCase(i) : -1; }, tr("“%1” is missing").arg(formula));
        cases_.drop([&](int i) { return levelOf(i) == std::ssize(levels) ? rowOfCase(i) : -1; },
                    tr("“%1” has a value that the models have not seen").arg(formula));
        Matrix dummies = Matrix::Zero(cases_.count(), std::ssize(levels));
        for (const int i : cases_.usableCases())
            dummies(i, levelOf(i)) = 1;
        return dummies;
    }

    void addCovariates(ChoiceSets& choice) {
        for (const Covariate& covariate : spec_.covariates) {
            const Matrix values = covariate.levels.empty() ? Matrix(roleValues(covariate.column, "models"))
                                                           : dummiesOf(covariate.column, covariate.levels, "models");
            if (covariate.levels.empty())
                choice.covariateNames.push_back(covariate.column);
            for (const std::string& level : covariate.levels)
                choice.covariateNames.push_back(covariate.column + "=" + level);
            for (int level = 0; level < values.cols(); ++level)
                covariateRecipes_.push_back({covariate.column, -1, covariate.levels, level});
            choice.covariates.conservativeResize(cases_.count(), std::ssize(choice.covariateNames));
            choice.covariates.rightCols(values.cols()) = values;
        }
    }

    Vector readWeights() {
        const std::string& column = spec_.roles.weight;
        Vector sizes = toVector(transformed(allRows(cases_.count()), [&](int i) { return cases_.size(i); }));
        if (column.empty())
            return sizes;
        Vector weights = roleValues(column, "choice.weight");
        cases_.drop([&](int i) { return weights[i] == 0 ? cases_.firstRow(i) : -1; }, tr("The weight is zero"));
        cases_.reject([&](int i) { return weights[i] < 0 ? cases_.firstRow(i) : -1; }, tr("The weight is negative"),
                      "choice.weight");
        return weights.cwiseProduct(sizes);
    }

    /// Numbers the combinations of the columns; empty for none.
    std::vector<int> idsOfCases(const Strings& columns, const std::string& field) {
        if (columns.empty() || columns.front().empty())
            return {};
        const std::vector<int> ofRow = blaming(field, [&] { return idsOfRows(table_, columns); });
        std::vector<int> ofCase(cases_.count());
        for (int i = 0; i < cases_.count(); ++i)
            ofCase[i] = ofRow[cases_.firstRow(i)];
        cases_.drop([&](int i) { return ofCase[i] < 0 ? cases_.firstRow(i) : -1; },
                    tr("“%1” is missing").arg(joined(columns)));
        return ofCase;
    }

    /// Those who are counted in one row share their circumstances, but not their tastes.
    void describeCounts(Dataset& all) const {
        all.choice.areCounts = true;
        all.choice.persons = allRows(cases_.count());
        if (all.groups.empty())
            all.groups = transformed(all.choice.persons, [&](int i) { return cases_.firstRow(i); });
    }

    ChoiceData assemble() {
        Dataset all{.featureNames = featureNames_,
                    .features = Matrix(cases_.count(), features_.size()),
                    .target = Vector(cases_.count()),
                    .weights = readWeights(),
                    .groups = idsOfCases({spec_.roles.group}, "choice.group"),
                    .choice = {names_, available_, terms_}};
        all.choice.persons = idsOfCases(spec_.roles.person, "choice.person");
        if (all.groups.empty()) // A person's choices stay on one side of every split.
            all.groups = all.choice.persons;
        if (spec_.roles.layout == ChoiceLayout::Counts)
            describeCounts(all);
        addCovariates(all.choice);
        if (const std::string& distance = spec_.roles.distance; !distance.empty()) {
            all.contextNames = {distance};
            all.context = roleValues(distance, "choice.distance");
        }
        for (Index k = 0; k < all.features.cols(); ++k)
            all.features.col(k) = features_[k];
        const Rows usable = cases_.usableCases();
        Rows firstRows;
        for (const int i : usable) {
            int chosen = cases_.chosen(i);
            if (spec_.isForecast) // Any that is on offer, since no prediction depends on it.
                available_.row(i).maxCoeff(&chosen);
            all.target[i] = chosen;
            firstRows.push_back(cases_.firstRow(i));
        }
        ChoiceData choices{all.select(usable), table_.select(firstRows), usable,
                           firstRows,          featureRecipes_,          covariateRecipes_};
        if (spec_.roles.scaleWeights && !usable.empty() && !all.choice.areCounts)
            choices.data.weights /= choices.data.weights.mean();
        return choices;
    }

    /// In the long layout, all alternatives share a formula.
    FormulaMemo memo_;
    const Table& table_;
    const ChoiceSpec& spec_;
    Health& health_;
    ChoiceCases cases_;
    Strings names_;
    int reference_;
    Matrix available_;
    Strings featureNames_;
    std::vector<Vector> features_;
    std::vector<InputRecipe> featureRecipes_;
    std::vector<InputRecipe> covariateRecipes_;
    std::vector<UtilityTerm> terms_;
};

} // namespace

Numbers ChoiceData::numbersIn(const std::string& column) const {
    Numbers values = source.numbers(column);
    if (const Rows lacking = rowsWhere(std::ssize(values), [&](int row) { return !std::isfinite(values[row]); });
        !lacking.empty())
        throw InputError(
            tr("“%1” lacks a number in some rows (%2). Filter them out.").arg(column, source.where(lacking)));
    return values;
}

void ChoiceData::addContext(const Strings& columns) {
    for (const std::string& name : columns) {
        if (findName(data.contextNames, name) >= 0)
            continue;
        const Vector values = toVector(numbersIn(name));
        data.contextNames.push_back(name);
        data.context.conservativeResize(values.size(), std::ssize(data.contextNames));
        data.context.rightCols(1) = values;
    }
}

ChoiceData prepareChoices(const Table& table, const ChoiceSpec& spec, InvalidRows policy, Health& health,
                          const Progress& progress) {
    ChoiceSpec settled = spec;
    settleCategories(settled, table);
    return ChoiceBuilder(table, settled, policy, health).build(progress);
}

} // namespace wayfold
