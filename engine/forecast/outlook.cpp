#include "engine/forecast/outlook.h"

#include "engine/evaluate/conformal.h"

namespace wayfold {
namespace {

/// Steps × zones, from values for whole steps one after another.
Matrix byStepAndSeries(const Vector& values, int zones) {
    return values.reshaped(zones, values.size() / zones).transpose();
}

/// Where errors are too few for the level, the largest stands in.
double quantileOfRatios(const Numbers& ratios, double level) {
    const double quantile = conformalHalfWidth(ratios, level);
    return std::isnan(quantile) && !ratios.empty() ? *std::max_element(ratios.begin(), ratios.end()) : quantile;
}

/// The half-width of the series' sum over the sum of their half-widths, from the latest held-out steps of one horizon.
double totalsShare(const Forecaster& forecaster, const Contender& model, int horizon) {
    constexpr int fewestSteps = 100; // Enough to place the quantile.
    const Dataset& data = forecaster.known().data;
    const History& history = *data.series.history;
    const Step first = history.end() - std::max(2 * history.axis().longestSeason(), fewestSteps);
    std::map<int, std::pair<double, double>> errorAndWidth;
    for (int row = 0; row < data.rows(); ++row) {
        const int t = data.series.steps[row];
        if (t < first || data.series.aheadOf(row) != horizon || forecaster.fold().split[row] == Sample::Train)
            continue;
        errorAndWidth[t].first += model.predictions(row, 0) - data.target[row];
        errorAndWidth[t].second += model.halfWidths[row];
    }
    Numbers ratios;
    for (const auto& [t, sums] : errorAndWidth)
        if (sums.second > 0)
            ratios.push_back(std::abs(sums.first) / sums.second);
    return quantileOfRatios(ratios, forecaster.level());
}

void forecastDirectly(const Forecaster& forecaster, const RowMaker& maker, const std::string& model, Outlook& outlook) {
    const std::shared_ptr<const History>& history = forecaster.known().data.series.history;
    const Aims aims = maker.horizons.beyond(history->end(), static_cast<int>(outlook.value.rows()));
    const RegressionData rows = maker.rowsOf(history, aims, forecaster.progress());
    if (rows.data.rows() == 0)
        return;
    const Forecasts forecasts = forecaster.forecast(model, rows);
    for (Index row = 0; row < rows.data.rows(); ++row) {
        const int step = rows.data.series.steps[row] - history->steps();
        const int series = rows.data.series.zones[row];
        outlook.value(step, series) = forecasts.value[row];
        outlook.halfWidth(step, series) = forecasts.halfWidth[row];
        outlook.hasRow(step, series) = true;
    }
    if (!history->isCount)
        return;
    double share = 0;
    for (int step = 0; step < std::ssize(aims); ++step) {
        if (step == 0 || aims[step].ahead() != aims[step - 1].ahead())
            share = totalsShare(forecaster, forecaster.contender(model), aims[step].ahead());
        outlook.totalHalfWidth[step] = share * outlook.halfWidth.row(step).sum();
    }
}

/// Forecasts that build on forecasts, in links as long as the longest horizon. Each link joins the history, as if it
/// had come true. All series are forecast.
class ForecastChain {
public:
    ForecastChain(const Forecaster& forecaster, const RowMaker& maker, const std::string& model)
        : maker_(maker), known_(*forecaster.known().data.series.history), forecaster_(forecaster), model_(model) {}

    /// Fills the steps of `outlook` after its first link.
    void carryOn(Outlook& outlook, const JobPool& pool) {
        const double level = forecaster_.level();
        const int length = known_.horizon;
        const auto steps = static_cast<int>(outlook.value.rows());
        const int links = (steps + length - 1) / length;
        const int linksTried = std::min(links, mostLinksTried);
        const Rows starts = startsOfTries(linksTried);
        std::vector<std::vector<Link>> tries(starts.size());
        pool.run(1 + static_cast<int>(starts.size()), [&](int job) {
            if (job == 0)
                forecastBeyond(links, outlook);
            else
                tries[job - 1] = tryFrom(starts[job - 1], linksTried);
        });

        zoneRatios_.resize(linksTried);
        totalRatios_.resize(linksTried);
        for (std::size_t i = 0; i < starts.size(); ++i)
            for (int link = 0; link < std::ssize(tries[i]); ++link)
                record(link, tries[i][link], known_.observed.middleRows(starts[i] + link * length, length));
        const Numbers ofZones = growthOf(zoneRatios_, links, level);
        const Numbers ofTotal = growthOf(totalRatios_, links, level);
        for (int step = length; step < steps; ++step) {
            outlook.totalHalfWidth[step] = ofTotal[step / length] * outlook.halfWidth.row(step).sum();
            outlook.halfWidth.row(step) *= ofZones[step / length];
        }
    }

private:
    static constexpr int mostLinksTried = 24;

    struct Link {
        Matrix value;
        Matrix halfWidth;
    };

    static void assume(History& history, int first, const Matrix& values) {
        history.observed.middleRows(first, values.rows()) = values;
        history.filled.middleRows(first, values.rows()) = values;
    }

    Link forecastLink(const std::shared_ptr<History>& history, int first) const {
        const int length = known_.horizon;
        assume(*history, first, Matrix::Zero(length, known_.zones())); // A gap would get no row.
        const RegressionData rows =
            maker_.rowsOf(history, Horizons(length).at(Step{first}, Step{first + length}), forecaster_.progress());
        const Forecasts forecasts = forecaster_.withoutFollowing(model_, rows.data);
        Link link{byStepAndSeries(forecasts.value, known_.zones()),
                  byStepAndSeries(forecasts.halfWidth, known_.zones())};
        assume(*history, first, link.value);
        return link;
    }

    void forecastBeyond(int links, Outlook& outlook) const {
        const int length = known_.horizon;
        const auto history = std::make_shared<History>(known_);
        for (Matrix* values : {&history->observed, &history->filled})
            values->conservativeResizeLike(Matrix::Zero(known_.steps() + links * length, known_.zones()));
        assume(*history, known_.steps(), outlook.value.topRows(length));
        for (int first = length; first < outlook.value.rows(); first += length) {
            const Index count = std::min<Index>(length, outlook.value.rows() - first);
            const Link link = forecastLink(history, known_.steps() + first);
            outlook.value.middleRows(first, count) = link.value.topRows(count);
            outlook.halfWidth.middleRows(first, count) = link.halfWidth.topRows(count);
            outlook.hasRow.middleRows(first, count) = true;
        }
    }

    /// A chain from a known step, for as long as there are known values to compare it with.
    std::vector<Link> tryFrom(int start, int links) const {
        const auto history = std::make_shared<History>(known_);
        std::vector<Link> chain;
        for (int first = start; std::ssize(chain) < links && first + known_.horizon <= known_.steps();
             first += known_.horizon)
            chain.push_back(forecastLink(history, first));
        return chain;
    }

    /// From the latest back. An odd stride spreads them over the hours of the day.
    Rows startsOfTries(int links) const {
        const int length = known_.horizon;
        const Split& split = forecaster_.fold().split;
        const int earliest = forecaster_.known().data.series.steps[rowsOf(split, Sample::Validation).front()];
        const int latest =
            known_.steps() - std::min(links, std::max((known_.steps() - earliest) / length / 2, 1)) * length;
        constexpr int errorsWanted = 1000; // For each link. Tries are slow, so there are 14 at most.
        const int tries = std::clamp(errorsWanted / known_.zones(), 5, 14);
        const int stride = (std::min(latest - earliest, 2 * known_.axis().longestSeason()) / tries) | 1;
        Rows starts;
        for (int start = latest; start >= earliest && start > latest - tries * stride; start -= stride)
            starts.push_back(start);
        return starts;
    }

    /// Collects |error| / half-width.
    void record(int position, const Link& link, const Matrix& actual) {
        const Matrix errors = link.value - actual;
        for (Index t = 0; t < errors.rows(); ++t) {
            double sum = 0;
            double width = 0;
            for (Index zone = 0; zone < errors.cols(); ++zone) {
                if (std::isnan(errors(t, zone)) || !(link.halfWidth(t, zone) > 0))
                    continue;
                zoneRatios_[position].push_back(std::abs(errors(t, zone)) / link.halfWidth(t, zone));
                sum += errors(t, zone);
                width += link.halfWidth(t, zone);
            }
            if (width > 0)
                totalRatios_[position].push_back(std::abs(sum) / width);
        }
    }

    /// What the half-widths of each link are multiplied by. A link pools its errors with two on either side, and is
    /// never narrower than the one before. Past those that were tried, widths grow with the root of the distance.
    static Numbers growthOf(std::vector<Numbers> ratios, int links, double level) {
        std::erase_if(ratios, [](const Numbers& some) { return some.empty(); });
        const auto tried = static_cast<int>(ratios.size());
        Numbers factors;
        for (int link = 0; link < tried; ++link) {
            Numbers pooled;
            for (int other = std::max(link - 2, 0); other < std::min(link + 3, tried); ++other)
                pooled.insert(pooled.end(), ratios[other].begin(), ratios[other].end());
            factors.push_back(std::max(quantileOfRatios(pooled, level), link > 0 ? factors.back() : 0));
        }
        const double last = tried > 0 ? factors.back() : 1;
        for (int link = tried; link < links; ++link)
            factors.push_back(last * std::sqrt((link + 1.0) / std::max(tried, 1)));
        return factors;
    }

    const RowMaker& maker_;
    const History& known_;
    const Forecaster& forecaster_;
    const std::string& model_;
    std::vector<Numbers> zoneRatios_;
    std::vector<Numbers> totalRatios_;
};

} // namespace

Outlook Outlook::of(const Forecaster& forecaster, const RowMaker& maker, const std::string& model, int steps,
                    const JobPool& pool) {
    const History& history = *forecaster.known().data.series.history;
    const Matrix none = Matrix::Constant(steps, history.zones(), missing);
    Outlook outlook{none, none, Vector::Constant(steps, missing),
                    Eigen::ArrayXX<bool>::Constant(steps, history.zones(), false)};
    forecaster.progress().report(tr("Forecasting beyond the data"), 0);
    forecastDirectly(forecaster, maker, model, outlook);
    if (steps > history.horizon)
        ForecastChain(forecaster, maker, model).carryOn(outlook, pool);
    for (int zone = 0; zone < history.zones(); ++zone)
        if (history.observed.col(zone).array().isNaN().all())
            outlook.value.col(zone).setConstant(missing);
    return outlook;
}

} // namespace wayfold
