#include "engine/project/format1/reader.h"

#include "engine/project/entry_tables.h"
#include "engine/project/stored_result.h"
#include "engine/run/studies.h"

namespace wayfold::format1 {

Project readProject(const Database& database, const Path& folder, const Progress& progress) {
    Project project;
    database.run(
        "SELECT id, parent, settings, name, finished, seconds, resolved, result, checksum FROM entries ORDER BY id", {},
        [&](const Database::Row& row) {
            ProjectRun run{.name = row.bytes(3),
                           .imports = readImports(database, row.integer(0), folder, *project.store, progress),
                           .finished = row.bytes(4),
                           .seconds = row.number(5)};
            requireIntact(checksumOf({row.bytes(2), run.name, row.bytes(6), row.bytes(7)}, run.imports) ==
                          row.bytes(8));
            run.study = parseStudy(row.bytes(2), folder);
            if (row.integer(1) == 0) {
                project.studies.push_back({run.study, run.imports});
                return;
            }
            requireIntact(!project.studies.empty());
            auto decode = [packed = PackedBytes::read(database, row.bytes(7), progress)](const Study& study,
                                                                                         const Progress& own) {
                return readResult(packed.unpacked(own), study);
            };
            run.stored = std::make_shared<const StoredResult>(parseStudy(row.bytes(6), folder), run.imports,
                                                              std::move(decode), std::nullopt);
            project.studies.back().runs.push_back(std::move(run));
        });
    readAbout(database, project);
    return project;
}

} // namespace wayfold::format1
