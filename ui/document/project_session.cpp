#include "ui/document/project_session.h"

#include "engine/project/autosave.h"
#include "engine/project/project_lock.h"
#include "ui/common/text.h"

#include <QEventLoop>
#include <QStandardPaths>
#include <QUuid>

#include <algorithm>
#include <chrono>
#include <functional>
#include <memory>
#include <utility>

namespace wayfold::ui {
namespace {

Path recoveryFolder() {
    return toPath(QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation)) / "recovery";
}

} // namespace

ProjectSession::ProjectSession(std::function<std::vector<ProjectStudy>()> studies) : studies_(std::move(studies)) {
    connect(&timer_, &QTimer::timeout, this, &ProjectSession::autosave);
    connect(&autosaving_, &BackgroundTask::failed, this, &ProjectSession::touch);
    timer_.start(std::chrono::minutes(1));
}

ProjectSession::~ProjectSession() {
    discardAutosave();
}

Path ProjectSession::file() const {
    return lock_ ? lock_->project() : Path();
}

QString ProjectSession::adopt(const Project& project, const Path& file) {
    discardAutosave();
    store_ = project.store;
    lock_.reset();
    try {
        if (!file.empty())
            lock_ = std::make_shared<ProjectLock>(file);
    } catch (const InputError& error) {
        return error.what();
    }
    return {};
}

BackgroundTask::Work ProjectSession::writing(const std::shared_ptr<ProjectLock>& lock, const std::string& origin,
                                             EarlierFormat earlier) {
    return [this, lock, earlier, shown = Project{store_, studies_(), origin, stampOf(toPath(origin))}](
               const Progress& progress) -> BackgroundTask::Finish {
        Project project = shown;
        for (ProjectStudy& study : project.studies)
            study.imports = project.store->import(study.study, study.imports, progress);
        Path kept = saveProject(project, *lock, progress, earlier);
        if (earlier == EarlierFormat::Discard)
            return nullptr;
        return [this, kept = std::move(kept)] { keptFile_ = kept; };
    };
}

QString ProjectSession::save(const Path& file) {
    std::shared_ptr<ProjectLock> lock = lock_;
    try {
        if (std::error_code absent;
            !lock || !(file == lock->project() || std::filesystem::equivalent(file, lock->project(), absent)))
            lock = std::make_shared<ProjectLock>(file);
    } catch (const InputError& error) {
        return error.what();
    }
    QString failure;
    QEventLoop waiting;
    BackgroundTask task;
    task.start(writing(lock, {}, EarlierFormat::Keep));
    connect(&task, &BackgroundTask::failed, this, [&](const QString& message) { failure = message; });
    connect(&task, &BackgroundTask::runningChanged, &waiting, &QEventLoop::quit);
    const bool wasTouched = std::exchange(touched_, false);
    isSaving_ = true;
    waiting.exec(QEventLoop::ExcludeUserInputEvents);
    isSaving_ = false;
    const bool lacksWork = touched_ || (wasTouched && !failure.isEmpty()); // A run may have finished meanwhile.
    if (failure.isEmpty()) {
        lock_ = lock;
        discardAutosave();
    }
    touched_ = lacksWork;
    return failure;
}

void ProjectSession::autosave() {
    if (!touched_ || isSaving_ || autosaving_.isRunning())
        return;
    try {
        if (!autosaveLock_) {
            makeFolder(recoveryFolder());
            autosaveLock_ = std::make_shared<ProjectLock>(
                recoveryFolder() / toPath(QUuid::createUuid().toString(QUuid::Id128) + ".wayfold"));
        }
    } catch (const InputError&) {
        return; // The next minute tries again.
    }
    touched_ = false;
    autosaving_.start(writing(autosaveLock_, toText(file()), EarlierFormat::Discard));
}

void ProjectSession::takeOver(const Path& orphan) {
    try {
        autosaveLock_ = std::make_shared<ProjectLock>(orphan);
    } catch (const InputError&) {
        touch(); // Another window has recovered it too.
    }
}

void ProjectSession::discardAutosave() {
    autosaving_.cancelAndWait();
    if (std::error_code ignored; autosaveLock_)
        std::filesystem::remove(autosaveLock_->project(), ignored);
    autosaveLock_.reset();
    touched_ = false;
}

std::vector<Path> ProjectSession::orphans() {
    std::vector<Path> found;
    std::error_code absent;
    for (const std::filesystem::directory_entry& entry :
         std::filesystem::directory_iterator(recoveryFolder(), absent)) {
        try {
            if (isProject(entry.path()))
                found.push_back(ProjectLock(entry.path()).project());
        } catch (const InputError&) {
            continue; // Its window is still open.
        }
    }
    const auto timeOf = [&](const Path& file) { return std::filesystem::last_write_time(file, absent); };
    std::sort(found.begin(), found.end(), [&](const Path& a, const Path& b) { return timeOf(a) > timeOf(b); });
    return found;
}

} // namespace wayfold::ui
