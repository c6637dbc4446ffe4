#include "engine/project/project_lock.h"

#include "engine/core/error.h"
#include "engine/core/text.h"
#include "engine/project/database.h"

#include <memory>

namespace wayfold {

ProjectLock::ProjectLock(const Path& project)
    : project_(std::filesystem::weakly_canonical(std::filesystem::absolute(project))),
      file_(project_.parent_path() / toPath("." + fileNameOf(project_) + ".lock")) {
    try {
        held_ = std::make_unique<Database>(file_, Database::Access::Write);
        held_->run("PRAGMA journal_mode = OFF");
        held_->run("BEGIN EXCLUSIVE");
    } catch (const DatabaseBusy&) {
        throw InputError(tr("%1 is open in another window or command. Close it there, or save under another name.")
                             .arg(fileNameOf(project)));
    } catch (const InputError& error) {
        throw InputError(tr("Cannot write %1: %2.").arg(toText(project), error.what()));
    }
}

ProjectLock::~ProjectLock() {
    std::error_code ignored;
    std::filesystem::remove(file_, ignored);
}

} // namespace wayfold
