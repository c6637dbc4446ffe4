#pragma once

#include "engine/project/project.h"
#include "engine/sources/zip_archive.h"
#include "tests/support/support.h"

namespace wayfold::test {

/// A copy of the fixture NAME.wayfold, which a release saved. NAME.zip has what that release made of it.
struct RecordedProject {
    explicit RecordedProject(const std::string& name);

    std::string recorded(const Path& entry) const { return record.bytesOf(entry, Progress()); }
    /// The record's entries in one of its folders.
    std::vector<Path> entriesIn(const Path& recordFolder) const;
    /// What the latest run predicts today for an entry of the record, as its CSV file reads.
    Table predict(const Project& project, const Path& newData) const;

    /// Every CSV file but the timings is the same to the byte.
    void expectTheSameExport(const ProjectRun& run) const;
    void expectTheSamePredictions(const Project& project, const Path& newData, const Path& predicted) const;

    ScratchFolder folder;
    Path file = folder.path() / "old.wayfold";
    ZipArchive record;
};

} // namespace wayfold::test
