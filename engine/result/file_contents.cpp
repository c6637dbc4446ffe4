#include "engine/result/file_contents.h"

#include "engine/result/brief.h"
#include "engine/result/contents.h"
#include "engine/result/csv_export.h"
#include "engine/result/labels.h"
#include "engine/table/table_builder.h"

#include <algorithm>
#include <map>

namespace wayfold {
namespace {

/// By the file's name without its suffix, for those that have no title in the window.
std::map<std::string, std::string> contentsOfUntitledFiles() {
    return {{"answer", tr("The answer in words, how far to trust it, and what it rests on")},
            {"facts", tr("Counts, such as the rows that were read and used")},
            {"cleaning", tr("What was wrong with the data, and how often")},
            {"findings", tr("The verdict on the models, the warnings and the notes")},
            {"figures", tr("The title of each figure, and the sentence under it")},
            {"timings", tr("How long each part of the run took")},
            {"scores", tr("Every score of every model")},
            {"verdict", tr("The recommended model's gain over the baseline")},
            {"predictions", tr("Each row with every model's prediction")},
            {"backtests", tr("The forecasts from earlier dates, beside what happened")},
            {"forecast", tr("The forecast, row by row")},
            {"totals", tr("The forecast's sums by series and period")},
            {"calls", tr("Each call of the feed's trips, with its planned and actual times")},
            {"link_speeds_by_hour", tr("The speed between stops, by hour of the day")},
            {"track_record", tr("Each earlier forecast that can be checked, beside what happened")},
            {"open_forecasts", tr("Earlier forecasts that the next update will check")},
            {"weights", tr("The weights of the ensembles' members")},
            {"rank_tests", tr("Whether the models' ranks differ")},
            {"pairwise_tests", tr("Which pairs of models differ")},
            {"zones", tr("The values of each zone")},
            {"region_zones", tr("The trips from each zone, by scenario and alternative")},
            {"clusters", tr("The cluster of each zone")},
            {"cluster_summary", tr("The size and stability of each cluster")},
            {"drivers", tr("Which attributes tell the clusters apart")},
            {"local_morans_i", tr("The hot spots, zone by zone")},
            {"scenario_rows", tr("The choices that a scenario takes beyond the data")},
            {"shares_by_column", tr("Observed and modelled shares by group")},
            {"selection_path", tr("The steps by which terms were selected")},
            {"group_shares", tr("Actual and forecast shares in the test")}};
}

std::string contentOf(const Path& file, const std::map<std::string, std::string>& byStem) {
    if (file.extension() == ".omx")
        return tr("Matrices of trips between zones");
    if (file.extension() == ".gpkg")
        return tr("The shapes of the map with their values, for a GIS");
    const auto found = byStem.find(toText(file.stem()));
    return found == byStem.end() ? tr("Details that the manual describes under “Exported files”") : found->second;
}

} // namespace

Table answerTableOf(const Result& result) {
    const Labels labels(result);
    const Brief brief = briefOf(result);
    TableBuilder table({"kind", "text"});
    for (const std::string& paragraph : labels.applied(brief.answer))
        table.add({"answer", paragraph});
    if (!brief.trust.empty())
        table.add({"trust", labels.applied(brief.trust)});
    for (const std::string& assumption : labels.applied(brief.assumptions))
        table.add({"assumption", assumption});
    return table.finish();
}

Table contentsOfExport(const Result& result, const Strings& files) {
    const Labels labels(result);
    std::map<std::string, std::string> byStem = contentsOfUntitledFiles();
    for (const ResultTable& table : result.tables)
        if (table.isShown())
            byStem[table.id] = labels.applied(table.title);
    for (const Figure& figure : result.figures)
        byStem[fileStem("figure " + figure.id)] = tr("The values of the figure “%1”").arg(labels.applied(figure.title));

    Strings ofAnswer = {"answer.csv"};
    for (const Exhibit& exhibit : exhibitsNamed(result, briefOf(result).exhibits))
        if (exhibit.table)
            ofAnswer.push_back(exhibit.table->id + ".csv");
    ofAnswer.insert(ofAnswer.end(), {"forecast.csv", "region.csv", "scenario_answers.csv"});
    std::erase_if(ofAnswer, [&](const std::string& name) { return findName(files, name) < 0; });
    Strings others = files;
    std::erase_if(others, [&](const std::string& name) { return findName(ofAnswer, name) >= 0; });
    std::ranges::sort(others);

    TableBuilder table({"file", "part", "holds"});
    for (const auto& [part, names] : {std::pair{"answer", &ofAnswer}, {"details", &others}})
        for (const std::string& name : *names)
            table.add({name, part, contentOf(toPath(name), byStem)});
    return table.finish();
}

} // namespace wayfold
