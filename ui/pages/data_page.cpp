#include "ui/pages/data_page.h"

#include "engine/study/data_options.h"
#include "engine/transit/feed_spec.h"
#include "ui/charts/figure_view.h"
#include "ui/common/late_page.h"
#include "ui/common/table_view.h"
#include "ui/common/widgets.h"
#include "ui/document/study_document.h"
#include "ui/forms/parameter_form.h"
#include "ui/forms/record_grid.h"
#include "ui/pages/column_details.h"
#include "ui/pages/health_list.h"
#include "ui/prepare/prepare_panel.h"

#include <QApplication>
#include <QMenu>
#include <QScrollArea>
#include <QScrollBar>
#include <QSplitter>
#include <QTabBar>
#include <QTabWidget>

#include <utility>

namespace wayfold::ui {
namespace {

QWidget* tabOf(std::initializer_list<LayoutItem> items) {
    QBoxLayout* layout = column(items);
    layout->addStretch();
    layout->setContentsMargins(0, space::normal, space::tight, 0);
    return scrolling(layout);
}

} // namespace

DataPage::DataPage(StudyDocument& document)
    : document_(document), files_(heading({})), format_(paragraph({}, "muted")),
      preview_(new TableView(tr("Preview of the data"))), overview_(column({})), tabs_(new QTabWidget) {
    preview_->setObjectName("preview");
    tabs_->setObjectName("dataTabs");
    tabs_->tabBar()->setFocusPolicy(Qt::StrongFocus);
    tabs_->addTab(new HealthList(document), tr("Health"));
    QBoxLayout* details = column({}, space::wide);
    for (const Section& section : document.recipe().sections()) {
        if (section.step != Section::Step::Data && section.step != Section::Step::DataTab)
            continue;
        const auto addTab = [&](QWidget* tab, const std::string& title, bool isAlwaysShown) {
            const int position = tabs_->addTab(tab, qt(title));
            const auto follow = [=, this] {
                tabs_->setTabVisible(position, (isAlwaysShown && section.appliesTo(document_.study())) ||
                                                   section.isInUse(document_.study()));
            };
            connect(&document, &StudyDocument::studyChanged, this, follow);
            follow();
        };
        if (section.isList() || section.step == Section::Step::DataTab) {
            // The form that holds the needed key always shows, and starts with that key alone.
            const bool holdsNeed = section.needs.starts_with(section.id + ".");
            Section form = section;
            form.parameters = holdsNeed ? ledByFirst(section.parameters) : section.parameters;
            addTab(new LatePage([&document, form] { return tabOf({sectionEditor(document, form, 3)}); }), section.label,
                   holdsNeed);
        } else {
            details->addWidget(heading(qt(section.label)));
            details->addWidget(sectionEditor(document, section));
        }
        for (const Parameter& inner : section.parameters)
            if (inner.type == ParameterType::Table)
                addTab(new LatePage([&document, inner, key = section.id + "." + inner.id] {
                           return tabOf({paragraph(qt(inner.help), "muted"),
                                         new ParameterForm(document, key, ledByFirst(inner.children), 3)});
                       }),
                       inner.label, false);
    }
    const Parameters data = parametersOf<DataOptions>();
    prepareTab_ = tabs_->addTab(new LatePage([this] {
                                    auto* panel = new PreparePanel(document_);
                                    connect(panel, &PreparePanel::previewWanted, this, &DataPage::previewStep);
                                    return tabOf({panel});
                                }),
                                {});
    tabs_->addTab(
        new LatePage([&document, data] {
            return tabOf({new ParameterForm(
                document, "data",
                only(data, {"encoding", "separator", "decimal", "date_order", "time_zone", "header_line", "header_rows",
                            "missing", "totals", "repeats", "sheet", "layer", "lookup", "simulated"}),
                3)});
        }),
        tr("Format"));
    if (document.file().empty() && document.study().get("data.join").isSet()) // Proposed joins want a look.
        tabs_->setCurrentIndex(prepareTab_);

    auto* columnDetails = new ColumnDetails(document);
    details->addWidget(columnDetails);
    details->addStretch();

    auto* split = new QSplitter(Qt::Vertical);
    split->addWidget(card(column({fileBar(), {row({{preview_, 1}, overview_}, space::wide), 1}})));
    split->addWidget(card(column({tabs_})));
    split->setChildrenCollapsible(false);
    split->setHandleWidth(space::wide);
    split->setSizes({550, 450});
    setLayout(pageLayout(frame("page", column({split}, 0, space::wide)), details));

    connect(preview_->selectionModel(), &QItemSelectionModel::currentChanged, this, [=, this](const QModelIndex& cell) {
        if (cell.isValid())
            columnDetails->showColumn(previewed_.columns()[cell.column()].name());
    });
    connect(&document, &StudyDocument::checked, this, &DataPage::refresh);
    refresh();
}

QLayout* DataPage::fileBar() {
    QPushButton* change = button(tr("Files") + "    ", "files", {});
    auto* menu = new QMenu(change);
    change->setMenu(menu);
    menu->addAction(tr("Use other files…"), this,
                    [this] { setFiles(askForFiles(this, tr("Choose the data"), dataFileFilter()), false); });
    menu->addAction(tr("Use a folder…"), this,
                    [this] { setFiles({askForFolder(this, tr("Choose the data"))}, false); });
    menu->addAction(tr("Add files…"), this,
                    [this] { setFiles(askForFiles(this, tr("Choose the data"), dataFileFilter()), true); });
    menu->addAction(tr("Read again"), this, [this] { document_.readSources(); });
    return row({{column({files_, format_}, 0), 1}, change});
}

void DataPage::setFiles(const QStringList& files, bool keepPresent) {
    if (files.value(0).isEmpty())
        return;
    Strings names = keepPresent ? document_.study().get("data.files").texts() : Strings();
    for (const QString& file : files)
        names.push_back(file.toStdString());
    document_.edit(tr("Change the files"), [&](Study& study) {
        study.set("data.files", Value::listOf(names));
        if (!keepPresent)
            study.set("data.updates", {});
    });
}

void DataPage::previewStep(const QString& key) {
    if (std::exchange(previewedStep_, key.toStdString()) == key.toStdString())
        return;
    refresh();
    if (!key.isEmpty() && key != "data.keep" && !key.startsWith("data.recode")) // Its new columns are the last.
        preview_->scrollTo(preview_->model()->index(0, preview_->model()->columnCount() - 1));
}

void DataPage::showOverview() {
    constexpr int width = 320;
    const std::shared_ptr<const Figure>& figure = document_.prospect().overview;
    if (figure == std::exchange(shownOverview_, figure))
        return;
    // A view must outlive its open menu or dialog, so it may have to wait for the next change.
    const bool mayBeInUse = QApplication::activePopupWidget() || QApplication::activeModalWidget();
    for (FigureView* old : findChildren<FigureView*>()) {
        old->hide();
        if (!mayBeInUse)
            delete old;
    }
    if (!figure)
        return;
    FigureView* view = FigureView::owning(*figure);
    view->setFixedWidth(width);
    overview_->addWidget(view);
}

void DataPage::refresh() {
    const std::vector<SourceFile> sources = document_.sources();
    const Table& table = document_.table();
    const QString name = qt(document_.study().withoutFolders().get("data.files").text());
    files_->setText(sources.size() > 1 ? tr("%1 files, from %2").arg(sources.size()).arg(qt(sources.front().name))
                                       : name);
    if (!sources.empty() && document_.study().get("gps.time").isSet() && table.find("distance_km"))
        format_->setText(tr("%1 trips from GPS fixes. %2.")
                             .arg(qt(formatCount(table.rowCount())), qt(sources.front().formatSummary())));
    else if (!sources.empty() && usesFeed(document_.study()) && (table.find("planned_arrival") || table.find("link")))
        format_->setText(tr("%1 rows, from the timetable and its records. %2.")
                             .arg(qt(formatCount(table.rowCount())), qt(sources.front().formatSummary())));
    else if (sources.empty())
        format_->setText(document_.isChecking()
                             ? tr("Reading…")
                             : tr("Not read. Choose other files, or correct the file format below."));
    else
        format_->setText(tr("%1 rows, %2 columns. %3.")
                             .arg(qt(formatCount(table.rowCount())), QString::number(table.columns().size()),
                                  qt(sources.front().formatSummary())));
    previewed_ = table;
    for (const PreparedStep& step : document_.steps()) {
        if (step.key == previewedStep_) {
            previewed_ = step.after;
            format_->setText(tr("%1 rows, %2 columns, after this step: %3")
                                 .arg(qt(formatCount(previewed_.rowCount())),
                                      QString::number(previewed_.columns().size()), qt(step.description)));
        }
    }
    const int scrolled = preview_->horizontalScrollBar()->value();
    preview_->showData(previewed_);
    showOverview();
    preview_->horizontalScrollBar()->setValue(scrolled);
    const auto steps = document_.steps().size();
    tabs_->setTabText(prepareTab_, steps == 0 ? tr("Prepare") : tr("Prepare (%1)").arg(steps));
    const auto issues = document_.health().size();
    tabs_->setTabText(0, issues == 0 ? tr("Health") : tr("Health (%1)").arg(issues));
}

} // namespace wayfold::ui
