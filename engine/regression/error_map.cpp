#include "engine/regression/error_map.h"

#include "engine/result/result_table_builder.h"
#include "engine/spatial/vector_layer.h"

#include <cmath>

namespace wayfold {
namespace {

void addLayersOfModels(const RegressionRun& run, const std::string& metric, Map& map,
                       const std::function<double(const std::string&, int)>& scoreOf) {
    Numbers all;
    for (const std::string& model : run.models)
        for (int feature = 0; feature < map.size(); ++feature)
            all.push_back(map.shapes[feature].exists() ? scoreOf(model, feature) : missing);
    MapLayer layer = MapLayer::ofNumbers({}, {}, all);
    for (auto first = all.begin(); const std::string& model : run.models) {
        layer.id = std::string(MapLayer::modelPrefix).append(model);
        layer.title = say(tr("%1: %2"), findMetric(metric).label, asModel(model));
        layer.values.assign(first, first + map.size());
        map.layers.push_back(layer);
        first += map.size();
    }
}

Map dotsAt(const std::vector<Coordinates>& locations) {
    Numbers longitudes;
    Numbers latitudes;
    for (const Coordinates& place : locations) {
        longitudes.push_back(place.longitude);
        latitudes.push_back(place.latitude);
    }
    const Projection projection = Projection::around(median(longitudes), median(latitudes));
    Map map{.plane = projection.plane()};
    for (const Point& point : projection.ofDegrees(longitudes, latitudes))
        map.shapes.push_back({.centre = point});
    return map;
}

} // namespace

void addErrorsOfEachModel(const RegressionRun& run, const std::string& metric, const Strings& segments, Map& map) {
    addLayersOfModels(run, metric, map, [&](const std::string& model, int feature) {
        return run.book.mean(model, run.book.judgedOn(), segments[feature], metric);
    });
}

std::shared_ptr<const Map> stationMap(const RegressionRun& run, const Strings& names,
                                      const std::vector<Coordinates>& locations,
                                      const std::vector<int>& stationOfRows) {
    std::vector<Rows> rowsAt(names.size());
    for (const int row : run.judged)
        rowsAt[stationOfRows[row]].push_back(row);
    const Rows placed = rowsWhere(std::ssize(locations),
                                  [&](int i) { return !rowsAt[i].empty() && !std::isnan(locations[i].latitude); });
    if (placed.empty())
        return nullptr;
    const auto residualsOf = [&](const std::string& model, int feature) -> Vector {
        const Rows& rows = rowsAt[placed[feature]];
        return pickRows(run.data().target, rows) - pickRows(run.book.contender(model).predictions, rows);
    };

    Map map = dotsAt(pick(locations, placed));
    map.names = pick(names, placed);
    const std::string& lead = run.models.front();
    ResultTableBuilder table({{"station", tr("Station")},
                              {"n", tr("Rows"), 0},
                              {"mae", tr("Mean absolute error"), 2},
                              {"bias", tr("Mean of actual − forecast"), 2}});
    Numbers errors;
    Numbers biases;
    for (int feature = 0; feature < map.size(); ++feature) {
        const Vector residuals = residualsOf(lead, feature);
        errors.push_back(residuals.cwiseAbs().mean());
        biases.push_back(residuals.mean());
        table.add({map.names[feature], static_cast<int>(residuals.size()), errors.back(), biases.back()});
    }
    map.attributes = table.finish("station_errors", tr("Errors by station"),
                                  say(tr("The errors of “%1” in %2, on the %3 rows."), asModel(lead), run.target,
                                      sampleLabel(run.book.judgedOn())),
                                  Question::WhereAndWhen);
    map.attributes.addingUp({"n"}).rowsAreFeatures = true;

    map.layers.emplace_back(MapLayer::ofNumbers("station_mae", tr("Mean absolute error"), errors)).inReport = true;
    map.layers.push_back(MapLayer::ofNumbers("bias", tr("Mean of actual − forecast"), biases, true));
    addLayersOfModels(run, "mae", map, [&](const std::string& model, int feature) {
        return residualsOf(model, feature).cwiseAbs().mean();
    });
    return std::make_shared<const Map>(std::move(map));
}

} // namespace wayfold
