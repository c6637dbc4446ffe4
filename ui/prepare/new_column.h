#pragma once

#include <cstdint>
#include <string>

class QWidget;

namespace wayfold::ui {

class StudyDocument;

enum class ColumnRecipe : std::uint8_t { Sum, TextOrDate };

/// Asks for the formula and the name of a column that the study derives.
void askForNewColumn(QWidget* parent, StudyDocument& document, ColumnRecipe recipe);
void editDerivedColumn(QWidget* parent, StudyDocument& document, const std::string& name);

} // namespace wayfold::ui
