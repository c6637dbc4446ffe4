#include "engine/project/entry_tables.h"

#include "engine/core/hash.h"
#include "engine/run/study_data.h"

namespace wayfold {

std::string checksumOf(const Strings& texts, const Imports& imports) {
    std::string all = joined(texts, "\n");
    for (const ImportedName& name : imports)
        for (const ImportedName::File& file : name.files)
            all += file.path + file.hash;
    return contentHash(all);
}

Imports readImports(const Database& database, std::int64_t entry, const Path& folder, const FileStore& store,
                    const Progress& progress) {
    Imports imports;
    database.run("SELECT name, path, hash, companion FROM imports WHERE entry = ? ORDER BY rowid", {entry},
                 [&](const Database::Row& row) {
                     const std::string place = placeOf({{}, folder}, row.bytes(0));
                     if (imports.empty() || imports.back().place != place)
                         imports.push_back({place});
                     imports.back().files.push_back({row.bytes(1), row.bytes(2), row.integer(3) != 0});
                 });
    for (const ImportedName& name : imports) {
        for (const ImportedName::File& file : name.files) {
            if (const Path copy = store.copyOf(name, file); !std::filesystem::exists(copy))
                store.put(copy, file.hash, PackedBytes::read(database, file.hash, progress).unpacked(progress));
        }
    }
    return imports;
}

void readAbout(const Database& database, Project& project) {
    std::int64_t entries = 0;
    for (const ProjectStudy& study : project.studies)
        entries += 1 + std::ssize(study.runs);
    requireIntact(entries == database.integerOf("SELECT value FROM about WHERE key = 'entries'"));
    database.run("SELECT value FROM about WHERE key = 'origin'", {},
                 [&](const Database::Row& row) { project.origin = row.bytes(0); });
}

} // namespace wayfold
