#include "app/output.h"

#include "engine/evaluate/metric.h"
#include "engine/result/contents.h"
#include "engine/result/csv_export.h"
#include "engine/result/presentation.h"
#include "engine/run/export.h"
#include "engine/table/csv_writer.h"
#include "ui/common/text.h"
#include "ui/report/report.h"
#include "ui/report/workbook.h"

#include <iostream>

namespace wayfold::cli {

void print(const ResultTable& table) {
    std::vector<QString> lines(table.table.rowCount() + 1);
    for (int c = 0; c < std::ssize(table.styles); ++c) {
        QStringList cells = {ui::qt(table.styles[c].label)};
        qsizetype width = cells.front().size();
        for (int row = 0; row < table.table.rowCount(); ++row)
            width = std::max(width, cells.emplace_back(ui::qt(table.display(row, c))).size());
        const bool right = table.table.columns()[c].isNumber();
        for (int row = 0; row < cells.size(); ++row)
            lines[row] += (right ? cells[row].rightJustified(width) : cells[row].leftJustified(width)) + "  ";
    }
    for (const QString& line : lines) {
        const std::string text = line.toStdString();
        std::cout << text.substr(0, text.find_last_not_of(' ') + 1) << '\n';
    }
}

Progress progressOnStandardError(Progress::Watcher watcher) {
    return Progress(
        [last = std::string(), lastTenth = -1](const std::string& stage, double fraction) mutable {
            const int tenth = static_cast<int>(10 * fraction);
            if (stage != last || tenth != lastTenth)
                std::cerr << QString("%1% ").arg(static_cast<int>(100 * fraction), 3).toStdString() << stage << '\n';
            last = stage;
            lastTenth = tenth;
        },
        std::move(watcher));
}

void printStanding(const Standing& standing) {
    const Metric metric = findMetric(standing.metric);
    const std::string line = std::isnan(standing.score) ? tr("%1 has no score.").arg(standing.label)
                                                        : tr("%1, provisional: %2 %3")
                                                              .arg(standing.label, metric.label,
                                                                   formatNumber(standing.score, metric.decimals));
    std::cerr << "     " + line + '\n';
}

namespace {

void writeDocuments(const std::shared_ptr<const Result>& result, const RunOptions& options, const FileCopies& copies) {
    const auto write = [&](const char* name, const std::string& bytes) {
        for (const SourceFile& source : result->sources)
            refuseToReplace(source.path, options.out / toPath(name));
        writeFile(options.out / toPath(name), bytes);
    };
    if (options.xlsx)
        write("tables.xlsx", ui::workbookOf(*result));
    if (options.noPdf && !options.docx)
        return;
    ui::ReportOptions look = ui::ReportOptions::of(result->study, copies);
    look.paper = options.letterPaper ? QPageSize::Letter : QPageSize::A4;
    if (!options.report.empty())
        look.isBrief = options.report == "brief";
    const ui::Report report(result, look);
    for (const QString& fault : report.faults())
        std::cerr << tr("Warning: %1").arg(fault.toStdString()) << '\n';
    if (!options.noPdf)
        write("report.pdf", report.toPdf());
    if (options.docx)
        write("report.docx", report.toDocx());
}

} // namespace

void writeResult(const std::shared_ptr<const Result>& result, const RunOptions& options, const FileCopies& copies) {
    makeFolder(options.out);
    const Stopwatch reporting;
    writeDocuments(result, options, copies);
    exportCsv(*result, options.out, reporting.elapsed());

    const Result shown = presented(*result);
    for (const std::string& warning : shown.warnings())
        std::cerr << tr("Warning: %1").arg(warning) << '\n';
    if (result->simulated)
        std::cout << tr("The data are simulated.") << '\n';
    if (!shown.brief.answer.empty())
        std::cout << joined(shown.brief.answer, "\n") << '\n' << shown.brief.trust << "\n\n";
    std::cout << shown.verdict << "\n\n";
    if (!result->models.empty())
        print(*keyTableOf(shown));
    std::cout << '\n' << tr("Tables: %1").arg(toText(options.out)) << '\n';
    if (!options.noPdf)
        std::cout << tr("Report: %1").arg(toText(options.out / "report.pdf")) << '\n';
}

void writeSummary(const std::shared_ptr<const Result>& summary, RunOptions options, const FileCopies& copies) {
    for (const ResultTable& table : summary->tables) {
        const Path file = options.out / toPath(table.id + ".csv");
        for (const SourceFile& source : summary->sources)
            refuseToReplace(source.path, file);
        writeFile(file, toCsv(table.table));
    }
    for (const Finding& finding : summary->findings)
        std::cerr << finding.text << '\n';
    if (summary->brief.answer.empty())
        return;
    options.report = "brief";
    writeDocuments(summary, options, copies);
    std::cout << joined(summary->brief.answer, "\n") << '\n';
    if (const ResultTable* key = keyTableOf(*summary))
        print(*key);
    std::cout << '\n';
}

} // namespace wayfold::cli
