#include "ui/report/report.h"

#include "engine/core/dates.h"
#include "engine/core/version.h"
#include "engine/result/contents.h"
#include "engine/result/map.h"
#include "engine/result/presentation.h"
#include "engine/result/result_table_builder.h"
#include "engine/run/recipe.h"
#include "engine/run/studies.h"
#include "ui/common/pdf_text.h"
#include "ui/common/text.h"
#include "ui/common/theme.h"

#include "engine/result/forecast_flows.h"
#include <QTimeZone>
#include <qcustomplot.h>

namespace wayfold::ui {
namespace {

struct ReportSection {
    Choice name;
    /// Takes the number of the next figure.
    std::function<void(PageFlow&, int&)> write;
    QString chapter;
};

std::string plain(const QString& text) {
    return text.toStdString();
}

QString titleOf(const Result& result) {
    return qt(result.study.title().empty() ? findRecipe(result.study.kind()).label() : result.study.title());
}

void writeData(PageFlow& flow, const Result& result) {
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

void writeSettings(PageFlow& flow, const Result& result) {
    flow.paragraph(tr("Wayfold %1, seed %2. The study below repeats this run on these files.")
                       .arg(qt(std::string(version())), QString::number(result.study.seed())));
    ResultTableBuilder files(
        {{"file", plain(tr("File"))}, {"rows", plain(tr("Rows")), 0}, {"hash", plain(tr("Hash (XXH128)"))}});
    for (const SourceFile& source : result.sources)
        files.add({source.name, source.rows, source.hash});
    flow.table(files.finish({}, {}, {}));
    flow.listing(qt(toToml(result.study.withoutFolders())).trimmed());
}

/// With the title and the verdict above it, this fills the first page.
void writeSummary(PageFlow& flow, const Result& result, const Figure* key) {
    constexpr std::size_t mostWarnings = 3;
    constexpr int mostRows = 6;
    constexpr std::size_t mostColumns = 5;
    const Strings warnings = result.warnings();
    for (std::size_t i = 0; i < std::min(warnings.size(), mostWarnings); ++i)
        flow.bullet(qt(warnings[i]));
    if (warnings.size() > mostWarnings)
        flow.note(tr("%1 of %2 are shown.").arg(mostWarnings).arg(warnings.size()));
    if (!result.models.empty()) {
        ResultTable best = *keyTableOf(result);
        std::vector<Column> columns = best.table.select(allRows(std::min(best.table.rowCount(), mostRows))).columns();
        columns.erase(columns.begin() + static_cast<std::ptrdiff_t>(std::min(columns.size(), mostColumns)),
                      columns.end());
        best.styles.resize(columns.size());
        best.table = Table(std::move(columns));
        flow.heading(tr("The best models"));
        flow.table(best);
    }
    if (key)
        flow.figure(*key, qt(key->caption), true);
    flow.newPage();
}

void writeTable(PageFlow& flow, const ResultTable& table) {
    const int mostRows = table.place == Place::Listing ? 24 : 300;
    flow.note(qt(table.caption));
    ResultTable printed = table;
    printed.table = table.table.select(allRows(std::min(table.table.rowCount(), mostRows)));
    flow.table(printed);
    if (table.table.rowCount() > mostRows)
        flow.note(tr("The first %1 rows. %2.csv has them all.").arg(mostRows).arg(qt(table.id)));
}

void writeFindings(PageFlow& flow, const Result& result) {
    for (const std::string& warning : result.warnings())
        flow.bullet(qt(warning));
    for (const Finding& finding : result.findings)
        if (finding.severity == Severity::Note)
            flow.bullet(qt(finding.text));
}

/// The sections of a report, in order. They refer to the result.
class Outline {
public:
    Outline(const Result& result, const ReportOptions& options) : result_(result), options_(options) {
        const Figure* key = keyFigureOf(result);
        sections.push_back({{"summary", plain(tr("Summary"))},
                            [&result, shown = key ? &variantOf(*key) : nullptr](PageFlow& flow, int& /*figure*/) {
                                writeSummary(flow, result, shown);
                            }});
        addBasics();
        for (const Question question : allQuestions)
            addAnswersTo(question);
        chapter_.clear();
        add("settings", tr("Settings to repeat the run"), 160,
            [&result](PageFlow& flow) { writeSettings(flow, result); });
    }

    std::vector<ReportSection> sections;

private:
    void add(const std::string& id, const QString& title, double room, const std::function<void(PageFlow&)>& write) {
        const auto writeAll = [=](PageFlow& flow, int& /*figure*/) {
            flow.heading(title, room);
            write(flow);
        };
        sections.push_back({{id, plain(title)}, writeAll, chapter_});
    }

    void addTable(const ResultTable& table) {
        const double room = 70 + 19 * (table.table.rowCount() <= 16 ? table.table.rowCount() : 4);
        add("table:" + table.id, qt(table.title), room, [&table](PageFlow& flow) { writeTable(flow, table); });
    }

    void addBasics() {
        const Result& result = result_;
        if (const ResultTable* key = keyTableOf(result))
            addTable(*key);
        if (!result.findings.empty() || !result.warnings().empty())
            add("warnings", tr("Warnings and notes"), 60, [&result](PageFlow& flow) { writeFindings(flow, result); });
        add("data", tr("Data"), 100, [&result](PageFlow& flow) { writeData(flow, result); });
        for (const ResultTable& table : result.tables)
            if (table.place == Place::WithData)
                addTable(table);
        add("method", tr("Method"), 60, [&result](PageFlow& flow) { flow.paragraph(qt(result.method)); });
    }

    void addAnswersTo(Question question) {
        chapter_ = qt(describeQuestion(question));
        if (question == Question::WhereAndWhen)
            for (const NamedMap& named : mapsOf(result_))
                addMaps(*named.map);
        for (const auto& [figure, table] : exhibitsOf(result_, question)) {
            if (figure)
                addFigure(*figure);
            else if (table->place != Place::WithData)
                addTable(*table);
        }
    }

    void addMaps(const Map& map) {
        for (int position = 0; position < std::ssize(map.layers); ++position) {
            const MapLayer& layer = map.layerAt(position, variantNumber(Map::clusterKey));
            const QString caption = qt(layer.id.starts_with("forecast_") || layer.id.starts_with(regionLayerPrefix) ||
                                               layer.id == largestFlowsLayer
                                           ? layer.title
                                           : map.attributes.caption);
            const auto write = [&map, &layer, caption, tiles = options_.tiles](PageFlow& flow, int& number) {
                flow.map(map, layer, tr("Figure %1. %2").arg(number++).arg(caption), tiles);
            };
            if (map.layers[position].inReport)
                sections.push_back({{"map:" + layer.id, plain(tr("Map: %1").arg(qt(layer.title)))}, write, chapter_});
        }
    }

    void addFigure(const Figure& whole) {
        const auto write = [&figure = variantOf(whole)](PageFlow& flow, int& number) {
            flow.figure(figure, tr("Figure %1. %2").arg(number++).arg(qt(figure.caption)));
            flow.table(figure.table);
        };
        sections.push_back({{"figure:" + whole.id, whole.title}, write, chapter_});
    }

    int variantNumber(const std::string& key) const {
        return options_.variants.contains(key) ? options_.variants.at(key) : -1;
    }

    const Figure& variantOf(const Figure& whole) const { return whole.variant(variantNumber(whole.variantKey())); }

    const Result& result_;
    const ReportOptions& options_;
    QString chapter_;
};

} // namespace

std::vector<Choice> reportSections(const Result& result) {
    std::vector<Choice> names;
    const Result shown = presented(result);
    for (const ReportSection& section : Outline(shown, {}).sections)
        names.push_back(section.name);
    return names;
}

Report::Report(const std::shared_ptr<const Result>& result, const ReportOptions& options)
    : result_(std::make_shared<const Result>(presented(*result))), paper_(options.paper) {
    PageFlow flow(pageSize());
    flow.title(titleOf(*result_));
    flow.note(
        qt(findRecipe(result_->study.kind()).label()) + "  ·  " +
        qt(formatDate(static_cast<double>(QDate::currentDate().startOfDay(QTimeZone::utc()).toSecsSinceEpoch()))));
    if (result_->simulated)
        flow.callout(tr("These results come from simulated data. They say nothing about any real place."),
                     Theme::light().warningFill);
    flow.callout(qt(result_->verdict), Theme::light().tint);
    QString chapter;
    for (int figure = 1; const ReportSection& section : Outline(*result_, options).sections) {
        if (options.leftOut.contains(section.name.id))
            continue;
        if (std::exchange(chapter, section.chapter) != section.chapter)
            flow.chapter(chapter);
        section.write(flow, figure);
    }
    pages_ = flow.finish(titleOf(*result_));
}

void Report::paint(int page, QCPPainter& painter) const {
    for (const Drawing& drawing : pages_[page])
        drawing(painter);
}

QImage Report::pageImage(int page, double scale) const {
    QImage image(pageSize() * scale, QImage::Format_RGB32);
    image.fill(Qt::white);
    QCPPainter painter(&image);
    painter.scale(scale, scale);
    paint(page, painter);
    return image;
}

std::string Report::toPdf() const {
    QBuffer bytes;
    bytes.open(QIODevice::WriteOnly);
    QPdfWriter pdf(&bytes);
    pdf.setTitle(titleOf(*result_));
    pdf.setCreator("Wayfold " + qt(std::string(version())));
    pdf.setResolution(96);
    pdf.setPageLayout({paper_, QPageLayout::Portrait, {}});
    QCPPainter painter(&pdf);
    for (int page = 0; page < pageCount(); ++page) {
        if (page > 0)
            pdf.newPage();
        paint(page, painter);
    }
    painter.end();
    return withUsualCharacters(bytes.data()).toStdString();
}

} // namespace wayfold::ui
