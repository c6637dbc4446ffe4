#pragma once

#include "engine/result/result.h"

#include <QWidget>
#include <functional>

class QBoxLayout;

namespace wayfold::ui {

/// The answer, how far to trust it, and the first warning. `showAll` leads to the others, and may be empty.
QBoxLayout* answerBlock(const Result& shown, const std::function<void()>& showAll);

QWidget* findingsPage(const Result& shown);

/// How a model's fit went, line by line.
QString describeFit(const FittedEntry& model);

} // namespace wayfold::ui
