#pragma once

#include "engine/result/result.h"

namespace wayfold {

/// What a figure or a table answers.
enum class Question : std::uint8_t { HowGood, Why, WhereAndWhen, WhatNext };

inline constexpr std::array allQuestions = {Question::HowGood, Question::Why, Question::WhereAndWhen,
                                            Question::WhatNext};

std::string describeQuestion(Question question);

/// One thing that a run shows. It points into the result.
struct Exhibit {
    /// One of these two is set.
    const Figure* figure = nullptr;
    const ResultTable* table = nullptr;
};

/// The figures and the shown tables that answer `question`, without the leaderboard. A forecast comes first. They are
/// told by their ids, so this serves stored runs too.
std::vector<Exhibit> exhibitsOf(const Result& result, Question question);

/// The one that matters most for its kind of study; null without figures.
const Figure* keyFigureOf(const Result& result);

struct NamedMap {
    std::string title;
    const Map* map = nullptr;
};

std::vector<NamedMap> mapsOf(const Result& result);

} // namespace wayfold
