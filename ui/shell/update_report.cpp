#include "ui/shell/update_report.h"

#include "engine/result/presentation.h"
#include "ui/common/text.h"
#include "ui/document/study_document.h"
#include "ui/report/report.h"

#include <QDate>
#include <QDir>
#include <QRegularExpression>
#include <QSettings>

namespace wayfold::ui {
namespace {

Path unusedFile(const Path& folder, QString title) {
    static const QRegularExpression unsafe(R"([/\\:*?"<>|\n])");
    const QString stem = title.replace(unsafe, "_").left(80) + " " + QDate::currentDate().toString(Qt::ISODate);
    Path file = folder / toPath(stem + ".pdf");
    std::error_code unknown;
    for (int number = 2; std::filesystem::exists(file, unknown); ++number)
        file = folder / toPath(QString("%1 (%2).pdf").arg(stem, QString::number(number)));
    return file;
}

} // namespace

void writeReportOfUpdate(StudyDocument& document, const Path& project) {
    const Study& study = document.study();
    const std::vector<Run>& runs = document.runs();
    ReportOptions options = ReportOptions::of(study, document.store()->copiesOf(document.copies().imports()));
    options.paper = QSettings().value("letterPaper").toBool() ? QPageSize::Letter : QPageSize::A4;
    const Path beside =
        project.empty() ? toPath(study.get("data.updates").items().back()["files"].texts().front()) : project;
    const Path file = unusedFile(beside.parent_path(), document.title());
    const Report report(withNamesOf(study, runs.back().resultIfOpen()), options);
    document.exporting().start(
        [&document, file, bytes = report.toPdf()](const Progress& /*progress*/) -> BackgroundTask::Finish {
            writeFile(file, bytes);
            return [&document, file] { emit document.reportWritten(QDir::toNativeSeparators(qt(toText(file)))); };
        });
}

} // namespace wayfold::ui
