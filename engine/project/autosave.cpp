#include "engine/project/autosave.h"

#include "engine/project/database.h"
#include "engine/run/recipe.h"
#include "engine/run/studies.h"

namespace wayfold {

std::string stampOf(const Path& file) {
    std::error_code absent;
    const std::uintmax_t size = std::filesystem::file_size(file, absent);
    if (absent)
        return {};
    const auto written = std::filesystem::last_write_time(file, absent).time_since_epoch();
    return std::to_string(size) + " " + std::to_string(written.count());
}

Autosave Autosave::at(const Path& file) {
    Autosave autosave{.file = file};
    try {
        const Database database(file, Database::Access::Read);
        const auto textOf = [&](const char* sql) {
            std::string text;
            database.run(sql, {}, [&](const Database::Row& row) { text = row.bytes(0); });
            return text;
        };
        const std::string stampThen = textOf("SELECT value FROM about WHERE key = 'origin_stamp'");
        autosave.origin = toPath(textOf("SELECT value FROM about WHERE key = 'origin'"));
        const std::string stampNow = stampOf(autosave.origin);
        autosave.isOvertaken = !stampNow.empty() && stampNow != stampThen;
        autosave.name = toText(autosave.origin.stem());
        if (autosave.name.empty()) {
            const Study first = parseStudy(textOf("SELECT settings FROM entries ORDER BY id LIMIT 1"));
            autosave.name = first.title().empty() ? findRecipe(first.kind()).label() : first.title();
        }
    } catch (const InputError&) {
        return autosave; // Opening it will name the fault.
    }
    return autosave;
}

} // namespace wayfold
