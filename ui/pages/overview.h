#pragma once

#include "engine/result/result.h"

#include <QWidget>
#include <functional>

class QBoxLayout;

namespace wayfold::ui {

/// The verdict with its warnings. `showAll` leads to the rest of them.
QBoxLayout* verdictBlock(const Result& shown, const std::function<void()>& showAll);

QWidget* findingsPage(const Result& shown);

/// How a model's fit went, line by line.
QString describeFit(const FittedEntry& model);

} // namespace wayfold::ui
