#include "app/commands.h"

#include "engine/core/fit_cache.h"
#include "engine/spatial/layer.h"
#include "engine/studies/csv_export.h"
#include "engine/studies/recipe.h"
#include "engine/studies/result_table_builder.h"
#include "engine/studies/run.h"
#include "engine/studies/study_file.h"
#include "ui/common/text.h"
#include "ui/report/report.h"

#include <atomic>
#include <csignal>
#include <iostream>
#include <mutex>

namespace wayfold::cli {
namespace {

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

std::atomic<const Progress*> interruptible = nullptr;

/// Once a search has started, the first Ctrl+C stops it and keeps its best. The next ends the program.
void letInterruptStopSearches() {
    static std::once_flag installed;
    std::call_once(installed, [] {
        std::cerr << tr("Ctrl+C stops the search and keeps its best so far.") << '\n';
        std::signal(SIGINT, [](int) {
            std::signal(SIGINT, SIG_DFL);
            if (const Progress* progress = interruptible)
                progress->finishEarly();
        });
    });
}

/// A line for each new stage, and for each further tenth within one.
Progress progressOnStandardError() {
    return Progress(
        [last = std::string(), lastTenth = -1](const std::string& stage, double fraction) mutable {
            const int tenth = static_cast<int>(10 * fraction);
            if (stage != last || tenth != lastTenth)
                std::cerr << QString("%1% ").arg(static_cast<int>(100 * fraction), 3).toStdString() << stage << '\n';
            last = stage;
            lastTenth = tenth;
        },
        [](const std::any& /*search*/) { letInterruptStopSearches(); });
}

} // namespace

void runCommand(const Path& study, const RunOptions& options) {
    const Study loaded = loadStudy(study);
    makeFolder(options.out);
    std::optional<FitCache> cache;
    if (!options.cache.empty())
        cache.emplace(options.cache);
    static const Progress progress = progressOnStandardError();
    interruptible = &progress;
    const auto result = std::make_shared<const Result>(
        runStudy(loaded, {JobPool(options.threads), cache ? &*cache : nullptr, progress, options.trustModel}));

    const Stopwatch reporting;
    const Path pdf = options.out / "report.pdf";
    if (!options.noPdf)
        writeFile(pdf, ui::Report(result, {options.letterPaper ? QPageSize::Letter : QPageSize::A4}).toPdf());
    exportCsv(*result, options.out, reporting.elapsed());

    for (const std::string& warning : result->warnings())
        std::cerr << tr("Warning: %1").arg(warning) << '\n';
    if (result->simulated)
        std::cout << tr("The data are simulated.") << '\n';
    std::cout << result->verdict << "\n\n";
    if (!result->models.empty())
        print(result->tables.front());
    std::cout << '\n' << tr("Tables: %1").arg(options.out.string()) << '\n';
    if (!options.noPdf)
        std::cout << tr("Report: %1").arg(pdf.string()) << '\n';
}

void inspectCommand(const Path& file) {
    constexpr int rowsShown = 3;
    Study study;
    study.set("data.files", Value::list({file.string()}));
    const LoadedTable loaded = isLayer(file) ? LoadedTable(Layer::read(file)) : loadData(study);
    const Table& table = loaded.table;
    for (const SourceFile& source : loaded.sources)
        std::cout << tr("%1: %2 rows; %3").arg(source.name, source.rows, source.formatSummary()) << '\n';
    std::cout << tr("Likeliest kind of study: %1").arg(likeliestRecipe(table).id()) << "\n\n";
    ResultTableBuilder columns(
        {{"column", tr("Column")}, {"type", tr("Type")}, {"missing", tr("Missing"), 0}, {"first", tr("First rows")}});
    for (const Column& column : table.columns()) {
        Strings first;
        for (int row = 0; row < std::min(rowsShown, table.rowCount()); ++row)
            first.push_back(column.text(row));
        const Rows absent = rowsWhere(column.size(), [&](int row) { return column.isMissing(row); });
        columns.add({column.name(), column.isNumber() ? tr("number") : tr("text"), static_cast<int>(absent.size()),
                     joined(first, " | ")});
        if (!column.doubt().empty())
            std::cerr << tr("Warning: %1").arg(column.doubt()) << '\n';
    }
    print(columns.finish({}, {}, {}));
    for (const DataIssue& issue : loaded.health)
        std::cerr << issue.message << '\n';
}

} // namespace wayfold::cli
