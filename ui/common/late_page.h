#pragma once

#include <QWidget>

#include <functional>

namespace wayfold::ui {

/// Builds its content when it is first shown. Each new parent restyles all widgets below it, so hidden forms are
/// costly.
class LatePage : public QWidget {
public:
    explicit LatePage(std::function<QWidget*()> build) : build_(std::move(build)) {}

protected:
    void showEvent(QShowEvent* event) override;

private:
    std::function<QWidget*()> build_;
};

} // namespace wayfold::ui
