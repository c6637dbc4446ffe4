#include "engine/core/hash.h"
#include "engine/core/version.h"
#include "engine/project/entry_tables.h"
#include "engine/project/format2/project_tables.h"
#include "engine/project/format2/result_fields.h"
#include "engine/study/study_toml.h"

#include <array>
#include <set>

namespace wayfold::format2 {
namespace {

constexpr std::array<const char*, 5> schema = {
    "CREATE TABLE about (key TEXT PRIMARY KEY, value TEXT)",
    // A row is a study, or a run of the study `parent`. `settings` is a study file, and `resolved` the same with
    // defaults.
    "CREATE TABLE entries (id INTEGER PRIMARY KEY, parent INTEGER, settings TEXT, name TEXT, finished TEXT, seconds "
    "REAL, resolved TEXT, result TEXT, outline BLOB, checksum TEXT)",
    "CREATE TABLE imports (entry INTEGER, name TEXT, path TEXT, hash TEXT, companion INTEGER)",
    "CREATE INDEX imports_by_entry ON imports (entry)",
    // Files, results and the states of fits by their hash, deflated.
    "CREATE TABLE chunks (hash TEXT, part INTEGER, bytes BLOB, PRIMARY KEY (hash, part))"};

class EntryWriter {
public:
    EntryWriter(const Database& database, Path folder, const FileStore& store, const Progress& progress)
        : database_(database), folder_(std::move(folder)), store_(store), progress_(progress) {}

    /// A study has the parent 0.
    std::int64_t add(std::int64_t parent, const ProjectRun& run) {
        const std::string settings = toToml(run.study.movedTo(folder_));
        const ResultColumns result = addResultOf(run);
        database_.run("INSERT INTO entries VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
                      {parent, settings, run.name, run.finished, run.seconds, result.resolved, result.hash,
                       Database::Bytes{result.outline},
                       checksumOf({settings, run.name, result.resolved, result.hash, result.outline}, run.imports)});
        const std::int64_t id = database_.lastRowId();
        addImports(id, run.imports);
        return id;
    }

    /// These come last: they may be damaged, and must not take the place of a new run's bytes with the same hash.
    void writeCopiedBytes() {
        for (const std::shared_ptr<const PackedBytes>& bytes : copied_)
            addPacked(*bytes);
    }

private:
    struct ResultColumns {
        std::string resolved;
        std::string hash;
        std::string outline;
    };

    ResultColumns addResultOf(const ProjectRun& run) {
        if (run.result)
            return encode(*run.result);
        if (!run.stored)
            return {};
        return run.stored->packed() ? copy(run.stored->study(), *run.stored->packed())
                                    : encode(run.stored->decode(progress_));
    }

    ResultColumns encode(const Result& result) {
        StoredOutline outline{result.verdict, RunOutline::of(result).models};
        const std::string fields = encodeResult(
            result, [&](const std::string& state) { return outline.states.emplace_back(addBytes(state)); });
        return {toToml(result.study.movedTo(folder_)), addBytes(fields), Fields::write(outline)};
    }

    ResultColumns copy(const Study& resolved, const PackedResult& packed) {
        StoredOutline outline{packed.outline.verdict, packed.outline.models};
        for (const auto& [hash, state] : packed.states) {
            outline.states.push_back(hash);
            copied_.push_back(state);
        }
        copied_.push_back(packed.fields);
        return {toToml(resolved.movedTo(folder_)), packed.fields->hash, Fields::write(outline)};
    }

    void addImports(std::int64_t entry, const Imports& imports) {
        for (const ImportedName& name : imports) {
            const Study naming(Value::map({{"file", name.place}}), {});
            const std::string relative = naming.movedTo(folder_).get("file").text();
            for (const ImportedName::File& file : name.files) {
                database_.run("INSERT INTO imports VALUES (?, ?, ?, ?, ?)",
                              {entry, relative, file.path, file.hash, std::int64_t{file.isCompanion}});
                if (!written_.contains(file.hash))
                    addBytes(store_.bytesOf(name, file));
            }
        }
    }

    /// These two return the hash, and write each only once.
    std::string addBytes(std::string_view bytes) {
        const std::string hash = contentHash(bytes);
        return written_.contains(hash) ? hash : addPacked(PackedBytes::of(bytes, progress_));
    }

    std::string addPacked(const PackedBytes& packed) {
        progress_.check();
        if (written_.insert(packed.hash).second)
            packed.write(database_);
        return packed.hash;
    }

    const Database& database_;
    Path folder_;
    const FileStore& store_;
    const Progress& progress_;
    std::set<std::string> written_;
    std::vector<std::shared_ptr<const PackedBytes>> copied_;
};

} // namespace

void createTables(const Database& database) {
    for (const char* statement : schema)
        database.run(statement);
}

void writeProject(const Project& project, const Database& database, const Path& folder, const Progress& progress) {
    createTables(database);
    EntryWriter writer(database, folder, *project.store, progress);
    std::size_t entries = 0;
    for (const ProjectStudy& study : project.studies) {
        const std::int64_t id = writer.add(0, {.study = study.study, .imports = study.imports});
        for (const ProjectRun& run : study.runs)
            writer.add(id, run);
        entries += 1 + study.runs.size();
    }
    writer.writeCopiedBytes();
    // One page can hold all entries. Only a salvage reads these spares.
    database.run("CREATE TABLE spare_entries AS SELECT * FROM entries ORDER BY id");
    database.run("CREATE TABLE spare_imports AS SELECT * FROM imports ORDER BY rowid");
    database.run("INSERT INTO about VALUES ('version', ?), ('origin', ?), ('origin_stamp', ?), ('entries', ?)",
                 {std::string(version()), project.origin, project.originStamp, std::to_string(entries)});
}

} // namespace wayfold::format2
