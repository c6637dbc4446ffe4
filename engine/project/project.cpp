#include "engine/project/project.h"

#include "engine/run/study_data.h"
#include "engine/table/time_parsing.h"

#include <algorithm>
#include <chrono>
#include <cmath>
#include <memory>

namespace wayfold {

std::shared_ptr<const Result> ProjectRun::openResult(const Progress& progress) const {
    return result || !stored ? result : stored->result(progress);
}

std::shared_ptr<const Result> ProjectRun::resultIfOpen() const {
    return result || !stored ? result : stored->resultIfDecoded();
}

std::optional<RunOutline> ProjectRun::outline() const {
    if (const std::shared_ptr<const Result> open = resultIfOpen())
        return RunOutline::of(*open);
    return stored && stored->packed() ? std::optional(stored->packed()->outline) : std::nullopt;
}

bool isProject(const Path& file) {
    return folded(toText(file.extension())) == ".wayfold";
}

const ProjectRun& Project::findRun(const std::string& name) const {
    std::vector<const ProjectRun*> runs;
    for (const ProjectStudy& study : studies)
        for (const ProjectRun& run : study.runs)
            runs.push_back(&run);
    if (runs.empty())
        throw InputError(tr("The project has no run yet."));
    const Rows meant =
        rowsWhere(std::ssize(runs), [&](int i) { return runs[i]->name == name || std::to_string(i + 1) == name; });
    if (name.empty())
        return **std::max_element(runs.rbegin(), runs.rend(),
                                  [](const ProjectRun* a, const ProjectRun* b) { return a->finished < b->finished; });
    if (meant.size() != 1)
        throw InputError(tr("%1 runs are called “%2”. Give a number from 1 to %3, as the command “inspect” lists them.")
                             .arg(meant.size(), name, runs.size()));
    return *runs[meant.front()];
}

ProjectRun runAndKeep(const Study& study, const FileStore& store, const Imports& kept, RunContext context) {
    const Stopwatch stopwatch;
    ProjectRun run{.study = study, .imports = store.import(study, kept, context.progress)};
    context.copies = store.copiesOf(run.imports);
    Result result = runStudy(study, context);
    result.sources = withOriginalPaths(result.sources, run.imports);
    run.result = std::make_shared<const Result>(std::move(result));
    run.finished = isoSecond(std::floor(
                       std::chrono::duration<double>(std::chrono::system_clock::now().time_since_epoch()).count())) +
                   "Z";
    run.seconds = stopwatch.elapsed().seconds;
    return run;
}

std::string nextRunName(const std::vector<ProjectRun>& others) {
    Strings taken = transformed(others, &ProjectRun::name);
    for (std::size_t number = taken.size() + 1;; ++number)
        if (std::string name = tr("Run %1").arg(number); findName(taken, name) < 0)
            return name;
}

} // namespace wayfold
