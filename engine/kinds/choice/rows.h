#pragma once

#include "engine/core/progress.h"
#include "engine/kinds/choice/keys.h"
#include "engine/learn/dataset.h"
#include "engine/study/data_options.h"

namespace wayfold {

/// How an input of the models follows from a row of the table.
struct InputRecipe {
    std::string formula;
    /// Whose attribute it is; -1 for what describes the whole choice.
    int alternative = -1;
    /// Where there are any, the input is 1 for the value at the position `level`, and else 0.
    Strings levels;
    int level = 0;
};

struct ChoiceData {
    /// One row for each usable choice. The context is the distance, where there is one.
    Dataset data;
    /// For each choice, its first row of the table.
    Table source;
    /// For each choice, its number among all that the table holds, usable or not.
    Rows cases;
    /// The rows of the table that `source` holds.
    Rows firstRows;
    std::vector<InputRecipe> featureRecipes;
    std::vector<InputRecipe> covariateRecipes;

    /// Adds columns of the source to the context. Throws InputError where one lacks a number.
    void addContext(const Strings& columns);
    /// A column of the source. Throws the same.
    Numbers numbersIn(const std::string& column) const;
};

/// Turns a table of any layout into learners' data. What was dropped or contradicts the study goes into `health`;
/// while that has errors, the data lack the rows at fault and must not be fitted.
ChoiceData prepareChoices(const Table& table, const ChoiceSpec& spec, InvalidRows policy, Health& health,
                          const Progress& progress = Progress());

} // namespace wayfold
