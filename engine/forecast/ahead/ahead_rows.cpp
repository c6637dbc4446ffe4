#include "engine/forecast/ahead/ahead_rows.h"

#include "engine/core/random.h"
#include "engine/forecast/ahead/backtest_dates.h"
#include "engine/series/relative_inputs.h"

namespace wayfold {
namespace {

/// For each series; the end for one that never has a value.
Rows firstStepsOf(const History& history) {
    Rows firsts(history.zones());
    for (int series = 0; series < history.zones(); ++series)
        while (firsts[series] < history.steps() && !(history.observed(firsts[series], series) > 0))
            ++firsts[series];
    return firsts;
}

/// The factor c for which the chances min(1, c × weight) sum to `wanted`.
double factorForChances(const Numbers& weights, double wanted) {
    double factor = 0;
    for (int round = 0; round < 50; ++round) {
        double sum = 0;
        double slope = 0;
        for (const double weight : weights) {
            sum += std::min(1.0, factor * weight);
            slope += factor * weight < 1 ? weight : 0;
        }
        if (slope == 0 || sum > 0.999 * wanted)
            break;
        factor += (wanted - sum) / slope;
    }
    return factor;
}

} // namespace

Rows openSeries(const History& history, Step known) {
    constexpr double busy = 50; // Trips in the span, after which none at all are no chance.
    const TimeAxis axis = history.axis();
    const int season = SeasonLengths::fullMainOf(axis);
    const int span = std::max(axis.length().seconds <= secondsPerDay ? 4 * season : season, 2);
    // Steps at which no series has a value say nothing of any.
    Rows latest;
    for (int step = known; step >= 0 && std::ssize(latest) < 2L * span; --step)
        if (!history.observed.row(step).array().isNaN().all())
            latest.push_back(step);
    return rowsWhere(history.zones(), [&](int series) {
        Numbers values = transformed(latest, [&](int step) { return history.observed(step, series); });
        const auto middle = values.begin() + std::min<std::ptrdiff_t>(span, std::ssize(values));
        const Vector recent = toVector(withoutMissing({values.begin(), middle}));
        const Vector before = toVector(withoutMissing({middle, values.end()}));
        return recent.size() > 0 && !(history.isCount && recent.sum() == 0 && before.sum() >= busy);
    });
}

void addRowsFrom(const History& history, Step known, int steps, const Rows& series, std::vector<SeriesRow>& rows) {
    for (Step step = known + 1; step <= known + steps; ++step)
        for (const int one : series)
            if (!history.isGap(step, SeriesId{one}))
                rows.push_back({{known, step}, SeriesId{one}});
}

std::vector<SeriesRow> drawTrainingRows(const History& history, int ahead, const Rows& series, std::uint64_t seed) {
    constexpr double wantedRows = 100'000;
    const int spacing = originSpacingOf(history, ahead);
    const int season = SeasonLengths::of(history.axis(), history.steps()).main;
    // A forecast that knows less than a season is unlike the one that is wanted.
    const int warmUp = std::max(std::min(season, history.trainingSteps / 2), 1);
    Rows knowns;
    Numbers weights;
    for (Step known = history.end() - 1 - spacing; known >= warmUp - 1; known = known - spacing) {
        knowns.push_back(known);
        weights.push_back(std::exp2(-3.0 * (history.end() - known) / history.steps()));
    }
    const double rowsOfEach = static_cast<double>(ahead) * static_cast<double>(series.size());
    const double factor = factorForChances(weights, wantedRows / rowsOfEach);
    const Rows firsts = firstStepsOf(history);

    Random random(seed);
    std::vector<SeriesRow> rows;
    for (std::size_t k = knowns.size(); k-- > 0;) {
        const double chance = std::min(1.0, factor * weights[k]);
        const auto skip = [&] { return chance < 1 ? std::floor(std::log(random.uniform()) / std::log1p(-chance)) : 0; };
        for (double position = skip(); position < rowsOfEach; position += 1 + skip()) {
            const auto index = static_cast<std::size_t>(position);
            const Step step = Step{knowns[k]} + 1 + static_cast<int>(index / series.size());
            const SeriesId one{series[index % series.size()]};
            if (step < history.end() && !history.isGap(step, one) && firsts[one] + warmUp <= knowns[k] + 1)
                rows.push_back({{Step{knowns[k]}, step}, one});
        }
    }
    return rows;
}

Dataset datasetOf(const std::shared_ptr<const History>& history, SeasonLengths seasons,
                  const std::vector<SeriesRow>& rows, const Progress& progress, std::vector<Choice>* labels) {
    const Strings scales = RelativeInputs::scaleNames();
    Dataset data{.target = Vector(rows.size()),
                 .weights = Vector::Ones(std::ssize(rows)),
                 .contextNames = scales,
                 .series = {.history = history,
                            .startColumn = scales[RelativeInputs::Start],
                            .unitColumn = scales[RelativeInputs::Unit]},
                 .isAmount = true};
    for (Index i = 0; const SeriesRow& row : rows) {
        data.target[i++] = row.step < history->end() ? history->observed(row.step, row.series) : 0;
        data.series.steps.push_back(row.step);
        data.series.zones.push_back(row.series);
        data.series.ahead.push_back(row.ahead());
    }
    data.places = data.series.zones;
    RelativeInputs inputs = RelativeInputs::of(data.series, seasons, progress);
    data.featureNames = transformed(inputs.names, &Choice::id);
    data.features = std::move(inputs.values);
    data.context = std::move(inputs.scales);
    if (labels)
        *labels = std::move(inputs.names);
    return data;
}

void zeroShutRows(const Dataset& data, Matrix& predictions) {
    if (predictions.size() > 0)
        predictions = (data.context.col(RelativeInputs::Shut).array() > 0).select(0, predictions);
}

} // namespace wayfold
