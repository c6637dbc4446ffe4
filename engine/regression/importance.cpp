#include "engine/core/hash.h"
#include "engine/core/random.h"
#include "engine/learn/regress/regressor.h"
#include "engine/regression/regression_report.h"

namespace wayfold {

void addImportance(const RegressionRun& run, const RunContext& context, Result& result) {
    constexpr Index mostRows = 3000;
    constexpr std::size_t mostDrawn = 24;
    const std::uint64_t seed = deriveSeed(result.study.seed(), "importance");
    const Dataset data = run.data().select(pick(run.judged, subsample(std::ssize(run.judged), mostRows, seed)));
    CategoryBuilder inputs;
    for (const std::string& name : data.featureNames)
        inputs.add(name.substr(0, name.find('=', 1)));
    const Categories groups = inputs.finish();
    if (groups.levels.empty())
        return;

    const std::string& model = run.models.front();
    const auto errorOn = [&](const Dataset& rows) {
        return (run.predict(model, rows, context.progress) - data.target).cwiseAbs().mean();
    };
    const double intact = errorOn(data);
    Numbers falls(groups.levels.size());
    context.pool.run(static_cast<int>(falls.size()), [&](int group) {
        context.progress.report(tr("Measuring the inputs' importance"),
                                static_cast<double>(group) / static_cast<double>(falls.size()));
        Rows order = allRows(data.rows());
        Random(deriveSeed(seed, groups.levels[group])).shuffle(order);
        Dataset shuffled = data;
        for (Index k = 0; k < data.features.cols(); ++k)
            if (groups.codes[k] == group)
                shuffled.features.col(k) = pickRows<Vector>(data.features.col(k), order);
        falls[group] = intact - errorOn(shuffled);
    });

    Rows order = risingOrder(falls);
    order.resize(std::min(order.size(), mostDrawn));
    const int count = static_cast<int>(order.size());
    result.figures.push_back(
        {.id = "importance",
         .title = tr("Importance of the inputs"),
         .caption = say(
             tr("How much the error of %1 rises when one input is shuffled among %2 %3 rows. Inputs that repeat one "
                "another can each look weak."),
             quotedModel(model), data.rows(), sampleLabel(run.book.judgedOn())),
         .panels = {{.x = {tr("Rise of the mean absolute error in %1").arg(run.target)},
                     .y = {.categories = {Meaning::Input, pick(groups.levels, order)}},
                     .series = {{asModel(model), run.book.contender(model).colour, Series::Style::Bars,
                                 toNumbers(-toVector(pick(falls, order))), evenSteps(1, count, count)}}}},
         .question = Question::Why,
         .place = Place::Leading});
}

} // namespace wayfold
