#pragma once

#include "engine/study/study.h"
#include "engine/table/table.h"

#include <functional>

namespace wayfold {

inline const Strings longitudeWords = {"lon", "lng", "longitude", "long", "x"};
inline const Strings latitudeWords = {"lat", "latitude", "y"};

inline const Strings originWords = {"origin", "from", "pickup",   "pu",   "pulocationid",
                                    "start",  "o",    "herkomst", "orig", "otaz"};
inline const Strings destinationWords = {"destination",  "dest", "to", "dropoff",    "do",
                                         "dolocationid", "end",  "d",  "bestemming", "dtaz"};

/// A test for columnNamed().
bool isNumber(const Column& column);
bool hasAnyWord(const std::string& name, const Strings& words);

/// The first column that has one of `words` in its name and passes `test`; earlier words are tried first. Empty when
/// there is none.
std::string columnNamed(const Table& table, const Strings& words, const std::function<bool(const Column&)>& test = {});

/// The column with the most values among `ids`, and among those the one with the fewest repeats.
std::string columnMatching(const Table& table, const Strings& ids);

/// The columns that name the zones at the two ends of a trip, such as otaz and dtaz or code1 and code2. Both are empty
/// where there is no such pair.
std::pair<std::string, std::string> guessPairColumns(const Table& table);

/// Sets a key that the study lacks, where a column was found for it.
void fillIn(Study& study, const std::string& key, const std::string& column);

} // namespace wayfold
