#pragma once

#include "engine/run/run.h"

#include <memory>

namespace wayfold {

class HeldFiles;

/// The files that one name of a study stood for, as they were when they were imported.
struct ImportedName {
    struct File {
        /// Under the import's folder. A Shapefile's other parts and GeoLife's labels are companions.
        std::string path;
        std::string hash;
        bool isCompanion = false;

        bool operator==(const File&) const = default;
    };

    /// As placeOf() gives it.
    std::string place;
    std::vector<File> files;
};

using Imports = std::vector<ImportedName>;

/// Holds copies of imported files in a temporary folder, which goes with it. Their contents outlast a cleaning of that
/// folder. Safe to share between threads.
class FileStore {
public:
    FileStore();

    /// Copies all data files of the study. Names that `kept` has stay as they are there, and those without files are
    /// passed over.
    Imports import(const Study& study, const Imports& kept, const Progress& progress) const;
    /// Throws InputError for a path that leads out of the store.
    Path copyOf(const ImportedName& name, const ImportedName::File& file) const;
    /// Puts back the copies that were cleaned away.
    FileCopies copiesOf(const Imports& imports) const;
    /// These two throw InputError. `copy` is what copyOf() gave.
    void put(const Path& copy, const std::string& hash, std::string_view bytes) const;
    std::string bytesOf(const ImportedName& name, const ImportedName::File& file) const;

private:
    void restore(const Path& copy, const std::string& hash) const;

    TemporaryFolder folder_;
    std::shared_ptr<HeldFiles> held_;
};

enum class SourceState : std::uint8_t { Same, Absent, Changed };

bool isThere(const ImportedName& name);
/// How the files on disk compare with what was imported.
SourceState stateOf(const ImportedName& name);
std::string describeSource(const ImportedName& name, SourceState state);

/// Leaves the imports whose sources are absent or have changed, and returns a notice for each.
Health keepStandIns(Imports& imports);

/// With the paths of the files themselves rather than of their copies, so that no export replaces them.
std::vector<SourceFile> withOriginalPaths(std::vector<SourceFile> sources, const Imports& imports);

} // namespace wayfold
