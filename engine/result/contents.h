#pragma once

#include "engine/result/result.h"

namespace wayfold {

struct MapLayer;

inline constexpr std::array allQuestions = {Question::WhatNext, Question::HowGood, Question::Why,
                                            Question::WhereAndWhen};

std::string describeQuestion(Question question);

/// One thing that a run shows. It points into the result.
struct Exhibit {
    /// One of these three is set.
    const Figure* figure = nullptr;
    const ResultTable* table = nullptr;
    const Map* map = nullptr;
    /// Of the map.
    const MapLayer* layer = nullptr;

    /// "figure:ID", "table:ID" or "map:LAYER".
    std::string id() const;
    std::string title() const;
};

/// Those of the `ids` that the result has and can show.
std::vector<Exhibit> exhibitsNamed(const Result& result, const Strings& ids);

/// The figures and the shown tables that answer `question`, without the key table.
std::vector<Exhibit> exhibitsOf(const Result& result, Question question);

/// The earliest whose place is Key, or else the earliest of all; null without figures.
const Figure* keyFigureOf(const Result& result);
/// The leaderboard, or what a run without models shows instead; null for none.
const ResultTable* keyTableOf(const Result& result);

struct NamedMap {
    std::string title;
    const Map* map = nullptr;
};

std::vector<NamedMap> mapsOf(const Result& result);

} // namespace wayfold
