#include "engine/run/export.h"

#include "engine/run/studies.h"

namespace wayfold {
namespace {

/// A file that already says the same, perhaps the user's own with its comments, is left alone.
void exportStudy(const Study& study, const Path& file) {
    const auto spelled = [&](const Study& any) { return toToml(resolved(any).movedTo(file.parent_path())); };
    try {
        if (spelled(loadStudy(file)) != spelled(study))
            saveStudy(study, file);
    } catch (const InputError&) {
        saveStudy(study, file); // There was no such study.
    }
}

} // namespace

std::vector<Path> exportCsv(const Result& result, const Path& folder, Duration reporting, const Progress& progress) {
    makeFolder(folder);
    const Path study = folder / "study.toml";
    exportStudy(result.study, study);
    std::vector<Path> files = exportTables(result, folder, reporting, progress);
    files.insert(files.begin(), study);
    return files;
}

} // namespace wayfold
