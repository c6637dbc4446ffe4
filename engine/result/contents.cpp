#include "engine/result/contents.h"
#include "engine/result/map.h"

#include <algorithm>

namespace wayfold {

std::string describeQuestion(Question question) {
    switch (question) {
    case Question::HowGood:
        return tr("How good?");
    case Question::Why:
        return tr("Why?");
    case Question::WhereAndWhen:
        return tr("Where and when?");
    default:
        return tr("What next?");
    }
}

std::string Exhibit::id() const {
    return figure ? "figure:" + figure->id : table ? "table:" + table->id : "map:" + layer->id;
}

std::string Exhibit::title() const {
    return figure ? figure->title : table ? table->title : layer->title;
}

std::vector<Exhibit> exhibitsNamed(const Result& result, const Strings& ids) {
    std::vector<Exhibit> all;
    all.reserve(result.figures.size());
    for (const Figure& figure : result.figures)
        all.push_back({.figure = &figure});
    for (const ResultTable& table : result.tables)
        if (table.isShown())
            all.push_back({.table = &table});
    for (const NamedMap& named : mapsOf(result))
        for (const MapLayer& layer : named.map->layers)
            all.push_back({.map = named.map, .layer = &layer});
    std::vector<Exhibit> found;
    for (const std::string& id : ids)
        if (const auto one = std::ranges::find(all, id, &Exhibit::id); one != all.end())
            found.push_back(*one);
    return found;
}

std::vector<Exhibit> exhibitsOf(const Result& result, Question question) {
    std::vector<Exhibit> exhibits;
    for (const Figure& figure : result.figures)
        if (figure.question == question)
            exhibits.push_back({.figure = &figure});
    for (const ResultTable& table : result.tables)
        if (table.isShown() && &table != keyTableOf(result) && table.question == question)
            exhibits.push_back({.table = &table});
    std::stable_partition(exhibits.begin(), exhibits.end(), [](const Exhibit& exhibit) {
        return (exhibit.figure ? exhibit.figure->place : exhibit.table->place) == Place::Leading;
    });
    return exhibits;
}

const Figure* keyFigureOf(const Result& result) {
    const auto found = std::ranges::find(result.figures, Place::Key, &Figure::place);
    if (found != result.figures.end())
        return &*found;
    return result.figures.empty() ? nullptr : &result.figures.front();
}

const ResultTable* keyTableOf(const Result& result) {
    for (const ResultTable& table : result.tables)
        if (table.place == Place::Leaderboard || table.place == Place::Key)
            return &table;
    return nullptr;
}

std::vector<NamedMap> mapsOf(const Result& result) {
    const bool areLinks = result.tracks && result.tracks->attributes.id == "link_speeds";
    std::vector<NamedMap> maps = {{tr("Map"), result.map.get()},
                                  {tr("Map of the stations"), result.stations.get()},
                                  {areLinks ? tr("Map of the link speeds") : tr("Tracks"), result.tracks.get()}};
    std::erase_if(maps, [](const NamedMap& named) { return !named.map; });
    return maps;
}

} // namespace wayfold
