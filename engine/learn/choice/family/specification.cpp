#include "engine/learn/choice/family/specification.h"

#include "engine/core/error.h"
#include "engine/learn/choice/family/forms.h"
#include "engine/learn/choice/terms.h"

namespace wayfold {
namespace {

Rows termsOfSource(const std::string& source, const std::vector<UtilityTerm>& terms) {
    return rowsWhere(std::ssize(terms), [&](int k) { return folded(terms[k].source()) == folded(source); });
}

void checkDomain(const UtilityTerm& term, const Dataset& data) {
    const Numbers values = valuesUnder(term, data);
    const double lowest = values.empty() ? 1 : *std::min_element(values.begin(), values.end()) + term.offset;
    if ((term.logarithm && lowest <= 0) || (term.shape == UtilityTerm::Shape::BoxCox && lowest < 0))
        throw InputError(
            tr("“%1” has values too low for this form. Give the attribute a log offset.").arg(term.source()));
}

std::vector<UtilityTerm> withForm(const std::vector<UtilityTerm>& terms, const std::string& source,
                                  const std::string& formId, const Dataset& data) {
    const Rows own = termsOfSource(source, terms);
    if (source.empty() || own.empty())
        throw InputError(tr("“%1” is no attribute or trait of the study.").arg(source));
    // Linear + log has two terms for each straight one.
    std::vector<UtilityTerm> straight;
    for (UtilityTerm term : pick(terms, own)) {
        term.name = term.name.substr(term.logarithm ? logPrefix.size() : 0);
        const auto isSame = [&](const UtilityTerm& other) { return other.name == term.name; };
        if (std::none_of(straight.begin(), straight.end(), isSame))
            straight.push_back(term);
    }
    const std::vector<Choice> forms = formChoices();
    const auto form = std::find_if(forms.begin(), forms.end(), [&](const Choice& one) { return one.id == formId; });
    std::vector<UtilityTerm> result(terms.begin(), terms.begin() + own.front());
    for (const UtilityTerm& term : inForm(straight, static_cast<TermForm>(form - forms.begin())))
        checkDomain(result.emplace_back(term), data);
    std::copy_if(terms.begin() + own.front(), terms.end(), std::back_inserter(result),
                 [&](const UtilityTerm& term) { return folded(term.source()) != folded(source); });
    return result;
}

} // namespace

void LogitOptions::describe(Binder& binder) {
    binder
        .add("without", without, tr("Leave out"),
             tr("Attributes, traits or single terms that this model goes without."))
        .from("effects")
        .whenEmpty(tr("Nothing"))
        .advanced();
    Parameter& ofForms =
        binder.add("forms", forms, tr("Other forms"), tr("Attributes or traits that have another form in this model."));
    ofForms.among(formChoices()).from("sources").as(ParameterType::NamedChoices).advanced();
    binder
        .add("fixed", fixed, tr("Fixed parameters"),
             tr("Parameters that are held at a value, by their names in the estimates."))
        .from("terms")
        .as(ParameterType::NamedNumbers)
        .advanced();
    binder
        .add("scale_by", scaleBy, tr("Scale by"),
             tr("Each value of this column, such as a survey, gets its own scale of utility. The first has 1."))
        .as(ParameterType::Column)
        .whenEmpty(tr("None"))
        .advanced();
}

std::vector<UtilityTerm> specifiedTerms(const Dataset& data, const LogitOptions& options) {
    std::vector<UtilityTerm> terms = data.choice.terms;
    for (const std::string& source : options.forms.keys())
        terms = withForm(terms, source, options.forms[source].text(), data);
    std::vector<bool> isLeftOut(terms.size());
    for (const std::string& name : options.without) {
        const std::string& source = terms[termsCalled(name, terms).front()].source();
        const Rows named = folded(source) == folded(name) ? termsOfSource(source, terms) : termsCalled(name, terms);
        for (const int k : named)
            isLeftOut[k] = true;
    }
    return pick(terms, rowsWhere(std::ssize(terms), [&](int k) { return !isLeftOut[k]; }));
}

bool isPlainLogit(const std::vector<UtilityTerm>& terms, const LogitOptions& options) {
    return notesOnStraightening(terms).empty() && options.fixed.keys().empty() && options.scaleBy.empty();
}

Rows covariatesOf(const ChoiceSets& choice, const std::string& column, bool asLevels) {
    const Strings& names = choice.covariateNames;
    if (const auto whole = std::find(names.begin(), names.end(), column); whole != names.end() && !asLevels)
        return {static_cast<int>(whole - names.begin())};
    Rows levels = rowsWhere(
        std::ssize(names), [&](int i) { return names[i].starts_with(column + "=") && findName(names, names[i]) == i; });
    if (levels.empty())
        throw InputError(tr("The models' data have no column “%1”. They have %2.").arg(column, quotedList(names)));
    return levels;
}

} // namespace wayfold
