#pragma once

#include "engine/run/recipe.h"

#include <QWidget>

class QGridLayout;
class QLabel;

namespace wayfold::ui {

class StudyDocument;

/// Edits a list of tables, one to a row. A parameter that has a formula for each alternative gets a column for each,
/// which makes the grid of attributes × alternatives.
class RecordGrid : public QWidget {
    Q_OBJECT

public:
    RecordGrid(StudyDocument& document, Section section);

private:
    void refresh();
    void rebuild();
    bool appliesTo(const Parameter& parameter, const Value& record) const;
    /// Those that apply to some record.
    Strings parametersInUse() const;
    void addRecord();
    /// Opens the advanced parameters of a record.
    QWidget* moreButton(const std::string& record);
    QWidget* commonFormulaCell(const std::string& record, const Parameter& parameter);
    QWidget* listOfFormulas(const std::string& record, const Parameter& parameter);
    QWidget* formulaCell(const std::string& record, const Parameter& parameter, const std::string& alternative);

    StudyDocument& document_;
    Section section_;
    QGridLayout* grid_;
    QLabel* error_;
    /// What the cells were built for.
    int records_ = -1;
    Strings alternatives_;
    Strings inUse_;
    std::vector<std::function<void()>> updates_;
};

/// The form or grid that edits a section.
QWidget* sectionEditor(StudyDocument& document, const Section& section, int columns = 1);

} // namespace wayfold::ui
