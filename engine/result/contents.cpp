#include "engine/result/contents.h"

namespace wayfold {
namespace {

/// Ids that are not listed say how good the models are.
Question questionOf(const std::string& id, bool isFigure) {
    static const Strings why = {
        "class_profiles", "conditional_means", "cross_information",  "estimates",      "false_neighbours", "importance",
        "effects",        "members",           "mutual_information", "selection_path", "skipped",          "tastes",
        "terms",          "utility_curves",    "values_of_time"};
    static const Strings whereAndWhen = {"cluster_heatmaps",
                                         "cluster_profiles",
                                         "clusters",
                                         "drivers",
                                         "error_against_variance",
                                         "errors_by_segment",
                                         "failures",
                                         "holidays",
                                         "legs",
                                         "log_likelihood_by_segment",
                                         "morans_i",
                                         "residual_heatmap",
                                         "segments",
                                         "shares_by_segment",
                                         "silhouettes",
                                         "speed_heatmap",
                                         "station_errors",
                                         "stations",
                                         "trips",
                                         "zone_correlation",
                                         "zones"};
    static const Strings whatNext = {"adding_up",       "consumer_surplus", "elasticities", "forecast_groups",
                                     "forecast_scales", "forecast_shares",  "journey",      "outlook",
                                     "running_train",   "running_trains",   "scenarios"};
    const auto isIn = [&](const Strings& ids) { return std::find(ids.begin(), ids.end(), id) != ids.end(); };
    // The figure of that name shows the test period.
    if (isIn(whatNext) || (id == "forecast" && !isFigure))
        return Question::WhatNext;
    if (isIn(whereAndWhen))
        return Question::WhereAndWhen;
    return isIn(why) || id.starts_with("weights_") || id.starts_with("explanation") ? Question::Why : Question::HowGood;
}

} // namespace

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

std::vector<Exhibit> exhibitsOf(const Result& result, Question question) {
    std::vector<Exhibit> exhibits;
    for (const Figure& figure : result.figures)
        if (questionOf(figure.id, true) == question)
            exhibits.push_back({.figure = &figure});
    for (const ResultTable& table : result.tables)
        if (table.isShown() && &table != &result.tables.front() && questionOf(table.id, false) == question)
            exhibits.push_back({.table = &table});
    // The effect curves stand beside the importance.
    std::stable_partition(exhibits.begin(), exhibits.end(), [](const Exhibit& exhibit) {
        return exhibit.figure && (exhibit.figure->id == "importance" || exhibit.figure->id == "effects");
    });
    return exhibits;
}

const Figure* keyFigureOf(const Result& result) {
    const auto isKey = [](const Figure& figure) {
        return figure.id.starts_with("weights_") ||
               findName({"demand", "forecast", "group_shares", "errors_by_segment"}, figure.id) >= 0;
    };
    const auto found = std::find_if(result.figures.begin(), result.figures.end(), isKey);
    if (found != result.figures.end())
        return &*found;
    return result.figures.empty() ? nullptr : &result.figures.front();
}

std::vector<NamedMap> mapsOf(const Result& result) {
    std::vector<NamedMap> maps = {{tr("Map"), result.map.get()},
                                  {tr("Map of the stations"), result.stations.get()},
                                  {tr("Tracks"), result.tracks.get()}};
    std::erase_if(maps, [](const NamedMap& named) { return !named.map; });
    return maps;
}

} // namespace wayfold
