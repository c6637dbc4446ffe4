#include "ui/report/outline.h"

#include "engine/core/dates.h"
#include "engine/core/version.h"
#include "engine/result/brief.h"
#include "engine/result/contents.h"
#include "engine/result/forecast_flows.h"
#include "engine/result/map.h"
#include "engine/result/result_table_builder.h"
#include "engine/run/recipe.h"
#include "engine/run/studies.h"
#include "engine/table/formula_text.h"
#include "ui/common/text.h"
#include "ui/common/theme.h"

#include <QDateTime>
#include <QRegularExpression>
#include <QTimeZone>

namespace wayfold::ui {
namespace {

std::string plain(const QString& text) {
    return text.toStdString();
}

void writeData(ReportFlow& flow, const Result& result) {
    ResultTableBuilder counts({{"name", plain(tr("What"))}, {"value", plain(tr("Count")), 0}});
    for (const Fact& fact : result.facts)
        counts.add({fact.label, fact.value});
    flow.table(counts.finish({}, {}, {}));
    if (result.health.empty()) {
        flow.note(tr("No row was dropped or repaired."));
        return;
    }
    ResultTableBuilder cleaning({{"reason", plain(tr("Cleaning"))}, {"count", plain(tr("Count"))}});
    for (const DataIssue& issue : result.health)
        cleaning.add({issue.message, issue.countLabel()});
    flow.table(cleaning.finish({}, {}, {}));
}

void writeSettings(ReportFlow& flow, const Result& result) {
    flow.paragraph(tr("Wayfold %1, seed %2. The study below repeats this run on these files.")
                       .arg(qt(std::string(version())), QString::number(result.study.seed())));
    ResultTableBuilder files(
        {{"file", plain(tr("File"))}, {"rows", plain(tr("Rows")), 0}, {"hash", plain(tr("Hash (XXH128)"))}});
    for (const SourceFile& source : result.sources)
        files.add({source.name, source.rows, source.hash});
    flow.table(files.finish({}, {}, {}));
    flow.listing(qt(toToml(result.study.withoutFolders())).trimmed());
}

/// Only the columns that pass `isKept`, which is given their position.
ResultTable withColumns(ResultTable table, const std::function<bool(int)>& isKept) {
    const Rows kept = rowsWhere(std::ssize(table.styles), isKept);
    table.table = Table(pick(table.table.columns(), kept));
    table.styles = pick(table.styles, kept);
    return table;
}

/// How the fits ended takes room only where they differ.
ResultTable withoutIdleEnding(const ResultTable& table) {
    const int ending = table.positionOf(Meaning::Ending);
    const bool isIdle = ending >= 0 && table.table.columns()[ending].categories().levels.size() <= 1;
    return withColumns(table, [&](int column) { return !isIdle || column != ending; });
}

ResultTable bestModelsOf(const ResultTable& leaderboard) {
    constexpr int mostRows = 6;
    ResultTable best = withoutIdleEnding(leaderboard);
    best.table = best.table.select(allRows(std::min(best.table.rowCount(), mostRows)));
    return best;
}

std::string describeSources(const Result& result) {
    const Strings names =
        transformed(result.sources, [](const SourceFile& source) { return fileNameOf(toPath(source.name)); });
    return plain(tr("The data are %1.").arg(qt(quotedList(names, 4))));
}

/// "Region: Wales  ·  Year: 2021" where the filter only picks labels, and else its formula.
QString describeFilter(const std::string& formula) {
    static const QRegularExpression pick(R"((`[^`]+`|\w+) (?:== ('[^']*')|in \(('[^']*'(?:, '[^']*')*)\)))");
    static const QRegularExpression onlyAnds(R"(^[()]*(?: and [()]*)*$)");
    if (!onlyAnds.match(qt(formula).remove(pick)).hasMatch())
        return tr("For the rows where %1").arg(qt(withoutBackticks(formula)));
    QStringList picks;
    for (const QRegularExpressionMatch& match : pick.globalMatch(qt(formula)))
        picks << match.captured(1).remove('`') + ": " + match.captured(match.lastCapturedIndex()).remove('\'');
    return picks.join("  ·  ");
}

/// Without the numbers of the lines, which mean nothing to a reader who lacks the file.
Strings warningsForReaders(const Result& result) {
    Strings warnings;
    Strings ofData;
    for (const DataIssue& issue : result.health) {
        if (issue.severity == Severity::Note)
            continue;
        ofData.push_back(issue.summary());
        static const QRegularExpression lines(R"( \([^()]*\d[^()]*\)(?=\.?$))");
        const std::string count = issue.count > 0 ? " (" + issue.countLabel() + ")" : "";
        warnings.push_back(plain(qt(issue.message).remove(lines)) + count);
    }
    Strings ofModels = result.warnings();
    std::erase_if(ofModels, [&](const std::string& warning) { return findName(ofData, warning) >= 0; });
    warnings.insert(warnings.begin(), ofModels.begin(), ofModels.end());
    return warnings;
}

void writeBullets(ReportFlow& flow, const Strings& texts, std::size_t most) {
    for (const std::string& text : std::span(texts).first(std::min(texts.size(), most)))
        flow.bullet(qt(text));
    if (texts.size() > most)
        flow.note(tr("%1 of %2 are shown. The full report has them all.").arg(most).arg(texts.size()));
}

} // namespace

QString titleOf(const Result& result) {
    return qt(result.study.title().empty() ? findRecipe(result.study.kind()).label() : result.study.title());
}

Outline::Outline(const Result& shown, const ReportOptions& options)
    : result_(shown), options_(options), brief_(briefOf(shown)) {
    addBrief();
    if (!options.isBrief)
        addAppendix();
}

std::vector<Choice> Outline::sections() const {
    return transformed(parts_, &Part::name);
}

bool Outline::has(const std::string& id) const {
    return std::ranges::any_of(parts_, [&](const Part& part) { return part.name.id == id; });
}

int Outline::variantOf(const std::string& key) const {
    return options_.variants.contains(key) ? options_.variants.at(key) : -1;
}

void Outline::add(const std::string& id, const QString& title, const std::function<void(ReportFlow&)>& write,
                  double room) {
    const auto writeAll = [=](ReportFlow& flow, int& /*figure*/) {
        flow.heading(title, room);
        write(flow);
    };
    parts_.push_back({{id, plain(title)}, writeAll, chapter_});
}

void Outline::addTable(const ResultTable& table) {
    constexpr int rowsKeptTogether = 9;
    const int mostRows = options_.isBrief ? 30 : 300;
    const ResultTable abridged = withoutIdleEnding(table).abridged(options_.isBrief ? 12 : 40);
    const int rows = abridged.table.rowCount();
    // A row for every person, or for every place and step, is for a spreadsheet.
    if (table.place == Place::Listing || rows == 0)
        return;
    const auto write = [=](ReportFlow& flow) {
        flow.note(qt(abridged.caption));
        if (rows <= mostRows)
            flow.table(abridged);
        else
            flow.paragraph(
                tr("Its %1 rows are in %2.csv and in the workbook.").arg(qt(formatCount(rows)), qt(abridged.id)));
    };
    add("table:" + table.id, qt(table.title), write, 70 + 19 * (rows <= rowsKeptTogether ? rows : 4));
}

void Outline::addExhibit(const Exhibit& exhibit) {
    if (has(exhibit.id()))
        return;
    const auto numbered = [](int& number, const std::string& caption) {
        return tr("Figure %1. %2").arg(number++).arg(qt(caption));
    };
    if (exhibit.table) {
        addTable(*exhibit.table);
    } else if (exhibit.figure) {
        const auto write = [=, &figure = exhibit.figure->variant(variantOf(exhibit.figure->variantKey()))](
                               ReportFlow& flow, int& number) {
            flow.figure(figure, numbered(number, figure.caption));
            flow.table(figure.table);
        };
        parts_.push_back({{exhibit.id(), exhibit.title()}, write, chapter_});
    } else {
        const Map& map = *exhibit.map;
        const MapLayer& layer = map.layerAt(map.positionOf(exhibit.layer->id), variantOf(Map::clusterKey));
        const bool isOfErrors = !layer.id.starts_with("forecast_") && !layer.id.starts_with(regionLayerPrefix) &&
                                layer.id != largestFlowsLayer;
        const auto write = [=, &map, &layer, tiles = options_.tiles](ReportFlow& flow, int& number) {
            flow.map(map, layer, numbered(number, isOfErrors ? map.attributes.caption : layer.title), tiles);
        };
        parts_.push_back({{exhibit.id(), plain(tr("Map: %1").arg(qt(layer.title)))}, write, chapter_});
    }
}

void Outline::addBrief() {
    const std::size_t mostBullets = options_.isBrief ? 12 : std::numeric_limits<std::size_t>::max();
    for (const Exhibit& exhibit : exhibitsNamed(result_, brief_.exhibits))
        addExhibit(exhibit);
    Strings assumptions = brief_.assumptions;
    assumptions.insert(assumptions.begin(), describeSources(result_));
    add("assumptions", tr("What it rests on"), [=](ReportFlow& flow) { writeBullets(flow, assumptions, mostBullets); });
    if (const Strings warnings = options_.isBrief ? warningsForReaders(result_) : result_.warnings(); !warnings.empty())
        add("warnings", tr("Warnings"), [=](ReportFlow& flow) { writeBullets(flow, warnings, mostBullets); });
    if (result_.brief.answer.empty()) // The verdict is its answer.
        return;
    add(
        "verdict", tr("How it was checked"),
        [this](ReportFlow& flow) {
            flow.paragraph(qt(result_.verdict));
            if (const ResultTable* leaderboard = keyTableOf(result_); leaderboard && options_.isBrief) {
                flow.table(bestModelsOf(*leaderboard));
                flow.note(qt(leaderboard->caption));
            }
        },
        110);
    for (const Exhibit& exhibit : exhibitsNamed(result_, brief_.checks))
        addExhibit(exhibit);
}

void Outline::addAppendix() {
    const Result& result = result_;
    chapter_ = tr("Appendix");
    if (const ResultTable* key = keyTableOf(result))
        addExhibit({.table = key});
    Strings notes;
    for (const Finding& finding : result.findings)
        if (finding.severity == Severity::Note && findName(brief_.assumptions, finding.text) < 0)
            notes.push_back(finding.text);
    if (!notes.empty())
        add("notes", tr("Notes"), [=](ReportFlow& flow) { writeBullets(flow, notes, notes.size()); });
    add("data", tr("Data"), [&result](ReportFlow& flow) { writeData(flow, result); }, 210);
    for (const ResultTable& table : result.tables)
        if (table.place == Place::WithData)
            addExhibit({.table = &table});
    add("method", tr("Method"), [&result](ReportFlow& flow) { flow.paragraph(qt(result.method)); });
    for (const Question question : allQuestions) {
        chapter_ = qt(describeQuestion(question));
        for (const NamedMap& named : question == Question::WhereAndWhen ? mapsOf(result) : std::vector<NamedMap>())
            for (const MapLayer& layer : named.map->layers)
                if (layer.inReport)
                    addExhibit({.map = named.map, .layer = &layer});
        for (const Exhibit& exhibit : exhibitsOf(result, question))
            addExhibit(exhibit);
    }
    chapter_.clear();
    add(
        "settings", tr("Settings to repeat the run"), [&result](ReportFlow& flow) { writeSettings(flow, result); },
        160);
}

bool Outline::shorten() {
    const auto isExhibit = [&](const Part& part) {
        return part.name.id.find(':') != std::string::npos && !options_.leftOut.contains(part.name.id);
    };
    const auto last = std::find_if(parts_.rbegin(), parts_.rend(), isExhibit);
    if (last == parts_.rend())
        return false;
    parts_.erase(std::next(last).base());
    return true;
}

void Outline::writeOpening(ReportFlow& flow) const {
    const auto today = static_cast<double>(QDate::currentDate().startOfDay(QTimeZone::utc()).toSecsSinceEpoch());
    flow.title(titleOf(result_), options_.logo);
    flow.note(qt(findRecipe(result_.study.kind()).label()) + "  ·  " + qt(formatDate(today)));
    if (const std::string filter = result_.study.get("data.keep").text(); !filter.empty())
        flow.note(describeFilter(filter));
    if (result_.simulated)
        flow.callout({tr("These results come from simulated data. They say nothing about any real place.")},
                     Theme::light().warningFill);
    flow.paragraph(options_.text);
    QStringList answer;
    for (const std::string& paragraph : brief_.answer)
        answer << qt(paragraph);
    flow.callout(answer, Theme::light().tint);
    QString trust = qt(brief_.trust);
    if (has("warnings"))
        trust +=
            " " + (options_.leftOut.contains("warnings") ? tr("The run has warnings, which this report leaves out.")
                                                         : tr("Please also read the warnings below."));
    flow.paragraph(trust.trimmed());
}

void Outline::write(ReportFlow& flow, const QStringList& remarks) const {
    writeOpening(flow);
    for (const QString& remark : remarks)
        flow.note(remark);
    QString chapter;
    for (int figure = 1; const Part& part : parts_) {
        if (options_.leftOut.contains(part.name.id))
            continue;
        if (std::exchange(chapter, part.chapter) != part.chapter)
            flow.chapter(chapter);
        part.write(flow, figure);
    }
}

} // namespace wayfold::ui
