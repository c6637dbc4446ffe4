#include "ui/document/study_document.h"

#include "engine/project/update.h"
#include "engine/result/presentation.h"
#include "engine/run/preparation.h"
#include "engine/run/run.h"
#include "engine/run/studies.h"
#include "engine/run/study_data.h"
#include "engine/study/data_options.h"
#include "engine/study/display_options.h"
#include "ui/common/after_dialogs.h"
#include "ui/common/text.h"

#include <QGuiApplication>

namespace wayfold::ui {
namespace {

bool readsTheSame(const Study& one, const Study& other) {
    return one.section<DataOptions>("data").files == other.section<DataOptions>("data").files &&
           one.get("data.updates") == other.get("data.updates") && readOptionsOf(one) == readOptionsOf(other);
}

RunContext contextOfRun(FitCache* cache, const Progress& progress, bool isTrusted) {
    return {.cache = cache,
            .progress = progress,
            .mayRunCode = isTrusted,
            .onStanding = [progress](const Standing& standing) { progress.show(standing); }};
}

} // namespace

class StudyDocument::Edit : public QUndoCommand {
public:
    Edit(StudyDocument& document, Study after, const QString& description)
        : QUndoCommand(description), document_(document), before_(document.study()), after_(std::move(after)) {}

    void undo() override { document_.replaceStudy(before_); }
    void redo() override { document_.replaceStudy(after_); }

private:
    StudyDocument& document_;
    Study before_;
    Study after_;
};

StudyDocument::StudyDocument(const ProjectStudy& saved, Path file, std::shared_ptr<FitCache> cache,
                             std::shared_ptr<const FileStore> store)
    : study_(saved.study), file_(std::move(file)),
      awaitsSuggestion_(file_.empty() && saved.runs.empty() && !study_.get("models").isSet() &&
                        !study_.get("preset").isSet()),
      cache_(std::move(cache)), copies_(std::move(store), saved.imports),
      shown_(static_cast<int>(saved.runs.size()) - 1) {
    for (const ProjectRun& run : saved.runs)
        runs_.push_back({run});
    study_ = withAllModels(study_);
    for (const BackgroundTask* task : {&reading_, &checking_})
        connect(task, &BackgroundTask::failed, this, &StudyDocument::reportError);
    connect(&running_, &BackgroundTask::failed, this, [this](const QString& message, const QString& field) {
        if (isUpdating_) // The fault is not in the study as it stands.
            emit updateFailed(message);
        else
            reportError(message, field);
    });
    connect(&copies_, &DataCopies::noticesChanged, this, [this] {
        check();
        if (!data_ && !reading_.isRunning())
            emit checked();
    });
    connect(qGuiApp, &QGuiApplication::applicationStateChanged, this, [this](Qt::ApplicationState state) {
        if (state == Qt::ApplicationActive) // The user may be back from editing a file.
            copies_.compareWithSources(study_);
    });
    reload();
}

QString StudyDocument::title() const {
    return qt(!study_.title().empty() ? study_.title() : file_.empty() ? recipe().label() : toText(file_.stem()));
}

void StudyDocument::edit(const QString& description, const std::function<void(Study&)>& change) {
    Study edited = study_;
    change(edited);
    followEdit(edited, study_, table_);
    for (const char* key : {"data.unpivot", "data.join", "data.recode"})
        awaitsRoles_ = awaitsRoles_ || edited.get(key) != study_.get(key);
    if (edited == study_)
        return;
    hasOwnEdits_ = true;
    undoStack_.push(new Edit(*this, std::move(edited), description));
}

void StudyDocument::set(const std::string& key, const Value& value, const QString& description) {
    edit(description, [&](Study& study) { study.set(key, value); });
}

void StudyDocument::replaceStudy(Study study) {
    const bool sameData = readsTheSame(study, study_);
    const Strings filesBefore = fileNamesOf(study_);
    study_ = std::move(study);
    if (sameData)
        check();
    else
        reload();
    if (fileNamesOf(study_) != filesBefore)
        copies_.compareWithSources(study_);
    emit studyChanged();
}

void StudyDocument::saveAs(const Path& file) {
    saveStudy(study_, file);
    file_ = file;
    undoStack_.setClean();
    emit studyChanged();
}

void StudyDocument::readSources() {
    copies_.forgetThoseWithSources();
    undoStack_.resetClean();
    reload();
    emit studyChanged();
}

void StudyDocument::reload() {
    checking_.cancel();
    data_.reset();
    joins_ = std::make_shared<JoinMemo>();
    reading_.start([this, study = study_, guess = awaitsSuggestion_, store = store(),
                    kept = copies_.imports()](const Progress& progress) -> BackgroundTask::Finish {
        const Imports imports = blaming("data.files", [&] { return store->import(study, kept, progress); });
        // Files that equal their copies are read themselves, so that messages name their own folders.
        Imports standIns = importsNamedBy(study, kept);
        const Health notices = keepStandIns(standIns);
        const FileCopies copies = store->copiesOf(standIns);
        std::shared_ptr<const LoadedTable> data;
        try {
            data = std::make_shared<const LoadedTable>(loadData(study, {.progress = progress, .copies = copies}));
        } catch (const InputError& error) {
            if (error.answers().empty())
                throw;
            return [this, question = issueOf(error)] { askBeforeReading(question); };
        }
        Study suggested = study;
        if (guess) {
            findRecipe(study.kind())
                .suggest(suggested, combinedRows(study, data->table, {.progress = progress, .copies = copies}));
            applyPreset(suggested, Preset::Quick);
        }
        return [this, data, guess, study, suggested, imports, notices] {
            if (guess && study_ != study) { // The guesses would undo what the user has set meanwhile.
                reload();
                return;
            }
            copies_.keep(imports);
            copies_.setNotices(notices);
            data_ = data;
            if (guess) {
                awaitsSuggestion_ = false;
                study_ = withAllModels(suggested);
                undoStack_.clear();
                undoStack_.resetClean();
                emit studyChanged();
            }
            check();
        };
    });
}

void StudyDocument::askBeforeReading(const DataIssue& question) {
    table_ = {};
    steps_.clear();
    prospect_ = {};
    health_ = {question};
    emit checked();
}

void StudyDocument::check() {
    if (!data_)
        return;
    checking_.start([this, study = study_, data = data_, joins = joins_, guessesRoles = awaitsRoles_, store = store(),
                     kept = copies_.imports()](const Progress& progress) -> BackgroundTask::Finish {
        const Imports imports = store->import(study, kept, progress);
        StudyCheck found = checkStudy(study, *data, progress, store->copiesOf(imports), joins.get());
        const bool areKeysSettled = found.suggested == study;
        if (guessesRoles && areKeysSettled)
            findRecipe(study.kind()).followPreparation(found.suggested, found.table);
        return [this, found, areKeysSettled, imports] {
            copies_.keep(imports);
            awaitsRoles_ = awaitsRoles_ && !areKeysSettled;
            steps_ = found.steps;
            table_ = found.table;
            health_ = found.health;
            health_.insert(health_.begin(), copies_.notices().begin(), copies_.notices().end());
            prospect_ = found.prospect;
            offers_ = found.offers;
            // Only straight after the user's own edit, so that undo can still step back past it.
            if (found.suggested != study_ && !undoStack_.canRedo()) {
                undoStack_.push(new Edit(*this, found.suggested, tr("Fill in what follows")));
                return;
            }
            emit checked();
        };
    });
}

void StudyDocument::reportError(const QString& message, const QString& field) {
    if (!data_) {
        table_ = {};
        steps_.clear();
        health_.clear();
        prospect_ = {};
    }
    if (!hasErrors(health_)) // The check's own errors say the same, and come with remedies.
        health_.push_back(
            {.severity = Severity::Error, .message = message.toStdString(), .field = field.toStdString()});
    emit checked();
}

std::vector<SourceFile> StudyDocument::sources() const {
    return data_ ? data_->sources : std::vector<SourceFile>();
}

QString StudyDocument::errorAt(const std::string& field) const {
    for (const DataIssue& issue : health_)
        if (issue.severity == Severity::Error && issue.field == field)
            return qt(issue.message);
    return {};
}

QString StudyDocument::errorWithin(const std::string& table) const {
    for (const DataIssue& issue : health_)
        if (issue.severity == Severity::Error && (issue.field + ".").starts_with(table + "."))
            return qt(issue.message);
    return {};
}

const Table& StudyDocument::formulaTable() const {
    const auto found = offers_.tables.find("formulas");
    return found == offers_.tables.end() ? table() : found->second;
}

Table StudyDocument::sideTable(const std::string& key) const {
    const std::string list = isDigit(key.back()) ? key.substr(0, key.rfind('.')) : key;
    for (const std::string& candidate : {key, list})
        if (offers_.tables.contains(candidate))
            return offers_.tables.at(candidate);
    return {};
}

std::string StudyDocument::untrustedProgram() const {
    for (const Section& section : recipe().sections())
        for (const Parameter& parameter : section.parameters)
            if (std::string file = study_.get(section.id)[parameter.id].text();
                parameter.type == ParameterType::Program && !file.empty() && file != trusted_)
                return file;
    return {};
}

void StudyDocument::startRun() {
    copies_.compareWithSources(study_);
    isUpdating_ = false;
    running_.start([this, study = study_, cache = cache_, store = store(), kept = copies_.imports(),
                    trusted = untrustedProgram().empty()](const Progress& progress) -> BackgroundTask::Finish {
        RunContext context = contextOfRun(cache.get(), progress, trusted);
        context.onAnswer = [progress](Result early) {
            progress.show(std::make_shared<const Result>(std::move(early)));
        };
        return [this, run = runAndKeep(study, *store, kept, context)] { addRun(run); };
    });
}

void StudyDocument::startUpdate(const std::vector<Path>& files) {
    isUpdating_ = true;
    const ProjectStudy current{study_, importsNamedBy(study_, copies_.imports()), {runs_.begin(), runs_.end()}};
    running_.start([this, current, files, cache = cache_, store = store(),
                    trusted = untrustedProgram().empty()](const Progress& progress) -> BackgroundTask::Finish {
        const RunContext context = contextOfRun(cache.get(), progress, trusted);
        return [this, run = runUpdate(current, current.runs.back(), files, *store, context)] { finishUpdate(run); };
    });
}

/// Only the keys that an update sets, since the user may have edited others meanwhile.
void StudyDocument::finishUpdate(const ProjectRun& run) {
    copies_.replace(run.imports);
    Study edited = study_;
    const Strings keys = {"data.files", "data.updates", "data.unpivot", "split", study_.kind() + ".timetable"};
    for (const std::string& key : keys)
        if (run.study.get(key).isSet())
            edited.set(key, run.study.get(key));
    hasOwnEdits_ = true;
    undoStack_.push(new Edit(*this, edited, tr("Update with new data")));
    addRun(run);
    emit updated();
}

void StudyDocument::addRun(const ProjectRun& run) {
    const std::string name = nextRunName({runs_.begin(), runs_.end()});
    runs_.push_back({run});
    renameRun(static_cast<int>(runs_.size()) - 1, name);
    // An open menu or dialog may be about the run that is shown.
    afterDialogs(this, [this] { showRun(static_cast<int>(runs_.size()) - 1); });
    if (!data_ && !reading_.isRunning()) // The run could read what the Data step could not.
        reload();
}

void StudyDocument::renameRun(int index, const std::string& name) {
    runs_[index].name = name;
    emit historyChanged();
}

void StudyDocument::deleteRun(int index) {
    runs_.erase(runs_.begin() + index);
    showRun(std::min(shown_, static_cast<int>(runs_.size()) - 1));
    emit historyChanged();
}

std::shared_ptr<const Result> StudyDocument::shownResult() const {
    return shownRun() ? withNamesOf(study_, shownRun()->resultIfOpen()) : nullptr;
}

void StudyDocument::rename(const std::string& automaticName, const std::string& name) {
    std::vector<Value> names = study_.get("names").items();
    std::erase_if(names, [&](const Value& entry) { return entry["of"].text() == automaticName; });
    if (!name.empty() && name != automaticName)
        names.push_back(Value::map({{"of", automaticName}, {"name", name}}));
    set("names", names.empty() ? Value() : Value::list(names), tr("Rename the cluster"));
}

bool StudyDocument::isOutOfDate() const {
    if (!shownRun() || shownRun()->study == study_)
        return false;
    // The command line keeps a study as it was written, without the baseline, the preset's models or the defaults.
    const auto meaningOf = [](Study study) {
        for (const char* key : keysOfPresentation)
            study.set(key, {});
        return resolved(study);
    };
    try {
        return meaningOf(shownRun()->study) != meaningOf(study_);
    } catch (const InputError&) {
        return true; // The run's own study had no fault.
    }
}

void StudyDocument::showRun(int index) {
    shown_ = index;
    emit runChanged();
}

} // namespace wayfold::ui
