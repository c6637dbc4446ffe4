#include "engine/kinds/choice/views/marginals.h"
#include "engine/learn/choice/family/mixture_logit.h"
#include "engine/result/result_table_builder.h"
#include "engine/table/key_matching.h"

namespace wayfold {
namespace {

Table conditionalMeans(const std::string& name, const LogitModel& model, const PersonTastes& people,
                       const ChoicePlan& plan) {
    const ChoiceRoles& roles = plan.spec.roles;
    const Strings keys = !roles.person.empty() ? roles.person : roles.group.empty() ? Strings() : Strings{roles.group};
    Strings ids;
    for (const int row : people.firstRows)
        ids.push_back(keys.empty() ? std::to_string(plan.choices.source.lineOf(row))
                                   : keyText(plan.choices.source, keys, row));
    Table table({Column::ofTexts("model", Strings(ids.size(), name)), Column::ofTexts("person", ids)});
    for (Index k = 0; k < people.means.cols(); ++k)
        table.put(Column::ofNumbers(unusedName(model.terms()[model.tastes()->terms[k]].name, table.names()),
                                    toNumbers(people.means.col(k))));
    for (Index c = 0; c < people.classes.cols(); ++c)
        table.put(Column::ofNumbers("probability:class" + std::to_string(c + 1), toNumbers(people.classes.col(c))));
    return table;
}

void addProfiles(const std::string& name, const LogitModel& model, const PersonTastes& people, const Dataset& data,
                 ResultTableBuilder& table) {
    const Panels panels(data);
    const Vector ofPeople = pickRows(data.weights, people.firstRows);
    // Persons × alternatives: the share of each one's choices.
    Matrix choices = Matrix::Zero(panels.persons(), data.choice.available.cols());
    for (int person = 0; person < panels.persons(); ++person)
        for (int i = panels.personStarts[person]; i < panels.personStarts[person + 1]; ++i)
            choices(person, data.chosen(panels.order[i])) +=
                1.0 / (panels.personStarts[person + 1] - panels.personStarts[person]);
    const std::vector<int> owners = alternativesOfFeatures(data);
    for (int c = 0; c < people.classes.cols(); ++c) {
        const Vector weights = ofPeople.cwiseProduct(people.classes.col(c));
        const auto addMean = [&](const std::string& what, const Sentence& which, const Vector& values) {
            table.add({name, c + 1, what, table.cell(which), weights.dot(values) / weights.sum(),
                       ofPeople.dot(values) / ofPeople.sum()});
        };
        table.add({name, c + 1, tr("Share of people"), "", weights.sum() / ofPeople.sum(), 1});
        for (Index k = 0; const int term : model.tastes()->terms)
            table.add({name, c + 1, tr("Coefficient"), table.cell(asInput(model.terms()[term].name)),
                       model.tastes()->values(c, k++), model.coefficients()[term]});
        for (Index j = 0; j < choices.cols(); ++j)
            addMean(tr("Share of choices"), data.choice.alternatives[j], choices.col(j));
        for (const int feature : rowsWhere(std::ssize(owners), [&](int k) { return owners[k] < 0; }))
            addMean(tr("Mean"), asInput(data.featureNames[feature]),
                    pickRows<Vector>(data.features.col(feature), people.firstRows));
        for (const std::string& covariate : model.tastes()->membership)
            if (findName(data.featureNames, covariate) < 0)
                addMean(tr("Mean"), asInput(covariate),
                        pickRows<Vector>(data.choice.covariates.col(findName(data.choice.covariateNames, covariate)),
                                         people.firstRows));
    }
}

} // namespace

void addPersonViews(const ChoiceRun& run, const Progress& progress, Result& result) {
    std::vector<Table> means;
    ResultTableBuilder profiles({modelHeading(),
                                 {"class", tr("Class"), 0},
                                 {"what", tr("What")},
                                 headingOf(Meaning::Sentence, "name", tr("Name")),
                                 {"value", tr("Value")},
                                 {"all", tr("All people")}});
    bool hasClasses = false;
    for (const auto& [contender, model] : logitModelsOf(run)) {
        const auto* mixture = dynamic_cast<const MixtureLogit*>(&model);
        if (!mixture)
            continue;
        const PersonTastes people = mixture->conditionalTastes(run.plan.data(), progress);
        means.push_back(conditionalMeans(contender.name, model, people, run.plan));
        if (model.tastes()->areClasses()) {
            addProfiles(contender.name, model, people, run.plan.data(), profiles);
            hasClasses = true;
        }
    }
    if (hasClasses)
        result.tables.push_back(profiles.finish("class_profiles", tr("Class profiles"),
                                                tr("Who is in each class and what they choose. Each person counts with "
                                                   "the probability of that class, given their choices."),
                                                Question::Why));
    if (means.empty())
        return;
    ResultTable table{"conditional_means", tr("Each person's tastes"),
                      tr("The mean coefficients of the people who choose as this person did, in the same situations. "
                         "They use all of the person's choices, test rows too."),
                      Table::stacked(means)};
    table.question = Question::Why;
    table.place = Place::Listing;
    for (const std::string& name : table.table.names()) {
        if (name == "model")
            table.styles.push_back({tr("Model"), -1, Meaning::Model});
        else if (name == "person")
            table.styles.push_back({tr("Person")});
        else
            table.styles.push_back({asInput(name), name.starts_with("probability:") ? 3 : -1});
    }
    result.tables.push_back(table);
}

} // namespace wayfold
