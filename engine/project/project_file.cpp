#include "engine/core/hash.h"
#include "engine/core/version.h"
#include "engine/project/database.h"
#include "engine/project/project.h"
#include "engine/project/project_lock.h"
#include "engine/project/result_archive.h"
#include "engine/studies/study_data.h"
#include "engine/studies/study_file.h"

#include <zlib.h>

#include <array>
#include <memory>
#include <set>

namespace wayfold {
namespace {

constexpr std::int64_t applicationId = 0x57594644; // "WYFD"
constexpr std::size_t chunkBytes = std::size_t{8} << 20;

constexpr std::array<const char*, 5> schema = {
    "CREATE TABLE about (key TEXT PRIMARY KEY, value TEXT)",
    // A row is a study, or a run of the study `parent`. `settings` is a study file, and `resolved` the same with
    // defaults.
    "CREATE TABLE entries (id INTEGER PRIMARY KEY, parent INTEGER, settings TEXT, name TEXT, finished TEXT, seconds "
    "REAL, resolved TEXT, result TEXT, checksum TEXT)",
    "CREATE TABLE imports (entry INTEGER, name TEXT, path TEXT, hash TEXT, companion INTEGER)",
    "CREATE INDEX imports_by_entry ON imports (entry)",
    // Files and results by their hash, deflated.
    "CREATE TABLE chunks (hash TEXT, part INTEGER, bytes BLOB, PRIMARY KEY (hash, part))"};

std::string checksumOf(const Strings& texts, const Imports& imports) {
    std::string all = joined(texts, "\n");
    for (const ImportedName& name : imports)
        for (const ImportedName::File& file : name.files)
            all += file.path + file.hash;
    return contentHash(all);
}

class ProjectWriter {
public:
    ProjectWriter(const Path& draft, const FileStore& store, const Progress& progress)
        : database_(draft, Database::Access::Write), folder_(draft.parent_path()), store_(store), progress_(progress) {}

    void write(const Project& project) {
        database_.run("PRAGMA journal_mode = OFF"); // A draft that fails is thrown away.
        database_.run("BEGIN");
        database_.run(("PRAGMA application_id = " + std::to_string(applicationId)).c_str());
        database_.run(("PRAGMA user_version = " + std::to_string(projectFormat)).c_str());
        for (const char* statement : schema)
            database_.run(statement);
        std::size_t entries = 0;
        for (const ProjectStudy& study : project.studies) {
            const std::int64_t id = addEntry(0, {.study = study.study, .imports = study.imports});
            for (const ProjectRun& run : study.runs)
                addEntry(id, run);
            entries += 1 + study.runs.size();
        }
        database_.run("INSERT INTO about VALUES ('version', ?), ('origin', ?), ('entries', ?)",
                      {std::string(version()), project.origin, std::to_string(entries)});
        database_.run("COMMIT");
    }

private:
    std::int64_t addEntry(std::int64_t parent, const ProjectRun& run) {
        std::string resolved;
        std::string result;
        if (run.result) {
            resolved = toToml(run.result->study.movedTo(folder_));
            const std::string bytes = resultToBytes(*run.result);
            addChunks(result = contentHash(bytes), [&]() -> const std::string& { return bytes; });
        }
        const std::string settings = toToml(run.study.movedTo(folder_));
        database_.run("INSERT INTO entries VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?)",
                      {parent, settings, run.name, run.finished, run.seconds, resolved, result,
                       checksumOf({settings, run.name, resolved, result}, run.imports)});
        const std::int64_t id = database_.lastRowId();
        for (const ImportedName& name : run.imports) {
            const Study naming(Value::map({{"file", name.place}}), {});
            const std::string relative = naming.movedTo(folder_).get("file").text();
            for (const ImportedName::File& file : name.files) {
                database_.run("INSERT INTO imports VALUES (?, ?, ?, ?, ?)",
                              {id, relative, file.path, file.hash, std::int64_t{file.isCompanion}});
                addChunks(file.hash, [&] { return readFile(store_.copyOf(name, file)); });
            }
        }
        return id;
    }

    template <class Source>
    void addChunks(const std::string& hash, const Source& source) {
        if (!stored_.insert(hash).second)
            return;
        const std::string& bytes = source();
        std::string packed(compressBound(chunkBytes), '\0');
        for (std::size_t first = 0; first < bytes.size(); first += chunkBytes) {
            progress_.check();
            uLongf size = packed.size();
            compress2(reinterpret_cast<Bytef*>(packed.data()), &size,
                      reinterpret_cast<const Bytef*>(bytes.data() + first), std::min(chunkBytes, bytes.size() - first),
                      Z_BEST_SPEED);
            database_.run("INSERT INTO chunks VALUES (?, ?, ?)", {hash, static_cast<std::int64_t>(first / chunkBytes),
                                                                  Database::Bytes{{packed.data(), size}}});
        }
    }

    Database database_;
    Path folder_;
    const FileStore& store_;
    const Progress& progress_;
    std::set<std::string> stored_;
};

class ProjectReader {
public:
    ProjectReader(const Path& file, const Progress& progress)
        : database_(file, Database::Access::Read), folder_(std::filesystem::absolute(file).parent_path()),
          progress_(progress) {}

    std::int64_t format() const {
        if (numberOf("PRAGMA application_id") != applicationId)
            throw InputError(tr("it is not a Wayfold project"));
        return numberOf("PRAGMA user_version");
    }

    Project read() {
        std::int64_t entries = 0;
        database_.run(
            "SELECT id, parent, settings, name, finished, seconds, resolved, result, checksum FROM entries ORDER BY id",
            {}, [&](const Database::Row& row) {
                ProjectRun run{.name = row.bytes(3),
                               .imports = importsOf(row.integer(0)),
                               .finished = row.bytes(4),
                               .seconds = row.number(5)};
                require(checksumOf({row.bytes(2), run.name, row.bytes(6), row.bytes(7)}, run.imports) == row.bytes(8));
                run.study = parseStudy(row.bytes(2), folder_);
                ++entries;
                if (row.integer(1) == 0) {
                    project_.studies.push_back({run.study, run.imports});
                    return;
                }
                require(!project_.studies.empty());
                Result result = resultFromBytes(bytesOf(row.bytes(7)), parseStudy(row.bytes(6), folder_));
                result.sources = withOriginalPaths(result.sources, run.imports);
                run.result = std::make_shared<const Result>(std::move(result));
                project_.studies.back().runs.push_back(std::move(run));
            });
        require(entries == numberOf("SELECT value FROM about WHERE key = 'entries'"));
        database_.run("SELECT value FROM about WHERE key = 'origin'", {},
                      [&](const Database::Row& row) { project_.origin = row.bytes(0); });
        return std::move(project_);
    }

private:
    static void require(bool intact) {
        if (!intact)
            throw InputError(tr("it is damaged"));
    }

    std::int64_t numberOf(const char* sql) const {
        std::int64_t number = -1;
        database_.run(sql, {}, [&](const Database::Row& row) { number = row.integer(0); });
        return number;
    }

    std::string bytesOf(const std::string& hash) const {
        std::string bytes;
        database_.run("SELECT bytes FROM chunks WHERE hash = ? ORDER BY part", {hash}, [&](const Database::Row& row) {
            progress_.check();
            const std::string packed = row.bytes(0);
            const std::size_t first = bytes.size();
            uLongf size = chunkBytes;
            bytes.resize(first + size);
            require(uncompress(reinterpret_cast<Bytef*>(bytes.data() + first), &size,
                               reinterpret_cast<const Bytef*>(packed.data()), packed.size()) == Z_OK);
            bytes.resize(first + size);
        });
        require(contentHash(bytes) == hash);
        return bytes;
    }

    /// Also puts their files into the store.
    Imports importsOf(std::int64_t entry) const {
        Imports imports;
        database_.run("SELECT name, path, hash, companion FROM imports WHERE entry = ? ORDER BY rowid", {entry},
                      [&](const Database::Row& row) {
                          if (const std::string place = placeOf({{}, folder_}, row.bytes(0));
                              imports.empty() || imports.back().place != place)
                              imports.push_back({place});
                          imports.back().files.push_back({row.bytes(1), row.bytes(2), row.integer(3) != 0});
                      });
        for (const ImportedName& name : imports) {
            for (const ImportedName::File& file : name.files) {
                if (const Path copy = project_.store->copyOf(name, file); !std::filesystem::exists(copy)) {
                    makeFolder(copy.parent_path());
                    writeFile(copy, bytesOf(file.hash));
                }
            }
        }
        return imports;
    }

    Database database_;
    Path folder_;
    const Progress& progress_;
    Project project_;
};

} // namespace

void saveProject(const Project& project, const ProjectLock& lock, const Progress& progress) {
    const Path& file = lock.project();
    const Path draft = file.parent_path() / ("." + file.filename().string() + ".part");
    std::error_code error;
    const auto discardDraft = [&] { std::filesystem::remove(draft, error); };
    discardDraft();
    try {
        ProjectWriter(draft, *project.store, progress).write(project);
        if (std::filesystem::exists(file))
            std::filesystem::permissions(draft, std::filesystem::status(file).permissions(), error);
        std::filesystem::rename(draft, file);
    } catch (const std::exception& failure) {
        discardDraft();
        throw InputError(tr("Cannot write %1: %2. The file is as it was.").arg(file.string(), failure.what()));
    } catch (const Cancelled&) {
        discardDraft();
        throw;
    }
}

Project loadProject(const Path& file, const Progress& progress) {
    try {
        ProjectReader reader(file, progress);
        if (const std::int64_t format = reader.format(); format > projectFormat)
            throw InputError(
                tr("it has format %1, from a newer Wayfold, and this one reads up to %2").arg(format, projectFormat));
        return reader.read();
    } catch (const InputError& error) {
        throw InputError(tr("Cannot open %1: %2.").arg(file.string(), error.what()));
    }
}

} // namespace wayfold
