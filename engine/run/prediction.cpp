#include "engine/run/prediction.h"

#include "engine/fitting/fitted_predictions.h"
#include "engine/run/preparation.h"
#include "engine/run/study_data.h"
#include "engine/sources/data_files.h"
#include "engine/study/data_options.h"

#include <algorithm>

namespace wayfold {
namespace {

/// Throws InputError when no model is left.
void warnOfUnusableModels(const Result& fitted, Health& health) {
    Strings warnings;
    for (const FittedEntry& model : fitted.models)
        if (const std::string obstacle = obstacleToPredicting(fitted.models, model); !obstacle.empty())
            warnings.push_back(tr("“%1” cannot predict. %2").arg(model.name, obstacle));
    if (warnings.size() == fitted.models.size())
        throw InputError(warnings.front());
    for (const std::string& warning : warnings)
        health.push_back({Severity::Warning, warning});
}

/// Each name of the study stands for one file or for copies, so none can have lost a file since the run.
bool namesFixedFiles(const Study& study, const FileCopies& copies) {
    const Strings names = fileNamesOf(study);
    return std::all_of(names.begin(), names.end(), [&](const std::string& name) {
        const std::string place = placeOf(study, name);
        return copies.contains(place) || std::filesystem::is_regular_file(place);
    });
}

/// A run also lists the files of sections that it did not use, such as a zone file beside a survey. Its resolved study
/// lacks those sections, so they are not read again.
bool areSourcesOf(const Result& fitted, const std::vector<SourceFile>& sources, const FileCopies& copies) {
    auto next = fitted.sources.begin();
    for (const SourceFile& source : sources) {
        next = std::find_if(next, fitted.sources.end(), [&](const SourceFile& old) { return old.hash == source.hash; });
        if (next == fitted.sources.end())
            return false;
        ++next;
    }
    return sources.size() == fitted.sources.size() || namesFixedFiles(fitted.study, copies);
}

} // namespace

StudyData dataOfRun(const Result& fitted, const RunContext& context) {
    LoadedTable own = loadData(fitted.study, context);
    StudyData known = studyDataOf(fitted.study, own.table, context.part(1, 1), own.sources, own.health);
    if (!areSourcesOf(fitted, own.sources, context.copies))
        throw InputError(tr("The data of this run have changed since. Run the study again."));
    return known;
}

Prediction predictNewData(const Result& fitted, const std::vector<Path>& files, const RunContext& context) {
    if (fitted.models.empty())
        throw InputError(tr("This run fitted no model."));
    const Study& study = fitted.study;
    const StudyData known = dataOfRun(fitted, context.part(0, 0.2));

    const LoadedTable read = readData(files, readOptionsOf(study), context.pool, context.progress.part(0.2, 0.4));
    Prediction prediction{.health = read.health};
    warnOfUnusableModels(fitted, prediction.health);
    std::vector<SourceFile> joinedSources;
    Preparation fresh(study, context, joinedSources, prediction.health);
    fresh.repeat(known);
    fresh.combine(read.table);
    fresh.finish();
    prediction.table =
        findRecipe(study.kind()).predict(fitted, known, fresh.data, prediction.health, context.progress.part(0.4, 1));
    return prediction;
}

} // namespace wayfold
