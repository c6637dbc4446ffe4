#pragma once

#include "engine/combine/ensemble_method.h"
#include "engine/studies/recipe.h"

namespace wayfold {

/// The keys at the top of a study that users edit: title and seed.
Parameters generalParameters();
/// [data], then the recipe's sections.
std::vector<Section> sectionsOf(const Recipe& recipe);
/// The keys of a [[models]] entry besides `learner`.
Parameters entryParameters(const Learner& learner);
/// The keys of an [[ensembles]] entry besides `method`.
Parameters entryParameters(const EnsembleMethod& method);
/// An entry's `name`, else its learner or method.
std::string entryName(const Settings& entry);

/// Throws InputError for an unknown kind, key, learner or method, a newer format, or a value that does not suit its
/// key. An unfinished study passes.
void checkSchema(const Study& study);

/// With its `preset` written out and the baseline among the models.
Study withAllModels(Study study);
/// withAllModels(), and every default written out.
Study resolved(const Study& study);

} // namespace wayfold
