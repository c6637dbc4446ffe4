#include "ui/pages/report_view.h"

#include "engine/result/csv_export.h"
#include "engine/result/presentation.h"
#include "engine/run/export.h"
#include "engine/study/display_options.h"
#include "ui/common/whole_rows.h"
#include "ui/common/widgets.h"
#include "ui/document/study_document.h"
#include "ui/forms/field_editor.h"
#include "ui/map/tile_source.h"
#include "ui/pages/cover_dialog.h"
#include "ui/pages/export_clashes.h"
#include "ui/pages/prediction_dialog.h"
#include "ui/pages/report_preview.h"
#include "ui/report/workbook.h"

#include <QComboBox>
#include <QDir>
#include <QListWidget>
#include <QMessageBox>
#include <QPointer>
#include <QScrollArea>
#include <QSettings>

namespace wayfold::ui {
namespace {

QString labelOfExport(const Result& result) {
    if (std::ranges::any_of(result.files, [](const ResultFile& file) { return file.name.ends_with(".omx"); }))
        return tr("Export CSV and OMX files…");
    return result.files.empty() ? tr("Export CSV files…") : tr("Export CSV and GIS files…");
}

} // namespace

ReportView::ReportView(StudyDocument& document)
    : document_(document), result_(document.shownRun()->resultIfOpen()), variants_(document.shownRun()->variants),
      sections_(new QListWidget), paper_(comboBox("paper", tr("Paper size"))), outcome_(paragraph({}, "muted")),
      faults_(paragraph({}, "error")), preview_(new ReportPreview) {
    sections_->setObjectName("sections");
    sections_->setAccessibleName(tr("Sections of the report"));
    sections_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    showWholeRows(sections_);
    tickOnClick(sections_);
    paper_->addItem(tr("A4"), QPageSize::A4);
    paper_->addItem(tr("Letter"), QPageSize::Letter);
    paper_->setCurrentIndex(QSettings().value("letterPaper").toBool() ? 1 : 0);
    outcome_->setObjectName("exported");
    preview_->setAccessibleName(tr("Preview of the report"));
    QScrollArea* pages = scrolling(column({preview_}));
    pages->setFocusPolicy(Qt::StrongFocus);
    pages->setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOn);
    faults_->setObjectName("reportFaults");
    QPushButton* pdf = button(
        tr("Export PDF…"), "exportPdf", [this] { exportReport(".pdf", tr("PDF (*.pdf)"), &Report::toPdf); }, "primary");
    QPushButton* word = button(tr("Word…"), "exportDocx",
                               [this] { exportReport(".docx", tr("Word document (*.docx)"), &Report::toDocx); });
    QPushButton* excel = button(tr("Excel…"), "exportXlsx", [this] { exportWorkbook(); });
    QPushButton* files = button(labelOfExport(*result_), "exportCsv", [this] { exportTables(); });
    setLayout(pageLayout(
        pages,
        column({lengthBar(),
                button(tr("Title, logo and text…"), "cover", [this] { editCover(document_, window()); }),
                {sections_, 1},
                faults_,
                outcome_,
                row({label(tr("Paper"), "muted"), {paper_, 1}}),
                pdf,
                row({word, excel}),
                files,
                button(tr("Apply to new data…"), "applyToNewData", [this] { applyToNewData(document_, window()); })})));
    connect(&TileSource::ofWindow(), &TileSource::changed, preview_, [this] {
        if (report_)
            preview_->showReport(report_);
    });
    connect(sections_, &QListWidget::itemChanged, this, &ReportView::applyTick);
    connect(&document, &StudyDocument::studyChanged, this, [this] {
        if (isVisible())
            compose();
    });
    connect(paper_, &QComboBox::currentIndexChanged, this, [this](int index) {
        QSettings().setValue("letterPaper", index == 1);
        compose();
    });
}

void ReportView::showEvent(QShowEvent* event) {
    QWidget::showEvent(event);
    compose(); // The figures may have been switched in the results.
}

QLayout* ReportView::lengthBar() {
    QBoxLayout* bar = row({heading(tr("Report")), stretch}, space::tight);
    for (const Parameters parameters = parametersOf<ReportSpec>(); const Choice& length : parameters.front().choices) {
        QPushButton* pick = button(qt(length.label), "report." + qt(length.id), {});
        pick->setCheckable(true);
        const auto showInUse = [=, this] {
            pick->setChecked(withDefaults(parameters, document_.study().get("report"))["length"].text() == length.id);
        };
        connect(pick, &QPushButton::clicked, this, [=, this] {
            document_.set("report.length", length.id, qt(length.label));
            showInUse();
        });
        connect(&document_, &StudyDocument::studyChanged, pick, showInUse);
        showInUse();
        bar->addWidget(pick);
    }
    return bar;
}

void ReportView::applyTick(const QListWidgetItem* item) {
    const std::string id = item->data(Qt::UserRole).toString().toStdString();
    Strings leftOut = document_.study().get("report.leave_out").texts();
    std::erase(leftOut, id);
    if (item->checkState() != Qt::Checked)
        leftOut.push_back(id);
    document_.set("report.leave_out", leftOut.empty() ? Value() : Value::listOf(leftOut), tr("Sections of the report"));
}

/// Items are kept where they can be, since this may run inside one's own signal.
void ReportView::showSections(const ReportOptions& options) {
    const QSignalBlocker blocker(sections_);
    const std::vector<Choice>& sections = report_->sections();
    while (sections_->count() > std::ssize(sections))
        delete sections_->takeItem(sections_->count() - 1);
    for (int i = 0; i < std::ssize(sections); ++i) {
        QListWidgetItem* item = i < sections_->count() ? sections_->item(i) : new QListWidgetItem(sections_);
        item->setText(qt(sections[i].label));
        item->setData(Qt::UserRole, qt(sections[i].id));
        item->setToolTip(plainTip(item->text()));
        item->setCheckState(options.leftOut.contains(sections[i].id) ? Qt::Unchecked : Qt::Checked);
    }
}

void ReportView::compose() {
    ReportOptions options =
        ReportOptions::of(document_.study(), document_.store()->copiesOf(document_.copies().imports()));
    options.paper = static_cast<QPageSize::PageSizeId>(paper_->currentData().toInt());
    options.variants = *variants_;
    options.tiles = &TileSource::ofWindow();
    result_ = withNamesOf(document_.study(), result_);
    report_ = std::make_shared<const Report>(result_, options);
    showSections(options);
    showText(faults_, report_->faults().join(' '));
    preview_->showReport(report_);
}

void ReportView::exportTo(const QString& place, const std::function<void(const Progress&)>& write) {
    outcome_->clear();
    document_.exporting().start([=, outcome = QPointer(outcome_)](const Progress& progress) -> BackgroundTask::Finish {
        write(progress);
        return [=] {
            if (outcome)
                outcome->setText(tr("Saved to %1").arg(QDir::toNativeSeparators(place)));
        };
    });
}

void ReportView::exportFile(const QString& suffix, const QString& filter, const std::function<Maker()>& prepare) {
    const QString file = askForNewFile(window(), tr("Export"), document_.title() + suffix, filter);
    if (file.isEmpty())
        return;
    try {
        for (const SourceFile& source : result_->sources)
            refuseToReplace(source.path, toPath(file));
        exportTo(file, [file, make = prepare()](const Progress& progress) { writeFile(toPath(file), make(progress)); });
    } catch (const InputError& error) {
        showError(window(), qt(error.what()));
    }
}

void ReportView::exportReport(const QString& suffix, const QString& filter, std::string (Report::*write)() const) {
    exportFile(suffix, filter, [=, this]() -> Maker {
        return [bytes = std::invoke(write, *report_)](const Progress& /*progress*/) {
            return bytes;
        }; // It draws on this thread.
    });
}

void ReportView::exportWorkbook() {
    exportFile(".xlsx", tr("Excel workbook (*.xlsx)"), [this]() -> Maker {
        return [result = result_](const Progress& progress) { return workbookOf(*result, progress); };
    });
}

void ReportView::exportTables() {
    const QString folder = askForFolder(window(), tr("Folder for the CSV files"));
    if (folder.isEmpty())
        return;
    const Strings atRisk = filesAtRiskFromExport(*result_, toPath(folder));
    if (!atRisk.empty() &&
        ask(window(), tr("This folder already holds %1. Replace them with the export?").arg(qt(quotedList(atRisk, 4))),
            QMessageBox::Yes | QMessageBox::No) != QMessageBox::Yes)
        return;
    exportTo(folder, [folder, result = result_](const Progress& progress) {
        exportCsv(*result, toPath(folder), {}, progress);
    });
}

} // namespace wayfold::ui
