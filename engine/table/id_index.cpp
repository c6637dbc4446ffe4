#include "engine/table/id_index.h"

#include "engine/table/number_parsing.h"
#include "engine/table/value_labels.h"

namespace wayfold {

IdIndex::IdIndex(const Strings& ids) {
    for (int i = 0; i < std::ssize(ids); ++i) {
        exact_.emplace(ids[i], i);
        if (const auto [entry, isNew] = loose_.emplace(labelKey(ids[i]), i); !isNew)
            entry->second = -1;
    }
}

int IdIndex::find(const std::string& id) const {
    if (const auto found = exact_.find(id); found != exact_.end())
        return found->second;
    const auto found = loose_.find(labelKey(id));
    return found == loose_.end() ? -1 : found->second;
}

Column comparable(const Column& column, const Column& other) {
    const bool usesLabels =
        !column.labels().values.empty() && (holdsWords(other) || labelsDisagree(column.labels(), other.labels()));
    return usesLabels ? column.asShown() : column;
}

} // namespace wayfold
