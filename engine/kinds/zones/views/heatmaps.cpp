#include "engine/kinds/zones/views/heatmaps.h"

#include "engine/core/hash.h"
#include "engine/kinds/zones/views.h"
#include "engine/learn/cluster/heatmap_features.h"

namespace wayfold {

void addHeatmaps(const History& history, const ZoneForecasts& forecasts, Map& map) {
    const int slots = std::min(history.axis().stepsIn(secondsPerDay), 24);
    const double firstDay = std::floor(history.timeOf(forecasts.firstStep) / secondsPerDay);
    const double dayLength = std::max(1.0, history.step / secondsPerDay);
    Rows cellOf;
    for (int step = 0; step < forecasts.judgedSteps; ++step) {
        const double days =
            (history.timeOf(forecasts.firstStep + step) - firstDay * secondsPerDay) / secondsPerDay / dayLength;
        cellOf.push_back(static_cast<int>(days * slots + 1e-6));
    }
    map.heatmapCells = cellOf;
    Panel& axes = map.heatmapAxes = {.x = {tr("Hour of the day")}, .heatmap = {.title = tr("Scaled error")}};
    for (int slot = 0; slot < slots; ++slot)
        axes.x.categories.push_back(std::to_string(slot * 24 / slots));
    for (int day = 0; day <= cellOf.back() / slots; ++day)
        axes.y.categories.push_back(formatDayAndMonth((firstDay + day * dayLength) * secondsPerDay));

    const Matrix errors = forecasts.residuals().cwiseAbs();
    const auto cells = std::ssize(axes.y.categories) * slots;
    map.heatmaps.resize(map.size());
    for (int zone = 0; zone < map.size(); ++zone) {
        Eigen::ArrayXd sums = Eigen::ArrayXd::Zero(cells);
        Eigen::ArrayXd counts = sums;
        for (int step = 0; step < errors.rows(); ++step) {
            if (!std::isnan(errors(step, zone))) {
                sums[cellOf[step]] += errors(step, zone);
                ++counts[cellOf[step]];
            }
        }
        const Eigen::ArrayXd means = sums / counts;
        const double low = means.minCoeff<Eigen::PropagateNumbers>();
        const double high = means.maxCoeff<Eigen::PropagateNumbers>();
        // Where there never was a trip, the residuals are the model's own hum.
        if (high - low > 1e-9 * high && (forecasts.actual.col(zone).array().abs() > 0).any())
            map.heatmaps[zone] = toNumbers((means - low) / (high - low));
    }
}

Matrix featuresOf(const Study& study, const ResidualOptions& options, const Map& map, const Rows& zones,
                  const RunContext& context) {
    const Panel& axes = map.heatmapAxes;
    Images images{Matrix(zones.size(), map.heatmaps[zones.front()].size()), static_cast<int>(axes.y.categories.size()),
                  static_cast<int>(axes.x.categories.size())};
    for (Index i = 0; i < images.cells.rows(); ++i)
        images.cells.row(i) = toVector(map.heatmaps[zones[i]]);
    images.cells = images.cells.array().isNaN().select(0, images.cells);
    const FitContext fit{deriveSeed(study.seed(), "heatmaps"), context.pool.threads(), context.progress};
    if (options.features == ResidualOptions::Features::Script)
        return blaming("residuals.model_file", [&] {
            const Path file = study.folder() / toPath(options.modelFile);
            const std::string script = readFile(file);
            try {
                return scriptFeatures(images, script, options.imageSide, fit);
            } catch (const InputError& error) {
                throw InputError(fileNameOf(file) + ": " + error.what());
            }
        });
    return options.features == ResidualOptions::Features::Raw ? images.cells : autoencoderFeatures(images, fit);
}

} // namespace wayfold
