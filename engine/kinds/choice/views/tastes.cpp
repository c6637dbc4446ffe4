#include "engine/kinds/choice/views/burdens.h"
#include "engine/kinds/choice/views/marginals.h"
#include "engine/result/result_table_builder.h"

#include <cmath>

namespace wayfold {
namespace {

/// A coefficient or a value of time at each draw or class.
struct TasteSpread {
    Sentence name;
    Vector values;
    /// The sign that it should have; 0 where it may have either.
    double sign = 0;
    bool hasMoments = true;
};

double expectedSignOf(const UtilityTerm& term, double mean, const Dataset& data) {
    if (term.sign != 0 || term.source().empty())
        return term.sign;
    const int column = *std::max_element(term.columns.begin(), term.columns.end());
    const bool isBurden = namesTime(term.attribute) || namesCost(term.attribute);
    return std::copysign(1.0, isBurden ? -data.features.col(column).sum() : mean);
}

std::vector<TasteSpread> tastesOf(const LogitModel& model, const ChoicePlan& plan) {
    const Matrix coefficients = coefficientsAtPoints(model);
    std::vector<TasteSpread> all;
    const auto addIfNew = [&](const TasteSpread& taste) {
        const auto isSame = [&](const TasteSpread& other) { return other.values.isApprox(taste.values); };
        if (taste.values.minCoeff() < taste.values.maxCoeff() && std::none_of(all.begin(), all.end(), isSame))
            all.push_back(taste);
    };
    const std::vector<TradeOff> pairs = tradeOffsOf(model, plan);
    for (const TradeOff& pair : pairs) {
        const Vector perCost = coefficients.transpose() * pair.ofCost;
        const auto differs = [&](const TradeOff& other) {
            return other.time == pair.time && other.cost == pair.cost &&
                   (other.ofTime != pair.ofTime || other.ofCost != pair.ofCost);
        };
        const std::string whose = std::any_of(pairs.begin(), pairs.end(), differs) ? " (" + pair.alternative + ")" : "";
        addIfNew({asInput(pair.time) + " / " + asInput(pair.cost) + whose,
                  (coefficients.transpose() * pair.ofTime).cwiseQuotient(perCost), 1,
                  model.tastes()->areClasses() ? (perCost.array() != 0).all()
                                               : perCost.minCoeff() * perCost.maxCoeff() > 0});
    }
    for (const int k : model.tastes()->terms)
        addIfNew({asInput(model.terms()[k].name), coefficients.row(k),
                  expectedSignOf(model.terms()[k], model.coefficients()[k], plan.data())});
    return all;
}

/// The lowest value with at least that share of the weight at or below it.
double weightedQuantile(const Vector& values, const Vector& weights, double share) {
    const Rows order = risingOrder(toNumbers(values));
    for (double below = 0; const int i : order) {
        below += weights[i];
        if (below >= share - 1e-12)
            return values[i];
    }
    return values[order.back()];
}

void addTasteRow(const std::string& model, const TasteSpread& taste, const Vector& weights, ResultTableBuilder& table) {
    const double mean = taste.hasMoments ? weights.dot(taste.values) : missing;
    std::vector<Value> row = {model, table.cell(taste.name), mean,
                              std::sqrt(weights.dot((taste.values.array() - mean).square().matrix()))};
    for (const double share : {0.05, 0.25, 0.5, 0.75, 0.95})
        row.emplace_back(weightedQuantile(taste.values, weights, share));
    row.emplace_back(taste.sign == 0 ? missing : (taste.sign * taste.values.array() < 0).select(weights, 0).sum());
    table.add(row);
}

/// A histogram of the middle 98%, or a bar for each class.
Panel panelOf(const TasteSpread& taste, const Vector& weights, bool areClasses, Colour colour) {
    Panel panel{.title = taste.name};
    if (areClasses) {
        for (Index c = 0; c < weights.size(); ++c)
            panel.x.categories.push_back(tr("Class %1 (%2%)").arg(c + 1, formatNumber(100 * weights[c], 0)));
        panel.series = {{.name = taste.name,
                         .colour = colour,
                         .style = Series::Style::Bars,
                         .x = evenSteps(1, static_cast<double>(weights.size()), static_cast<int>(weights.size())),
                         .y = toNumbers(taste.values),
                         .inLegend = false}};
        return panel;
    }
    constexpr int bins = 24;
    const double low = weightedQuantile(taste.values, weights, 0.01);
    const double high = weightedQuantile(taste.values, weights, 0.99);
    Series histogram{.name = taste.name,
                     .colour = colour,
                     .style = Series::Style::Histogram,
                     .x = evenSteps(low, high, bins + 1),
                     .y = Numbers(bins),
                     .inLegend = false};
    for (Index i = 0; i < weights.size(); ++i)
        if (taste.values[i] >= low && taste.values[i] < high)
            histogram.y[std::min(bins - 1, static_cast<int>(bins * (taste.values[i] - low) / (high - low)))] +=
                100 * weights[i];
    panel.y.title = tr("Share (%)");
    panel.series = {histogram};
    return panel;
}

} // namespace

void addTasteViews(const ChoiceRun& run, Result& result) {
    ResultTableBuilder table({modelHeading(),
                              headingOf(Meaning::Sentence, "parameter", tr("Parameter")),
                              {"mean", tr("Mean")},
                              {"sd", tr("Spread")},
                              {"q05", "5%"},
                              {"q25", "25%"},
                              {"median", tr("Median")},
                              {"q75", "75%"},
                              {"q95", "95%"},
                              {"wrong_sign", tr("Wrong sign"), 3}});
    Figure figure{.id = "tastes", .title = tr("Tastes"), .selectors = {{tr("Model")}}, .question = Question::Why};
    for (const auto& [contender, model] : logitModelsOf(run)) {
        if (!model.tastes())
            continue;
        const Vector weights = weightsOfPoints(model, run.plan.data());
        Figure variant{.title = figure.title,
                       .caption = say(tr("How the people of “%1” are spread over each coefficient and value of time."),
                                      asModel(contender.name)),
                       .columns = 2};
        for (const TasteSpread& taste : tastesOf(model, run.plan)) {
            addTasteRow(contender.name, taste, weights, table);
            constexpr std::size_t mostPanels = 8;
            if (variant.panels.size() < mostPanels)
                variant.panels.push_back(panelOf(taste, weights, model.tastes()->areClasses(), contender.colour));
        }
        figure.selectors.front().options.push_back(asModel(contender.name));
        figure.variants.push_back(variant);
    }
    if (figure.variants.empty())
        return;
    result.figures.push_back(figure);
    result.tables.push_back(table.finish("tastes", tr("Spread of tastes"),
                                         tr("Over the people, with values of time at the attributes' means. “Wrong "
                                            "sign” is the share whose sign goes against the attribute's "
                                            "direction, or against that of the mean where it has none. A ratio has no "
                                            "mean where its cost can be zero."),
                                         Question::Why));
}

} // namespace wayfold
