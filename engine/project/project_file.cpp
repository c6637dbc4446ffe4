#include "engine/project/format1/reader.h"
#include "engine/project/format2/project_tables.h"
#include "engine/project/project_lock.h"
#include "engine/project/stored_model.h"
#include "engine/project/stored_result.h"

namespace wayfold {
namespace {

constexpr std::int64_t applicationId = 0x57594644; // "WYFD"

/// 0 for a database that is no project.
std::int64_t formatIn(const Database& database) {
    return database.integerOf("PRAGMA application_id") == applicationId ? database.integerOf("PRAGMA user_version") : 0;
}

void writeDraft(const Project& project, const Path& draft, const Progress& progress) {
    const Database database(draft, Database::Access::Write);
    database.run("PRAGMA journal_mode = OFF"); // A draft that fails is thrown away.
    database.run("BEGIN");
    database.run(("PRAGMA application_id = " + std::to_string(applicationId)).c_str());
    database.run(("PRAGMA user_version = " + std::to_string(projectFormat)).c_str());
    format2::writeProject(project, database, draft.parent_path(), progress);
    database.run("COMMIT");
}

/// Keeps a project of an earlier format as "NAME (format 1).wayfold", and returns that; empty for any other file.
Path keepEarlierFormat(const Path& file) {
    std::int64_t format = 0;
    try {
        format = formatIn(Database(file, Database::Access::Read));
    } catch (const InputError&) {
        return {}; // It is no database.
    }
    if (format < 1 || format >= projectFormat)
        return {};
    const std::string bytes = readFile(file);
    for (int number = 1;; ++number) {
        const std::string label =
            "format " + std::to_string(format) + (number > 1 ? ", " + std::to_string(number) : "");
        Path kept = file.parent_path() / toPath(toText(file.stem()) + " (" + label + ")" + toText(file.extension()));
        if (std::filesystem::exists(kept)) {
            if (readFile(kept) == bytes) // An earlier save got this far.
                return kept;
            continue;
        }
        std::error_code noLinks;
        std::filesystem::create_hard_link(file, kept, noLinks);
        if (noLinks) {
            writeFile(kept, bytes);
            std::filesystem::permissions(kept, std::filesystem::status(file).permissions(), noLinks);
        }
        return kept;
    }
}

} // namespace

Path saveProject(const Project& project, const ProjectLock& lock, const Progress& progress, EarlierFormat earlier) {
    const Path& file = lock.project();
    const Path draft = file.parent_path() / toPath("." + fileNameOf(file) + ".part");
    std::error_code error;
    const auto discardDraft = [&] { std::filesystem::remove(draft, error); };
    discardDraft();
    try {
        writeDraft(project, draft, progress);
        Path kept;
        if (std::filesystem::exists(file)) {
            std::filesystem::permissions(draft, std::filesystem::status(file).permissions(), error);
            kept = earlier == EarlierFormat::Keep ? keepEarlierFormat(file) : Path();
        }
        std::filesystem::rename(draft, file);
        return kept;
    } catch (const std::exception& failure) {
        discardDraft();
        throw InputError(tr("Cannot write %1: %2. The file is as it was.").arg(toText(file), failure.what()));
    } catch (const Cancelled&) {
        discardDraft();
        throw;
    }
}

std::string describeKeptFile(const Path& kept) {
    return tr("The project now has a newer format. For earlier versions of Wayfold, the old file is kept as %1.")
        .arg(fileNameOf(kept));
}

Project openProject(const Path& file, const Progress& progress) {
    try {
        const Database database(file, Database::Access::Read);
        const std::int64_t format = formatIn(database);
        if (format < 1)
            throw InputError(tr("it is not a Wayfold project"));
        if (format > projectFormat)
            throw InputError(
                tr("it has format %1, from a newer Wayfold, and this one reads up to %2").arg(format, projectFormat));
        const Path folder = std::filesystem::absolute(file).parent_path();
        return format == 1 ? format1::readProject(database, folder, progress)
                           : format2::readProject(database, folder, progress);
    } catch (const InputError& error) {
        throw InputError(tr("Cannot open %1: %2.").arg(toText(file), error.what()));
    }
}

Project loadProject(const Path& file, const Progress& progress) {
    Project project = openProject(file, progress);
    for (ProjectStudy& study : project.studies) {
        for (ProjectRun& run : study.runs) {
            Result result = run.stored->decode(progress);
            decodeModels(result);
            run.result = std::make_shared<const Result>(std::move(result));
            run.stored.reset();
        }
    }
    return project;
}

} // namespace wayfold
