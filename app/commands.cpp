#include "app/commands.h"

#include "app/output.h"
#include "engine/core/fit_cache.h"
#include "engine/project/project.h"
#include "engine/project/project_lock.h"
#include "engine/project/salvage.h"
#include "engine/result/result_table_builder.h"
#include "engine/run/recipe.h"
#include "engine/run/run.h"
#include "engine/run/studies.h"
#include "engine/sources/formats.h"
#include "engine/sources/layer_reader.h"

#include <atomic>
#include <csignal>
#include <iostream>
#include <mutex>
#include <sstream>

namespace wayfold::cli {
namespace {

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

} // namespace

void runCommand(const Path& study, const RunOptions& options) {
    const Study loaded = loadStudy(study);
    makeFolder(options.out);
    std::optional<FitCache> cache;
    if (!options.cache.empty())
        cache.emplace(options.cache);
    static const Progress progress =
        progressOnStandardError([](const std::any& /*search*/) { letInterruptStopSearches(); });
    interruptible = &progress;
    const RunContext context{.pool = JobPool(options.threads),
                             .cache = cache ? &*cache : nullptr,
                             .progress = progress,
                             .mayRunCode = options.trustModel,
                             .onStanding = printStanding};
    if (options.project.empty()) {
        writeResult(std::make_shared<const Result>(runStudy(loaded, context)), options);
        return;
    }
    const ProjectLock lock(options.project);
    Project project = std::filesystem::exists(options.project) ? openToExtend(options.project) : Project();
    const ProjectRun run = runAndKeep(loaded, *project.store, {}, context);
    addToProject(project, run, lock);
    writeResult(run.result, options);
}

void shardCommand(const Path& study, const RunOptions& options) {
    Shard shard;
    char slash = 0;
    std::istringstream text(options.shard);
    if (!(text >> shard.index >> slash >> shard.count) || slash != '/' || !text.eof() || shard.index < 1 ||
        shard.index > shard.count)
        throw InputError(tr("“%1” is not a shard. Write 1/8 to 8/8 for eight shards.").arg(options.shard));
    --shard.index;
    const Study loaded = loadStudy(study);
    FitCache cache(options.cache);
    const RunContext context{.pool = JobPool(options.threads),
                             .cache = &cache,
                             .progress = progressOnStandardError(),
                             .mayRunCode = options.trustModel,
                             .shard = shard};
    const ShardReport report = runShard(loaded, loadData(loaded, context.part(0, 0.05)), context.part(0.05, 1));
    std::cout
        << tr("Shard %1: %2 fits are new, and %3 were in the cache.").arg(options.shard, report.fitted, report.reused)
        << '\n';
}

void inspectCommand(const Path& file) {
    if (isProject(file)) {
        inspectProject(file);
        return;
    }
    constexpr int rowsShown = 3;
    Study study;
    study.set("data.files", Value::list({toText(file)}));
    const LoadedTable loaded = isLayer(file) ? LoadedTable(readLayer(file)) : loadData(study);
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
