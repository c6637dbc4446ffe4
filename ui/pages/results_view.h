#pragma once

#include "ui/document/study_document.h"

#include <QWidget>

class QLabel;
class QListWidget;
class QStackedLayout;

namespace wayfold::ui {

/// The third step: the verdict and the leaderboard, then the figures and tables of one run.
class ResultsView : public QWidget {
    Q_OBJECT

public:
    explicit ResultsView(const Run& run);
    ~ResultsView() override;

signals:
    void variantPicked(const Figure* figure, int variant);

private:
    using Builder = std::function<QWidget*()>;

    void addContent(const QString& title, Builder build);
    void showContent(int position);
    QWidget* figureView(const Figure& figure);
    QWidget* overview();
    QWidget* findings() const;
    void showModel(const std::string& name);

    std::shared_ptr<const Result> result_;
    std::shared_ptr<std::map<std::string, int>> variants_;
    QListWidget* contents_;
    QStackedLayout* stack_;
    QLabel* modelName_;
    QLabel* modelDetails_;
    std::vector<Builder> builders_;
    std::vector<QWidget*> built_;
};

} // namespace wayfold::ui
