#pragma once

#include "engine/core/parameters.h"

#include <QWidget>

class QGridLayout;
class QPushButton;

namespace wayfold::ui {

class StudyDocument;

/// A form made from parameter descriptions, for the table at `key` of a study. Advanced fields are folded away.
class ParameterForm : public QWidget {
    Q_OBJECT

public:
    /// Fields fill `columns` columns from left to right.
    ParameterForm(StudyDocument& document, std::string key, Parameters parameters, int columns = 1);

private:
    void arrange();

    StudyDocument& document_;
    std::string key_;
    Parameters parameters_;
    int columns_;
    /// One for each parameter: its label and editor.
    std::vector<QWidget*> fields_;
    QGridLayout* grid_;
    QPushButton* unfold_;
};

/// Whether the other values of `settings` give the parameter a meaning.
bool applies(const Parameter& parameter, const Parameters& all, const Settings& settings);

/// The first alone, until it has a value.
Parameters ledByFirst(Parameters parameters);

/// Those with the given ids, in that order, and none of them folded.
Parameters only(const Parameters& parameters, const Strings& ids);

/// Shows a form, whose edits apply at once, until the user closes it.
void showFormDialog(QWidget* parent, const QString& title, QWidget* form);

/// For a parameter that is a table, or a list of tables, at `key`.
QWidget* innerEditor(StudyDocument& document, const std::string& key, const Parameter& parameter, int columns);

} // namespace wayfold::ui
