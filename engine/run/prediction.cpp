#include "engine/run/prediction.h"

#include "engine/fitting/fitted_predictions.h"
#include "engine/forecast/forecaster.h"
#include "engine/result/labels.h"
#include "engine/run/feed_files.h"
#include "engine/run/kinds.h"
#include "engine/run/preparation.h"
#include "engine/run/study_data.h"
#include "engine/run/track_record.h"
#include "engine/sources/data_files.h"
#include "engine/sources/transit_feed.h"
#include "engine/study/data_options.h"
#include "engine/transit/feed_spec.h"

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
        return copies.contains(place) || std::filesystem::is_regular_file(toPath(place));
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

/// Missing for empty text.
double momentOf(const std::string& text, const Routine& routine) {
    if (text.empty())
        return missing;
    if (!routine.present)
        throw InputError(tr("Only a delay study has a board for a moment."));
    const Moment moment = parseMoment(text, Expecting::Date).value_or(Moment());
    if (std::isnan(moment.date + moment.clock))
        throw InputError(tr("“%1” is not a date and time such as 2024-12-31 12:00.").arg(text));
    return moment.local();
}

/// Those of the predictions, or where these lie beyond the new data, those of the run's own forecast.
void addErrors(const Result& fitted, const StudyData& known, const StudyData& fresh, const Progress& progress,
               Prediction& prediction) {
    const Routine& routine = findKind(fitted.study.kind()).routine;
    if (recommendedModelOf(fitted).empty())
        return;
    TrackRecord record;
    if (prediction.table.find("actual") && prediction.table.rowCount() > 0) {
        record.add(routine.checked(fitted, prediction.table), fitted);
    } else if (routine.issued && !routine.periods) {
        record.add(routine.issued(fitted), fitted);
        if (!record.isEmpty())
            record.observe(routine.observed(fitted, known, fresh, record.since(), progress));
    }
    record.addViews(prediction.summary);
}

} // namespace

StudyData dataOfRun(const Result& fitted, const RunContext& context) {
    LoadedTable own = loadData(fitted.study, context);
    StudyData known = studyDataOf(fitted.study, own.table, context.part(1, 1), own.sources, own.health);
    if (!areSourcesOf(fitted, own.sources, context.copies))
        throw InputError(tr("The data of this run have changed since. Run the study again."));
    return known;
}

StudyData newDataFor(const Result& fitted, const StudyData& known, std::vector<Path> files, const RunContext& context,
                     Health& health, std::vector<SourceFile>& sources) {
    Study study = fitted.study;
    if (SideFiles sides; usesFeed(study)) {
        setAsideFeedFiles(files, sides, context.progress);
        files = findFiles(transformed(files, toText), {});
        if (!sides.timetable.empty())
            study.set("data.updates." + std::to_string(study.get("data.updates").items().size()) + ".timetable",
                      toText(std::filesystem::absolute(toPath(sides.timetable))));
    }
    const LoadedTable read = readData(files, readOptionsOf(study), context.pool, context.progress);
    health.insert(health.end(), read.health.begin(), read.health.end());
    sources = read.sources;
    std::vector<SourceFile> joinedSources;
    Preparation fresh(study, context, joinedSources, health);
    fresh.repeat(known);
    fresh.combine(read.table);
    fresh.finish();
    return fresh.data;
}

Prediction predictNewData(const Result& fitted, const std::vector<Path>& files, const RunContext& context) {
    return predictNewData(fitted, files, context, {});
}

Prediction predictNewData(const Result& fitted, const std::vector<Path>& files, const RunContext& context,
                          const std::string& moment) {
    if (fitted.models.empty())
        throw InputError(tr("This run fitted no model."));
    const Study& study = fitted.study;
    const Routine& routine = findKind(study.kind()).routine;
    const double wanted = momentOf(moment, routine);
    const StudyData known = dataOfRun(fitted, context.part(0, 0.2));

    Prediction prediction{.summary = {.study = study, .simulated = fitted.simulated}};
    Result& summary = prediction.summary;
    const StudyData fresh =
        newDataFor(fitted, known, files, context.part(0.2, 0.4), prediction.health, summary.sources);
    warnOfUnusableModels(fitted, prediction.health);
    prediction.table =
        findRecipe(study.kind()).predict(fitted, known, fresh, prediction.health, context.progress.part(0.4, 0.8));
    if (routine.present) {
        const double shown = routine.present(fitted, known, fresh, wanted, context.part(0.8, 1), summary);
        prediction.moment = std::isnan(shown) ? std::string() : isoMinute(shown);
    }
    addErrors(fitted, known, fresh, context.progress, prediction);
    summary.health = prediction.health;
    summary.verdict = Labels(fitted).applied(fitted.brief.trust.empty() ? fitted.verdict : fitted.brief.trust);
    return prediction;
}

} // namespace wayfold
