#include "ui/shell/workspace.h"

#include "engine/core/fit_cache.h"
#include "engine/run/new_study.h"
#include "engine/run/samples.h"
#include "engine/run/studies.h"
#include "engine/run/study_data.h"
#include "engine/sources/formats.h"
#include "ui/common/widgets.h"
#include "ui/document/study_document.h"
#include "ui/shell/run_actions.h"
#include "ui/shell/start_page.h"
#include "ui/shell/study_list.h"
#include "ui/shell/study_view.h"
#include "ui/shell/update_report.h"

#include <QFileInfo>
#include <QLabel>
#include <QMenu>
#include <QPointer>
#include <QProgressBar>
#include <QPushButton>
#include <QSettings>
#include <QStackedWidget>
#include <QStandardPaths>

namespace wayfold::ui {

Workspace::Workspace()
    : cache_(std::make_shared<FitCache>()), list_(new StudyList), pages_(new QStackedWidget), start_(new StartPage),
      session_([this] { return projectStudies(); }) {
    pages_->addWidget(start_);
    setLayout(column({{row({list_, {pages_, 1}}, 0), 1}, openingStrip()}, 0));
    start_->showRecent(QSettings().value("recent").toStringList());
    connect(start_, &StartPage::sampleWanted, this, &Workspace::openSample);
    connect(start_, &StartPage::browsingWanted, this, &Workspace::browse);
    connect(start_, &StartPage::fileWanted, this, [this](const QString& file) { open({file}); });
    connect(start_, &StartPage::ownDataWanted, this,
            [this](const QString& kind) { open(askForFiles(this, tr("Choose the data"), dataFileFilter()), kind); });
    // Queued, since showing a study rebuilds the list that is handling the click.
    connect(
        list_, &StudyList::picked, this,
        [this](int study, int run) {
            pages_->setCurrentIndex(study + 1);
            if (run >= 0 && current() && run < std::ssize(current()->document().runs())) {
                current()->document().showRun(run);
                current()->showStep(StudyView::Step::Results);
            }
        },
        Qt::QueuedConnection);
    connect(
        list_, &StudyList::runMenuWanted, this,
        [this](const QPoint& position) {
            QMenu menu;
            addRunActions(menu, *this);
            menu.exec(position);
        },
        Qt::QueuedConnection);
    connect(pages_, &QStackedWidget::currentChanged, this, &Workspace::refresh);
    // What is opened replaces the studies, or makes another one current.
    opening_.holdOutcomeWhile(isInDialog);
    connect(&opening_, &BackgroundTask::failed, this, [this](const QString& message) { showError(this, message); });
    connect(&opening_, &BackgroundTask::runningChanged, this,
            [this] { setCursor(opening_.isRunning() ? Qt::BusyCursor : Qt::ArrowCursor); });
    refresh();
}

QWidget* Workspace::openingStrip() {
    QLabel* stage = label({}, "muted");
    auto* bar = new QProgressBar;
    bar->setObjectName("openingProgress");
    bar->setAccessibleName(tr("Progress"));
    bar->setRange(0, 0); // Opening reads each file in turn, so its fractions say little.
    bar->setTextVisible(false);
    bar->setFixedWidth(220);
    QPushButton* cancel = button(tr("Cancel"), "cancelOpening", [this] { opening_.cancel(); });
    QWidget* strip = frame("runBar", row({{stage, 1}, bar, cancel}, space::wide, space::wide));
    strip->hide();
    connect(&opening_, &BackgroundTask::runningChanged, strip, [=, this] {
        stage->setText(tr("Reading…"));
        strip->setVisible(opening_.isRunning());
    });
    connect(&opening_, &BackgroundTask::progressed, stage, [stage](const QString& now) { stage->setText(now + "…"); });
    return strip;
}

void Workspace::reopenAs(StudyView& view, const QString& kind) {
    Study study = view.document().study();
    for (const char* picture : {"report", "background"})
        study.set(picture, {});
    const auto files =
        transformed(fileNamesOf(study), [&](const std::string& name) { return toPath(placeOf(study, name)); });
    opening_.start([=, this, old = QPointer(&view)](const Progress& progress) -> BackgroundTask::Finish {
        return [=, this, fresh = studyOfFiles(files, kind.toStdString(), progress)] {
            add({fresh}, {});
            const StudyDocument* was = old ? &old->document() : nullptr;
            const bool holdsWork = !was || was->hasOwnEdits() || !was->runs().empty() ||
                                   old->document().running().isRunning() || !was->file().empty() ||
                                   !session_.file().empty();
            if (!holdsWork) {
                pages_->removeWidget(old);
                delete old;
                refresh();
            }
        };
    });
}

StudyView* Workspace::current() const {
    return qobject_cast<StudyView*>(pages_->currentWidget());
}

void Workspace::showStartPage() {
    pages_->setCurrentWidget(start_);
}

std::vector<StudyView*> Workspace::studies() const {
    std::vector<StudyView*> views;
    for (int i = 1; i < pages_->count(); ++i)
        views.push_back(static_cast<StudyView*>(pages_->widget(i)));
    return views;
}

void Workspace::refresh() {
    list_->showStudies(studies(), current());
    list_->setHidden(studies().empty());
    emit changed();
}

StudyView& Workspace::add(const ProjectStudy& study, const QString& file) {
    auto* view = new StudyView(std::make_unique<StudyDocument>(study, toPath(file), cache_, session_.store()));
    rearranged_ = rearranged_ || !session_.file().empty();
    connect(view, &StudyView::kindWanted, this, [=, this](const QString& kind) { reopenAs(*view, kind); });
    connect(&view->document(), &StudyDocument::updated, view,
            [=, this] { writeReportOfUpdate(view->document(), session_.file()); });
    connect(&view->document(), &StudyDocument::studyChanged, &session_, &ProjectSession::touch);
    connect(&view->document(), &StudyDocument::historyChanged, this, [this] {
        rearranged_ = true;
        session_.touch();
    });
    for (const auto signal : {&StudyDocument::studyChanged, &StudyDocument::runChanged, &StudyDocument::historyChanged})
        connect(&view->document(), signal, this, &Workspace::refresh, Qt::QueuedConnection);
    pages_->setCurrentIndex(pages_->addWidget(view));
    if (!file.isEmpty())
        remember(file);
    return *view;
}

void Workspace::remember(const QString& file) {
    constexpr int mostRecent = 6;
    QStringList recent = QSettings().value("recent").toStringList();
    recent.removeAll(file);
    recent.prepend(file);
    QSettings().setValue("recent", recent.mid(0, mostRecent));
    start_->showRecent(recent.mid(0, mostRecent));
}

void Workspace::open(const QStringList& files, const QString& kind) {
    if (files.isEmpty())
        return;
    for (const QString& file : files) {
        if (const Path path = toPath(QFileInfo(file).absoluteFilePath()); isProject(path)) {
            if (!offerRecovery(path))
                openProject(path, false);
            return;
        }
    }
    QStringList studyFiles;
    QStringList dataFiles;
    for (const QString& file : files)
        (file.endsWith(".toml", Qt::CaseInsensitive) ? studyFiles : dataFiles) << QFileInfo(file).absoluteFilePath();
    for (StudyView* view : studies())
        if (studyFiles.removeAll(qt(toText(view->document().file()))) > 0)
            pages_->setCurrentWidget(view);
    opening_.start([=, this](const Progress& progress) -> BackgroundTask::Finish {
        std::vector<Study> opened;
        for (const QString& file : studyFiles)
            opened.push_back(loadStudy(toPath(file)));
        std::vector<Path> data;
        for (const QString& file : dataFiles)
            data.push_back(toPath(file));
        if (!data.empty())
            opened.push_back(studyOfFiles(data, kind.toStdString(), progress));
        return [=, this] {
            for (int i = 0; i < std::ssize(opened); ++i)
                add({opened[i]}, studyFiles.value(i));
        };
    });
}

void Workspace::browse() {
    open(askForFiles(this, tr("Open"),
                     tr("Projects, studies and data (%1)").arg(qt("*.wayfold *.toml " + filePatterns())) + ";;" +
                         tr("Projects and studies (*.wayfold *.toml)") + ";;" + dataFileFilter()));
}

void Workspace::openSample(const QString& kind) {
    const Path folder = toPath(QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation)) / "samples";
    opening_.start([=, this](const Progress& /*progress*/) -> BackgroundTask::Finish {
        return [this, study = loadStudy(writeSample(kind.toStdString(), folder))] { add({study}, {}).run(); };
    });
}

void Workspace::duplicate(const ProjectRun& run) {
    ProjectStudy copy{run.study, run.imports};
    copy.study.set("title", joined({run.study.title(), run.name}));
    rearranged_ = true;
    session_.touch();
    add(copy, {});
}

} // namespace wayfold::ui
