#pragma once

#include "engine/table/table.h"

#include <QWidget>

#include <memory>

class QBoxLayout;
class QLabel;
class QTabWidget;

namespace wayfold {
struct Figure;
}

namespace wayfold::ui {

class StudyDocument;
class TableView;

/// The first step: files, preview, column roles and health.
class DataPage : public QWidget {
    Q_OBJECT

public:
    explicit DataPage(StudyDocument& document);

private:
    QLayout* fileBar();
    void setFiles(const QStringList& files, bool keepPresent);
    /// An empty `key` shows the whole table.
    void previewStep(const QString& key);
    void showOverview();
    void refresh();

    StudyDocument& document_;
    QLabel* files_;
    QLabel* format_;
    TableView* preview_;
    QBoxLayout* overview_;
    std::shared_ptr<const Figure> shownOverview_;
    QTabWidget* tabs_;
    int prepareTab_ = 0;
    std::string previewedStep_;
    Table previewed_;
};

} // namespace wayfold::ui
