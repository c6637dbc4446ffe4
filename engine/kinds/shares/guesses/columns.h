#pragma once

#include "engine/kinds/shares/keys.h"
#include "engine/study/study.h"
#include "engine/study/study_tables.h"

namespace wayfold {

/// The period, product and sales from the names and values of the columns. What is not found stays empty.
MarketSpec guessMarketSpec(const Table& table);

/// Fills in the keys that a register shares with its versions, the candidates and the shares that matter, where the
/// study has none yet. False when there was nothing to fill in.
bool guessCandidates(Study& study, const Table& table, const Table* supply);

} // namespace wayfold
