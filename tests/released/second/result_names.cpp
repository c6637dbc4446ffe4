#include "engine/result/map.h"
#include "engine/run/run.h"
#include "tests/released/names/naming.h"

namespace wayfold::naming::second {

void use(Series& it) {
    gives<Series::Style>(Series::Style::Line);
    gives<Series::Style>(Series::Style::Dashed);
    gives<Series::Style>(Series::Style::LineWithPoints);
    gives<Series::Style>(Series::Style::Points);
    gives<Series::Style>(Series::Style::Bars);
    gives<Series::Style>(Series::Style::Histogram);
    gives<Series::Style>(Series::Style::Boxes);
    gives<Series::Style>(Series::Style::Rings);
    holds<std::string>(it.name);
    holds<Colour>(it.colour);
    holds<Series::Style>(it.style);
    holds<Numbers>(it.x);
    holds<Numbers>(it.y);
    holds<Numbers>(it.low);
    holds<Numbers>(it.high);
    holds<bool>(it.inLegend);
    holds<Numbers>(it.least);
    holds<Numbers>(it.most);
    holds<Rows>(it.features);
    holds<Strings>(it.labels);
    holds<std::vector<Remedy>>(it.edits);
    holds<Rows>(it.rows);
    gives<Series>({it.name, it.colour, it.style, it.x, it.y, it.low, it.high, it.inLegend, it.least, it.most,
                   it.features, it.labels, it.edits, it.rows});
}

void use(Axis& it) {
    holds<std::string>(it.title);
    holds<double>(it.low);
    holds<double>(it.high);
    holds<Strings>(it.categories);
    gives<Axis>({it.title, it.low, it.high, it.categories});
}

void use(Band& it) {
    holds<std::string>(it.label);
    holds<double>(it.from);
    holds<double>(it.to);
    gives<Band>({it.label, it.from, it.to});
}

void use(Heatmap& it) {
    holds<Numbers>(it.values);
    holds<std::string>(it.title);
    holds<bool>(it.isSigned);
    holds<Rows>(it.marked);
    holds<Rows>(it.rows);
    gives<Heatmap>({it.values, it.title, it.isSigned, it.marked, it.rows});
}

void use(RankDiagram& it) {
    holds<Strings>(it.names);
    holds<std::vector<Colour>>(it.colours);
    holds<Numbers>(it.meanRanks);
    holds<std::vector<std::pair<int, int>>>(it.cliques);
    holds<double>(it.criticalDifference);
    gives<RankDiagram>({it.names, it.colours, it.meanRanks, it.cliques, it.criticalDifference});
}

void use(Panel& it) {
    holds<std::string>(it.title);
    holds<Axis>(it.x);
    holds<Axis>(it.y);
    holds<std::vector<Series>>(it.series);
    holds<std::vector<Band>>(it.bands);
    holds<double>(it.height);
    holds<Heatmap>(it.heatmap);
    holds<RankDiagram>(it.ranks);
    gives<Panel>({it.title, it.x, it.y, it.series, it.bands, it.height, it.heatmap, it.ranks});
}

void use(Selector& it) {
    holds<std::string>(it.label);
    holds<Strings>(it.options);
    gives<Selector>({it.label, it.options});
}

void use(Figure& it) {
    holds<std::string>(it.id);
    holds<std::string>(it.title);
    holds<std::string>(it.caption);
    holds<std::vector<Panel>>(it.panels);
    holds<int>(it.columns);
    holds<bool>(it.sharedX);
    holds<bool>(it.stackable);
    holds<bool>(it.startsStacked);
    holds<bool>(it.offersLogX);
    holds<bool>(it.startsLogX);
    holds<ResultTable>(it.table);
    holds<std::vector<Selector>>(it.selectors);
    holds<std::vector<Figure>>(it.variants);
    holds<int>(it.firstVariant);
    holds<std::string>(it.sharedKey);
    holds<std::string>(it.summary);
    gives<std::string>(std::as_const(it).variantKey());
    gives<Figure>(std::as_const(it).variant());
    gives<Figure>(std::as_const(it).variant(some<int>()));
    gives<int>(std::as_const(it).variantAt(some<const std::vector<int>>()));
    gives<std::vector<int>>(std::as_const(it).choicesOf(some<int>()));
    gives<Table>(std::as_const(it).toTable());
    gives<Figure>({it.id, it.title, it.caption, it.panels, it.columns, it.sharedX, it.stackable, it.startsStacked,
                   it.offersLogX, it.startsLogX, it.table, it.selectors, it.variants, it.firstVariant, it.sharedKey,
                   it.summary});
}

void use(MapLayer& it) {
    holds<std::string>(it.id);
    holds<std::string>(it.title);
    holds<Numbers>(it.values);
    holds<bool>(it.isSigned);
    holds<bool>(it.inReport);
    holds<Strings>(it.classes);
    holds<Numbers>(it.shades);
    holds<std::array<Numbers, 3>>(it.edges);
    gives<std::string_view>(MapLayer::modelPrefix);
    gives<bool>(std::as_const(it).isOfOneModel());
    gives<MapLayer>(MapLayer::ofNumbers(some<std::string>(), some<std::string>(), some<Numbers>()));
    gives<MapLayer>(MapLayer::ofNumbers(some<std::string>(), some<std::string>(), some<Numbers>(), some<bool>()));
    gives<MapLayer>(MapLayer::ofText(some<std::string>(), some<std::string>(), some<const Categories>()));
    gives<Strings>(std::as_const(it).classLabels(some<Breaks>()));
    gives<int>(std::as_const(it).classOf(some<double>(), some<Breaks>()));
    gives<MapLayer>({it.id, it.title, it.values, it.isSigned, it.inReport, it.classes, it.shades, it.edges});
}

void use(ClusterCard& it) {
    holds<std::string>(it.automaticName);
    holds<std::string>(it.name);
    holds<std::string>(it.bias);
    holds<std::string>(it.stability);
    holds<Rows>(it.typical);
    holds<Figure>(it.week);
    gives<ClusterCard>({it.automaticName, it.name, it.bias, it.stability, it.typical, it.week});
}

void use(Clustering& it) {
    holds<MapLayer>(it.layer);
    holds<std::vector<Figure>>(it.drivers);
    holds<std::vector<ClusterCard>>(it.cards);
    gives<Clustering>({it.layer, it.drivers, it.cards});
}

void use(Map& it) {
    gives<const char*>(Map::clusterKey);
    holds<std::vector<Shape>>(it.shapes);
    holds<bool>(it.isLines);
    holds<Strings>(it.names);
    holds<ResultTable>(it.attributes);
    holds<std::vector<std::pair<Point, std::string>>>(it.labels);
    holds<std::vector<MapLayer>>(it.layers);
    holds<Strings>(it.times);
    holds<std::vector<Clustering>>(it.clusterings);
    holds<int>(it.firstClustering);
    holds<Graph>(it.links);
    holds<std::vector<std::vector<std::pair<int, double>>>>(it.flows);
    holds<std::vector<Numbers>>(it.heatmaps);
    holds<Panel>(it.heatmapAxes);
    holds<Colour>(it.colour);
    holds<std::shared_ptr<const Layer>>(it.source);
    holds<int>(it.knownTimes);
    holds<std::string>(it.plane);
    holds<std::shared_ptr<const Backdrop>>(it.backdrop);
    holds<Rows>(it.rows);
    holds<Rows>(it.heatmapCells);
    gives<bool>(std::as_const(it).hasFuture());
    gives<Bounds>(std::as_const(it).bounds());
    gives<int>(std::as_const(it).positionOf(some<std::string_view>()));
    gives<int>(std::as_const(it).size());
    gives<bool>(std::as_const(it).isTimed(some<const MapLayer>()));
    gives<double>(std::as_const(it).valueOf(some<const MapLayer>(), some<int>(), some<int>()));
    gives<MapLayer>(std::as_const(it).layerAt(some<int>(), some<int>()));
    gives<Figure>(std::as_const(it).seriesOf(some<const Rows>()));
    gives<Figure>(std::as_const(it).heatmapOf(some<const Rows>()));
    gives<ResultTable>(std::as_const(it).attributesOf(some<const Rows>()));
    gives<Map>({it.shapes,      it.isLines,         it.names, it.attributes, it.labels,   it.layers,      it.times,
                it.clusterings, it.firstClustering, it.links, it.flows,      it.heatmaps, it.heatmapAxes, it.colour,
                it.source,      it.knownTimes,      it.plane, it.backdrop,   it.rows,     it.heatmapCells});
}

void use(Fact& it) {
    holds<std::string>(it.id);
    holds<std::string>(it.label);
    holds<double>(it.value);
    gives<Fact>({it.id, it.label, it.value});
}

void use(Finding& it) {
    holds<Severity>(it.severity);
    holds<std::string>(it.text);
    gives<Finding>({it.severity, it.text});
}

void use(HorizonFit& it) {
    holds<int>(it.steps);
    holds<std::vector<std::shared_ptr<const Model>>>(it.repeats);
    holds<Strings>(it.members);
    holds<std::shared_ptr<const Combiner>>(it.combiner);
    gives<HorizonFit>({it.steps, it.repeats, it.members, it.combiner});
}

void use(FittedEntry& it) {
    holds<std::string>(it.name);
    holds<std::string>(it.method);
    holds<std::string>(it.label);
    holds<Colour>(it.colour);
    holds<bool>(it.isBaseline);
    holds<FitSummary>(it.summary);
    holds<Duration>(it.duration);
    holds<int>(it.reusedFits);
    holds<std::vector<std::shared_ptr<const Model>>>(it.repeats);
    holds<Strings>(it.members);
    holds<std::shared_ptr<const Combiner>>(it.combiner);
    holds<Strings>(it.inputs);
    holds<std::vector<HorizonFit>>(it.longerHorizons);
    gives<FittedEntry>(std::as_const(it).atHorizon(some<int>()));
    gives<bool>(std::as_const(it).failed());
    gives<FittedEntry>({it.name, it.method, it.label, it.colour, it.isBaseline, it.summary, it.duration, it.reusedFits,
                        it.repeats, it.members, it.combiner, it.inputs, it.longerHorizons});
}

void use(Result& it) {
    holds<Study>(it.study);
    holds<bool>(it.simulated);
    holds<std::vector<SourceFile>>(it.sources);
    holds<Health>(it.health);
    holds<std::vector<Fact>>(it.facts);
    holds<std::string>(it.verdict);
    holds<std::string>(it.method);
    holds<std::vector<Finding>>(it.findings);
    holds<std::vector<FittedEntry>>(it.models);
    holds<std::vector<ResultTable>>(it.tables);
    holds<std::vector<Figure>>(it.figures);
    holds<std::shared_ptr<const Map>>(it.map);
    holds<std::shared_ptr<const Map>>(it.tracks);
    holds<std::vector<std::pair<std::string, Duration>>>(it.timings);
    holds<std::string>(it.recommended);
    holds<std::shared_ptr<const Map>>(it.stations);
    holds<std::vector<Choice>>(it.labels);
    gives<ResultTable>(std::as_const(it).table(some<std::string_view>()));
    gives<FittedEntry>(std::as_const(it).model(some<std::string_view>()));
    gives<double>(std::as_const(it).fact(some<std::string_view>()));
    gives<FittedEntry>(std::as_const(it).baseline());
    gives<double>(std::as_const(it).score(some<std::string_view>(), some<std::string_view>(), some<std::string_view>(),
                                          some<std::string_view>()));
    gives<Strings>(std::as_const(it).warnings());
    gives<Result>({it.study, it.simulated, it.sources, it.health, it.facts, it.verdict, it.method, it.findings,
                   it.models, it.tables, it.figures, it.map, it.tracks, it.timings, it.recommended, it.stations,
                   it.labels});
}

void use(ColumnStyle& it) {
    holds<std::string>(it.label);
    holds<int>(it.decimals);
    gives<ColumnStyle>({it.label, it.decimals});
}

void use(ResultTable& it) {
    holds<std::string>(it.id);
    holds<std::string>(it.title);
    holds<std::string>(it.caption);
    holds<Table>(it.table);
    holds<std::vector<ColumnStyle>>(it.styles);
    holds<bool>(it.rowsAreFeatures);
    gives<bool>(std::as_const(it).isShown());
    gives<std::string>(std::as_const(it).display(some<int>(), some<int>()));
    gives<ResultTable>({it.id, it.title, it.caption, it.table, it.styles, it.rowsAreFeatures});
}

void useResultFunctions() {
    gives<Breaks>(Breaks::Natural);
    gives<Breaks>(Breaks::Quantile);
    gives<Breaks>(Breaks::Equal);
    gives<Numbers>(classEdges(some<Numbers>(), some<Breaks>(), some<bool>()));
}

/// Compiles for members of a const object that a conditional can pair with a value of their released type.
template <class Type, class... Members>
void pairWith(Members&... members) {
    (gives<Type>(some<bool>() ? Type() : members), ...);
    (gives<Type>(some<bool>() ? some<Type>() : members), ...);
    (gives<Type>(some<bool>() ? some<const Type>() : members), ...);
}

void useInConditionals(const Result& result) {
    const ResultTable& table = result.tables.front();
    const Figure& figure = result.figures.front();
    const auto& series = some<const Series>();
    const auto& axis = some<const Axis>();
    const auto& layer = some<const MapLayer>();
    pairWith<std::string>(result.verdict, result.method, result.findings.front().text, table.title, table.caption,
                          some<const ColumnStyle>().label, figure.title, figure.caption, figure.summary,
                          some<const Panel>().title, series.name, axis.title, layer.title);
    pairWith<Strings>(series.labels, axis.categories, layer.classes, some<const RankDiagram>().names,
                      some<const Selector>().options);
}

} // namespace wayfold::naming::second
