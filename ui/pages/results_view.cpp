#include "ui/pages/results_view.h"

#include "engine/explain/explanation_views.h"
#include "engine/result/map.h"
#include "engine/result/presentation.h"
#include "ui/charts/figure_view.h"
#include "ui/common/table_view.h"
#include "ui/common/widgets.h"
#include "ui/map/map_view.h"
#include "ui/pages/contents_list.h"
#include "ui/pages/explanation_view.h"
#include "ui/pages/overview.h"

#include "engine/result/brief.h"
#include "engine/result/forecast_flows.h"
#include "ui/common/late_page.h"
#include <QDialog>
#include <QHeaderView>
#include <QInputDialog>
#include <QPushButton>
#include <QScrollArea>
#include <QStackedLayout>
#include <QTabBar>
#include <QTabWidget>

namespace wayfold::ui {

ResultsView::ResultsView(StudyDocument& document)
    : document_(document), result_(document.shownResult()),
      explainer_(std::make_shared<const Explainer>(result_, document.store()->copiesOf(document.shownRun()->imports))),
      variants_(document.shownRun()->variants), contents_(new ContentsList), stack_(new QStackedLayout),
      modelName_(heading({})), modelDetails_(paragraph({}, "muted")) {
    setLayout(pageLayout(frame("page", column({stack_}, 0, space::wide)),
                         column({heading(tr("Results")), {contents_, 1}, modelName_, modelDetails_})));
    connect(contents_, &ContentsList::entryPicked, this, &ResultsView::showContent);
    // Queued, since a page that is replaced may have asked for the change.
    connect(&document, &StudyDocument::studyChanged, this, &ResultsView::followNames, Qt::QueuedConnection);
    fill();
    contents_->setCurrentRow(0);
    if (!shown_->models.empty())
        showModel(shown_->recommended.empty() ? keyTableOf(*shown_)->table.column("model").text(0)
                                              : shown_->recommended);
}

ResultsView::~ResultsView() {
    for (const auto& [position, page] : built_)
        delete page; // Its figures belong to the result.
}

void ResultsView::fill() {
    shown_ = std::make_shared<const Result>(presented(*result_));
    addContent(icon("ranking"), tr("Answer"), [this] { return overview(); });
    if (!shown_->findings.empty() || !shown_->warnings().empty() || !shown_->brief.assumptions.empty())
        addContent(iconFor(shown_->warnings().empty() ? Severity::Note : Severity::Warning), tr("Warnings and notes"),
                   [this] { return findingsPage(*shown_); });
    for (const Question question : allQuestions)
        addAnswersTo(question);
}

void ResultsView::followNames() {
    if (result_->study.get("names") == document_.study().get("names"))
        return;
    const int position = contents_->currentRow();
    for (const auto& [row, page] : std::exchange(built_, {}))
        delete page;
    contents_->clear();
    result_ = withNamesOf(document_.study(), result_);
    fill();
    contents_->setCurrentRow(position);
    if (auto* map = stack_->currentWidget()->findChild<MapView*>())
        map->showLayer(Map::clusterKey);
}

void ResultsView::addAnswersTo(Question question) {
    std::vector<Exhibit> exhibits = exhibitsOf(*shown_, question);
    if (question == Question::HowGood && !shown_->models.empty())
        exhibits.insert(exhibits.begin(), {.table = keyTableOf(*shown_)});
    const std::vector<NamedMap> maps = question == Question::WhereAndWhen ? mapsOf(*shown_) : std::vector<NamedMap>();
    const bool explains = question == Question::Why && canBeExplained(*result_);
    if (exhibits.empty() && maps.empty() && !explains)
        return;

    contents_->addQuestion(qt(describeQuestion(question)));
    for (const auto& [title, map] : maps)
        addContent(icon("zones"), qt(title), [this, drawn = map] { return card(column({mapView(*drawn)})); });
    for (const Exhibit& exhibit : exhibits)
        addExhibit(exhibit);
    if (question == Question::WhatNext && shown_->map && shown_->map->hasFuture())
        addContent(icon("zones"), tr("Forecast map"), [this] {
            MapView* view = mapView(*shown_->map);
            view->showFuture();
            return card(column({view}));
        });
    if (const std::string layer = question == Question::WhatNext && shown_->map ? firstRegionLayer(*shown_->map) : "";
        !layer.empty())
        addContent(icon("zones"), tr("Map of the region"), [this, layer] {
            MapView* view = mapView(*shown_->map);
            view->showLayer(layer);
            return card(column({view}));
        });
    if (explains)
        addContent(icon("table"), tr("Why this prediction?"), [this] { return predictionPage(); });
}

void ResultsView::addExhibit(const Exhibit& exhibit) {
    if (const Figure* figure = exhibit.figure) {
        addContent(icon("figure"), qt(figure->title),
                   [this, figure] { return scrolling(column({card(column({figureView(*figure)}))})); });
        return;
    }
    addContent(icon("table"), qt(exhibit.table->title), [this, table = exhibit.table] { return tablePage(*table); });
}

void ResultsView::addContent(const QIcon& picture, const QString& title, Builder build) {
    builders_[contents_->addEntry(picture, title)] = std::move(build);
}

void ResultsView::showContent(int position) {
    if (!built_.contains(position))
        stack_->addWidget(built_[position] = builders_.at(position)());
    stack_->setCurrentWidget(built_[position]);
}

QWidget* ResultsView::overview() {
    auto* tabs = new QTabWidget;
    tabs->setObjectName("answerTabs");
    tabs->setElideMode(Qt::ElideRight);
    tabs->tabBar()->setFocusPolicy(Qt::StrongFocus);
    tabs->tabBar()->setAccessibleName(tr("Figures of the answer"));
    tabs->setMinimumHeight(340);
    constexpr int mostTabs = 5;
    bool hasMap = false;
    for (const Exhibit& exhibit : exhibitsNamed(*shown_, briefOf(*shown_).exhibits)) {
        if (tabs->count() == mostTabs || (exhibit.map && std::exchange(hasMap, true))) // One map has all the layers.
            continue;
        const QString title = exhibit.map ? tr("Map") : qt(exhibit.title());
        const int tab = tabs->addTab(new LatePage([=, this] { return tabOfAnswer(exhibit); }), withoutMnemonic(title));
        tabs->setTabToolTip(tab, plainTip(qt(exhibit.title())));
    }
    connect(tabs, &QTabWidget::currentChanged, tabs, [tabs](int shown) { // A tall page must not stretch the others.
        for (int tab = 0; tab < tabs->count(); ++tab)
            tabs->widget(tab)->setSizePolicy(QSizePolicy::Preferred,
                                             tab == shown ? QSizePolicy::Preferred : QSizePolicy::Ignored);
    });
    return scrolling(
        column({card(answerBlock(*shown_, [this] { contents_->setCurrentRow(1); })), {card(column({tabs})), 1}}));
}

QWidget* ResultsView::tabOfAnswer(const Exhibit& exhibit) {
    QBoxLayout* page = column({});
    page->setContentsMargins(0, space::normal, 0, 0);
    if (exhibit.figure) {
        FigureView* figure = figureView(*exhibit.figure);
        figure->foldCaption();
        page->addWidget(figure);
    } else if (exhibit.table) {
        page->addWidget(paragraph(qt(exhibit.table->caption), "muted"));
        page->addWidget(tableView(*exhibit.table), 1);
    } else {
        MapView* map = mapView(*exhibit.map);
        map->showLayer(exhibit.layer->id);
        page->addWidget(map);
    }
    return frame("plain", page);
}

FigureView* ResultsView::figureView(const Figure& figure) {
    auto* view = new FigureView(figure, variantOf(figure.variantKey()));
    view->link(selections_["zones"]);
    connect(view, &FigureView::editWanted, this, &ResultsView::editWanted);
    connect(view, &FigureView::rowPicked, this, &ResultsView::explainRow);
    connect(view, &FigureView::variantPicked, this,
            [this, &figure](int variant) { pickVariant(figure.variantKey(), variant); });
    connect(this, &ResultsView::variantPicked, view, [view, &figure](const std::string& key, int variant) {
        if (key == figure.variantKey())
            view->showVariant(variant);
    });
    return view;
}

MapView* ResultsView::mapView(const Map& map) {
    auto* view = new MapView(map, selections_[map.attributes.id], variantOf(Map::clusterKey));
    connect(view, &MapView::editWanted, this, &ResultsView::editWanted);
    connect(view, &MapView::rowPicked, this, &ResultsView::explainRow);
    connect(view, &MapView::renameWanted, this, &ResultsView::renameCluster);
    connect(view, &MapView::clusteringPicked, this,
            [this](int clustering) { pickVariant(Map::clusterKey, clustering); });
    connect(this, &ResultsView::variantPicked, view, [view, &map](const std::string& key, int variant) {
        if (key == Map::clusterKey && !map.clusterings.empty())
            view->showClustering(variant);
    });
    return view;
}

QWidget* ResultsView::tablePage(const ResultTable& table) {
    TableView* view = tableView(table);
    QPushButton* copy = button(tr("Copy the table"), "copyTable", [view] { view->copyAll(); }, "link");
    QBoxLayout* page =
        column({row({{heading(qt(table.title)), 1}, copy}), paragraph(qt(table.caption), "muted"), {view, 1}});
    if (table.place == Place::Leaderboard) {
        QLabel* verdict = paragraph(qt(shown_->verdict));
        verdict->setObjectName("verdict");
        page->insertWidget(1, verdict);
    }
    return card(page);
}

int ResultsView::variantOf(const std::string& key) const {
    return variants_->contains(key) ? variants_->at(key) : -1;
}

void ResultsView::pickVariant(const std::string& key, int variant) {
    (*variants_)[key] = variant;
    emit variantPicked(key, variant);
}

TableView* ResultsView::tableView(const ResultTable& table) {
    auto* view = new TableView(qt(table.title));
    view->setObjectName(qt(table.id));
    view->showResult(table, shown_->models);
    if (table.rowsAreFeatures)
        view->link(selections_[table.id]);
    if (table.place != Place::Leaderboard)
        return view;
    connect(view, &TableView::rowPicked, this,
            [this, &table](int row) { showModel(table.table.column("model").text(row)); });
    // How the fits ended takes room only where they differ.
    const int ending = table.positionOf(Meaning::Ending);
    if (table.table.columns()[ending].levels().size() == 1) {
        view->horizontalHeader()->setStretchLastSection(false);
        view->hideColumn(ending);
    }
    return view;
}

QWidget* ResultsView::predictionPage() {
    const PredictionList list(*result_);
    auto* rows = new TableView(qt(list.table.title));
    rows->setObjectName("predictionList");
    rows->showResult(list.table, {});
    ExplanationView* explanation = explanationView();
    connect(rows, &TableView::rowPicked, explanation,
            [explanation, listed = list.rows](int row) { explanation->showRow(listed[row]); });
    rows->setFixedHeight(160);
    return card(
        column({heading(qt(list.table.title)), paragraph(qt(list.table.caption), "muted"), rows, {explanation, 1}}));
}

ExplanationView* ResultsView::explanationView() {
    auto* view = new ExplanationView(result_, explainer_);
    connect(view, &ExplanationView::editWanted, this, &ResultsView::editWanted);
    return view;
}

void ResultsView::explainRow(int position) {
    if (!canBeExplained(*result_))
        return;
    if (!explanation_) {
        auto* dialog = new QDialog(this);
        dialog->setAttribute(Qt::WA_DeleteOnClose);
        dialog->setWindowTitle(tr("Why this prediction?"));
        explanation_ = explanationView();
        connect(explanation_, &ExplanationView::editWanted, dialog, &QDialog::close);
        dialog->setLayout(column({{card(column({explanation_.data()})), 1},
                                  row({stretch, button(tr("Close"), "close", [dialog] { dialog->close(); })})},
                                 space::normal, space::wide));
        dialog->resize(720, 520);
    }
    explanation_->window()->show();
    explanation_->window()->raise();
    explanation_->showRow(position);
}

void ResultsView::renameCluster(const ClusterCard& card) {
    bool isGiven = false;
    const QString name = QInputDialog::getText(window(), tr("Rename the cluster"), tr("Name"), QLineEdit::Normal,
                                               qt(card.name), &isGiven);
    if (isGiven)
        document_.rename(card.automaticName, name.trimmed().toStdString());
}

void ResultsView::showModel(const std::string& name) {
    modelName_->setText(qt(name));
    const QString details = describeFit(shown_->model(name));
    modelDetails_->setText(name == shown_->recommended ? tr("The recommended model") + '\n' + details : details);
}

} // namespace wayfold::ui
