#include "engine/project/entry_tables.h"
#include "engine/project/format2/project_tables.h"
#include "engine/project/format2/result_fields.h"
#include "engine/run/studies.h"

namespace wayfold::format2 {
namespace {

/// Takes results into memory as they are stored, without inflating them.
class ResultLoader {
public:
    ResultLoader(const Database& database, const Progress& progress) : database_(database), progress_(progress) {}

    PackedResult load(const std::string& hash, const std::string& outlineBytes) {
        StoredOutline outline;
        Fields::read(outlineBytes, outline);
        PackedResult packed{{outline.verdict, outline.models}, bytesOf(hash)};
        for (const std::string& state : outline.states)
            packed.states[state] = bytesOf(state);
        return packed;
    }

private:
    std::shared_ptr<const PackedBytes> bytesOf(const std::string& hash) {
        std::shared_ptr<const PackedBytes>& bytes = loaded_[hash];
        if (!bytes)
            bytes = std::make_shared<const PackedBytes>(PackedBytes::read(database_, hash, progress_));
        return bytes;
    }

    const Database& database_;
    const Progress& progress_;
    std::map<std::string, std::shared_ptr<const PackedBytes>> loaded_;
};

StoredResult::Decoder decoderOf(const PackedResult& packed) {
    return [shared = std::make_shared<const PackedResult>(packed)](const Study& study, const Progress& progress) {
        return decodeResult(shared->fields->unpacked(progress), study, [shared](const std::string& hash) {
            requireIntact(shared->states.contains(hash));
            return shared->states.at(hash)->unpacked(Progress());
        });
    };
}

} // namespace

Project readProject(const Database& database, const Path& folder, const Progress& progress) {
    Project project;
    ResultLoader loader(database, progress);
    database.run("SELECT id, parent, settings, name, finished, seconds, resolved, result, outline, checksum FROM "
                 "entries ORDER BY id",
                 {}, [&](const Database::Row& row) {
                     const std::string settings = row.bytes(2);
                     const std::string resolved = row.bytes(6);
                     const std::string hash = row.bytes(7);
                     const std::string outline = row.bytes(8);
                     ProjectRun run{.name = row.bytes(3),
                                    .imports = readImports(database, row.integer(0), folder, *project.store, progress),
                                    .finished = row.bytes(4),
                                    .seconds = row.number(5)};
                     requireIntact(checksumOf({settings, run.name, resolved, hash, outline}, run.imports) ==
                                   row.bytes(9));
                     run.study = parseStudy(settings, folder);
                     if (row.integer(1) == 0) {
                         project.studies.push_back({run.study, run.imports});
                         return;
                     }
                     requireIntact(!project.studies.empty());
                     const PackedResult packed = loader.load(hash, outline);
                     run.stored = std::make_shared<const StoredResult>(parseStudy(resolved, folder), run.imports,
                                                                       decoderOf(packed), packed);
                     project.studies.back().runs.push_back(std::move(run));
                 });
    readAbout(database, project);
    return project;
}

} // namespace wayfold::format2
