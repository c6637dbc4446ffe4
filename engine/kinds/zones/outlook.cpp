#include "engine/kinds/zones/outlook.h"

#include "engine/evaluate/conformal.h"

namespace wayfold {
namespace {

/// Steps × zones, from values for whole steps one after another.
Matrix byStepAndZone(const Vector& values, int zones) {
    return values.reshaped(zones, values.size() / zones).transpose();
}

/// Where errors are too few for the level, the largest stands in.
double quantileOfRatios(const Numbers& ratios, double level) {
    const double quantile = conformalHalfWidth(ratios, level);
    return std::isnan(quantile) && !ratios.empty() ? *std::max_element(ratios.begin(), ratios.end()) : quantile;
}

/// The half-width of the zones' sum over the sum of their half-widths, from the latest held-out steps of one horizon.
double totalsShare(const ZoneScale& scale, const Contender& model, int horizon, double level) {
    const Dataset& data = scale.prepared.data;
    const int first = scale.history->steps() - std::max(2 * scale.history->week(), 100);
    std::map<int, std::pair<double, double>> errorAndWidth;
    for (int row = 0; row < data.rows(); ++row) {
        const int t = data.series.steps[row];
        if (t < first || data.series.aheadOf(row) != horizon || scale.folds.front().split[row] == Sample::Train)
            continue;
        errorAndWidth[t].first += model.predictions(row, 0) - data.target[row];
        errorAndWidth[t].second += model.halfWidths[row];
    }
    Numbers ratios;
    for (const auto& [t, sums] : errorAndWidth)
        if (sums.second > 0)
            ratios.push_back(std::abs(sums.first) / sums.second);
    return quantileOfRatios(ratios, level);
}

void forecastDirectly(const ZoneScale& scale, const Forecaster& forecaster, const Contender& model, double level,
                      ZoneOutlook& outlook) {
    const int end = scale.history->steps();
    const auto steps = static_cast<int>(outlook.value.rows());
    std::vector<ZoneRowMaker::Span> spans;
    for (int reached = 0; const int horizon : scale.maker.horizons) {
        if (reached < steps)
            spans.push_back({horizon, end + reached, end + std::min(horizon, steps)});
        reached = horizon;
    }
    const Forecasts forecasts = forecaster.forecast(model.name, scale.maker.rowsOf(scale.history, spans));
    const int count = spans.back().end - end;
    outlook.value.topRows(count) = byStepAndZone(forecasts.value, scale.history->zones());
    outlook.halfWidth.topRows(count) = byStepAndZone(forecasts.halfWidth, scale.history->zones());
    for (const auto& [horizon, first, last] : spans)
        outlook.totalHalfWidth.segment(first - end, last - first) =
            totalsShare(scale, model, horizon, level) *
            outlook.halfWidth.middleRows(first - end, last - first).rowwise().sum();
}

/// Forecasts that build on forecasts, in links as long as the longest horizon. Each link joins the history, as if it
/// had come true.
class ForecastChain {
public:
    ForecastChain(const ZoneScale& scale, const Forecaster& forecaster, const std::string& model)
        : scale_(scale), known_(*scale.history), forecaster_(forecaster), model_(model),
          history_(std::make_shared<History>(known_)) {}

    /// Fills the steps of `outlook` after its first link.
    void carryOn(double level, ZoneOutlook& outlook) {
        const int length = known_.horizon;
        const auto steps = static_cast<int>(outlook.value.rows());
        const int links = (steps + length - 1) / length;
        for (Matrix* values : {&history_->observed, &history_->filled})
            values->conservativeResizeLike(Matrix::Zero(known_.steps() + links * length, known_.zones()));
        assume(known_.steps(), outlook.value.topRows(length));
        for (int first = length; first < steps; first += length) {
            const int count = std::min(length, steps - first);
            const Link link = forecastLink(known_.steps() + first);
            outlook.value.middleRows(first, count) = link.value.topRows(count);
            outlook.halfWidth.middleRows(first, count) = link.halfWidth.topRows(count);
        }

        tryFromEarlierSteps(std::min(links, mostLinksTried));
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

    void assume(int first, const Matrix& values) {
        history_->observed.middleRows(first, values.rows()) = values;
        history_->filled.middleRows(first, values.rows()) = values;
    }

    Link forecastLink(int first) {
        const int length = known_.horizon;
        assume(first, Matrix::Zero(length, known_.zones())); // A gap would get no row.
        const RegressionData rows = scale_.maker.rowsOf(history_, {{length, first, first + length}});
        const Forecasts forecasts = forecaster_.withoutFollowing(model_, rows.data);
        Link link{byStepAndZone(forecasts.value, known_.zones()), byStepAndZone(forecasts.halfWidth, known_.zones())};
        assume(first, link.value);
        return link;
    }

    /// Collects |error| / half-width for each link. It goes from the latest start back, since each try overwrites the
    /// history after its start. An odd stride spreads the starts over the hours of the day.
    void tryFromEarlierSteps(int links) {
        const int length = known_.horizon;
        const Split& split = scale_.folds.front().split;
        const int earliest = scale_.prepared.data.series.steps[rowsOf(split, Sample::Validation).front()];
        const int latest =
            known_.steps() - std::min(links, std::max((known_.steps() - earliest) / length / 2, 1)) * length;
        const int tries = std::clamp(1000 / known_.zones(), 5, 14);
        const int stride = (std::min(latest - earliest, 2 * known_.week()) / tries) | 1;
        zoneRatios_.resize(links);
        totalRatios_.resize(links);
        for (int start = latest; start >= earliest && start > latest - tries * stride; start -= stride)
            for (int link = 0; link < links && start + (link + 1) * length <= known_.steps(); ++link)
                record(link, forecastLink(start + link * length),
                       known_.observed.middleRows(start + link * length, length));
    }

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

    const ZoneScale& scale_;
    const History& known_;
    const Forecaster& forecaster_;
    const std::string& model_;
    std::shared_ptr<History> history_;
    std::vector<Numbers> zoneRatios_;
    std::vector<Numbers> totalRatios_;
};

} // namespace

ZoneOutlook ZoneOutlook::of(const Study& study, const ZoneScale& scale, const Contenders& models,
                            const std::string& model, int steps, const Progress& progress) {
    const History& history = *scale.history;
    ZoneOutlook outlook{Matrix(steps, history.zones()), Matrix(steps, history.zones()), Vector(steps)};
    if (steps == 0)
        return outlook;
    progress.report(tr("Forecasting beyond the data"), 0);
    const double level = study.section<IntervalOptions>("intervals").level;
    const Forecaster forecaster(study, scale.prepared, scale.folds.front(), models, progress);
    const auto fitted =
        std::find_if(models.begin(), models.end(), [&](const Contender& one) { return one.name == model; });
    forecastDirectly(scale, forecaster, *fitted, level, outlook);
    if (steps > history.horizon)
        ForecastChain(scale, forecaster, model).carryOn(level, outlook);

    for (int zone = 0; zone < history.zones(); ++zone)
        if (history.observed.col(zone).array().isNaN().all())
            outlook.value.col(zone).setConstant(missing);
    return outlook;
}

} // namespace wayfold
