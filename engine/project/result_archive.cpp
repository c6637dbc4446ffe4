#include "engine/project/result_archive.h"

#include "engine/combine/combiner.h"
#include "engine/learn/registry.h"
#include "engine/spatial/geo_package.h"
#include "engine/spatial/layer.h"
#include "engine/studies/map.h"
#include "engine/studies/recipe.h"

#include <memory>

namespace wayfold {
namespace {

/// Lists the members of each type once, for writing and reading alike.
class ResultCodec {
public:
    ResultCodec(Archive& archive, Task task) : archive_(archive), task_(task) {}

    template <class... Values>
    void operator()(Values&... values) {
        (pass(values), ...);
    }

private:
    template <class T>
    void pass(T& value) {
        archive_(value);
    }

    template <class T>
    void pass(std::vector<T>& items) {
        if constexpr (std::is_arithmetic_v<T> || std::is_same_v<T, Point>) {
            archive_(items);
        } else {
            std::uint64_t count = items.size();
            archive_(count);
            for (std::uint64_t i = 0; i < count; ++i)
                pass(archive_.reading() ? items.emplace_back() : items[i]);
        }
    }

    template <class A, class B>
    void pass(std::pair<A, B>& pair) {
        (*this)(pair.first, pair.second);
    }

    template <class T>
    void pass(std::shared_ptr<const T>& pointer) {
        bool present = pointer != nullptr;
        archive_(present);
        if (present && archive_.reading())
            pointer = std::make_shared<T>();
        if (present)
            pass(const_cast<T&>(*pointer)); // It is new, or stays as it is.
    }

    void pass(Value& value) {
        Value::Type type = value.type();
        double number = value.number();
        std::string text = value.is(Value::Type::Text) ? value.text() : "";
        std::vector<Value> items = value.items();
        (*this)(type, number, text, items);
        if (archive_.reading() && type != Value::Type::Unset)
            value = type == Value::Type::List   ? Value::list(items)
                    : type == Value::Type::Text ? Value(text)
                                                : Value(number);
    }

    void pass(Table& table) {
        std::uint64_t count = table.columns().size();
        archive_(count);
        for (std::uint64_t i = 0; i < count; ++i) {
            const Column column = archive_.reading() ? Column::ofNumbers({}, {}) : table.columns()[i];
            std::string name = column.name();
            bool isNumber = column.isNumber();
            Numbers numbers = column.numbers();
            Categories texts = isNumber ? Categories() : column.categories();
            (*this)(name, isNumber, numbers, texts.codes, texts.levels);
            if (!archive_.reading())
                continue;
            std::vector<Column> columns = table.columns();
            columns.push_back(isNumber ? Column::ofNumbers(name, std::move(numbers))
                                       : Column::ofCategories(name, std::move(texts)));
            table = Table(std::move(columns));
        }
    }

    void pass(Layer& layer) {
        Strings shapes = geometriesAsWkb(layer);
        (*this)(layer.crs, shapes);
        if (archive_.reading())
            setGeometries(layer, shapes);
    }

    void pass(FittedEntry& entry) {
        Strings repeats;
        for (const std::shared_ptr<const Model>& model : entry.repeats)
            repeats.push_back(toBytes(*model));
        std::string combiner = entry.combiner ? toBytes(*entry.combiner) : "";
        (*this)(entry.name, entry.method, entry.label, entry.colour, entry.isBaseline, entry.summary, entry.duration,
                entry.reusedFits, repeats, entry.members, combiner);
        if (!archive_.reading())
            return;
        for (const std::string& bytes : repeats)
            entry.repeats.push_back(load(findLearner(task_, entry.method), bytes));
        if (!combiner.empty())
            entry.combiner = load(findEnsembleMethod(task_, entry.method), combiner);
    }

    void pass(SourceFile& s) {
        (*this)(s.name, s.hash, s.encoding, s.separator, s.decimal, s.headerLine, s.rows, s.format);
    }
    void pass(Remedy& r) { (*this)(r.label, r.key, r.value); }
    void pass(DataIssue& i) { (*this)(i.severity, i.message, i.count, i.dropped, i.field); }
    void pass(Fact& f) { (*this)(f.id, f.label, f.value); }
    void pass(Finding& f) { (*this)(f.severity, f.text); }
    void pass(ColumnStyle& s) { (*this)(s.label, s.decimals); }
    void pass(ResultTable& t) { (*this)(t.id, t.title, t.caption, t.table, t.styles, t.rowsAreFeatures); }
    void pass(Series& s) {
        (*this)(s.name, s.colour, s.style, s.x, s.y, s.low, s.high, s.inLegend, s.least, s.most, s.features, s.labels,
                s.edits);
    }
    void pass(Axis& a) { (*this)(a.title, a.low, a.high, a.categories); }
    void pass(Band& b) { (*this)(b.label, b.from, b.to); }
    void pass(Heatmap& h) { (*this)(h.values, h.title, h.isSigned, h.marked); }
    void pass(RankDiagram& r) { (*this)(r.names, r.colours, r.meanRanks, r.cliques, r.criticalDifference); }
    void pass(Panel& p) { (*this)(p.title, p.x, p.y, p.series, p.bands, p.height, p.heatmap, p.ranks); }
    void pass(Selector& s) { (*this)(s.label, s.options); }
    void pass(Figure& f) {
        (*this)(f.id, f.title, f.caption, f.panels, f.columns, f.sharedX, f.stackable, f.startsStacked, f.offersLogX,
                f.startsLogX, f.table, f.selectors, f.variants, f.firstVariant, f.sharedKey);
    }
    void pass(Shape& s) { (*this)(s.rings, s.centre); }
    void pass(MapLayer& l) {
        (*this)(l.id, l.title, l.values, l.isSigned, l.inReport, l.classes, l.shades, l.edges[0], l.edges[1],
                l.edges[2]);
    }
    void pass(Clustering& c) { (*this)(c.layer, c.drivers); }
    void pass(Map& m) {
        (*this)(m.shapes, m.isLines, m.names, m.attributes, m.labels, m.layers, m.times, m.clusterings,
                m.firstClustering, m.links, m.flows, m.heatmaps, m.heatmapAxes, m.colour, m.source);
    }
    void pass(Result& r) {
        (*this)(r.simulated, r.sources, r.health, r.facts, r.verdict, r.method, r.findings, r.models, r.tables,
                r.figures, r.map, r.tracks, r.timings);
    }

    Archive& archive_;
    Task task_;
};

} // namespace

std::string resultToBytes(const Result& result) {
    Archive archive;
    ResultCodec(archive,
                findRecipe(result.study.kind()).task())(const_cast<Result&>(result)); // Writing changes nothing.
    return archive.takeBytes();
}

Result resultFromBytes(std::string_view bytes, const Study& study) {
    Result result{study};
    Archive archive(bytes);
    ResultCodec(archive, findRecipe(study.kind()).task())(result);
    return result;
}

} // namespace wayfold
