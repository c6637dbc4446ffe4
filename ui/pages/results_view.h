#pragma once

#include "engine/result/contents.h"
#include "ui/common/selection.h"
#include "ui/document/study_document.h"

#include <QWidget>

class QLabel;
class QListWidget;
class QStackedLayout;

namespace wayfold::ui {

class MapView;
class TableView;

/// The third step: the verdict and the leaderboard, then the figures and tables of one run.
class ResultsView : public QWidget {
    Q_OBJECT

public:
    explicit ResultsView(const Run& run);
    ~ResultsView() override;

signals:
    void variantPicked(const std::string& key, int variant);
    void editWanted(const wayfold::Remedy& edit);

private:
    using Builder = std::function<QWidget*()>;

    void addAnswersTo(Question question);
    /// Without `build`, it is a heading.
    void addContent(const QIcon& picture, const QString& title, Builder build);
    void showContent(int position);
    QWidget* figureView(const Figure& figure);
    MapView* mapView();
    QWidget* tablePage(const ResultTable& table);
    TableView* tableView(const ResultTable& table);
    int variantOf(const std::string& key) const;
    void pickVariant(const std::string& key, int variant);
    QWidget* overview();
    QWidget* findings() const;
    void showModel(const std::string& name);

    std::shared_ptr<const Result> result_;
    std::shared_ptr<std::map<std::string, int>> variants_;
    Selection selection_;
    Selection trackSelection_;
    QListWidget* contents_;
    QStackedLayout* stack_;
    QLabel* modelName_;
    QLabel* modelDetails_;
    std::vector<Builder> builders_;
    std::vector<QWidget*> built_;
};

} // namespace wayfold::ui
