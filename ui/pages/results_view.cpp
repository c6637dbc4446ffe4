#include "ui/pages/results_view.h"

#include "engine/result/contents.h"
#include "engine/result/map.h"
#include "ui/charts/figure_view.h"
#include "ui/common/table_view.h"
#include "ui/common/widgets.h"
#include "ui/map/map_view.h"

#include <QListWidget>
#include <QScrollArea>
#include <QStackedLayout>

namespace wayfold::ui {
namespace {

QString detailsOf(const FittedEntry& model) {
    QStringList lines = {qt(model.label), tr("Fit: %1").arg(qt(describeEnding(model.summary.ending)))};
    if (model.summary.iterations > 0)
        lines << tr("Steps, epochs or rounds: %1").arg(model.summary.iterations);
    if (model.repeats.size() > 1)
        lines << tr("Fits averaged: %1").arg(model.repeats.size());
    if (!model.members.empty())
        lines << tr("Members: %1").arg(qt(joined(model.members)));
    lines << tr("Seconds: %1").arg(qt(formatNumber(model.duration.seconds, 2)));
    if (model.reusedFits > 0)
        lines << tr("Fits reused from an earlier run: %1").arg(model.reusedFits);
    for (const std::string& warning : model.summary.warnings)
        lines << qt(warning);
    return lines.join('\n');
}

} // namespace

ResultsView::ResultsView(const Run& run)
    : result_(run.resultIfOpen()), variants_(run.variants), contents_(new QListWidget), stack_(new QStackedLayout),
      modelName_(heading({})), modelDetails_(paragraph({}, "muted")) {
    contents_->setObjectName("contents");
    contents_->setAccessibleName(tr("Results to show"));
    contents_->setIconSize({16, 16});
    contents_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    addContent(icon("ranking"), tr("Overview"), [this] { return overview(); });
    if (!result_->findings.empty() || !result_->warnings().empty())
        addContent(iconFor(result_->warnings().empty() ? Severity::Note : Severity::Warning), tr("Warnings and notes"),
                   [this] { return findings(); });
    for (const Question question : allQuestions)
        addAnswersTo(question);

    setLayout(pageLayout(frame("page", column({stack_}, 0, space::wide)),
                         column({heading(tr("Results")), {contents_, 1}, modelName_, modelDetails_})));
    connect(contents_, &QListWidget::currentRowChanged, this, &ResultsView::showContent);
    contents_->setCurrentRow(0);
    if (!result_->models.empty())
        showModel(result_->recommended.empty() ? result_->tables.front().table.column("model").text(0)
                                               : result_->recommended);
}

ResultsView::~ResultsView() {
    qDeleteAll(built_); // Their figures belong to the result.
}

void ResultsView::addAnswersTo(Question question) {
    const std::vector<Exhibit> exhibits = exhibitsOf(*result_, question);
    const bool hasMaps = question == Question::WhereAndWhen && (result_->map || result_->tracks);
    if (exhibits.empty() && !hasMaps)
        return;
    addContent({}, qt(describeQuestion(question)), {});
    QListWidgetItem* title = contents_->item(contents_->count() - 1);
    QFont bold = contents_->font();
    bold.setWeight(QFont::DemiBold);
    title->setFont(bold);
    title->setFlags(Qt::NoItemFlags);

    if (hasMaps && result_->map)
        addContent(icon("zones"), tr("Map"), [this] { return card(column({mapView()})); });
    if (hasMaps && result_->tracks)
        addContent(icon("zones"), tr("Tracks"),
                   [this] { return card(column({new MapView(*result_->tracks, trackSelection_, -1)})); });
    for (const auto& [figure, table] : exhibits) {
        if (figure)
            addContent(icon("figure"), qt(figure->title),
                       [this, shown = figure] { return scrolling(column({figureView(*shown)})); });
        else
            addContent(icon("table"), qt(table->title), [this, shown = table] { return tablePage(*shown); });
        if (table && table->id == "forecast" && result_->map && result_->map->hasFuture())
            addContent(icon("zones"), tr("Forecast map"), [this] {
                MapView* view = mapView();
                view->showFuture();
                return card(column({view}));
            });
    }
}

QWidget* ResultsView::tablePage(const ResultTable& table) {
    TableView* view = tableView(table);
    QPushButton* copy = button(tr("Copy the table"), "copyTable", [view] { view->copyAll(); }, "link");
    return card(column({row({{heading(qt(table.title)), 1}, copy}), paragraph(qt(table.caption), "muted"), {view, 1}}));
}

QWidget* ResultsView::figureView(const Figure& figure) {
    auto* view = new FigureView(figure, variantOf(figure.variantKey()));
    view->link(selection_);
    connect(view, &FigureView::editWanted, this, &ResultsView::editWanted);
    connect(view, &FigureView::variantPicked, this,
            [this, &figure](int variant) { pickVariant(figure.variantKey(), variant); });
    connect(this, &ResultsView::variantPicked, view, [view, &figure](const std::string& key, int variant) {
        if (key == figure.variantKey())
            view->showVariant(variant);
    });
    return card(column({view}));
}

MapView* ResultsView::mapView() {
    auto* view = new MapView(*result_->map, selection_, variantOf(Map::clusterKey));
    connect(view, &MapView::clusteringPicked, this,
            [this](int clustering) { pickVariant(Map::clusterKey, clustering); });
    connect(this, &ResultsView::variantPicked, view, [view](const std::string& key, int variant) {
        if (key == Map::clusterKey)
            view->showClustering(variant);
    });
    return view;
}

TableView* ResultsView::tableView(const ResultTable& table) {
    auto* view = new TableView(qt(table.title));
    view->setObjectName(qt(table.id));
    view->showResult(table, result_->models);
    if (table.rowsAreFeatures)
        view->link(result_->tracks && table.id == result_->tracks->attributes.id ? trackSelection_ : selection_);
    return view;
}

int ResultsView::variantOf(const std::string& key) const {
    return variants_->contains(key) ? variants_->at(key) : -1;
}

void ResultsView::pickVariant(const std::string& key, int variant) {
    (*variants_)[key] = variant;
    emit variantPicked(key, variant);
}

void ResultsView::addContent(const QIcon& picture, const QString& title, Builder build) {
    (new QListWidgetItem(picture, title, contents_))->setToolTip(plainTip(title));
    builders_.push_back(std::move(build));
    built_.push_back(nullptr);
}

void ResultsView::showContent(int position) {
    if (position < 0 || !builders_[position])
        return;
    if (!built_[position])
        stack_->addWidget(built_[position] = builders_[position]());
    stack_->setCurrentWidget(built_[position]);
}

QWidget* ResultsView::overview() {
    constexpr std::size_t warningsShown = 2;
    QLabel* verdict = paragraph(qt(result_->verdict), "lead");
    verdict->setObjectName("verdict");
    QBoxLayout* summary = column({verdict});
    if (result_->simulated)
        summary->addLayout(remark(Severity::Note, tr("The data are simulated.")));
    const Strings warnings = result_->warnings();
    for (std::size_t i = 0; i < std::min(warnings.size(), warningsShown); ++i)
        summary->addLayout(remark(Severity::Warning, qt(warnings[i])));
    if (warnings.size() > warningsShown)
        summary->addWidget(button(
            tr("All %1 warnings").arg(warnings.size()), "allWarnings", [this] { contents_->setCurrentRow(1); },
            "link"));

    const ResultTable& ranking = result_->tables.front();
    TableView* leaderboard = tableView(ranking);
    leaderboard->setFixedHeight(std::min(leaderboard->fullHeight(), 640));
    connect(leaderboard->selectionModel(), &QItemSelectionModel::currentRowChanged, this,
            [this](const QModelIndex& cell) {
                if (cell.isValid() && !result_->models.empty())
                    showModel(cell.siblingAtColumn(1).data().toString().toStdString());
            });
    summary->addWidget(leaderboard);
    summary->addWidget(paragraph(qt(ranking.caption), "muted"));
    QBoxLayout* page = column({card(summary)}, space::wide);
    if (!result_->figures.empty()) {
        QWidget* figure = figureView(result_->figures.front());
        const std::vector<Panel>& panels = result_->figures.front().variant(-1).panels;
        const int labels =
            panels.empty() ? 0 : static_cast<int>(std::min<std::size_t>(panels.front().y.categories.size(), 25));
        figure->setMinimumHeight(std::max({400, figure->sizeHint().height(), 180 + 20 * labels}));
        page->addWidget(figure, 1);
    }
    return scrolling(page);
}

QWidget* ResultsView::findings() const {
    QBoxLayout* list = column({heading(tr("Warnings and notes"))}, space::wide);
    for (const std::string& warning : result_->warnings())
        list->addLayout(remark(Severity::Warning, qt(warning)));
    for (const Finding& finding : result_->findings)
        if (finding.severity == Severity::Note)
            list->addLayout(remark(Severity::Note, qt(finding.text)));
    list->addStretch();
    return card(column({scrolling(list)}));
}

void ResultsView::showModel(const std::string& name) {
    modelName_->setText(qt(name));
    const QString details = detailsOf(result_->model(name));
    modelDetails_->setText(name == result_->recommended ? tr("The recommended model") + '\n' + details : details);
}

} // namespace wayfold::ui
