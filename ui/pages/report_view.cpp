#include "ui/pages/report_view.h"

#include "engine/result/presentation.h"
#include "engine/run/export.h"
#include "ui/common/widgets.h"
#include "ui/document/study_document.h"
#include "ui/forms/field_editor.h"
#include "ui/map/tile_source.h"
#include "ui/pages/export_clashes.h"
#include "ui/pages/prediction_dialog.h"
#include "ui/pages/report_preview.h"

#include <QComboBox>
#include <QDir>
#include <QListWidget>
#include <QMessageBox>
#include <QPointer>
#include <QScrollArea>
#include <QSettings>

namespace wayfold::ui {

ReportView::ReportView(StudyDocument& document)
    : document_(document), result_(document.shownRun()->resultIfOpen()), variants_(document.shownRun()->variants),
      sections_(new QListWidget), paper_(comboBox("paper", tr("Paper size"))), outcome_(paragraph({}, "muted")),
      preview_(new ReportPreview) {
    sections_->setObjectName("sections");
    sections_->setAccessibleName(tr("Sections of the report"));
    sections_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    for (const Choice& section : reportSections(*result_)) {
        auto* item = new QListWidgetItem(qt(section.label), sections_);
        item->setData(Qt::UserRole, qt(section.id));
        item->setToolTip(plainTip(item->text()));
        item->setCheckState(Qt::Checked);
    }
    tickOnClick(sections_);
    paper_->addItem(tr("A4"), QPageSize::A4);
    paper_->addItem(tr("Letter"), QPageSize::Letter);
    paper_->setCurrentIndex(QSettings().value("letterPaper").toBool() ? 1 : 0);
    outcome_->setObjectName("exported");
    preview_->setAccessibleName(tr("Preview of the report"));
    QScrollArea* pages = scrolling(column({preview_}));
    pages->setFocusPolicy(Qt::StrongFocus);
    pages->setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOn);
    setLayout(pageLayout(
        pages,
        column({heading(tr("Sections")),
                {sections_, 1},
                outcome_,
                row({label(tr("Paper"), "muted"), {paper_, 1}}),
                button(
                    tr("Export PDF…"), "exportPdf", [this] { exportPdf(); }, "primary"),
                button(result_->files.empty() ? tr("Export CSV files…") : tr("Export CSV and OMX files…"), "exportCsv",
                       [this] { exportTables(); }),
                button(tr("Apply to new data…"), "applyToNewData", [this] { applyToNewData(document_, window()); })})));
    connect(&TileSource::ofWindow(), &TileSource::changed, preview_, [this] {
        if (report_)
            preview_->showReport(report_);
    });
    connect(sections_, &QListWidget::itemChanged, this, &ReportView::compose);
    connect(paper_, &QComboBox::currentIndexChanged, this, [this](int index) {
        QSettings().setValue("letterPaper", index == 1);
        compose();
    });
}

void ReportView::showEvent(QShowEvent* event) {
    QWidget::showEvent(event);
    compose(); // The figures may have been switched in the results.
}

void ReportView::compose() {
    ReportOptions options{.paper = static_cast<QPageSize::PageSizeId>(paper_->currentData().toInt()),
                          .variants = *variants_,
                          .tiles = &TileSource::ofWindow()};
    result_ = withNamesOf(document_.study(), result_);
    for (int i = 0; i < sections_->count(); ++i)
        if (sections_->item(i)->checkState() != Qt::Checked)
            options.leftOut.insert(sections_->item(i)->data(Qt::UserRole).toString().toStdString());
    report_ = std::make_shared<const Report>(result_, options);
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

void ReportView::exportPdf() {
    const QString file = askForNewFile(window(), tr("Export PDF"), document_.title() + ".pdf", tr("PDF (*.pdf)"));
    if (!file.isEmpty())
        exportTo(file, [file, pdf = report_->toPdf()](const Progress& /*progress*/) { writeFile(toPath(file), pdf); });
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
