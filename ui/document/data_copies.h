#pragma once

#include "engine/project/file_store.h"
#include "ui/common/background_task.h"

#include <memory>

namespace wayfold::ui {

/// A study's data as they were when it first read them. The Data step, runs and saves all use these, whatever becomes
/// of the files.
class DataCopies : public QObject {
    Q_OBJECT

public:
    /// `imports` are in `store`.
    DataCopies(std::shared_ptr<const FileStore> store, Imports imports);

    const std::shared_ptr<const FileStore>& store() const { return store_; }
    /// Also of files that the study no longer names, since undo may bring them back.
    const Imports& imports() const { return imports_; }
    /// Adds those for whose names there is no copy yet.
    void keep(const Imports& imports);
    /// The same, and those for whose names there are copies take their place.
    void replace(const Imports& imports);
    /// So that the files are read anew, where they exist.
    void forgetThoseWithSources();

    /// One for each of the study's files that has changed or is gone.
    const Health& notices() const { return notices_; }
    void setNotices(const Health& notices);
    /// Brings the notices up to date, in the background.
    void compareWithSources(const Study& study);
    bool isComparing() const { return comparing_.isRunning(); }

signals:
    void noticesChanged();

private:
    std::shared_ptr<const FileStore> store_;
    Imports imports_;
    Health notices_;
    /// Of the copies and the files at the last comparison. While it stays the same, no file need be read.
    std::string stamp_;
    BackgroundTask comparing_;
};

/// Those of `imports` that the study names.
Imports importsNamedBy(const Study& study, Imports imports);

} // namespace wayfold::ui
