#pragma once

#include "engine/combine/ensemble_method.h"
#include "engine/study/description.h"

namespace wayfold {

/// The keys at the top of a study that users edit: title and seed.
Parameters generalParameters();
/// [data], the kind's sections, and [verdict].
std::vector<Section> sectionsOf(const KindDescription& kind);
/// The keys of a [[models]] entry besides `learner`.
Parameters entryParameters(const Learner& learner);
/// The keys of an [[ensembles]] entry besides `method`.
Parameters entryParameters(const EnsembleMethod& method);
/// An entry's `name`, else its learner or method.
std::string entryName(const Settings& entry);

/// Throws InputError for a study from a newer Wayfold.
void checkFormat(const Study& study);
/// Throws InputError for an unknown key, learner or method, or a value that does not suit its key. An unfinished study
/// passes.
void checkSchema(const KindDescription& kind, const Study& study);

/// Replaces what the preset fixes.
void applyPreset(const KindDescription& kind, Study& study, Preset preset);
/// With its `preset` written out and the baseline among the models.
Study withAllModels(const KindDescription& kind, Study study);
/// withAllModels(), and every default written out.
Study resolved(const KindDescription& kind, const Study& study);
/// For the resolved study of a stored run: the keys that came later, with the values that say how it was run.
Study withFormerValues(const KindDescription& kind, Study study);

} // namespace wayfold
