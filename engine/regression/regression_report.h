#pragma once

#include "engine/fitting/score_book.h"
#include "engine/regression/regression_data.h"

namespace wayfold {

/// A fitted and scored study that predicts a number. Figures of single rows show its first fold.
struct RegressionRun {
    RegressionRun(const RegressionData& preparedData, const ScoreBook& scores, std::string targetTitle,
                  std::string segmentTitle);

    const RegressionData& prepared;
    const ScoreBook& book;
    /// Axis titles, such as "Arrival delay (min)" and "Leg".
    std::string target;
    std::string segment;
    /// The scored models, with the recommended one first.
    Strings models;
    /// Of the first fold.
    Rows judged;
    /// The segment in which something happens, such as late trains. Its intervals are reported apart.
    Choice eventful;

    const Dataset& data() const { return prepared.data; }
    /// Settles the recommended model by `metric`, and puts it first.
    void recommendBy(const std::string& metric, Result& result);
    /// What a model or ensemble of the first fold predicts for other data.
    Vector predict(const std::string& model, const Dataset& other, const Progress& progress) const;
    /// A figure with one variant for each model.
    Figure byModel(std::string id, std::string title, const std::function<Figure(const Contender&)>& variant,
                   Question question = Question::HowGood) const;
};

/// The judged rows that the first of several fits serves.
Rows judgedAtShortestHorizon(const RegressionRun& run);

/// Score against ensemble size, the members of each ensemble, and the diversity matrix.
void addEnsembleViews(const RegressionRun& run, Result& result);
/// Errors by segment, the residual heatmap of segment × hour, and predicted against actual.
void addErrorFigures(const RegressionRun& run, Result& result);
/// The last of them alone.
void addScatterFigure(const RegressionRun& run, Result& result);
/// Permutation importance for the model that the study stands by. Inputs named "a=b" are shuffled together as "a".
void addImportance(const RegressionRun& run, const RunContext& context, Result& result);

} // namespace wayfold
