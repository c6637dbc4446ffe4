#pragma once

#include "engine/kinds/shares/keys.h"
#include "engine/study/study.h"
#include "engine/study/study_tables.h"
#include "engine/table/unpivot.h"

namespace wayfold {

/// The period, product and sales from the names and values of the columns. What is not found stays empty.
MarketSpec guessMarketSpec(const Table& table);
/// Neither has sales, both name periods and products alike, and the shorter has attributes that the other lacks.
bool areVersionsOf(const Table& versions, const Table& purchases);

/// Fills in the keys that a register shares with its versions, the candidates and the shares that matter, where the
/// study has none yet. False when there was nothing to fill in.
bool guessCandidates(Study& study, const Table& table, const Table* supply);

/// For a table whose columns became rows: their headings are the periods or the products, and their cells the sales.
MarketSpec guessReshapedMarket(const Table& table, const Unpivot& reshaped);

} // namespace wayfold
