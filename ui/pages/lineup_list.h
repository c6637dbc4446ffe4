#pragma once

#include "engine/core/parameters.h"

#include <QListWidget>

namespace wayfold::ui {

class StudyDocument;

/// The checklist of a study's "models" or "ensembles": its entries, ticked, and the methods that it does not use.
class LineupList : public QListWidget {
    Q_OBJECT

public:
    /// A learner or an ensemble method.
    struct Method {
        std::string id;
        std::string label;
        std::string help;
        Parameters parameters;
    };

    LineupList(StudyDocument& document, const std::string& list);

    /// Null when nothing is selected.
    const Method* selectedMethod() const;
    /// The study key of the selected entry, such as "models.2"; empty when the selection is not ticked.
    std::string selectedKey() const;
    /// Adds a copy of the selected entry, or a first one of the selected method.
    void addSelected();

signals:
    /// Another item is selected, or the selected one has another key.
    void selectionMoved();

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    struct Line {
        int method;
        /// Position in the study's list, or -1.
        int entry;

        bool operator==(const Line&) const = default;
    };

    void refresh();
    void applyTick(QListWidgetItem* item);
    void fitGrid();

    StudyDocument& document_;
    std::string list_;
    std::string picker_;
    std::vector<Method> methods_;
    std::vector<Line> lines_;
};

} // namespace wayfold::ui
