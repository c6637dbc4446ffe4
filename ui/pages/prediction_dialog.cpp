#include "ui/pages/prediction_dialog.h"

#include "engine/result/contents.h"
#include "engine/result/csv_export.h"
#include "engine/run/prediction.h"
#include "engine/table/csv_writer.h"
#include "ui/charts/figure_view.h"
#include "ui/common/table_view.h"
#include "ui/common/widgets.h"
#include "ui/document/study_document.h"
#include "ui/report/report.h"

#include <QDateTimeEdit>
#include <QDialog>
#include <QScrollArea>
#include <QTabWidget>
#include <QTimeZone>

namespace wayfold::ui {
namespace {

constexpr const char* formatOfMoment = "yyyy-MM-dd HH:mm";

/// What a run says of new data: the board and the errors first, and then all predictions.
class PredictionDialog : public QDialog {
public:
    PredictionDialog(const StudyDocument& document, Strings names, QWidget* parent)
        : QDialog(parent), run_(*document.shownRun()), store_(document.store()), names_(std::move(names)),
          answer_(paragraph({}, "lead")), state_(paragraph(tr("Starting…"), "muted")), tabs_(new QTabWidget),
          moment_(new QDateTimeEdit),
          csv_(button(
              tr("Export CSV…"), "exportPredictions", [this] { exportTable(); }, "primary")),
          pdf_(button(tr("Export PDF…"), "exportSummary", [this] { exportReport(); })) {
        setWindowTitle(tr("Predictions for new data"));
        resize(1100, 660);
        answer_->setObjectName("newDataAnswer");
        state_->setObjectName("predicted");
        tabs_->setObjectName("newDataTabs");
        moment_->setObjectName("moment");
        moment_->setAccessibleName(tr("Moment of the board"));
        // The data's clock is not this computer's.
#if QT_VERSION >= 0x060700
        moment_->setTimeZone(QTimeZone::UTC);
#else
        moment_->setTimeSpec(Qt::UTC);
#endif
        moment_->setDisplayFormat(formatOfMoment);
        moment_->setCalendarPopup(true);
        QPushButton* again =
            button(tr("Show"), "showMoment", [this] { predict(moment_->dateTime().toString(formatOfMoment)); });
        momentBar_ = frame("plain", row({label(tr("Moment of the board")), moment_, again}));
        setLayout(column({answer_,
                          state_,
                          {tabs_, 1},
                          row({momentBar_, stretch, pdf_, csv_, button(tr("Close"), "close", [this] { accept(); })})},
                         space::normal, space::wide));
        for (QWidget* later : std::initializer_list<QWidget*>{answer_, momentBar_, pdf_})
            later->hide();
        csv_->setEnabled(false);
        connect(&task_, &BackgroundTask::progressed, state_,
                [this](const QString& stage) { state_->setText(stage + "…"); });
        connect(&task_, &BackgroundTask::failed, state_, [this](const QString& message) { state_->setText(message); });
        predict({});
    }

    ~PredictionDialog() override { removeTabs(); }

private:
    void predict(const QString& moment) {
        task_.start([this, run = run_, names = names_, store = store_,
                     moment](const Progress& progress) -> BackgroundTask::Finish {
            const auto found = std::make_shared<const Prediction>(
                predictNewData(*run.openResult(progress), findFiles(names, {}),
                               {.progress = progress, .copies = store->copiesOf(run.imports)}, moment.toStdString()));
            return [this, found] { showPrediction(found); };
        });
    }

    /// The figures belong to the prediction.
    void removeTabs() {
        while (tabs_->count() > 0)
            delete tabs_->widget(0);
        tables_.clear();
    }

    void addTable(const ResultTable& table) {
        auto* view = new TableView(qt(table.title));
        view->setObjectName(qt(table.id));
        view->showResult(table, {});
        QBoxLayout* page = column({{view, 1}}, space::normal, space::normal);
        if (!table.caption.empty())
            page->insertWidget(0, paragraph(qt(table.caption), "muted"));
        tables_[tabs_->addTab(frame("plain", page), qt(table.title))] = table;
    }

    void showPrediction(const std::shared_ptr<const Prediction>& found) {
        constexpr int mostLines = 3;
        removeTabs();
        prediction_ = found;
        const Result& summary = found->summary;
        showText(answer_, qt(joined(summary.brief.answer, "\n")));
        QStringList lines = {tr("Predictions for %1 rows.").arg(qt(formatCount(found->table.rowCount())))};
        for (const std::string& warning : summary.warnings())
            lines << qt(warning);
        for (const Finding& finding : summary.findings)
            if (findName(summary.brief.assumptions, finding.text) < 0)
                lines << qt(finding.text);
        for (const DataIssue& issue : found->health)
            lines << qt(issue.summary());
        lines.removeDuplicates();
        state_->setText(lines.mid(0, summary.brief.answer.empty() ? 2 * mostLines : mostLines).join('\n'));
        state_->setToolTip(plainTip(lines.join('\n')));
        for (const Exhibit& exhibit : exhibitsNamed(summary, summary.brief.exhibits)) {
            if (exhibit.table)
                addTable(*exhibit.table);
            else
                tabs_->addTab(scrolling(column({new FigureView(*exhibit.figure)}, 0, space::normal)),
                              qt(exhibit.title()));
        }
        ResultTable all{.id = "predictions", .title = tr("All predictions").toStdString(), .table = found->table};
        for (const std::string& name : all.table.names())
            all.styles.push_back({name});
        addTable(all);
        tabs_->setTabBarAutoHide(true);
        momentBar_->setVisible(!found->moment.empty());
        moment_->setDateTime(QDateTime::fromString(qt(found->moment) + "Z", QString(formatOfMoment) + "t"));
        pdf_->setVisible(!summary.brief.answer.empty());
        csv_->setEnabled(true);
    }

    void save(const QString& name, const QString& filter, const std::function<std::string()>& bytes) {
        const QString file = askForNewFile(this, tr("Export"), name, filter);
        if (file.isEmpty())
            return;
        task_.start([this, file, bytes,
                     sources = prediction_->summary.sources](const Progress& /*progress*/) -> BackgroundTask::Finish {
            for (const SourceFile& source : sources)
                refuseToReplace(source.path, toPath(file));
            writeFile(toPath(file), bytes());
            return [this, file] { state_->setText(tr("Saved to %1").arg(file)); };
        });
    }

    /// That of the tab in view. The list of services stands for the whole board, and a figure for all predictions.
    void exportTable() {
        auto shown = tables_.find(tabs_->currentIndex());
        if (shown == tables_.end())
            shown = std::prev(tables_.end());
        const ResultTable& table = shown->second.id == "services" ? prediction_->summary.table("board") : shown->second;
        save(qt(table.id) + ".csv", tr("CSV (*.csv)"), [rows = table.table] { return toCsv(rows); });
    }

    void exportReport() {
        ReportOptions options = ReportOptions::of(run_.study, store_->copiesOf(run_.imports));
        options.isBrief = true;
        const Report report(std::shared_ptr<const Result>(prediction_, &prediction_->summary), options);
        save("report.pdf", tr("PDF (*.pdf)"), [bytes = report.toPdf()] { return bytes; });
    }

    Run run_;
    std::shared_ptr<const FileStore> store_;
    Strings names_;
    QLabel* answer_;
    QLabel* state_;
    QTabWidget* tabs_;
    QDateTimeEdit* moment_;
    QWidget* momentBar_ = nullptr;
    QPushButton* csv_;
    QPushButton* pdf_;
    std::shared_ptr<const Prediction> prediction_;
    /// By their tabs.
    std::map<int, ResultTable> tables_;
    BackgroundTask task_;
};

} // namespace

void applyToNewData(StudyDocument& document, QWidget* parent) {
    if (!document.shownRun()) // The page of a deleted run stays for a moment.
        return;
    Strings names;
    for (const QString& file : askForFiles(parent, tr("Choose the new data"), dataFileFilter()))
        names.push_back(file.toStdString());
    if (!names.empty() && document.shownRun())
        PredictionDialog(document, names, parent).exec();
}

} // namespace wayfold::ui
