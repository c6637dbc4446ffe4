#include "engine/project/chunks.h"
#include "engine/project/describe_old_result.h"
#include "engine/project/format1/reader.h"
#include "engine/project/stored_model.h"
#include "engine/result/map.h"
#include "engine/spatial/geo_package.h"
#include "engine/spatial/vector_layer.h"

namespace wayfold::format1 {
namespace {

constexpr int modelStateVersion = 1;

/// Members follow one another without names. A list starts with its length in eight bytes, and an enum takes one byte.
class ResultReader {
public:
    ResultReader(std::string_view bytes, Task task, Strings inputs)
        : unread_(bytes), task_(task), inputs_(std::move(inputs)) {}

    template <class... Values>
    void operator()(Values&... values) {
        (read(values), ...);
    }

private:
    std::string_view take(std::size_t size) {
        requireIntact(size <= unread_.size());
        const std::string_view taken = unread_.substr(0, size);
        unread_.remove_prefix(size);
        return taken;
    }

    template <class T>
    T next() {
        T value;
        take(sizeof value).copy(reinterpret_cast<char*>(&value), sizeof value);
        return value;
    }

    std::size_t nextLength() {
        const auto length = next<std::uint64_t>();
        requireIntact(length <= unread_.size());
        return length;
    }

    void read(bool& flag) { flag = next<std::uint8_t>() != 0; }
    void read(int& number) { number = next<std::int32_t>(); }
    void read(double& number) { number = next<double>(); }
    void read(std::string& text) { text = take(nextLength()); }

    template <class Enum>
    void readAmong(Enum& value, std::initializer_list<Enum> order) {
        const std::size_t position = next<std::uint8_t>();
        requireIntact(position < order.size());
        value = order.begin()[position];
    }

    void read(Severity& value) { readAmong(value, {Severity::Note, Severity::Warning, Severity::Error}); }
    void read(DecimalMark& value) { readAmong(value, {DecimalMark::Detect, DecimalMark::Point, DecimalMark::Comma}); }
    void read(Separator& value) {
        using enum Separator;
        readAmong(value, {Detect, Comma, Semicolon, Tab, Bar});
    }
    void read(Ending& value) {
        using enum Ending;
        readAmong(value, {Converged, OnBound, LimitReached, Unbounded, Failed});
    }
    void read(Series::Style& value) {
        using enum Series::Style;
        readAmong(value, {Line, Dashed, LineWithPoints, Points, Bars, Histogram, Boxes, Rings});
    }

    template <class T>
    void read(std::vector<T>& items) {
        for (std::size_t left = nextLength(); left > 0; --left)
            read(items.emplace_back());
    }

    template <class A, class B>
    void read(std::pair<A, B>& pair) {
        (*this)(pair.first, pair.second);
    }

    template <class T>
    void read(std::shared_ptr<const T>& pointer) {
        if (next<std::uint8_t>() == 0)
            return;
        const auto object = std::make_shared<T>();
        read(*object);
        pointer = object;
    }

    void read(Value& value) {
        using enum Value::Type;
        Value::Type type = Unset;
        readAmong(type, {Unset, Flag, Number, Text, List, Map});
        double number = 0;
        std::string text;
        std::vector<Value> items;
        (*this)(number, text, items);
        if (type == List)
            value = Value::list(items);
        else if (type == Text)
            value = text;
        else if (type == Flag)
            value = number != 0;
        else if (type == Number)
            value = number;
    }

    void read(Table& table) {
        std::vector<Column> columns;
        for (std::size_t left = nextLength(); left > 0; --left) {
            std::string name;
            bool isNumber = false;
            Numbers numbers;
            Categories texts;
            (*this)(name, isNumber, numbers, texts.codes, texts.levels);
            columns.push_back(isNumber ? Column::ofNumbers(name, std::move(numbers))
                                       : Column::ofCategories(name, std::move(texts)));
        }
        table = Table(std::move(columns));
    }

    void read(Layer& layer) {
        Strings shapes;
        (*this)(layer.crs, shapes);
        setGeometries(layer, shapes);
    }

    void read(FittedEntry& entry) {
        Strings repeats;
        std::string combiner;
        (*this)(entry.name, entry.method, entry.label, entry.colour, entry.isBaseline, entry.summary, entry.duration,
                entry.reusedFits, repeats, entry.members, combiner);
        const auto stateIn = [](std::string& bytes) {
            return StoredState{modelStateVersion,
                               [own = std::make_shared<const std::string>(std::move(bytes))] { return *own; }};
        };
        for (std::string& bytes : repeats)
            entry.repeats.push_back(storedModel(task_, entry, stateIn(bytes)));
        if (combiner.empty())
            entry.inputs = inputs_;
        else
            entry.combiner = storedCombiner(task_, entry, stateIn(combiner));
    }

    void read(Duration& d) { (*this)(d.seconds, d.cpuSeconds); }
    void read(Point& p) { (*this)(p.x, p.y); }
    void read(Graph& g) { (*this)(g.neighbours, g.weights); }
    void read(Estimate& e) { (*this)(e.parameter, e.value, e.standardError, e.robustError, e.caution, e.nullValue); }
    void read(Likelihood& l) { (*this)(l.observations, l.parameters, l.atZero, l.atEstimate); }
    void read(FitSummary& s) { (*this)(s.ending, s.iterations, s.warnings, s.estimates, s.likelihood, s.notes); }
    void read(SourceFile& s) {
        (*this)(s.name, s.hash, s.encoding, s.separator, s.decimal, s.headerLine, s.rows, s.format);
    }
    void read(Remedy& r) { (*this)(r.label, r.key, r.value); }
    void read(DataIssue& i) { (*this)(i.severity, i.message, i.count, i.dropped, i.field); }
    void read(Fact& f) { (*this)(f.id, f.label, f.value); }
    void read(Finding& f) { (*this)(f.severity, f.text); }
    void read(ColumnStyle& s) { (*this)(s.label, s.decimals); }
    void read(ResultTable& t) { (*this)(t.id, t.title, t.caption, t.table, t.styles, t.rowsAreFeatures); }
    void read(Series& s) {
        (*this)(s.name, s.colour, s.style, s.x, s.y, s.low, s.high, s.inLegend, s.least, s.most, s.features, s.labels,
                s.edits);
    }
    void read(Axis& a) { (*this)(a.title, a.low, a.high, a.categories); }
    void read(Band& b) { (*this)(b.label, b.from, b.to); }
    void read(Heatmap& h) { (*this)(h.values, h.title, h.isSigned, h.marked); }
    void read(RankDiagram& r) { (*this)(r.names, r.colours, r.meanRanks, r.cliques, r.criticalDifference); }
    void read(Panel& p) { (*this)(p.title, p.x, p.y, p.series, p.bands, p.height, p.heatmap, p.ranks); }
    void read(Selector& s) { (*this)(s.label, s.options); }
    void read(Figure& f) {
        (*this)(f.id, f.title, f.caption, f.panels, f.columns, f.sharedX, f.stackable, f.startsStacked, f.offersLogX,
                f.startsLogX, f.table, f.selectors, f.variants, f.firstVariant, f.sharedKey);
    }
    void read(Shape& s) { (*this)(s.rings, s.centre); }
    void read(MapLayer& l) {
        (*this)(l.id, l.title, l.values, l.isSigned, l.inReport, l.classes, l.shades, l.edges[0], l.edges[1],
                l.edges[2]);
    }
    void read(Clustering& c) { (*this)(c.layer, c.drivers); }
    void read(Map& m) {
        (*this)(m.shapes, m.isLines, m.names, m.attributes, m.labels, m.layers, m.times, m.clusterings,
                m.firstClustering, m.links, m.flows, m.heatmaps, m.heatmapAxes, m.colour, m.source);
    }
    void read(Result& r) {
        (*this)(r.simulated, r.sources, r.health, r.facts, r.verdict, r.method, r.findings, r.models, r.tables,
                r.figures, r.map, r.tracks, r.timings);
    }

    std::string_view unread_;
    Task task_;
    Strings inputs_;
};

} // namespace

Result readResult(std::string_view bytes, const Study& study) {
    Result result{study};
    ResultReader(bytes, findRecipe(study.kind()).task(), inputsOf(study))(result);
    describeOldResult(result);
    return result;
}

} // namespace wayfold::format1
