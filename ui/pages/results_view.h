#pragma once

#include "engine/result/contents.h"
#include "ui/common/selection.h"
#include "ui/document/study_document.h"

#include <QPointer>
#include <QWidget>

class QLabel;
class QStackedLayout;

namespace wayfold {
class Explainer;
struct ClusterCard;
} // namespace wayfold

namespace wayfold::ui {

class ContentsList;
class ExplanationView;
class FigureView;
class MapView;
class TableView;

/// The third step: the answer, then the leaderboard, the figures and tables of one run.
class ResultsView : public QWidget {
    Q_OBJECT

public:
    /// Of the document's shown run, which must be open.
    explicit ResultsView(StudyDocument& document);
    ~ResultsView() override;

signals:
    void variantPicked(const std::string& key, int variant);
    void editWanted(const wayfold::Remedy& edit);

private:
    using Builder = std::function<QWidget*()>;

    void fill();
    void followNames();
    void addAnswersTo(Question question);
    void addExhibit(const Exhibit& exhibit);
    void addContent(const QIcon& picture, const QString& title, Builder build);
    void showContent(int position);

    QWidget* overview();
    QWidget* tabOfAnswer(const Exhibit& exhibit);
    FigureView* figureView(const Figure& figure);
    MapView* mapView(const Map& map);
    QWidget* tablePage(const ResultTable& table);
    TableView* tableView(const ResultTable& table);
    QWidget* predictionPage();
    ExplanationView* explanationView();

    int variantOf(const std::string& key) const;
    void pickVariant(const std::string& key, int variant);
    /// Of predictions.csv.
    void explainRow(int position);
    void renameCluster(const ClusterCard& card);
    void showModel(const std::string& name);

    StudyDocument& document_;
    /// With its ids, and as people read it.
    std::shared_ptr<const Result> result_;
    std::shared_ptr<const Result> shown_;
    std::shared_ptr<const Explainer> explainer_;
    std::shared_ptr<std::map<std::string, int>> variants_;
    /// By the id of a map's table.
    std::map<std::string, Selection> selections_;
    ContentsList* contents_;
    QStackedLayout* stack_;
    QLabel* modelName_;
    QLabel* modelDetails_;
    /// In a window of its own, made when first needed.
    QPointer<ExplanationView> explanation_;
    /// By the row of the contents.
    std::map<int, Builder> builders_;
    std::map<int, QWidget*> built_;
};

} // namespace wayfold::ui
