#include "engine/kinds/choice/views.h"
#include "engine/result/figure_summary.h"
#include "engine/views/recommendation.h"
#include <algorithm>

namespace wayfold {
namespace {

Series calibrationOf(const Contender& model, const Dataset& data, const Rows& rows) {
    constexpr int bins = 10;
    Matrix sums = Matrix::Zero(bins, 3); // Weight, predicted, observed.
    for (const int row : rows) {
        for (Index j = 0; j < model.predictions.cols(); ++j) {
            const double probability = model.predictions(row, j);
            sums.row(std::min(bins - 1, static_cast<int>(probability * bins))) +=
                data.weights[row] * data.choice.available(row, j) *
                Eigen::RowVector3d(1, probability, data.chosen(row) == j);
        }
    }
    Series series{asModel(model.name), model.colour, Series::Style::LineWithPoints};
    for (const int bin : rowsWhere(bins, [&](int i) { return sums(i, 0) > 0; })) {
        series.x.push_back(sums(bin, 1) / sums(bin, 0));
        series.y.push_back(sums(bin, 2) / sums(bin, 0));
    }
    return series;
}

/// Those that are not `shown` count as one.
Panel confusionOf(const Contender& model, const Dataset& data, const Rows& rows, const Rows& shown) {
    Strings alternatives = pick(data.choice.alternatives, shown);
    if (shown.size() < data.choice.alternatives.size())
        alternatives.push_back(tr("others"));
    const auto placeOf = [&](Index alternative) { return std::ranges::find(shown, alternative) - shown.begin(); };
    Matrix counts = Matrix::Zero(std::ssize(alternatives), std::ssize(alternatives)); // Likeliest × chosen.
    for (const int row : rows) {
        Index likeliest = 0;
        model.predictions.row(row).maxCoeff(&likeliest);
        counts(placeOf(likeliest), placeOf(data.chosen(row))) += data.weights[row];
    }
    return {.x = {.title = tr("Thought most likely"), .categories = alternatives},
            .y = {.title = tr("Chosen"), .categories = alternatives},
            .heatmap = {toNumbers(counts.reshaped()), tr("Choices")}};
}

} // namespace

void addCalibrationFigures(const ChoiceRun& run, Result& result) {
    const Rows rows = rowsOf(run.plan.fold.split, run.book.judgedOn());
    const std::string sample = sampleLabel(run.book.judgedOn());
    Panel calibration{.x = {tr("Predicted probability"), 0, 1},
                      .y = {tr("Share chosen"), 0, 1},
                      .series = {{tr("Perfect"), greyColour, Series::Style::Dashed, {0, 1}, {0, 1}}}};
    Sentence summary; // Of the best model.
    Figure confusion{.id = "confusion", .title = tr("Confusion matrix"), .selectors = {{tr("Model")}}};
    for (const std::string& name :
         leadingWith(rankingBeforeTest(run.book, "mean_log_likelihood"), result.recommended)) {
        const Contender& model = run.book.contender(name);
        if (!model.isBaseline) {
            calibration.series.push_back(calibrationOf(model, run.plan.data(), rows));
            if (summary.empty())
                summary = summaryOfCalibration(calibration.series.back());
        }
        const Panel counts = confusionOf(model, run.plan.data(), rows, run.plan.shownAlternatives());
        confusion.selectors.front().options.push_back(asModel(name));
        confusion.variants.push_back(
            {.title = confusion.title,
             .caption =
                 say(tr("Of %1, on the %2 rows. Rare alternatives are seldom the likeliest, even in a good model."),
                     quotedModel(name), sample),
             .panels = {counts},
             .summary = summaryOfConfusion(counts)});
    }
    result.figures.push_back({.id = "calibration",
                              .title = tr("Calibration"),
                              .caption = tr("Every available alternative of the %1 rows, in ten classes of "
                                            "probability. Below the diagonal, a model promises more than comes true.")
                                             .arg(sample),
                              .panels = {calibration},
                              .summary = summary});
    result.figures.push_back(confusion);
}

} // namespace wayfold
