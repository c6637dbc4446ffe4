#pragma once

#include "engine/project/project.h"
#include "engine/study/study_tables.h"
#include "ui/common/background_task.h"
#include "ui/document/data_copies.h"

#include <QTime>
#include <QUndoStack>

namespace wayfold {
class FitCache;
class JoinMemo;
} // namespace wayfold

namespace wayfold::ui {

struct Run : ProjectRun {
    /// Which variant of each figure the user picked. The report shows the same.
    std::shared_ptr<std::map<std::string, int>> variants = std::make_shared<std::map<std::string, int>>();
};

/// An open study with its undo history, data and runs. Reading, checking and running happen in the background.
class StudyDocument : public QObject {
    Q_OBJECT

public:
    /// A study that has no models yet is new: its roles are guessed as soon as its data can be read.
    /// The `imports` of `saved` are its data, and are in `store`.
    StudyDocument(const ProjectStudy& saved, Path file, std::shared_ptr<FitCache> cache,
                  std::shared_ptr<const FileStore> store);

    const Study& study() const { return study_; }
    const Recipe& recipe() const { return findRecipe(study_.kind()); }
    QString title() const;
    /// One step of undo, named `description`.
    void edit(const QString& description, const std::function<void(Study&)>& change);
    void set(const std::string& key, const Value& value, const QString& description);
    QUndoStack& undoStack() { return undoStack_; }
    bool isModified() const { return !undoStack_.isClean(); }
    /// The user has changed it, and not only Wayfold's guesses.
    bool hasOwnEdits() const { return hasOwnEdits_; }

    /// Empty until the study is saved.
    const Path& file() const { return file_; }
    /// Throws InputError.
    void saveAs(const Path& file);

    /// From the sources, where they exist, rather than from the project's copies.
    void readSources();
    /// Their notices join the health list.
    const DataCopies& copies() const { return copies_; }
    const std::shared_ptr<const FileStore>& store() const { return copies_.store(); }
    /// All rows, with the derived columns. Empty until the data are read.
    const Table& table() const { return table_; }
    std::vector<SourceFile> sources() const;
    const Health& health() const { return health_; }
    const Prospect& prospect() const { return prospect_; }
    /// The steps that the last check got through.
    const std::vector<PreparedStep>& steps() const { return steps_; }
    const Offers& offers() const { return offers_; }
    /// The table whose columns the study's table at `key` refers to.
    Table sideTable(const std::string& key) const;
    /// The columns that attributes and sizes may read.
    const Table& formulaTable() const;
    /// The first error that blames `field`; empty when there is none.
    QString errorAt(const std::string& field) const;
    /// The same for `table` and all keys within it.
    QString errorWithin(const std::string& table) const;
    /// The table and the health list are not up to date yet.
    bool isChecking() const { return reading_.isRunning() || checking_.isRunning() || copies_.isComparing(); }

    /// The file with code that a run would need the user's trust for; empty when there is none, or it has that trust.
    std::string untrustedProgram() const;
    void trustProgram(const std::string& file) { trusted_ = file; }
    void startRun();
    /// Runs the study with these further files, and only then takes them on. It needs a run, whose forecast it checks.
    void startUpdate(const std::vector<Path>& files);
    const std::vector<Run>& runs() const { return runs_; }
    /// Null before the first run.
    const Run* shownRun() const { return shown_ < 0 ? nullptr : &runs_[shown_]; }
    int shownRunIndex() const { return shown_; }
    void showRun(int index);
    void renameRun(int index, const std::string& name);
    void deleteRun(int index);
    /// With the names that the user has given since. Null until the run is open.
    std::shared_ptr<const Result> shownResult() const;
    /// An empty `name` brings back the automatic one. It needs no new run.
    void rename(const std::string& automaticName, const std::string& name);
    bool isOutOfDate() const;

    BackgroundTask& reading() { return reading_; }
    BackgroundTask& running() { return running_; }
    BackgroundTask& exporting() { return exporting_; }

signals:
    void studyChanged();
    /// The table or the health list changed.
    void checked();
    /// A run was added, or another is shown.
    void runChanged();
    /// A run was added, renamed or deleted.
    void historyChanged();
    /// An update has added its run.
    void updated();
    void updateFailed(const QString& message);
    void reportWritten(const QString& file);

private:
    class Edit;
    void replaceStudy(Study study);
    void reload();
    /// The files cannot be read until the user has picked one of the remedies.
    void askBeforeReading(const DataIssue& question);
    void check();
    void addRun(const ProjectRun& run);
    void finishUpdate(const ProjectRun& run);
    void reportError(const QString& message, const QString& field);

    Study study_;
    Path file_;
    bool awaitsSuggestion_;
    /// The user has changed a join, the reshaping or the labels, and roles may follow from that.
    bool awaitsRoles_ = false;
    bool hasOwnEdits_ = false;
    bool isUpdating_ = false;
    std::shared_ptr<FitCache> cache_;
    DataCopies copies_;
    QUndoStack undoStack_;
    std::shared_ptr<const LoadedTable> data_;
    std::shared_ptr<JoinMemo> joins_;
    std::vector<PreparedStep> steps_;
    Table table_;
    Health health_;
    Prospect prospect_;
    Offers offers_;
    std::string trusted_;
    std::vector<Run> runs_;
    int shown_ = -1;
    BackgroundTask reading_;
    BackgroundTask checking_;
    BackgroundTask running_;
    BackgroundTask exporting_;
};

} // namespace wayfold::ui
