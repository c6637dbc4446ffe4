#include "engine/combine/combiner.h"
#include "engine/kinds/choice/views.h"
#include "engine/kinds/choice/views/answer_views.h"
#include "engine/result/result_table_builder.h"

#include <algorithm>
#include <map>

namespace wayfold {
namespace {

Vector totalsOf(const Matrix& probabilities, const Dataset& data) {
    return (probabilities.array().colwise() * data.weights.array()).colwise().sum();
}

/// Each model's expected number of choices of each alternative, by its name.
std::map<std::string, Vector> expectedChoices(const ChoiceRun& run, const Dataset& data, const Progress& progress) {
    std::map<std::string, Matrix> probabilities;
    std::map<std::string, Vector> totals;
    for (const Contender* model : finishers(run.contenders)) {
        Matrix own = Matrix::Zero(data.rows(), data.choice.available.cols());
        if (model->combiner) {
            std::vector<const Matrix*> members;
            members.reserve(model->members.size());
            for (const std::string& member : model->members)
                members.push_back(&probabilities.at(member));
            own = model->combiner->combine(data, members);
        }
        for (const std::shared_ptr<const Model>& repeat : model->repeats)
            own += repeat->predict(data, progress) / static_cast<double>(model->repeats.size());
        totals[model->name] = totalsOf(own, data);
        probabilities[model->name] = std::move(own);
    }
    return totals;
}

void addScenarios(const ChoiceRun& run, const Progress& progress, Result& result) {
    const ChoicePlan& plan = run.plan;
    const Strings& alternatives = plan.data().choice.alternatives;
    ResultTableBuilder table({{"scenario", tr("Scenario")},
                              modelHeading(),
                              {"alternative", tr("Alternative")},
                              {"base", tr("Before"), 1},
                              {"forecast", tr("After"), 1},
                              {"base_share", tr("Share before"), 4},
                              {"forecast_share", tr("Share after"), 4}});
    Table outside = plan.choices.source.origin();
    for (const auto& [name, data] : plan.scenarios) {
        progress.report(tr("Forecasting “%1”").arg(name), 0);
        const Rows served =
            rowsWhere(data.rows(), [&all = data](int row) { return all.choice.available.row(row).any(); });
        const std::map<std::string, Vector> after = expectedChoices(run, data.select(served), progress);
        for (const Contender* model : finishers(run.contenders)) {
            const Vector before = totalsOf(model->predictions, plan.data());
            const Vector& forecast = after.at(model->name);
            for (Index j = 0; j < before.size(); ++j)
                table.add({name, model->name, alternatives[j], before[j], forecast[j], before[j] / before.sum(),
                           forecast[j] / forecast.sum()});
        }
        const Categories beyond = plan.outsideFittedRange(data);
        outside.put(Column::ofCategories("outside_range:" + name, beyond));
        result.findings.push_back({Severity::Note, describeRowsOutside(name, beyond)});
        if (std::ssize(served) < data.rows())
            result.findings.push_back(
                {Severity::Warning, tr("In “%1”, %2 choices have no alternative left, and drop out of the forecast.")
                                        .arg(name, data.rows() - std::ssize(served))});
    }
    result.tables.push_back(table.finish("scenarios", tr("Scenarios by every model"),
                                         tr("Expected numbers of choices in the survey, without any calibration. It "
                                            "includes the models that were not trusted with the answer."),
                                         Question::WhatNext));
    result.tables.push_back({.id = "scenario_rows", .table = outside});
}

void addElasticities(const ChoiceRun& run, const Progress& progress, Result& result) {
    const Index mostRows = std::clamp<Index>(100'000 / std::ssize(run.plan.spec.alternatives), 100, 2000);
    constexpr double step = 0.05; // Wide enough for the steps of trees to even out.
    const Rows judged = rowsOf(run.plan.fold.split, run.book.judgedOn());
    const Index stride = (std::ssize(judged) + mostRows - 1) / mostRows;
    Dataset sample =
        run.plan.data().select(pick(judged, rowsWhere(std::ssize(judged), [&](int i) { return i % stride == 0; })));
    std::vector<ResultTableBuilder::Heading> headings = {headingOf(Meaning::Input, "attribute", tr("A rise in")),
                                                         modelHeading()};
    for (const std::string& alternative : sample.choice.alternatives)
        headings.push_back({"elasticity:" + alternative, alternative, 3});
    ResultTableBuilder table(headings);
    const std::vector<int> owners = alternativesOfFeatures(sample);
    const Rows shown = run.plan.shownAlternatives();
    const auto isShown = [&](int feature) { return std::ranges::binary_search(shown, owners[feature]); };
    constexpr std::size_t mostExported = 50;
    const bool exportsAll = sample.choice.alternatives.size() <= mostExported;
    ResultTableBuilder own({headingOf(Meaning::Input, "attribute", tr("A rise in")),
                            modelHeading(),
                            {"elasticity", tr("Own elasticity"), 3}});
    for (const int feature :
         rowsWhere(std::ssize(owners), [&](int k) { return owners[k] >= 0 && (exportsAll || isShown(k)); })) {
        const auto scaled = [&](double factor) {
            const Vector values = sample.features.col(feature);
            sample.features.col(feature) *= factor;
            auto expected = expectedChoices(run, sample, progress);
            sample.features.col(feature) = values;
            return expected;
        };
        const auto above = scaled(std::exp(step));
        const auto below = scaled(std::exp(-step));
        for (const Contender* model : finishers(run.contenders)) {
            const Vector elasticities =
                (above.at(model->name).array() / below.at(model->name).array()).log() / (2 * step);
            std::vector<Value> row = {sample.featureNames[feature], model->name};
            row.insert(row.end(), elasticities.begin(), elasticities.end());
            if (!model->isBaseline)
                table.add(row);
            if (model->name == result.recommended && isShown(feature))
                own.add({sample.featureNames[feature], model->name, elasticities[owners[feature]]});
        }
    }
    result.tables.push_back(table.finish("elasticities", tr("Elasticities"),
                                         tr("The percentage change in each alternative's share for a rise of 1%, "
                                            "measured over ±5% on %1 of the %2 rows.")
                                             .arg(sample.rows(), sampleLabel(run.book.judgedOn())),
                                         Question::WhatNext));
    if (!run.plan.hasManyAlternatives())
        return;
    result.tables.back().title = {};
    result.tables.push_back(
        own.finish("own_elasticities", tr("Elasticities"),
                   tr("The percentage change in an alternative's share when its own attribute rises by 1%, for the %1 "
                      "most chosen. The CSV files have the cross elasticities.")
                       .arg(shown.size()),
                   Question::WhatNext));
}

} // namespace

void addChoiceForecasts(const ChoiceRun& run, const Progress& progress, Result& result) {
    if (!run.plan.scenarios.empty())
        addScenarios(run, progress, result);
    addElasticities(run, progress, result);
}

} // namespace wayfold
