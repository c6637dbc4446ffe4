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

/// At most `count`, the latest first. Steps at which no series has a value say nothing of any.
Rows stepsWithDataUpTo(const History& history, int last, int count) {
    Rows steps;
    for (int step = last; step >= 0 && std::ssize(steps) < count; --step)
        if (!history.observed.row(step).array().isNaN().all())
            steps.push_back(step);
    return steps;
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
    const TimeAxis axis = history.axis();
    const int span =
        std::max(axis.stepsIn(axis.length().seconds <= secondsPerDay ? 28 * secondsPerDay : secondsPerYear / 4), 2);
    const int year = axis.stepsIn(364 * secondsPerDay);
    const Rows latest = stepsWithDataUpTo(history, known, span);
    const Rows before = stepsWithDataUpTo(history, latest.empty() ? -1 : latest.back() - 1, span);
    const Rows lastYear = stepsWithDataUpTo(history, known - year, span / 2);
    return rowsWhere(history.zones(), [&](int series) {
        constexpr double busy = 50; // Trips in the span, after which none at all are no chance.
        const auto sumOver = [&](const Rows& steps) {
            const Numbers values =
                withoutMissing(transformed(steps, [&](int step) { return history.observed(step, series); }));
            return values.empty() ? missing : toVector(values).sum();
        };
        const double recent = sumOver(latest);
        const bool fellSilent = history.isCount && recent == 0 && sumOver(before) >= busy;
        if (!std::isnan(recent) && !fellSilent)
            return true;
        const auto hasRunUpTo = [&](int last) {
            return (history.observed.col(series).head(last + 1).array() > 0).any();
        };
        const bool pausedLastYear =
            year > span && !lastYear.empty() && !(sumOver(lastYear) > 0) && hasRunUpTo(lastYear.front());
        return pausedLastYear && (history.observed.col(series).segment(known - year, year).array() > 0).any();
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

void settleIdleRows(const Dataset& data, Matrix& predictions) {
    const auto column = [&](RelativeInputs::Scale scale) { return data.context.col(scale).array(); };
    predictions = (column(RelativeInputs::Resting) > 0).select(column(RelativeInputs::Start), predictions.array());
    predictions = (column(RelativeInputs::Shut) > 0).select(0, predictions.array());
}

} // namespace wayfold
