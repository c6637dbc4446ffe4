#pragma once

#include "engine/project/project.h"
#include "ui/common/background_task.h"

#include <QTimer>

#include <functional>
#include <memory>

namespace wayfold {
class ProjectLock;
}

namespace wayfold::ui {

/// The file behind a window's studies: its lock, the copies of its data, and the autosave that outlives a crash.
class ProjectSession : public QObject {
    Q_OBJECT

public:
    /// `studies` gives what there is to save. Their `imports` are the copies of data that they have so far.
    explicit ProjectSession(std::function<std::vector<ProjectStudy>()> studies);
    ~ProjectSession() override;

    const std::shared_ptr<const FileStore>& store() const { return store_; }
    /// Empty until there is a file that this window may write.
    Path file() const;

    /// Starts afresh with the copies of `project`. Returns why `file` cannot be written; empty when it can, or is
    /// empty.
    QString adopt(const Project& project, const Path& file);
    /// Waits without blocking the window's painting. Returns the error; empty when it is saved.
    QString save(const Path& file);
    /// Where the last save kept a file of an earlier format; empty when it replaced none.
    const Path& keptFile() const { return keptFile_; }

    /// Something changed that the next autosave should keep.
    void touch() { touched_ = true; }
    void autosave();
    /// Makes a crashed window's autosave this one's own.
    void takeOver(const Path& orphan);
    bool isAutosaving() const { return autosaving_.isRunning(); }
    /// The autosaves of windows that have crashed, the latest first.
    static std::vector<Path> orphans();

private:
    /// Work that imports the studies' data and writes the project.
    BackgroundTask::Work writing(const std::shared_ptr<ProjectLock>& lock, const std::string& origin,
                                 EarlierFormat earlier);
    void discardAutosave();

    std::function<std::vector<ProjectStudy>()> studies_;
    std::shared_ptr<const FileStore> store_ = std::make_shared<const FileStore>();
    std::shared_ptr<ProjectLock> lock_;
    std::shared_ptr<ProjectLock> autosaveLock_;
    bool touched_ = false;
    bool isSaving_ = false;
    Path keptFile_;
    QTimer timer_;
    BackgroundTask autosaving_;
};

} // namespace wayfold::ui
