#pragma once

#include "engine/study/description.h"

namespace wayfold {

/// Calls change(from, to) for each of the `before` names that is gone. `to` is its new name, or empty when it was
/// removed.
void forEachLostName(const Strings& before, const Strings& now,
                     const std::function<void(const std::string& from, const std::string& to)>& change);

/// Replaces `from` among a map's keys or a list's items. An empty `to` removes it.
Value withNameReplaced(const Value& value, const std::string& from, const std::string& to);

/// Applies `edit` to `member` of each table in `list`.
void editEach(Study& study, const std::string& list, const std::string& member,
              const std::function<Value(const Value&)>& edit);

/// The names of the tables in a list, such as "models" or "alternatives".
Strings namesIn(const Study& study, const std::string& list);
/// Those of "models", and of the models that its other sections imply.
Strings modelNames(const KindDescription& kind, const Study& study);
/// And then those of the ensembles.
Strings modelAndEnsembleNames(const KindDescription& kind, const Study& study);

/// After an edit of keys that presets depend on, such as the step. Models that the user has changed stay.
void renewPreset(const KindDescription& kind, Study& study, const Study& before);

} // namespace wayfold
