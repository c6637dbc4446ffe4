#pragma once

#include "engine/fitting/prospect.h"
#include "engine/study/description.h"
#include "engine/study/guesses.h"
#include "engine/table/health.h"

namespace wayfold {

struct Result;
struct RunContext;

/// One kind of study as a whole, for the window and for outside programs.
class Recipe : public KindDescription, public ColumnGuesses {
public:
    /// Does all that a run does before it fits, and reports into `health`.
    virtual Prospect check(const Study& study, const StudyData& data, Health& health,
                           const Progress& progress) const = 0;
    virtual void run(const Study& study, const StudyData& data, const RunContext& context, Result& result) const = 0;
    /// Ids and predictions for the `fresh` data, by the models of a run on the `known` data.
    virtual Table predict(const Result& fitted, const StudyData& known, const StudyData& fresh, Health& health,
                          const Progress& progress) const = 0;
};

const std::vector<const Recipe*>& recipes();
/// Throws InputError that lists the kinds.
const Recipe& findRecipe(const std::string& kind);
/// The recipe that suits the table best.
const Recipe& likeliestRecipe(const Table& table);

} // namespace wayfold
