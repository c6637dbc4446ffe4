#pragma once

#include "engine/core/progress.h"
#include "engine/kinds/choice/keys.h"
#include "engine/learn/dataset.h"
#include "engine/study/data_options.h"

namespace wayfold {

struct ChoiceData {
    /// One row for each usable choice. The context is the distance, where there is one.
    Dataset data;
    /// For each choice, its first row of the table.
    Table source;

    /// Adds columns of the source to the context. Throws InputError where one lacks a number.
    void addContext(const Strings& columns);
};

/// Turns a table of either layout into learners' data. What was dropped or contradicts the study goes into `health`;
/// while that has errors, the data lack the rows at fault and must not be fitted.
ChoiceData prepareChoices(const Table& table, const ChoiceSpec& spec, InvalidRows policy, Health& health,
                          const Progress& progress = Progress());

} // namespace wayfold
