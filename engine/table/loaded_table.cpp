#include "engine/table/loaded_table.h"

#include "engine/table/size_check.h"
#include "engine/table/value_labels.h"

#include <algorithm>

namespace wayfold {

LoadedTable stackedParts(std::vector<LoadedTable> parts) {
    LoadedTable whole;
    std::vector<Table> tables;
    std::size_t rows = 0;
    for (LoadedTable& part : parts) {
        const SourceFile& source = part.sources.front();
        const auto twin = std::find_if(whole.sources.begin(), whole.sources.end(),
                                       [&](const SourceFile& other) { return other.hash == source.hash; });
        if (twin != whole.sources.end())
            whole.health.push_back(
                {.severity = Severity::Warning,
                 .message = tr("%1 is a copy of %2, so its rows count twice.").arg(source.name, twin->name),
                 .count = source.rows});
        checkTableSize(rows += source.rows, part.table.columns().size());
        whole.sources.insert(whole.sources.end(), part.sources.begin(), part.sources.end());
        whole.health.insert(whole.health.end(), part.health.begin(), part.health.end());
        tables.push_back(std::move(part.table));
    }
    if (tables.size() > 1)
        alignLabels(tables, whole.health);
    whole.table = Table::stacked(tables);
    if (parts.size() == 1)
        return whole;
    for (std::size_t i = 0; i < parts.size(); ++i) {
        Strings absent = whole.table.names();
        std::erase_if(absent, [&](const std::string& name) { return tables[i].find(name) != nullptr; });
        if (!absent.empty())
            whole.health.push_back({.severity = Severity::Warning,
                                    .message = tr("%1 lacks %2, which count as missing there.")
                                                   .arg(parts[i].sources.front().name, quotedList(absent))});
    }
    return whole;
}

} // namespace wayfold
