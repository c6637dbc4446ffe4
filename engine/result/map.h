#pragma once

#include "engine/core/graph.h"
#include "engine/result/figure.h"
#include "engine/spatial/backdrop.h"
#include "engine/spatial/shape.h"

#include <array>

namespace wayfold {

struct Layer;

enum class Breaks : std::uint8_t { Natural, Quantile, Equal };

/// The edges of up to five classes, from the least value to the greatest. Signed values get classes that mirror around
/// 0.
Numbers classEdges(Numbers values, Breaks method, bool isSigned);

/// What colours a map.
struct MapLayer {
    std::string id;
    mutable Sentence title;
    /// One for each feature, or for each of the map's times one for each feature. Missing is grey.
    Numbers values;
    bool isSigned = false;
    bool inReport = false;
    /// Where set, the values are positions among these.
    mutable Sentences classes;
    /// Where classes are ordered: each one's place from 0 to 1 on the diverging scale.
    Numbers shades;
    /// By Breaks.
    std::array<Numbers, 3> edges;
    /// What a missing value means, where there is more to say than that.
    std::string missingLabel;

    /// Starts the id of a layer that has a twin for every other model.
    static constexpr std::string_view modelPrefix = "model:";

    bool isOfOneModel() const { return id.starts_with(modelPrefix); }
    /// With its edges worked out.
    static MapLayer ofNumbers(std::string id, std::string title, Numbers values, bool isSigned = false);
    static MapLayer ofText(std::string id, std::string title, const Categories& cells);

    Strings classLabels(Breaks method) const;
    /// -1 for a missing value.
    int classOf(double value, Breaks method) const;
};

/// What is said of one cluster.
struct ClusterCard {
    /// From its pattern, such as "Weekend nights". It stays so when the user renames the cluster.
    std::string automaticName;
    std::string name;
    /// Sentences: whether its zones are forecast too high or too low, and whether it survives resampling.
    std::string bias;
    std::string stability;
    /// Features, the most typical first.
    Rows typical;
    /// Its mean heatmap by weekday and hour.
    Figure week;
};

/// One way to group the zones by their residual heatmaps.
struct Clustering {
    MapLayer layer;
    /// For each cluster, the attributes that set it apart. Empty without attributes.
    std::vector<Figure> drivers;
    /// For each cluster. Empty in runs from before they existed.
    std::vector<ClusterCard> cards;
};

/// Zones, stations or legs in metres, with all that a click on them shows.
struct Map {
    /// The key under which figures and the map share their number of clusters.
    static constexpr const char* clusterKey = "clusters";

    std::vector<Shape> shapes;
    bool isLines = false;
    Strings names;
    /// One row for each feature.
    ResultTable attributes;
    std::vector<std::pair<Point, std::string>> labels;

    std::vector<MapLayer> layers;
    Strings times;
    /// For 2 clusters and more; the layer with the id clusterKey stands for them.
    std::vector<Clustering> clusterings;
    int firstClustering = 0;
    Graph links;
    /// For each feature, the others that it exchanges most trips with, largest first.
    std::vector<std::vector<std::pair<int, double>>> flows;

    /// The residual heatmap of each feature, or nothing; `heatmapAxes` has their categories.
    std::vector<Numbers> heatmaps;
    Panel heatmapAxes;
    /// The forecast's.
    Colour colour = 0;
    /// The shapes as their file had them, for export; may be null.
    std::shared_ptr<const Layer> source;
    /// The `times` after this many lie beyond the data. 0 where that is not known.
    int knownTimes = 0;
    /// The coordinate system of the shapes; empty where it is not known.
    std::string plane;
    /// From the user's own file; may be null.
    std::shared_ptr<const Backdrop> backdrop;
    /// For each of the known times and each feature, its row of predictions.csv, from 0; -1 for none. May be empty.
    Rows rows;
    /// For each of the known times, its cell of the heatmaps.
    Rows heatmapCells;

    bool hasFuture() const { return knownTimes > 0 && knownTimes < std::ssize(times); }
    Bounds bounds() const;
    /// -1 when there is none.
    int positionOf(std::string_view layerId) const;
    int size() const { return static_cast<int>(shapes.size()); }
    bool isTimed(const MapLayer& layer) const { return layer.values.size() > shapes.size(); }
    double valueOf(const MapLayer& layer, int feature, int time) const;
    /// The layer at `position`; for the clusters, those of `clustering`.
    const MapLayer& layerAt(int position, int clustering) const;

    /// These have no panels where there is nothing to show.
    /// The summed actual and forecast demand of some features.
    Figure seriesOf(const Rows& features) const;
    /// The mean of their heatmaps.
    Figure heatmapOf(const Rows& features) const;
    /// One feature's attributes, or the means of several.
    ResultTable attributesOf(const Rows& features) const;
};

} // namespace wayfold
