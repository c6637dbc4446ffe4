#pragma once

#include "engine/core/files.h"

#include <memory>

namespace wayfold {

class Database;

/// The right to save a project, which one window or command holds at a time. It ends with its process, also in a crash.
class ProjectLock {
public:
    /// Throws InputError when another holds it, or the folder cannot be written to.
    explicit ProjectLock(const Path& project);
    ProjectLock(const ProjectLock&) = delete;
    ~ProjectLock();

    const Path& project() const { return project_; }

private:
    Path project_;
    Path file_;
    std::unique_ptr<Database> held_;
};

} // namespace wayfold
